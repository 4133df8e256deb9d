"""Checking and rebuilding values from their annotations."""

from __future__ import annotations

import unittest
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Any, Literal, NamedTuple

from morphy._value_type import Misfit, ValueType


class Colour(Enum):
    RED = "red"
    BLUE = "blue"


class Pair(NamedTuple):
    colour: Colour
    weight: float


@dataclass(frozen=True)
class Tree:
    children: tuple[Tree, ...] = ()


@dataclass(eq=False)
class Box:
    content: int


class ValueTypeTest(unittest.TestCase):
    def test_a_value_is_rebuilt_as_its_type(self) -> None:
        examples: list[tuple[object, object, object]] = [
            (float, 1, 1.0),
            (float | int, 1, 1),
            (int | None, None, None),
            (tuple[int, float], [1, 2], (1, 2.0)),
            (Sequence[Colour], ["red"], [Colour.RED]),
            (dict[tuple[int, int], set[int]], {(1, 2): [3]}, {(1, 2): {3}}),
            (Pair, ["blue", 2], Pair(Colour.BLUE, 2.0)),
            (Tree, {"children": [{}]}, Tree((Tree(),))),
        ]
        for annotation, value, expected in examples:
            self.assertEqual(repr(ValueType(annotation).convert(value)), repr(expected))

    def test_a_misfit_says_what_was_expected(self) -> None:
        examples: list[tuple[object, object, str]] = [
            (int, True, "expected int, got True"),
            (int, 1.0, "expected int, got 1.0"),
            (list[str], "a", "expected a list, got 'a'"),
            (list[str], [1], "expected str, got 1"),
            (int | None, "a", "expected int | None, got 'a'"),
            (tuple[int, int], [1], "expected a list of 2, got [1]"),
            (Literal[1, 2], True, "expected one of 1, 2, got True"),
            (Colour, "green", "expected one of 'red', 'blue', got 'green'"),
            (Box, {"other": 1}, "expected a map of content, got {'other': 1}"),
        ]
        for annotation, value, message in examples:
            with self.assertRaises(Misfit) as raised:
                ValueType(annotation).convert(value)
            self.assertEqual(str(raised.exception), message)

    def test_a_type_that_no_value_has_is_refused(self) -> None:
        with self.assertRaisesRegex(TypeError, "cannot be of type Path"):
            ValueType(list[Path])

    def test_only_what_cannot_change_is_shared(self) -> None:
        self.assertTrue(ValueType(Any).are_immutable([1, "a", None]))
        self.assertTrue(ValueType(Tree).are_immutable([Tree((Tree(),))]))
        self.assertFalse(ValueType(Any).are_immutable([1, []]))
        self.assertFalse(ValueType(Box).are_immutable([Box(1)]))

    def test_a_type_is_spelt_without_its_modules(self) -> None:
        self.assertEqual(ValueType(Sequence[Colour]).name, "Sequence[Colour]")
