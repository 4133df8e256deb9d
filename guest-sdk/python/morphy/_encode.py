"""Writes Python values as CBOR (RFC 8949), in the host's canonical form."""

import dataclasses
from collections.abc import Callable, Collection, Mapping, Sequence, Set
from enum import Enum
from functools import lru_cache
from math import isnan
from struct import Struct
from typing import Any

MAX_DEPTH = 128

UNSIGNED, NEGATIVE, BYTES, TEXT, ARRAY, MAP, TAG = range(0, 0xE0, 0x20)
BIG_UNSIGNED, BIG_NEGATIVE = 0xC2, 0xC3
FALSE, TRUE, NULL, FLOAT = 0xF4, 0xF5, 0xF6, 0xFB

_BYTE = [bytes([byte]) for byte in range(256)]
_NAN = bytes.fromhex("fb7ff8000000000000")
_pack_float = Struct(">Bd").pack

Writer = Callable[[Any, int], bytes]


def encode(value: object, depth: int = 0) -> bytes:
    """One CBOR item. `depth` is the number of containers around it."""
    # Floats are the commonest values, so all but NaN are spared a second call.
    if type(value) is float and value == value:
        return _pack_float(FLOAT, value)
    return _WRITERS[type(value)](value, depth)


def _head(major: int, number: int) -> bytes:
    if number < 24:
        return _BYTE[major | number]
    power = 0 if number < 1 << 8 else 1 if number < 1 << 16 else 2 if number < 1 << 32 else 3
    return _BYTE[major | 24 + power] + number.to_bytes(1 << power, "big")


def _inside(depth: int) -> int:
    if depth == MAX_DEPTH:
        raise ValueError(f"a value is nested more than {MAX_DEPTH} deep, or contains itself")
    return depth + 1


def _int(value: int, depth: int) -> bytes:
    major, number = (UNSIGNED, value) if value >= 0 else (NEGATIVE, -1 - value)
    if number < 1 << 64:
        return _head(major, number)
    digits = number.to_bytes((number.bit_length() + 7) // 8, "big")
    return _BYTE[BIG_UNSIGNED if value >= 0 else BIG_NEGATIVE] + _bytes(digits, depth)


def _float(value: float, _: int) -> bytes:
    return _NAN if isnan(value) else _pack_float(FLOAT, value)


def _bytes(value: bytes, _: int) -> bytes:
    data = bytes(value)
    return _head(BYTES, len(data)) + data


def _text(value: str, _: int) -> bytes:
    data = value.encode()
    return _head(TEXT, len(data)) + data


@lru_cache(maxsize=256)
def _text_key(key: str) -> bytes:
    return _text(key, 0)


def _array(items: Collection[object], depth: int) -> bytes:
    depth = _inside(depth)
    return _head(ARRAY, len(items)) + b"".join([encode(item, depth) for item in items])


def _set(items: Collection[object], depth: int) -> bytes:
    """Sorted by their encoding, since the order of a set changes from one build to the next."""
    depth = _inside(depth)
    return _head(ARRAY, len(items)) + b"".join(sorted(encode(item, depth) for item in items))


def _map(entries: Mapping[object, object], depth: int) -> bytes:
    depth = _inside(depth)
    pairs = [
        (_text_key(key) if type(key) is str else encode(key, depth)) + encode(value, depth)
        for key, value in entries.items()
    ]
    return _head(MAP, len(pairs)) + b"".join(pairs)


def _dataclass(kind: type) -> Writer:
    keys = [(field.name, encode(field.name)) for field in dataclasses.fields(kind) if field.init]
    head = _head(MAP, len(keys))

    def write(value: object, depth: int) -> bytes:
        depth = _inside(depth)
        return head + b"".join([key + encode(getattr(value, name), depth) for name, key in keys])

    return write


# The first that fits is used: an enum can also be an int or a str, and a str is also a Sequence.
_BY_BASE: list[tuple[type | tuple[type, ...], Writer]] = [
    (Enum, lambda member, depth: encode(member.value, depth)),
    (type(None), lambda *_: _BYTE[NULL]),
    (bool, lambda value, _: _BYTE[TRUE if value else FALSE]),
    (int, _int),
    (float, _float),
    (str, _text),
    ((bytes, bytearray, memoryview), _bytes),
    (Sequence, _array),
    (Set, _set),
    (Mapping, _map),
]


class _Writers(dict[type, Writer]):
    """The writer for each type, chosen when the type is first met."""

    def __missing__(self, kind: type) -> Writer:
        for base, writer in _BY_BASE:
            if issubclass(kind, base):
                return self.setdefault(kind, writer)
        if dataclasses.is_dataclass(kind):
            return self.setdefault(kind, _dataclass(kind))
        raise TypeError(
            f"a value cannot be of type {kind.__name__}; use None, bool, int, float, str, bytes, "
            "list, tuple, set, dict, an enum or a dataclass"
        )


_WRITERS = _Writers()
