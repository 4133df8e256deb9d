# Every target does its own set-up. Rust, Python 3 and Node must be installed.

EXAMPLES := $(notdir $(patsubst %/Cargo.toml,%,$(wildcard examples/*/Cargo.toml)))
C_FILES := $(wildcard examples/c/*.c guest-sdk/c/*/*.[ch] tests/conformance/c/*.c)
MORPHY := target/release/morphy
TOOLS := target/tools
PY := $(TOOLS)/python/bin
STUDY := $(TOOLS)/studies
NODE := node_modules/.bin

.PHONY: build host rust-examples stock demo test-specs browser test test-system lint bench dist studies

build: host rust-examples stock
	$(MORPHY) build examples/python/triangle.py -o target/specs/triangle_py.wasm
	$(MORPHY) build examples/python/trig.py -o target/specs/trig_py.wasm
	$(MORPHY) build examples/js/triangle.js -o target/specs/triangle_js.wasm
	$(MORPHY) build examples/c/triangle_c.c -o target/specs/triangle_c.wasm

# With `--examples`, Cargo picks the features that the tests need too, so nothing is built twice.
host:
	cargo build --locked --release --workspace --bins --examples

rust-examples:
	scripts/build-specs.sh target/specs $(EXAMPLES)

# The binary finds these by name, as it does under the prefix of an installation.
stock:
	scripts/build-specs.sh target/share/morphy/stock stock-image stock-table stock-text

demo: host rust-examples
	@scripts/demo.sh

test-specs: build
	scripts/build-specs.sh target/test-specs $(notdir $(wildcard tests/specs/*))
	$(MORPHY) build tests/conformance/python/features.py -o target/test-specs/features_py.wasm
	$(MORPHY) build tests/conformance/python/values.py -o target/test-specs/values_py.wasm
	$(MORPHY) build tests/conformance/js/features.ts -o target/test-specs/features_js.wasm
	$(MORPHY) build tests/conformance/js/values.js -o target/test-specs/values_js.wasm
	$(MORPHY) build tests/conformance/c/features.c -o target/test-specs/features_c.wasm

browser: $(NODE)/biome
	scripts/browser.sh

test: test-specs $(STUDY)/small browser
	cargo test --locked --release --workspace
	python3 -B -m unittest discover -s guest-sdk/python/tests -t guest-sdk/python
	python3 -B -m unittest discover -s tests/manual
	node --test guest-sdk/js/tests/*.mjs
	node --test tests/ui/*.test.mjs

# The last removes the binary that the others need.
test-system: dist test-specs
	tests/system/with-slurm.sh tests/system/slurm.sh
	tests/system/with-slurm.sh python3 -B tests/manual/on_slurm.py
	tests/system/install.sh

dist: build
	python3 scripts/dist.py

lint: $(PY)/ruff $(NODE)/biome
	cargo fmt --all --check
	rustfmt --edition 2024 --check guest-sdk/rust/template/src/lib.rs
	cargo clippy --locked --release --workspace --all-targets -- --deny warnings
	cargo fmt --manifest-path fuzz/Cargo.toml --check
	cargo clippy --locked --manifest-path fuzz/Cargo.toml --target-dir target/fuzz -- --deny warnings
	$(PY)/ruff format --check
	$(PY)/ruff check
	$(PY)/mypy
	$(PY)/shellcheck .ci/run scripts/*.sh tests/system/*.sh
	$(PY)/clang-format --dry-run --Werror $(C_FILES)
	$(CC) -fsyntax-only -Wall -Wextra -Werror -Iguest-sdk/c/morphy $(filter-out %/exports.c,$(C_FILES))
	$(NODE)/biome ci
	$(NODE)/tsc

bench: test-specs browser $(PY)/ruff
	$(PY)/python benches

studies: host rust-examples stock $(STUDY)/large
	$(STUDY)/bin/python -B studies/run.py

$(STUDY)/small: studies/requirements.txt
	python3 -m venv $(STUDY)
	$(STUDY)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@

$(STUDY)/large: studies/requirements-large.txt $(STUDY)/small
	$(STUDY)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@

$(PY)/ruff: requirements-dev.txt
	python3 -m venv $(TOOLS)/python
	$(PY)/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@

$(NODE)/biome: package-lock.json
	npm ci --silent --no-audit --no-fund
	touch $@
