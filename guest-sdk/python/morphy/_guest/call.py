"""One call of one morphism: where its arguments come from, and the loop over its rows."""

from collections.abc import Callable, Iterable, Iterator
from itertools import repeat
from random import Random
from typing import Any, TypeVar

from componentize_py_types import Err
from wit_world.imports import host
from wit_world.imports.data import Values

from .._arguments import Origins, Output, Parameter, PoolNamed, Response, Rng, Subject, Variant
from .._kinds import Function
from .._spec import Spec
from .._value_type import Misfit, ValueType
from .chance import cursor
from .column import Column, pack, unpack
from .failure import explain
from .pool import HostedPool
from .rows import Rows

T = TypeVar("T")


class Call:
    """With `responses`, it is a call of the morphism's reply."""

    def __init__(
        self,
        spec: Spec,
        index: int,
        rows: Rows,
        variant: bytes = b"",
        responses: Values | None = None,
    ) -> None:
        morphism = spec._registry.morphisms[index]
        self.morphism = morphism.reply if responses and morphism.reply else morphism
        self._spec = spec
        self._index = index
        self._rows = rows
        self._variant = variant
        self._responses = responses
        self._misfits = rows.misfits

    def each_row(
        self, finish: Callable[[Any], T], recover: Callable[[int, BaseException], T]
    ) -> list[T]:
        """For each row, `finish` of what the morphism returned, or `recover` of what was raised."""
        results: list[T] = []
        streams = list(self._streams())
        rows = zip(*streams, strict=False) if streams else repeat((), self._rows.count)
        function, misfits = self._positional(), self._misfits
        name, entropy = self.morphism.name.encode(), self._rows.entropy
        cursor.seed_for = lambda row: name + entropy(row)
        for row, arguments in enumerate(rows):
            cursor.row = row
            try:
                if row in misfits:
                    raise Misfit(misfits[row])
                results.append(finish(function(*arguments)))
            except BaseException as error:
                results.append(recover(row, error))
        return results

    def once(self, finish: Callable[[Any], T]) -> T:
        """The result of a call on a whole pool. What goes wrong is the export's `err`."""

        def give_up(_: int, error: BaseException) -> T:
            raise Err(self.explain(error))

        return self.each_row(finish, give_up)[0]

    def explain(self, error: BaseException) -> str:
        return explain(error, self.morphism.function)

    def _streams(self) -> Iterator[Iterable[Any]]:
        """For each argument, its value in one row after another."""
        rows, places = self._rows, iter(self._rows.places)
        names = [parameter.name for parameter in self.morphism.parameters]
        values = unpack(host.parameters(self._index)) if names else []
        parameters = dict(zip(names, values, strict=True))
        for argument in self.morphism.arguments:
            match argument.role:
                case Subject(is_whole):
                    sheet, positions = next(places)
                    yield sheet.cases(positions) if is_whole else sheet.inputs.take(positions)
                case Output():
                    sheet, positions = next(places)
                    yield sheet.outputs.take(positions)
                case Response(value_type):
                    column = Column(self._responses, value_type, "the response")
                    self._misfits = column.misfits | self._misfits
                    yield column.take(range(rows.count))
                case Origins():
                    yield from (sheet.cases(positions) for sheet, positions in places)
                case Rng():
                    yield map(Random, rows.random_seeds)
                case PoolNamed(name):
                    yield repeat(HostedPool(self._spec, name), rows.count)
                case Variant(value_type):
                    yield self._constant(self._variant, value_type, "the variant")
                case Parameter(name, value_type):
                    yield self._constant(parameters[name], value_type, f"`{name}`")

    def _constant(self, value: bytes, value_type: ValueType, what: str) -> Iterator[Any]:
        column = Column(pack([value]), value_type, what)
        if column.misfits:
            self._misfits = dict.fromkeys(range(self._rows.count), column.misfits[0])
        return column.take(repeat(0, self._rows.count))

    def _positional(self) -> Function:
        """The morphism's function, taking even its keyword-only arguments by position."""
        function = self.morphism.function
        names = [argument.name for argument in self.morphism.arguments if argument.is_keyword_only]
        if not names:
            return function
        split = -len(names)
        return lambda *values: function(
            *values[:split], **dict(zip(names, values[split:], strict=True))
        )
