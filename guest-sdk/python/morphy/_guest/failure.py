"""Puts an exception into words, with its place in the user's own files."""

import inspect
import re
from traceback import walk_tb

from .._kinds import SpecError
from .._value_type import Misfit
from .._verdict import Failed, Skipped

# The builder mounts this SDK at /0, the spec's folder at /1, and folders of packages from /2 on.
SPEC_FOLDER = "/1/"
MOUNT = re.compile(r"/[1-9]\d*/")


class BadResult(Exception):
    """A morphism returned something that its kind cannot."""


def explain(error: BaseException, function: object = None) -> str:
    """What went wrong and where: at `function`, if no code of the user's raised it."""
    if isinstance(error, Failed):
        return message(error)
    where = place(error) or definition(function)
    return f"{headline(error)} (at {where})" if where else headline(error)


def headline(error: BaseException) -> str:
    if isinstance(error, Skipped):
        return "morphy.skip() has no row to decline here"
    if isinstance(error, BadResult | Misfit | SpecError):
        return message(error)
    return ": ".join(filter(None, [type(error).__name__, message(error)]))


def message(error: BaseException) -> str:
    try:
        return printable(error)
    except Exception:  # Its `__str__` is broken too.
        return ""


def printable(text: object) -> str:
    """Text that can cross to the host. A lone surrogate would trap."""
    return str(text).encode(errors="backslashreplace").decode()


def place(error: BaseException) -> str | None:
    """The last line that ran in the spec's folder, after any line of a package that it called."""
    lines = [(frame.f_code.co_filename, line) for frame, line in walk_tb(error.__traceback__)]
    mounted = [(file, line) for file, line in lines if MOUNT.match(file)]
    own = [(file, line) for file, line in mounted if file.startswith(SPEC_FOLDER)]
    chosen = dict.fromkeys(mounted[-1:] + own[-1:])
    return ", from ".join(f"{relative(file)}:{line}" for file, line in chosen) or None


def definition(function: object) -> str | None:
    code = getattr(inspect.unwrap(function), "__code__", None) if callable(function) else None
    if code is None or not MOUNT.match(code.co_filename):
        return None
    return f"{relative(code.co_filename)}:{code.co_firstlineno}"


def relative(file: str) -> str:
    """A file's path from the folder that was mounted."""
    mount = MOUNT.match(file)
    return printable(file[mount.end() :] if mount else file)
