#!/usr/bin/env bash
# Runs the case studies. Some are meant to catch a bug, so each says which exit code it expects.
set -euo pipefail
cd "$(dirname "$0")/.."

study() {
    local expected=$1 story=$2 spec=$3 status=0
    shift 3
    printf '\n━━ %s\n\n$ morphy run %s.wasm %s\n' "$story" "$spec" "$*"
    target/release/morphy run "target/specs/$spec.wasm" "$@" || status=$?
    if ((status != expected)); then
        echo "The demo expected exit code $expected, and got $status." >&2
        exit 1
    fi
}

study 0 "A correct triangle classifier passes 20 rules." triangle --analysers none
study 1 "A faulty one is caught, though no rule knows the right answers." \
    triangle --executer direct_faulty --datamorphisms swap_xy,negate_x,zero_x --analysers none
study 1 "Nearly a million angles: rounding breaks the identities of tan near its poles." \
    trig --seeds random_values --set count=700 --datamorphisms sum,diff --analysers none \
    --metamorphisms sum_sin,sum_cos,sum_tan,diff_sin,diff_cos,diff_tan
study 0 "In the strsim crate, Levenshtein's distance is a metric." strings --executer levenshtein
study 1 "Optimal string alignment is not: a detour can be shorter." strings --executer osa

printf '\nAll five studies came out as expected. Next: target/release/morphy inspect target/specs/sine.wasm\n'
