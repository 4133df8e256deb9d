"""A pool that is read from the host a page at a time."""

from collections.abc import Iterator
from itertools import chain, compress

from wit_world.imports import host

from .._case import Case
from .._pool import Pool
from .._spec import Spec
from .sheet import VALUES, HostedCase, Sheet

# The start of a pool is kept once read, up to these sizes, for morphisms that go over it for every
# case. The rest is read afresh each time, so that a pool can be larger than the sandbox.
_KEPT_CASES = 1 << 16
_KEPT_BYTES = 4 << 20


class HostedPool(Pool):
    def __init__(self, spec: Spec, name: str) -> None:
        self._spec = spec
        self._name = name
        # Each page by the key that was asked for. `None` is the end of the pool.
        self._kept: dict[int, Sheet | None] = {}
        self._kept_cases = self._kept_bytes = 0

    def __len__(self) -> int:
        return int(host.pool_size(self._name))

    def __iter__(self) -> Iterator[Case]:
        return chain.from_iterable(sheet.all_cases() for sheet in self._sheets())

    def others(self, case: Case) -> Iterator[Case]:
        if not isinstance(case, HostedCase):
            return iter(self)
        is_other = case._key.__ne__
        return chain.from_iterable(
            compress(sheet.all_cases(), map(is_other, sheet.keys)) for sheet in self._sheets()
        )

    def _sheets(self) -> Iterator[Sheet]:
        start = 0
        while sheet := self._kept[start] if start in self._kept else self._read(start):
            yield sheet
            start = sheet.keys[-1] + 1

    def _read(self, start: int) -> Sheet | None:
        page = host.read_pool(self._name, start, VALUES)
        sheet = Sheet(self._spec, page) if page.keys else None
        if self._kept_cases < _KEPT_CASES and self._kept_bytes < _KEPT_BYTES:
            self._kept[start] = sheet
            self._kept_cases += len(page.keys)
            self._kept_bytes += len(page.inputs.bytes) + len(page.outputs.bytes)
        return sheet
