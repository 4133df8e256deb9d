"""Measures loading and saving a test set, against serde_json alone."""

import statistics
import tempfile

from bench import Run, morphy, peer, race

# With n angles, trig pairs makes n(2n - 1) cases.
SMALL, LARGE = 224, 708


def seconds(runs: list[Run]) -> float:
    return statistics.median(run.seconds for run in runs)


def report() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for count in SMALL, LARGE:
            pairs = f"--seeds random_values --set count={count} --datamorphisms sum,diff"
            morphy(f"specs/trig {pairs} --analysers none --save {folder}/{count}")

        def copy(count: int) -> Run:
            flags = f"--load {folder}/{count} --save {folder}/copy"
            return morphy(f"specs/trig {flags}", subcommand="shell")

        alone = ["target/release/examples/json-lines", f"{folder}/{LARGE}", f"{folder}/copy"]
        small, large, serde = race(
            {
                "small": lambda: copy(SMALL),
                "large": lambda: copy(LARGE),
                "serde_json": lambda: peer(*alone),
            }
        ).values()
    print(
        f"\nLoading and saving {large[0].cases:,} cases takes {seconds(large):.2f} s: "
        f"{seconds(large) / seconds(serde):.2f}x serde_json alone, "
        f"and {seconds(large) / seconds(small):.1f}x what {small[0].cases:,} take"
    )
