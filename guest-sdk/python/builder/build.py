"""Builds a Python spec into a component: `build.py ENTRY OUTPUT INPUTS`.

The spec is imported in the sandbox's own Python, by `morphy_loader`, and the component is a
snapshot of the result. INPUTS gets the path of each user or third-party file that went in.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from environment import BuildError, package_folders

HERE = Path(__file__).resolve().parent
SDK = HERE.parent / "morphy"
LOADER = HERE / "morphy_loader"
WIT = HERE.parents[2] / "wit" / "1.0.0"


def build(entry: Path, output: Path, inputs: Path) -> None:
    if not entry.is_file():
        raise BuildError(f"{entry} is not a file")
    with TemporaryDirectory(prefix="morphy-") as temporary:
        stage = Path(temporary)
        # The sandbox sees these as /0, /1 and so on.
        mounts = [stage, entry.parent, *package_folders(entry.parent)]
        for package in (SDK, LOADER):
            shutil.copytree(package, stage / package.name, ignore=lambda *_: ["__pycache__"])
        (stage / "entry.json").write_text(json.dumps(entry.name))

        component = componentize(stage, mounts)
        used = json.loads((stage / "inputs.json").read_text())
        files = sorted({os.fsencode(outside(file, mounts)) for file in used})
        shutil.copyfile(component, output)
        inputs.write_bytes(b"".join(file + b"\n" for file in files))


def componentize(stage: Path, mounts: list[Path]) -> Path:
    component = stage / "spec.wasm"
    command = [sys.executable, "-I", "-B", "-c", "from componentize_py import script; script()"]
    command += ["--quiet", "--wit-path", str(WIT), "--world", "spec"]
    command += ["componentize", LOADER.name, "--output", str(component)]
    for mount in mounts:
        command += ["--python-path", str(mount)]
    # The tool adds an environment's packages by itself, so it is shown one that has none.
    (stage / "venv" / "lib" / "site-packages").mkdir(parents=True)
    variables = os.environ | {"VIRTUAL_ENV": str(stage / "venv"), "RUST_BACKTRACE": "0"}
    done = subprocess.run(command, env=variables, cwd=stage, capture_output=True, check=False)

    problem = stage / "problem.txt"
    if problem.exists():
        raise BuildError(problem.read_text(encoding="utf-8"))
    if done.returncode != 0:
        raise BuildError(tool_failure(done.stderr.decode(errors="replace")))
    return component


def tool_failure(printed: str) -> str:
    """The gist of a failure that the loader could not put into words."""
    if "wasm backtrace" in printed:
        return (
            "Python stopped while it imported the spec\n"
            "Look for code outside any function that exits, recurses without end or fills memory."
        )
    lines = [line.strip() for line in printed.rpartition("AssertionError: ")[2].splitlines()]
    gist = ": ".join(line for line in lines if line and line != "Caused by:")
    return (
        f"componentize-py failed: {gist or 'it gave no reason'}\n"
        "It reads every folder below the spec's, so keep the spec in a folder of its own."
    )


def outside(file: str, mounts: list[Path]) -> Path:
    """Where a file that the sandbox saw is on this machine."""
    _, mount, *rest = PurePosixPath(file).parts
    return mounts[int(mount)].joinpath(*rest)


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit("usage: build.py ENTRY OUTPUT INPUTS")
    try:
        build(*(Path(argument).resolve() for argument in sys.argv[1:]))
    except (BuildError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
