"""Runs trig pairs in Morphy and its peers, and prints the ratios."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from subprocess import DEVNULL, PIPE

ROOT = Path(__file__).resolve().parent.parent
MORPHY = "target/release/morphy"
ROUNDS = 15
TRIG_PAIRS = (
    "specs/trig --seeds random_values --set count=700 --datamorphisms sum,diff --analysers none"
)
EXPLORATION = "specs/classifier --set count=10000 --walks 100000 --analysers none"
PYTHON_PAIRS = TRIG_PAIRS.replace("trig", "trig_py").replace("700", "200")


@dataclass(frozen=True)
class Run:
    cases: int
    failures: int
    seconds: float
    peak_bytes: int = 0


def morphy(arguments: str, cache: str | None = None, subcommand: str = "run") -> Run:
    """Times a whole process, from its start to its exit."""
    spec, *flags = arguments.split()
    command = [MORPHY, subcommand, f"target/{spec}.wasm", "--json", *flags]
    env = os.environ | ({"XDG_CACHE_HOME": cache} if cache else {})
    start = time.perf_counter()
    with subprocess.Popen(
        command, cwd=ROOT, env=env, stdin=DEVNULL, stdout=PIPE, stderr=DEVNULL
    ) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, _, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    summary = json.loads(output)
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    cases = (
        summary["explorations"][0]["executions"] if subcommand == "explore" else summary["cases"]
    )
    return Run(cases, summary["failures"], seconds, peak_bytes)


def peer(*command: str) -> Run:
    """Takes a peer's own timing of its warm loop."""
    return Run(**json.loads(subprocess.check_output(command, cwd=ROOT)))


def race(entrants: dict[str, Callable[[], Run]]) -> dict[str, list[Run]]:
    """Runs each in turn, round after round, so that a busy moment slows them all."""
    rounds = [{name: run() for name, run in entrants.items()} for _ in range(ROUNDS)]
    return {name: [results[name] for results in rounds] for name in entrants}


def rate(runs: list[Run]) -> float:
    """Over all the runs. A shared core is fast or slow, and a median jumps between the two."""
    return sum(run.cases for run in runs) / sum(run.seconds for run in runs)


def bytes_per_case(runs: list[Run]) -> float:
    return max(run.peak_bytes / run.cases for run in runs)


def first_and_second_start() -> tuple[float, float]:
    """How long a tiny run of a Python spec takes on an empty code cache, and then again."""
    with tempfile.TemporaryDirectory() as cache:
        first, second = (morphy("specs/triangle_py", cache).seconds for _ in range(2))
    return first, second


def cost_of_blame() -> float:
    """How many timeouts longer a run of 100,000 cases takes when one hangs and one crashes."""
    run, timeout = "test-specs/hostile --set count=100000", 2
    _, sound = (morphy(run).seconds for _ in range(2))
    faulty = morphy(f"{run} --executer hang_and_crash --timeout {timeout}").seconds
    return (faulty - sound) / timeout


def time_to_stop() -> float:
    """The seconds from Ctrl-C to the exit of a run whose spec is spinning."""
    spin = ["target/test-specs/hostile.wasm", "--analysers=attacking", "--set=late_attack=spin"]
    with subprocess.Popen([MORPHY, "run", *spin], cwd=ROOT, stdout=DEVNULL, stderr=PIPE) as process:
        assert process.stderr is not None
        process.stderr.readline()  # It says when it begins.
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
        process.wait()
    return time.perf_counter() - start


def report() -> None:
    morphy(PYTHON_PAIRS)
    morphy(EXPLORATION, subcommand="explore")
    morphy(TRIG_PAIRS)  # Fills the code cache.
    results = race(
        {
            "Morphy": lambda: morphy(TRIG_PAIRS),
            "Morphy, --jobs 1": lambda: morphy(f"{TRIG_PAIRS} --jobs 1"),
            "Morphy, --no-shrink": lambda: morphy(f"{TRIG_PAIRS} --no-shrink"),
            "Morphy in Python": lambda: morphy(PYTHON_PAIRS),
            "Morphy, exploring": lambda: morphy(EXPLORATION, subcommand="explore"),
            "fast-check": lambda: peer("node", "benches/peers/fast-check.mjs"),
            "Hypothesis": lambda: peer(sys.executable, "benches/peers/hypothesis_pairs.py"),
            "plain Rust loop": lambda: peer("target/release/examples/plain-loop"),
        }
    )
    ours = results["Morphy"]
    print(f"\nTrig pairs on {os.cpu_count()} cores, over {ROUNDS} rounds\n")
    print(f"{'':20}{'cases':>10}{'failures':>10}{'cases a second':>16}{'Morphy is':>12}")
    for name, runs in results.items():
        counts = f"{runs[0].cases:>10,}{runs[0].failures:>10,}"
        print(f"{name:20}{counts}{rate(runs):>16,.0f}{rate(ours) / rate(runs):>11,.2f}x")
    print(
        f"\nMorphy's peak memory, over its whole process: {bytes_per_case(ours):.0f} bytes a case"
    )
    ratio = rate(results["Morphy in Python"]) / rate(results["Hypothesis"])
    print(f"Morphy in Python is {ratio:.1f}x Hypothesis")
    first, second = first_and_second_start()
    print(
        f"A Python spec starts in {first:.2f} s, and then in {second:.2f} s: {second / first:.1%}"
    )
    print(f"A hang and a crash among 100,000 cases cost {cost_of_blame():.2f} timeouts")
    print(f"Ctrl-C stops a spinning spec in {time_to_stop():.3f} s")
