#!/usr/bin/env bash
# Installs Morphy in each way that a user can, into an empty folder, and makes a first spec there.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

step() { printf '\n━━ %s\n' "$*"; }

# first_spec MORPHY LANGUAGE NATIVE_TEST...
# The project is moved before it is built, so it can rely on no path that `new` knew.
first_spec() {
    local morphy=$1 language=$2 project
    shift 2
    project="$(mktemp -d -p "$work")/my $language spec"
    "$morphy" new fresh --lang "$language"
    mv fresh "$project"
    if grep -rlF -e "$work" -e "$root" -e "$HOME/" "$project"; then
        echo "These files of a new project name a path outside it." >&2
        return 1
    fi
    "$morphy" build "$project"
    "$morphy" build "$project" | grep 'is up to date'
    "$morphy" run "$project/spec.wasm" 2>warnings | grep '^Passed'
    diff /dev/null warnings
    (cd "$project" && "$@")
}

# first_test MORPHY STOCK_SPEC
# Each of these folders has a stock spec's name, and must not get in its way.
mkdir image table text
printf 'P2 2 1 255 0 200\n' >image/stripes.pgm
printf 'width,height\n1,2\n3,4\n' >table/rows.csv
printf 'Works well.\n' >text/reviews.txt
printf 'def predict(anything):\n    return "fine"\n' >model.py
first_test() {
    local data=("$2"/*)
    [[ $2 != image ]] || data=(image)
    "$1" run "$2" --load "${data[0]}" --target python:model.py:predict | grep '^Passed'
}

# built_copies MORPHY
built_copies() {
    for spec in image table text; do
        first_test "$1" $spec 2>warnings
        diff /dev/null warnings
    done
}

step "From the archive"
mkdir archive
tar -xzf "$root"/target/dist/morphy-*.tar.gz -C archive --strip-components=1
grep -q '^\.TH morphy' archive/share/man/man1/morphy.1
bash -c '. archive/share/bash-completion/completions/morphy && complete -p morphy'
archive/bin/morphy run archive/share/morphy/specs/triangle.wasm | grep '^Passed: 84 cases'
built_copies archive/bin/morphy
first_spec archive/bin/morphy js npm test --offline
first_spec archive/bin/morphy c make test
# The project's dependencies are kept from one run of this test to the next.
CARGO_TARGET_DIR=$root/target/new-project first_spec archive/bin/morphy rust cargo test

step "From the wheel, with no tools cached"
python3 -m venv wheel
wheel/bin/pip install --quiet --disable-pip-version-check --no-index "$root"/target/dist/*.whl
wheel/bin/python -I -c 'import morphy; print(morphy.Spec("importable"))'
XDG_CACHE_HOME=$work/cache built_copies wheel/bin/morphy
XDG_CACHE_HOME=$work/cache first_spec wheel/bin/morphy python python3 -m unittest 2>&1 | tee first-use
grep -q 'installing: componentize-py' first-use

step "From a git URL"
git init --quiet repository
(cd "$root" && git ls-files -z --cached --others --exclude-standard | tar --null -T - --ignore-failed-read -c) | tar -x -C repository
git -C repository add --all
git -C repository -c user.name=test -c user.email=test@example.com commit --quiet --message=Snapshot
# The shared target folder spares a second build of wasmtime.
cargo install --quiet --locked --git "file://$work/repository" morphy-cli --root git --target-dir "$root/target"
first_spec git/bin/morphy python python3 -m unittest

step "A stock spec from carried source, for two runs at once"
# The compiler and the dependencies are those of the Rust project above. All else is new.
mkdir -p cache/morphy
ln -s "${XDG_CACHE_HOME:-$HOME/.cache}/morphy/wasm-toolchain" cache/morphy
export XDG_CACHE_HOME=$work/cache CARGO_TARGET_DIR=$root/target/new-project
first_test git/bin/morphy text 2>one &
first_test git/bin/morphy text 2>two
wait $!
cat one two | tee notes
[[ $(grep -c '^building: stock-text, once' notes) == 1 ]]
first_test git/bin/morphy text 2>warnings
diff /dev/null warnings

step "All three installations work"
