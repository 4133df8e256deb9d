#!/usr/bin/env bash
# Submits runs to a real Slurm, and holds each result against a single run's.
# It needs the cluster of with-slurm.sh, whose arrays hold 4 shards.
set -Eeuo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "Line $LINENO failed: $BASH_COMMAND" >&2; tail --bytes=2000 out err >&2; squeue >&2' ERR
cd "$work"

export XDG_CACHE_HOME=$work/cache PATH=$root/target/release:$PATH
specs=$root/target/specs
# Slurm would drop these lines of the queue, and wait for each job, were they passed on.
with_habits() { SQUEUE_STATES=completed SBATCH_WAIT=1 "$@"; }

step() { printf '\n━━ %s\n' "$*"; }

# exits CODE COMMAND...
# Leaves what the command printed in `out` and `err`.
exits() {
    local wanted=$1 code=0
    shift
    "$@" >out 2>err || code=$?
    [[ $code == "$wanted" ]] || { echo "It exited with $code, and not $wanted." >&2 && false; }
}

# eventually COMMAND...
eventually() {
    for _ in {1..600}; do
        ! "$@" || return 0
        sleep 0.1
    done
    false
}

queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

# Whether `out` tells what `single.json` does.
same_summary() {
    python3 - <<'PYTHON'
import json
single, merged = (json.load(open(name)) for name in ["single.json", "out"])
for key in ["cases", "executions", "checks", "failures", "metamorphisms", "metrics", "reports"]:
    assert single[key] == merged[key], key
PYTHON
}

# refused TEXT SUBMIT_FLAGS...
refused() {
    local text=$1
    shift
    exits 2 morphy submit "$@"
    grep -F -e "$text" err
    [[ ! -e morphy-run-1 ]]
    queue_is_empty
}

# Wrong about some isosceles triangles. While it has a file to stall on, the second task of each
# array stops at its third call.
cat >model.py <<'PYTHON'
import itertools, os, pathlib, time

calls = itertools.count(1)
task = os.environ.get("SLURM_ARRAY_TASK_ID")

def classify(sides):
    with open("calls", "a") as log:
        print(sides, file=log)
    if task == "2" and next(calls) == 3 and os.path.exists("stall"):
        pathlib.Path(f"stalled-{os.environ['SLURM_ARRAY_JOB_ID']}").write_text(f"{os.getppid()}")
        while os.path.exists("stall"):
            time.sleep(0.05)
    x, y, z = sides
    if 2 * max(sides) >= sum(sides):
        return "not_a_triangle"
    return "equilateral" if x == y == z else "isosceles" if x == y or y == z else "scalene"
PYTHON

step "Slips are found before anything is queued, and leave no folder"
triangle=("$specs/triangle.wasm" --shards 2)
refused 'from 1 to' "$specs/triangle.wasm" --shards 0
refused 'missing.wasm' missing.wasm --shards 2
refused 'swap_xy' "${triangle[@]}" --datamorphisms swap_xj
refused 'statistics' "${triangle[@]}" --analysers statistic
refused 'statistics' "${triangle[@]}" --analysers statistics --keep failures
refused '--max-cases' "${triangle[@]}" --strategy combinatorial --max-cases 1000
refused 'the merge would hold' "${triangle[@]}" --max-cases 60
refused 'does not take --shard' "${triangle[@]}" --shard 1/2
refused 'make its folder first' "${triangle[@]}" --html nowhere/report.html
refused 'cannot be written' "${triangle[@]}" --folder model.py/run
refused 'is not empty' "${triangle[@]}" --folder .
refused 'backslash' "${triangle[@]}" --folder 'a\b'
refused 'a job cannot read' "${triangle[@]}" --load <(echo '[3, 4, 5]')
refused '--header-env' "${triangle[@]}" --target 'http://me:hunter2@127.0.0.1:1/'
exits 1 grep -r hunter2 err
refused 'invalid partition' "${triangle[@]}" -- --partition=nowhere
refused "unrecognized option '--bogus'" "${triangle[@]}" -- --bogus
refused '--at-once' "${triangle[@]}" -- --array=1-9
mkdir tools
ln -s "$(command -v rm)" tools
exits 2 env PATH="$work/tools" "$(command -v morphy)" submit "${triangle[@]}"
grep 'cannot run sbatch' err
exits 2 morphy resubmit tools
grep 'holds no run' err
exits 0 morphy submit "${triangle[@]}" --dry-run
[[ -s out && ! -e morphy-run-1 && ! -e 'a\b' ]]
queue_is_empty

