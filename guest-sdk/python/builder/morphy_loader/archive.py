"""Keeps source code in the snapshot, for the imports that libraries put off until they are used.

A running spec has no files, yet `datetime.strptime` imports `_strptime`, and each codec is a
module. So the rest of the standard library is kept, and the rest of each imported package.
"""

import sys
import zlib
from collections.abc import Iterator, Sequence
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType

from morphy._guest.failure import MOUNT

_STANDARD_LIBRARY = Path("/python")
# These need a screen, a process or a socket, or only serve a person at a prompt.
_USELESS = {
    *("_pyrepl", "curses", "idlelib", "pydoc_data", "tkinter", "turtle", "turtledemo"),
    *("ctypes", "ensurepip", "multiprocessing", "venv", "wsgiref", "xmlrpc"),
}


class Archive:
    """A finder and loader of modules, for `sys.meta_path`."""

    def __init__(self) -> None:
        self._sources: dict[str, tuple[str, bytes]] = {}
        for name, file in _wanted():
            if name not in sys.modules and name not in self._sources:
                source = file.read_bytes() if file.is_file() else b""
                self._sources[name] = str(file), zlib.compress(source)

    @property
    def files(self) -> list[str]:
        return [file for file, _ in self._sources.values()]

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in self._sources:
            return None
        file, _ = self._sources[name]
        is_package = file.endswith("/__init__.py")
        found = ModuleSpec(name, self, origin=file, is_package=is_package)  # type: ignore[arg-type]
        found.has_location = True
        return found

    def create_module(self, spec: ModuleSpec) -> None:
        """Leaves that to Python."""

    def exec_module(self, module: ModuleType) -> None:
        file, packed = self._sources[module.__name__]
        exec(compile(zlib.decompress(packed), file, "exec", dont_inherit=True), vars(module))


def _wanted() -> Iterator[tuple[str, Path]]:
    for name, file in _modules_in(_STANDARD_LIBRARY, ""):
        if name.partition(".")[0] not in _USELESS:
            yield name, file
    for name, module in list(sys.modules.items()):
        if "." not in name:
            for folder in filter(MOUNT.match, getattr(module, "__path__", ())):
                yield from _modules_in(Path(folder), f"{name}.")


def _modules_in(folder: Path, prefix: str) -> Iterator[tuple[str, Path]]:
    for path in sorted(folder.iterdir()):
        if path.suffix == ".py" and path.stem != "__init__" and path.is_file():
            yield prefix + path.stem, path
        elif (
            path.name.isidentifier() and path.name not in ("__pycache__", "tests") and path.is_dir()
        ):
            yield prefix + path.name, path / "__init__.py"
            yield from _modules_in(path, f"{prefix}{path.name}.")
