"""Imports the user's spec, with all that it may import later."""

import builtins
import inspect
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.machinery import SourceFileLoader
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

from morphy import Spec
from morphy._guest import chance
from morphy._guest.exports import Exports
from morphy._guest.failure import MOUNT, SPEC_FOLDER
from morphy._kinds import SpecError

from .archive import Archive
from .inner_imports import run_inner_imports


def load(entry: str) -> tuple[Exports, list[str]]:
    """The spec's exports, and the mounted files that went into them."""
    chance.install()
    with _noting_reads() as files:
        module = _import(Path(SPEC_FOLDER, entry))
        run_inner_imports()
    exports = Exports(_only_spec(module), inspect.cleandoc(module.__doc__ or ""))

    archive = Archive()
    sys.meta_path.insert(0, archive)
    files += archive.files
    files += [getattr(one, "__file__", None) or "" for one in list(sys.modules.values())]
    return exports, [file for file in files if MOUNT.match(file) and Path(file).is_file()]


def _import(file: Path) -> ModuleType:
    """Imports it under its own name if that is free, so that its other modules can import it."""
    name = file.stem
    if not name.isidentifier() or name in sys.modules or name in sys.stdlib_module_names:
        name = "__morphy_spec__"
    loader = SourceFileLoader(name, str(file))
    found = spec_from_file_location(name, file, loader=loader)
    assert found is not None, "it is only None when there is no loader"
    module = sys.modules[name] = module_from_spec(found)
    loader.exec_module(module)
    return module


def _only_spec(module: ModuleType) -> Spec:
    specs = list(dict.fromkeys(one for one in vars(module).values() if isinstance(one, Spec)))
    if not specs:
        raise SpecError('there is no spec here; add `spec = morphy.Spec("name")` at the top level')
    if len(specs) > 1:
        names = " and ".join(f"`{spec.name}`" for spec in specs)
        raise SpecError(
            f"there are {len(specs)} specs here, {names}; give each a file of its own, and join "
            "them with `morphy run --with`"
        )
    return specs[0]


@contextmanager
def _noting_reads() -> Iterator[list[str]]:
    """Lists the files that are opened. An audit hook would stay for good, and slow every row."""
    files: list[str] = []
    real_open = io.open

    def noting_open(file: Any, *arguments: Any, **keywords: Any) -> Any:
        opened = real_open(file, *arguments, **keywords)
        if not isinstance(file, int):
            files.append(os.path.normpath(Path(os.fsdecode(file)).absolute()))
        return opened

    builtins.open = io.open = noting_open
    try:
        yield files
    finally:
        builtins.open = io.open = real_open