step "Ten shards in three arrays, of which two are killed midway and resubmitted"
study=(--strategy order:3 --target python:model.py:classify)
exits 1 morphy run "$specs/triangle.wasm" "${study[@]}" --save single.jsonl --json
mv out single.json
# The jobs must rely on neither of these copies.
cp "$specs/triangle.wasm" "$root/target/release/morphy" tools
touch stall
exits 0 with_habits tools/morphy submit tools/triangle.wasm "${study[@]}" --shards 10 --folder run \
    --cache answers.db --save merged.jsonl --junit junit.xml --json
rm tools/triangle.wasm tools/morphy
read -r first second third < <(python3 -c 'import json; print(*json.load(open("out"))["arrays"])')
for array in "$first" "$second" "$third"; do eventually test -s "stalled-$array"; done
exits 0 with_habits morphy resubmit run
grep '^Nothing needs submitting' out

# Shard 2 dies with no warning, as when memory runs out. Shard 6 is stopped as at a time limit.
kill -KILL "$(cat "stalled-$first")"
scancel "${second}_2"
eventually test -e run/shards/6.jsonl.zst.partial
rm stall
eventually queue_is_empty
[[ $(cat run/merge.status) == 2 && ! -e merged.jsonl && ! -e run/shards/2.jsonl.zst ]]
[[ ! -e run/shards/6.jsonl.zst ]]
grep CANCELLED 'run/logs/shard-4+2.log'

finished=$(stat --format='%i %y' run/shards/{1,3,4,5,7,8,9,10}.jsonl.zst)
exits 1 morphy resubmit run --wait
grep 'Submitted shards 2,6 as' err
cmp single.jsonl merged.jsonl
[[ $finished == "$(stat --format='%i %y' run/shards/{1,3,4,5,7,8,9,10}.jsonl.zst)" ]]
same_summary
grep -q '<failure' junit.xml
ls answers.db.{1..10}-of-10 >/dev/null
[[ ! -e answers.db && ! -e run/shards/6.jsonl.zst.partial ]]

step "A finished run is only reported, until a shard is cut off"
exits 1 morphy resubmit run --wait
grep 'Nothing needs submitting' err
truncate --size=-5 run/shards/9.jsonl.zst
rm merged.jsonl calls
exits 1 env --chdir=tools morphy resubmit ../run --wait
grep 'Submitted shard 9 as' err
cmp single.jsonl merged.jsonl
# Its cache had every answer.
[[ ! -e calls ]]
cp -r run copy
exits 2 morphy resubmit copy
grep 'moved or copied' err

step "Waiting can be interrupted, and names the shards that did not finish"
rm stalled-*
touch stall
exits 130 timeout --preserve-status --signal=INT 4 \
    morphy submit "$specs/triangle.wasm" "${study[@]}" --shards 3 --wait
grep 'morphy resubmit morphy-run-1 --wait' err
eventually compgen -G 'stalled-*'
stalled=(stalled-*)
{ sleep 2 && scancel "${stalled[0]#stalled-}_2"; } &
exits 2 morphy resubmit morphy-run-1 --wait
cat err
grep -q 'shard 2 did not finish' err
grep -q 'CANCELLED' err
grep -q 'again: morphy resubmit morphy-run-1$' err

step "A lost shard is resubmitted while another still runs, and the merge waits for both"
rm stalled-* morphy-run-1/shards/3.jsonl.zst
exits 0 morphy resubmit morphy-run-1
eventually compgen -G 'stalled-*'
only_shard_2_runs() { [[ $(squeue --noheader --array --name=morphy-shard --format=%K) == 2 ]]; }
eventually only_shard_2_runs
rm morphy-run-1/shards/1.jsonl.zst
exits 0 morphy resubmit morphy-run-1
grep 'Submitted shard 1 as .* Still queued or running: shard 2\.' out
rm stall
exits 1 morphy resubmit morphy-run-1 --wait
exits 1 morphy run "$specs/triangle.wasm" "${study[@]}" --save single.jsonl.zst
cmp single.jsonl.zst morphy-run-1/merged.jsonl.zst

