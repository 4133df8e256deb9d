"""Says why a spec could not be imported, where, and what to do next."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from traceback import walk_tb

from morphy._guest.describe import BadReference
from morphy._guest.failure import MOUNT, SPEC_FOLDER, headline, place, printable, relative
from morphy._kinds import SpecError

_NATIVE = (".so", ".pyd", ".dylib")
_USE_A_TARGET = (
    "Code that needs it belongs in a target: a program under test that runs outside the sandbox."
)


def diagnose(error: BaseException, entry: str) -> str:
    if isinstance(error, SyntaxError) and MOUNT.match(error.filename or ""):
        return _syntax_error(error)
    where = error.place if isinstance(error, BadReference) else place(error)
    if package := _native_package(error):
        where = where and where.rpartition(", from ")[2]
        problem = f"`{package}` has native code, which cannot be in a spec\n{_USE_A_TARGET}"
    else:
        problem = _problem(error)
    return printable(f"{where or entry}: {problem}")


def _syntax_error(error: SyntaxError) -> str:
    lines = [f"{relative(str(error.filename))}:{error.lineno}: {type(error).__name__}: {error.msg}"]
    if error.text and error.text.strip():
        indent = len(error.text) - len(error.text.lstrip())
        column = max((error.offset or 1) - 1 - indent, 0)
        lines += [f"    {error.text.strip()}", f"    {' ' * column}^"]
    return printable("\n".join(lines))


def _problem(error: BaseException) -> str:
    if isinstance(error, SpecError):
        return headline(error)
    if isinstance(error, ModuleNotFoundError) and error.name:
        if error.name.partition(".")[0] in sys.stdlib_module_names:
            return f"the sandbox's Python has no module `{error.name}`\n{_USE_A_TARGET}"
        return (
            f"there is no module named `{error.name}`\n"
            "Put it beside the spec, or install it in the active environment or in a .venv there."
        )
    advice = "This happened as the spec was imported; fix it and build again."
    if isinstance(error, FileNotFoundError):
        advice = "While it is built, a spec can read its own folder, as `Path(__file__).parent`."
    return re.sub(rf"(?<![\w/]){MOUNT.pattern}", "", f"{headline(error)}\n{advice}")


def _native_package(error: BaseException) -> str | None:
    """The package with native code whose import failed. Many import well without theirs."""
    for folder, name in _suspects(error):
        files = [*folder.glob(f"{name}.*"), *(folder / name).rglob("*")]
        if any(file.suffix in _NATIVE for file in files):
            return name
    return None


def _suspects(error: BaseException) -> Iterator[tuple[Path, str]]:
    """The packages that were being imported, and the one that was not found."""
    for frame, _ in walk_tb(error.__traceback__):
        file, mount = frame.f_code.co_filename, MOUNT.match(frame.f_code.co_filename)
        if not mount or frame.f_code.co_name != "<module>":
            continue
        # The spec's own modules fail for many reasons besides native code.
        if mount[0] != SPEC_FOLDER or isinstance(error, ImportError):
            yield Path(mount[0]), Path(relative(file)).parts[0].removesuffix(".py")
    if isinstance(error, ImportError) and error.name:
        for folder in sys.path:
            if MOUNT.match(f"{folder}/"):
                yield Path(folder), error.name.partition(".")[0]
