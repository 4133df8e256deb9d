"""Runs the Morphy that `make` built."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# The models' matrices are small, and on a busy machine more threads only wait for each other.
ENVIRONMENT = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}


def morphy(folder: Path, line: str, *more: str | Path) -> str:
    """Runs a command in `folder` and returns what it printed. A study expects checks to fail."""
    command = [ROOT / "target/release/morphy", *shlex.split(line), *more]
    done = subprocess.run(command, cwd=folder, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True)
    if done.returncode not in (0, 1):
        sys.exit(f"{done.stdout}`morphy {line}` ended with code {done.returncode}")
    return done.stdout


def function(file: str, name: str, called: str | None = None) -> list[str]:
    """The flags for a function in `studies`, as a target run by this interpreter."""
    target = f"{called or name}=python:{ROOT / 'studies' / file}:{name}"
    return ["--target", target, "--python", sys.executable]