step "A merge that is refused is resubmitted alone"
mkdir reports
exits 0 morphy submit "${triangle[@]}" --folder alone --html reports/report.html -- --hold
rmdir reports
scontrol release "$(squeue --noheader --format=%F | paste -s -d,)"
exits 2 morphy resubmit alone --wait
grep -A 2 'every shard finished, but the merge did not' err
mkdir reports
exits 0 morphy resubmit alone
grep '^Submitted the merge as job' out
scontrol release "$(squeue --noheader --format=%F)"
exits 0 morphy resubmit alone --wait
grep '^Passed: 84 cases' out
[[ -s reports/report.html ]]

step "When Slurm takes only the first array, that runs, and the rest can follow"
mkdir site
cat >site/sbatch <<SHELL
#!/bin/sh
# Stands in for a limit on queued jobs, which needs an accounting database.
mkdir "$work/site/used" 2>/dev/null || { echo 'sbatch: error: AssocMaxSubmitJobLimit' >&2; exit 1; }
exec $(command -v sbatch) "\$@"
SHELL
chmod +x site/sbatch
exits 2 env PATH="$work/site:$PATH" morphy submit "$specs/triangle.wasm" --shards 5 \
    --folder halfway --export halfway/tables --save halfway/all.jsonl
grep 'to submit the rest: morphy resubmit halfway$' err
exits 0 morphy resubmit halfway --wait
grep 'Submitted shard 5 as' err
[[ -s halfway/all.jsonl && -s halfway/tables/metamorphisms.csv ]]
grep '^Passed: 84 cases' out

step "Each flag reaches the job that needs it"
# agrees CODE FLAGS...
agrees() {
    local code=$1
    shift
    exits "$code" morphy run "$@" --save single.jsonl --json
    mv out single.json
    exits "$code" morphy submit "$@" --shards 3 --save merged.jsonl --json --wait
    cmp single.jsonl merged.jsonl
    same_summary
}
agrees 0 "$specs/sine.wasm" --metrics coverage,distance --analysers visualisation --random-seed 7
agrees 0 "$root/target/test-specs/features.wasm" --metamorphisms none --metrics total,magnitude
exits 1 morphy run "$specs/trig.wasm" --set count=20 --save known.jsonl
agrees 0 "$specs/trig.wasm" --set count=20 --keep failures --baseline known.jsonl
agrees 1 "$specs/triangle.wasm" --with "$specs/triangle_c.wasm" --target python:model.py:classify \
    --executer classify --tolerate 1%

step "A stock spec, a config file, a random seed, a limit on shards at once, and odd names"
odd="it's 100%j \$HOME \"x\""
mkdir "$odd"
cd "$odd"
printf 'The plot works well.\nA dull and slow film.\nNot bad at all.\n' >'my reviews.txt'
cat >model.py <<'PYTHON'
import os

def predict(text):
    if "SLURM_JOB_ID" in os.environ:
        with open("turns", "a") as log:
            print(os.environ["SLURM_JOB_ID"], file=log)
        command = open(f"/proc/{os.getppid()}/cmdline").read().split("\0")
        assert command[command.index("--jobs") + 1] == "3"
    return "fine"
PYTHON
printf 'load = "my reviews.txt"\ntarget = "python:model.py:predict"\nshards = 5\n' >morphy.toml
exits 0 morphy submit text --config morphy.toml --random-seed random --folder "$odd" --at-once 1 \
    --save 'merged %a.jsonl' --json --wait -- --cpus-per-task 3
seed=$(python3 -c 'import json; print(json.load(open("out"))["random_seed"])')
[[ $seed != 0 && -s $odd/logs/shard-4+1.log ]]
exits 0 morphy run text --config morphy.toml --random-seed "$seed" --save single.jsonl
cmp single.jsonl 'merged %a.jsonl'
# No job's calls fall among another's.
[[ $(uniq turns | wc -l) == $(sort -u turns | wc -l) ]]

step "Slurm runs give the single run's results, in $SECONDS seconds"
