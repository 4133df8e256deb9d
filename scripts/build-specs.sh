#!/usr/bin/env bash
# Builds packages of this workspace as specs: build-specs.sh FOLDER NAME... leaves FOLDER/NAME.wasm.
# The package stock-text leaves text.wasm.
set -euo pipefail
cd "$(dirname "$0")/.."

folder=$1
shift
rustc=$(scripts/wasm-toolchain.sh)
# The flags are those of `morphy build`.
RUSTC=$rustc CARGO_TARGET_WASM32_WASIP2_RUSTFLAGS='-Ctarget-feature=+simd128 -Cllvm-args=-inline-threshold=1000' \
    cargo build --locked --profile spec --target wasm32-wasip2 "${@/#/--package=}"
mkdir -p "$folder"
for name in "$@"; do
    cp "target/wasm32-wasip2/spec/${name//-/_}.wasm" "$folder/${name#stock-}.wasm"
done
