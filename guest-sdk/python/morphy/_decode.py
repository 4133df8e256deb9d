"""Reads CBOR (RFC 8949) in the canonical form, which is all that the host sends."""

from itertools import pairwise, repeat
from struct import Struct, iter_unpack
from typing import Any

from ._encode import (
    ARRAY,
    BIG_UNSIGNED,
    BYTES,
    FALSE,
    FLOAT,
    MAP,
    NEGATIVE,
    NULL,
    TAG,
    TEXT,
    TRUE,
    encode,
)

_SIMPLE = {FALSE: False, TRUE: True, NULL: None}
_unpack_float = Struct(">xd").unpack_from


def decode(data: bytes) -> Any:
    """One item. An array becomes a list, or a tuple if it is a map's key."""
    return _item(data, 0)[0]


def decode_all(data: bytes, ends: list[int]) -> list[Any]:
    """Items laid end to end. One of no bytes is absent, and becomes `...`."""
    if not data:
        return [...] * len(ends)
    spans = pairwise([0, *ends])
    return _alike(data, ends) or [_item(data, at)[0] if at < end else ... for at, end in spans]


def _alike(data: bytes, ends: list[int]) -> list[Any] | None:
    """Reads floats, or lists or maps of them, in C, if nothing but the floats ever differs."""
    count, size = len(ends), ends[0]
    if count < 8 or len(data) != count * size or ends != list(range(size, len(data) + 1, size)):
        return None
    first = decode(data)
    items = first.values() if type(first) is dict else first if type(first) is list else [first]
    if {type(item) for item in items} != {float}:
        return None

    # The fixed bytes before each float are its own head, its key, and at first the container's.
    gaps = [len(encode(key)) + 1 for key in first] if type(first) is dict else [1] * len(items)
    gaps[0] += size - sum(gaps) - 8 * len(gaps)
    start = 0
    for gap in gaps:
        if any(data[at::size].count(data[at]) != count for at in range(start, start + gap)):
            return None
        start += gap + 8

    rows = iter_unpack(">" + "".join(f"{gap}xd" for gap in gaps), data)
    if type(first) is dict:
        return list(map(dict, map(zip, repeat(first), rows)))
    return list(map(list, rows)) if type(first) is list else [value for (value,) in rows]


def _item(data: bytes, at: int) -> tuple[Any, int]:
    """An item, and where the next one starts."""
    first = data[at]
    if first < 24:
        return first, at + 1
    if first == FLOAT:
        return _unpack_float(data, at)[0], at + 9
    if first >= FALSE:
        return _SIMPLE[first], at + 1

    major, number = first & 0xE0, first & 0x1F
    at += 1
    if number >= 24:
        start, at = at, at + (1 << number - 24)
        number = int.from_bytes(data[start:at], "big")

    if major == TEXT:
        return data[at : at + number].decode(), at + number
    if major == MAP:
        return _map(data, at, number)
    if major == ARRAY:
        items = []
        for _ in range(number):
            item, at = _item(data, at)
            items.append(item)
        return items, at
    if major == BYTES:
        return data[at : at + number], at + number
    if major == TAG:
        digits, at = _item(data, at)
        number = int.from_bytes(digits, "big")
        return (number if first == BIG_UNSIGNED else -1 - number), at
    return (-1 - number if major == NEGATIVE else number), at


def _map(data: bytes, at: int, size: int) -> tuple[dict[Any, Any], int]:
    entries = {}
    for _ in range(size):
        # Most keys are short texts, and many values floats. Reading those here saves two calls.
        length = data[at] - TEXT
        if 0 <= length < 24:
            start, at = at + 1, at + 1 + length
            key = data[start:at].decode()
        else:
            key, at = _item(data, at)
            key = _hashable(key)
        if data[at] == FLOAT:
            (entries[key],) = _unpack_float(data, at)
            at += 9
        else:
            entries[key], at = _item(data, at)
    if len(entries) < size:
        raise ValueError("a map has keys that Python cannot tell apart, such as 1, 1.0 and True")
    return entries, at


def _hashable(key: Any) -> Any:
    if isinstance(key, dict):
        raise ValueError("a map has a key that is a map, which a dict cannot hold")
    return tuple(map(_hashable, key)) if isinstance(key, list) else key
