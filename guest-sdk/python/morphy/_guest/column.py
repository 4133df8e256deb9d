"""Values laid end to end: packed for the host, or unpacked for morphisms."""

import marshal
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any

from wit_world.imports.data import Values

from .._decode import decode, decode_all
from .._value_type import ValueType
from .failure import headline


def pack(encoded: Sequence[bytes]) -> Values:
    return Values(b"".join(encoded), list(accumulate(map(len, encoded))))


def unpack(values: Values) -> list[bytes]:
    data = values.bytes
    return [data[start:end] for start, end in pairwise([0, *values.ends])]


class Column:
    """Values, decoded once. One that is absent or does not fit its type is `...`.

    Whoever takes a mutable value gets a copy, so no morphism sees what another row did to it.
    """

    def __init__(self, values: Values, value_type: ValueType, what: str) -> None:
        self.misfits: dict[int, str] = {}
        self._convert = value_type.convert
        try:
            plain = decode_all(values.bytes, values.ends)
            typed = value_type.convert_all(plain)
        except Exception:
            plain = list(self._sift(values, what))
            typed = value_type.convert_all(plain)
        self._is_shared = value_type.are_immutable(typed)
        # Marshalling is the one deep copy that runs in C.
        self._stored = typed if self._is_shared else list(map(marshal.dumps, plain))

    def take(self, positions: Iterable[int]) -> Iterator[Any]:
        stored = map(self._stored.__getitem__, positions)
        if self._is_shared:
            return stored
        convert = self._convert
        return (... if value is ... else convert(value) for value in map(marshal.loads, stored))

    def _sift(self, values: Values, what: str) -> Iterator[Any]:
        """Decodes one value at a time, to find which are the misfits."""
        for position, encoded in enumerate(unpack(values)):
            value = ...
            try:
                if encoded:
                    self._convert(decoded := decode(encoded))
                    value = decoded
            except Exception as error:
                self.misfits[position] = f"{what} does not fit: {headline(error)}"
            yield value
