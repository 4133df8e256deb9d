"""The rows of one call: which cases each has, and its random seed."""

from collections.abc import Sequence
from functools import cached_property

from wit_world.imports.data import Batch

from .._spec import Spec
from .column import unpack
from .sheet import Sheet


class Rows:
    """What a call on a whole pool has: one row, with no cases."""

    def __init__(self, random_seeds: list[int]) -> None:
        self.count = 1
        self.random_seeds = random_seeds
        # For each place in a row, the sheet and where each row's case is in it.
        self.places: list[tuple[Sheet, Sequence[int]]] = []
        # Why a row cannot be run, for those whose values do not fit the spec's types.
        self.misfits: dict[int, str] = {}

    def entropy(self, row: int) -> bytes:
        """What sets this row's random numbers apart from another's, whatever its batch."""
        return self.random_seeds[row].to_bytes(8, "big")


class BatchRows(Rows):
    def __init__(self, spec: Spec, batch: Batch) -> None:
        super().__init__(batch.random_seeds)
        self._batch = batch
        sheet = Sheet(spec, batch.cases)
        self.count = len(batch.rows) // batch.width
        self.places = [(sheet, batch.rows[place :: batch.width]) for place in range(batch.width)]
        if sheet.misfits:
            self.misfits = {
                at // batch.width: sheet.misfits[position]
                for at, position in enumerate(batch.rows)
                if position in sheet.misfits
            }

    def entropy(self, row: int) -> bytes:
        if self.random_seeds:
            return super().entropy(row)
        # The morphism was not known to be random, so the host sent no seeds.
        return b"".join(self._inputs[positions[row]] for _, positions in self.places)

    @cached_property
    def _inputs(self) -> list[bytes]:
        return unpack(self._batch.cases.inputs)
