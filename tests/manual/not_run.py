"""The blocks that are not run: the page, the block's opening words, and why."""

NOT_RUN = [
    ("README", "make demo", "It builds the checkout, and `make test` is what runs this test."),
    ("architecture", "flags, script, shell", "It is a diagram."),
    ("architecture", "cargo fuzz", "It needs cargo-fuzz and ten minutes."),
    ("ci", "morphy:", "It needs GitLab. Its script is the page's first block."),
    ("other-languages", "describe()", "It is pseudocode, which tests/conformance/c does in C."),
    ("slurm", "shard:", "It needs GitLab."),
    ("studies", "make studies", "It downloads large models. tests/e2e/studies.rs runs a slice."),
    ("targets", "→", "It shows a protocol, which tests/e2e/targets holds workers to."),
]
