"""Runs trig pairs in Morphy and its peers, and prints the ratios. docs/speed.md has the method."""

import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from subprocess import DEVNULL, PIPE

ROOT = Path(__file__).resolve().parent.parent
ROUNDS = 7
TRIG_PAIRS = "trig --seeds random_values --set count=700 --datamorphisms sum,diff --analysers none"


@dataclass(frozen=True)
class Run:
    cases: int
    failures: int
    seconds: float
    peak_bytes: int = 0


def morphy(arguments: str) -> Run:
    """Times a whole process, from its start to its exit."""
    spec, *flags = arguments.split()
    command = ["target/release/morphy", "run", f"target/specs/{spec}.wasm", "--json", *flags]
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=ROOT, stdout=PIPE, stderr=DEVNULL) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, _, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    summary = json.loads(output)
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Run(summary["cases"], summary["failures"], seconds, peak_bytes)


def peer(*command: str) -> Run:
    """Takes a peer's own timing of its warm loop."""
    return Run(**json.loads(subprocess.check_output(command, cwd=ROOT)))


def race(entrants: dict[str, Callable[[], Run]]) -> dict[str, list[Run]]:
    """Runs each in turn, round after round, so that a busy moment slows them all."""
    rounds = [{name: run() for name, run in entrants.items()} for _ in range(ROUNDS)]
    return {name: [results[name] for results in rounds] for name in entrants}


def rate(runs: list[Run]) -> float:
    return statistics.median(run.cases / run.seconds for run in runs)


def bytes_per_case(runs: list[Run]) -> float:
    return max(run.peak_bytes / run.cases for run in runs)


def main() -> None:
    morphy(TRIG_PAIRS)  # Fills the code cache.
    results = race(
        {
            "Morphy": lambda: morphy(TRIG_PAIRS),
            "Morphy, --jobs 1": lambda: morphy(f"{TRIG_PAIRS} --jobs 1"),
            "fast-check": lambda: peer("node", "benches/peers/fast-check.mjs"),
            "Hypothesis": lambda: peer(sys.executable, "benches/peers/hypothesis_pairs.py"),
            "plain Rust loop": lambda: peer("target/release/morphy-bench-loop"),
        }
    )
    ours = results["Morphy"]
    print(f"\nTrig pairs on {os.cpu_count()} cores, median of {ROUNDS} rounds\n")
    print(f"{'':18}{'cases':>10}{'failures':>10}{'cases a second':>16}{'Morphy is':>12}")
    for name, runs in results.items():
        counts = f"{runs[0].cases:>10,}{runs[0].failures:>10,}"
        print(f"{name:18}{counts}{rate(runs):>16,.0f}{rate(ours) / rate(runs):>11,.2f}x")
    print(f"\nMorphy's peak memory, over its whole process: {bytes_per_case(ours):.0f} bytes a case")


if __name__ == "__main__":
    main()
