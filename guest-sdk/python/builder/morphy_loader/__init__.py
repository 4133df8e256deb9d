"""The app that componentize-py imports, in the sandbox, just before it takes its snapshot.

It talks to `build.py` through files in the folder that they share.
"""

import gc
import json
import os
import sys
from pathlib import Path

# This comes first, so that nothing is ever written to the user's folders.
sys.dont_write_bytecode = True

from morphy._guest.exports import Exports  # noqa: E402

from .diagnosis import diagnose  # noqa: E402
from .loading import load  # noqa: E402

STAGE = Path("/0")


def _exports() -> Exports:
    entry = json.loads((STAGE / "entry.json").read_text())
    try:
        exports, files = load(entry)
    except BaseException as error:
        (STAGE / "problem.txt").write_text(diagnose(error, entry), encoding="utf-8")
        os._exit(1)
    (STAGE / "inputs.json").write_text(json.dumps(files))
    # What exists now lives for ever, so the collector need never look at it again.
    gc.collect()
    gc.freeze()
    return exports


_EXPORTS = _exports()


def Morphisms() -> Exports:
    """componentize-py calls this name to get what implements the interface `morphisms`."""
    return _EXPORTS
