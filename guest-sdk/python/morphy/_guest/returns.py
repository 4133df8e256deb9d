"""What each kind of morphism may return, and how that goes back to the host."""

import reprlib
from collections.abc import Iterable, Mapping
from enum import Enum
from math import nan
from typing import Any, SupportsFloat

from wit_world.exports.morphisms import Variation
from wit_world.imports import host
from wit_world.imports.data import Answers, Note, Numbers, Results, Values

from .._case import Seed
from .._encode import encode
from .._kinds import Datamorphism, Metamorphism, SameClass
from .._value_type import ValueType
from .._verdict import Skipped
from .call import Call
from .column import Column, pack
from .failure import BadResult, message, printable
from .sheet import HostedCase

NO, YES, DECLINED, BROKEN = range(4)

# Seeds go to the host whenever this many of them, or of their bytes, are waiting.
_CHUNK_SEEDS = 4096
_CHUNK_BYTES = 1 << 20


def results(call: Call) -> Results:
    """Of a datamorphism, an executer or one of its steps."""
    failures = []

    def recover(row: int, error: BaseException) -> bytes:
        if not (isinstance(error, Skipped) and isinstance(call.morphism.kind, Datamorphism)):
            failures.append(Note(row, call.explain(error)))
        return b""

    return Results(pack(call.each_row(encode, recover)), failures)


def as_outputs(responses: Values, output: ValueType) -> Results:
    """Of a request that has no reply: each response is an output."""
    column = Column(responses, output, "the response")
    outputs = column.take(range(len(responses.ends)))
    return Results(
        pack([b"" if one is ... else encode(one) for one in outputs]),
        [Note(row, misfit) for row, misfit in column.misfits.items()],
    )


def answers(call: Call) -> Answers:
    """Of a metamorphism, a case filter, `same_class` or `validity`."""
    notes = []

    def recover(row: int, error: BaseException) -> int:
        if isinstance(error, Skipped) and not isinstance(call.morphism.kind, SameClass):
            return DECLINED
        if isinstance(error, AssertionError) and isinstance(call.morphism.kind, Metamorphism):
            if reason := message(error):
                notes.append(Note(row, reason))
            return NO
        notes.append(Note(row, call.explain(error)))
        return BROKEN

    return Answers(bytes(call.each_row(_code, recover)), notes)


def numbers(call: Call) -> Numbers:
    """Of a case metric."""
    failures = []

    def recover(row: int, error: BaseException) -> float:
        if not isinstance(error, Skipped):
            failures.append(Note(row, call.explain(error)))
        return nan

    return Numbers(call.each_row(number, recover), failures)


def number(result: object) -> float:
    if not isinstance(result, SupportsFloat):
        raise _unexpected(result, "a number")
    return float(result)


def emit(pool: str, result: object) -> None:
    inputs: list[bytes] = []
    expected: list[bytes] = []
    size = 0
    for seed in _items(result, "a list of seeds"):
        has_expected = isinstance(seed, Seed)
        inputs.append(encode(seed.input if has_expected else seed))
        expected.append(encode(seed.expected) if has_expected else b"")
        size += len(inputs[-1]) + len(expected[-1])
        if len(inputs) == _CHUNK_SEEDS or size >= _CHUNK_BYTES:
            host.emit(pool, pack(inputs), pack(expected))
            inputs, expected, size = [], [], 0
    host.emit(pool, pack(inputs), pack(expected))


def keys(result: Any) -> list[int]:
    wanted = "the cases of the pool to keep"
    if not isinstance(result, Iterable):
        raise _unexpected(result, wanted)
    kept = []
    for case in result:
        if not isinstance(case, HostedCase):
            raise _unexpected(case, wanted)
        kept.append(case._key)
    return kept


def variations(result: object) -> list[Variation]:
    return [
        Variation(printable(one.value if isinstance(one, Enum) else one), encode(one))
        for one in _items(result, "a list of variants")
    ]


def _code(result: object) -> int:
    if result is True:
        return YES
    if result is False:
        return NO
    if result is None:
        raise BadResult("it returned None; return True or False, or call morphy.skip()")
    raise _unexpected(result, "True or False")


def _items(result: object, wanted: str) -> Iterable[Any]:
    # Text and maps can be iterated too, but one of those is a lone value that lacks its list.
    if not isinstance(result, Iterable) or isinstance(result, str | bytes | Mapping):
        raise _unexpected(result, wanted)
    return sorted(result, key=encode) if isinstance(result, set | frozenset) else result


def _unexpected(result: object, wanted: str) -> BadResult:
    return BadResult(f"it returned {reprlib.repr(result)}; return {wanted}")
