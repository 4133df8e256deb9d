"""Makes the functions of the `random` module depend on the row alone, never on its batch.

Seeding costs more than most morphisms do, so it waits until a row first draws a number.
"""

import inspect
import random
from collections.abc import Callable
from functools import wraps
from types import CodeType, FunctionType
from typing import Any

from .._kinds import Function


class Cursor:
    """Where the row loop is. It sets `row` for each row, and the first draw clears it."""

    row: int | None = None
    seed_for: Callable[[int], bytes]


cursor = Cursor()
_seed = random.seed
_wrappers: list[Function] = []


def install() -> None:
    """Must run before the spec is imported, for the sake of `from random import choice`."""
    for name in random.__all__:
        function = getattr(random, name)
        if not isinstance(function, type):
            _wrappers.append(_seeded(function))
            setattr(random, name, _wrappers[-1])


def _seeded(function: Function) -> Function:
    @wraps(function)
    def draw(*arguments: Any, **keywords: Any) -> Any:
        if cursor.row is not None:
            _seed(cursor.seed_for(cursor.row))
            cursor.row = None
        return function(*arguments, **keywords)

    return draw


def uses_random(function: Function) -> bool:
    """Whether a function mentions `random`, itself or through other functions of its module."""
    start = inspect.unwrap(function)
    reached = [start] if isinstance(start, FunctionType) else []
    for one in reached:
        for name in _names(one.__code__):
            value = one.__globals__.get(name)
            if name == "random" or value is random:
                return True
            if isinstance(value, FunctionType) and value not in reached:
                if value in _wrappers:
                    return True
                if value.__globals__ is one.__globals__:
                    reached.append(value)
    return False


def _names(code: CodeType) -> set[str]:
    nested = [_names(inner) for inner in code.co_consts if isinstance(inner, CodeType)]
    return set(code.co_names).union(*nested)
