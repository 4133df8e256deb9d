"""Finds the folders from which the user's own Python would import packages."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

# Prints `sys.path` without the working folder and the standard library. The sandbox has its own.
_PROBE = """
import sys
sys.path = [folder for folder in sys.path if folder]
import json, os
library = os.path.dirname(os.__file__)
is_standard = lambda folder: folder == library or folder.endswith(("lib-dynload", "DLLs"))
print(json.dumps([folder for folder in sys.path if not is_standard(folder)]))
"""


class BuildError(Exception):
    """Why there is no component, in the user's terms."""


def package_folders(project: Path) -> list[Path]:
    """PYTHONPATH, then the environment's packages, with any that are installed as editable."""
    python = _interpreter(project)
    done = subprocess.run([python, "-B", "-c", _PROBE], capture_output=True, check=False)
    if done.returncode != 0:
        raise BuildError(
            f"{python} could not say where its packages are\n"
            "Repair that environment, or activate another."
        )
    folders = (Path(folder).resolve() for folder in json.loads(done.stdout.splitlines()[-1]))
    return [folder for folder in dict.fromkeys(folders) if folder.is_dir() and folder != project]


def _interpreter(project: Path) -> str:
    for environment in filter(None, [os.environ.get("VIRTUAL_ENV"), project / ".venv"]):
        for place in ("bin/python", "Scripts/python.exe"):
            if (python := Path(environment, place)).is_file():
                return str(python)
    return shutil.which("python3") or sys.executable
