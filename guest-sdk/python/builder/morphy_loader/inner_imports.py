"""Runs the imports inside the user's functions now, while there are files to import from."""

import ast
import sys
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from pathlib import Path
from types import ModuleType

from morphy._guest.failure import SPEC_FOLDER

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
_BRANCHES = (ast.If, ast.Try, ast.Match)


def run_inner_imports() -> None:
    done: set[str] = set()
    while waiting := {name: one for name, one in _own_modules() if name not in done}:
        done.update(waiting)
        for module in waiting.values():
            _run_imports_of(module)


def _own_modules() -> Iterator[tuple[str, ModuleType]]:
    for name, module in list(sys.modules.items()):
        file = getattr(module, "__file__", None) or ""
        if file.startswith(SPEC_FOLDER) and file.endswith(".py"):
            yield name, module


def _run_imports_of(module: ModuleType) -> None:
    file = str(module.__file__)
    for statement, is_certain in _imports(ast.parse(Path(file).read_bytes(), file)):
        # It keeps its file and line, so a failure points to the right place.
        code = compile(ast.Module([statement], []), file, "exec")
        with nullcontext() if is_certain else suppress(Exception):
            exec(code, {"__name__": module.__name__, "__package__": module.__package__})


def _imports(
    node: ast.AST, *, in_function: bool = False, is_certain: bool = True
) -> Iterator[tuple[ast.stmt, bool]]:
    """Each import in a function, and whether it is under no `if`, `try` or `match`."""
    if in_function and isinstance(node, ast.Import | ast.ImportFrom):
        yield node, is_certain
    in_function = in_function or isinstance(node, _FUNCTIONS)
    is_certain = is_certain and not isinstance(node, _BRANCHES)
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.expr):
            yield from _imports(child, in_function=in_function, is_certain=is_certain)
