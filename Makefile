# Every target does its own set-up. Rust, Python 3 and Node must be installed.

EXAMPLES := $(notdir $(patsubst %/Cargo.toml,%,$(wildcard examples/*/Cargo.toml)))
TOOLS := target/tools
PY := $(TOOLS)/python/bin
NODE := node_modules/.bin

.PHONY: build host specs demo test lint bench

build: host specs

# With `--examples`, Cargo picks the features that the tests need too, so wasmtime is built once.
host:
	cargo build --locked --release --workspace --bins --examples

specs:
	scripts/build-specs.sh target/specs $(EXAMPLES)

demo: build
	@scripts/demo.sh

test: specs
	scripts/build-specs.sh target/test-specs $(notdir $(wildcard tests/specs/*))
	cargo test --locked --release --workspace

lint: $(PY)/ruff $(NODE)/biome
	cargo fmt --all --check
	cargo clippy --locked --release --workspace --all-targets -- --deny warnings
	$(PY)/ruff format --check
	$(PY)/ruff check
	$(PY)/mypy
	$(PY)/shellcheck .ci/run scripts/*.sh
	$(NODE)/biome ci
	$(NODE)/tsc

bench: build $(PY)/ruff $(NODE)/biome
	$(PY)/python benches/bench.py

$(PY)/ruff: requirements-dev.txt
	python3 -m venv $(TOOLS)/python
	$(PY)/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@

$(NODE)/biome: package-lock.json
	npm ci --silent --no-audit --no-fund
	touch $@
