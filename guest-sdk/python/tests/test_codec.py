"""The CBOR codec, against the examples of RFC 8949, appendix A."""

import unittest
from dataclasses import dataclass
from enum import Enum, IntEnum
from itertools import accumulate
from math import inf, nan

from morphy._decode import decode, decode_all
from morphy._encode import encode

RFC_8949: list[tuple[object, str]] = [
    (0, "00"),
    (23, "17"),
    (24, "1818"),
    (100, "1864"),
    (1000, "1903e8"),
    (1000000, "1a000f4240"),
    (1000000000000, "1b000000e8d4a51000"),
    (2**64 - 1, "1bffffffffffffffff"),
    (2**64, "c249010000000000000000"),
    (-(2**64), "3bffffffffffffffff"),
    (-(2**64) - 1, "c349010000000000000000"),
    (-1, "20"),
    (-100, "3863"),
    (-1000, "3903e7"),
    (1.1, "fb3ff199999999999a"),
    (1.0e300, "fb7e37e43c8800759c"),
    (-4.1, "fbc010666666666666"),
    (inf, "fb7ff0000000000000"),
    (-inf, "fbfff0000000000000"),
    (nan, "fb7ff8000000000000"),
    (False, "f4"),
    (True, "f5"),
    (None, "f6"),
    (b"", "40"),
    (b"\x01\x02\x03\x04", "4401020304"),
    ("", "60"),
    ("IETF", "6449455446"),
    ("\u00fc", "62c3bc"),
    ("\U00010151", "64f0908591"),
    ([], "80"),
    ([1, [2, 3], [4, 5]], "8301820203820405"),
    (list(range(1, 26)), "98190102030405060708090a0b0c0d0e0f101112131415161718181819"),
    ({}, "a0"),
    ({1: 2, 3: 4}, "a201020304"),
    ({"a": 1, "b": [2, 3]}, "a26161016162820203"),
    (["a", {"b": "c"}], "826161a161626163"),
]


class Colour(Enum):
    RED = "red"


class Level(IntEnum):
    HIGH = 3


@dataclass
class Point:
    y: int
    x: int


class CodecTest(unittest.TestCase):
    def assert_same(self, actual: object, expected: object) -> None:
        """Unlike `==`, this tells 1 from 1.0 and 0.0 from -0.0, and matches NaN."""
        self.assertEqual(repr(actual), repr(expected))

    def test_the_examples_of_the_rfc_go_both_ways(self) -> None:
        for value, digits in RFC_8949:
            with self.subTest(value):
                self.assertEqual(encode(value).hex(), digits)
                self.assert_same(decode(bytes.fromhex(digits)), value)

    def test_awkward_values_come_back_as_they_were(self) -> None:
        keys = {"z": 1.0, None: 2, (1, (2,)): 3, "k" * 24: 4.5}
        for value in [-0.0, 1.0, 2**70, -(2**70), "🦀" * 100, b"\0" * 70_000, keys]:
            self.assert_same(decode(encode(value)), value)

    def test_there_is_one_nan(self) -> None:
        self.assertEqual(encode(-nan), encode(nan))

    def test_classes_become_plain_data(self) -> None:
        given = [(1, 2), Point(1, 2), Colour.RED, Level.HIGH, bytearray(b"a"), {"b", "a", 10}]
        plain = [[1, 2], {"y": 1, "x": 2}, "red", 3, b"a", [10, "a", "b"]]
        self.assert_same(decode(encode(given)), plain)

    def test_another_type_is_named_in_the_error(self) -> None:
        with self.assertRaisesRegex(TypeError, "cannot be of type complex"):
            encode([1j])

    def test_values_nest_128_deep_and_no_more(self) -> None:
        value: object = 0
        for _ in range(128):
            value = [value]
        self.assertEqual(encode(value), b"\x81" * 128 + b"\0")
        with self.assertRaisesRegex(ValueError, "more than 128 deep"):
            encode([value])

    def test_a_map_that_a_dict_cannot_hold_is_refused(self) -> None:
        for digits, reason in [
            ("a20100f500", "cannot tell apart"),
            ("a1a000", "key that is a map"),
        ]:
            with self.assertRaisesRegex(ValueError, reason):
                decode(bytes.fromhex(digits))

    def test_a_column_reads_as_its_values_do_one_by_one(self) -> None:
        floats = [n / 7 for n in range(10)] + [nan, -0.0]
        columns: list[list[object]] = [
            [*floats],
            [[x, -x] for x in floats],
            [{"a": x, (1, 2): -x} for x in floats],
            [[x] * 30 for x in floats],
            # Each of these ends with a value of the same size as the rest, but of another shape.
            [*floats, 2**40],
            [*({"a": x} for x in floats), {"b": 1.0}],
            [*([x, x] for x in floats), [1.0, "12345678"]],
            [*floats, ..., None],
            [..., *floats],
            [...] * 10,
        ]
        for column in columns:
            encoded = [b"" if value is ... else encode(value) for value in column]
            ends = list(accumulate(map(len, encoded)))
            self.assert_same(decode_all(b"".join(encoded), ends), column)
