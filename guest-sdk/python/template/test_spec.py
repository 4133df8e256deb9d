"""Morphisms are ordinary functions, so they can be tested with no build: `python3 -m unittest`."""

import unittest

import spec
from morphy import Case, Pool


class SpecTest(unittest.TestCase):
    def test_the_relation_holds_for_the_program(self) -> None:
        origin = [3, 1, 2]
        mutant = spec.reverse(origin)
        cases = Case(mutant, spec.run(mutant)), Case(origin, spec.run(origin))
        self.assertTrue(spec.order_is_irrelevant(*cases))

    def test_the_relation_catches_a_program_that_does_not_sort(self) -> None:
        self.assertFalse(spec.order_is_irrelevant(Case([2, 1], [2, 1]), Case([1, 2], [1, 2])))

    def test_each_length_counts_once(self) -> None:
        self.assertEqual(spec.lengths_covered(Pool([Case([1]), Case([2]), Case([1, 2])])), 2)
