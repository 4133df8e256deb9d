"""A table of cases from the host.

Values come with it. The other columns are seldom read, so each is fetched for the whole table when
one of its cases first needs it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

from wit_world.imports import host
from wit_world.imports.data import Cases, Columns

from .._case import Case
from .._spec import Spec
from .._value_type import Misfit
from .._verdict import Verdict
from .column import Column

VALUES = Columns.INPUT | Columns.OUTPUT | Columns.EXPECTED

_VERDICTS: tuple[Verdict, ...] = ("failed", "passed", "skipped")
# The key of every mutant that its datamorphism's filter has yet to accept.
_PENDING = 0xFFFF_FFFF


class Sheet:
    def __init__(self, spec: Spec, table: Cases) -> None:
        self._spec = spec
        self._table = table
        self.keys: list[int] = table.keys
        self.inputs = Column(table.inputs, spec._input, "an input")
        self.outputs = Column(table.outputs, spec._output, "an output")
        self.misfits = self.outputs.misfits | self.inputs.misfits

    def cases(self, positions: Sequence[int]) -> Iterator[Case]:
        """A new object each time, which its taker is free to change."""
        new = object.__new__
        inputs, outputs = self.inputs.take(positions), self.outputs.take(positions)
        for position, input, output in zip(positions, inputs, outputs, strict=False):
            case = new(HostedCase)
            case._sheet = self
            case._position = position
            case.input = input
            if output is not ...:
                case.output = output
            yield case

    def all_cases(self) -> Iterator[Case]:
        """For a table that a morphism asked for, where no other row can be blamed for a misfit."""
        if self.misfits:
            raise Misfit(self.misfits[min(self.misfits)])
        return self.cases(range(len(self.keys)))

    def read(self, keys: list[int]) -> list[Case]:
        pages = _fetch(keys, VALUES)
        return [case for page in pages for case in Sheet(self._spec, page).all_cases()]

    @cached_property
    def expected(self) -> Column:
        return Column(self._table.expected, self._spec._output, "an expected output")

    @cached_property
    def errors(self) -> dict[int, str]:
        return {note.row: note.text for note in self._table.errors}

    @cached_property
    def ids(self) -> bytes:
        return b"".join(page.ids for page in self._pages(Columns.ID))

    @cached_property
    def lineage(self) -> list[tuple[str, list[int]]]:
        """For each case, what made it and the keys of its origins."""
        return [
            (part.makers[maker], part.origins[start:end])
            for part in (page.lineage for page in self._pages(Columns.LINEAGE))
            for maker, (start, end) in zip(part.made_by, pairwise([0, *part.ends]), strict=True)
        ]

    @cached_property
    def verdicts(self) -> list[dict[str, Verdict]]:
        return [
            {
                part.metamorphisms[part.judged_by[at]]: _VERDICTS[part.codes[at]]
                for at in range(*ends)
            }
            for part in (page.correctness for page in self._pages(Columns.CORRECTNESS))
            for ends in pairwise([0, *part.ends])
        ]

    def _pages(self, column: Columns) -> Iterator[Cases]:
        return iter([self._table]) if column in self._table.columns else _fetch(self.keys, column)


def _fetch(keys: list[int], columns: Columns) -> Iterator[Cases]:
    while keys:
        page = host.read_cases(keys, columns)
        keys = keys[len(page.keys) :]
        yield page


class HostedCase(Case):
    """A case that reads from its sheet. Two are equal when they stand for the same case."""

    __slots__ = ("_position", "_sheet")

    _sheet: Sheet
    _position: int

    @property
    def _key(self) -> int:
        return self._sheet.keys[self._position]

    @property
    def error(self) -> str | None:
        return self._sheet.errors.get(self._position)

    @property
    def has_expected(self) -> bool:
        return self._read_expected() is not ...

    @property
    def expected(self) -> Any:
        if (expected := self._read_expected()) is ...:
            raise AttributeError("expected")
        return expected

    @property
    def id(self) -> str:
        digits = self._sheet.ids[16 * self._position : 16 * (self._position + 1)].hex()
        return "-".join(digits[start:end] for start, end in pairwise([0, 8, 12, 16, 20, 32]))

    @property
    def made_by(self) -> str:
        return self._sheet.lineage[self._position][0]

    @property
    def is_mutant(self) -> bool:
        return bool(self._sheet.lineage[self._position][1])

    @property
    def origins(self) -> list[Case]:
        return self._sheet.read(self._sheet.lineage[self._position][1])

    @property
    def verdicts(self) -> dict[str, Verdict]:
        return self._sheet.verdicts[self._position].copy()

    def _read_expected(self) -> Any:
        column = self._sheet.expected
        if self._position in column.misfits:
            raise Misfit(column.misfits[self._position])
        return next(column.take([self._position]))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, HostedCase):
            return NotImplemented
        return self is other or self._key == other._key != _PENDING

    def __hash__(self) -> int:
        return self._key
