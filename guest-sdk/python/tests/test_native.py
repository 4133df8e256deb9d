"""What a user's own unit tests rely on: cases, pools and reports made by hand."""

import doctest
import io
import unittest
from contextlib import redirect_stderr, suppress

import morphy
from morphy import Case, Chart, Pool, Report, Table


class CaseTest(unittest.TestCase):
    def test_no_output_differs_from_an_output_of_none(self) -> None:
        self.assertTrue(Case(1, None).has_output)
        self.assertFalse(Case(1).has_output)
        with self.assertRaisesRegex(AttributeError, "no output; ask `has_output`"):
            _ = Case(1).output

    def test_so_does_no_expected_output(self) -> None:
        self.assertTrue(Case(1, expected=None).has_expected)
        self.assertFalse(Case(1).has_expected)
        with self.assertRaisesRegex(AttributeError, "ask `has_expected`"):
            _ = Case(1).expected

    def test_a_mutant_is_a_case_with_origins(self) -> None:
        seed = Case(1)
        mutant = Case(-1, origins=[seed], made_by="negate")
        self.assertEqual((seed.is_mutant, mutant.is_mutant), (False, True))
        self.assertEqual((mutant.origins, mutant.made_by), ([seed], "negate"))

    def test_a_case_has_failed_if_any_verdict_has(self) -> None:
        self.assertFalse(Case(1, verdicts={"a": "passed", "b": "skipped"}).failed)
        self.assertTrue(Case(1, verdicts={"a": "passed", "b": "failed"}).failed)


class PoolTest(unittest.TestCase):
    def test_others_keeps_a_case_that_only_looks_the_same(self) -> None:
        first, twin = Case(1), Case(1)
        self.assertEqual(list(Pool([first, twin]).others(first)), [twin])

    def test_executed_leaves_out_cases_with_no_output(self) -> None:
        pool = Pool([Case(1, None), Case(2, error="it crashed")])
        self.assertEqual((len(pool), [case.input for case in pool.executed()]), (2, [1]))


class ReportTest(unittest.TestCase):
    def test_a_row_needs_a_cell_for_each_heading(self) -> None:
        with self.assertRaisesRegex(ValueError, "has 2 cells, not 1"):
            Table("Title", ["a", "b"]).row(1)

    def test_series_of_bars_share_their_categories(self) -> None:
        chart = Chart.bars("Title", "x", "y")
        for series, category in [("old", "a"), ("old", "b"), ("new", "b")]:
            chart.bar(series, category, 5)
        self.assertEqual((chart.categories, chart.series["new"]), (["a", "b"], [(1, 5, None)]))

    def test_a_report_within_a_report_is_flattened(self) -> None:
        self.assertEqual(Report("a", Report("b", "c")).parts, ["a", "b", "c"])


class FunctionsTest(unittest.TestCase):
    def test_a_skip_is_not_caught_as_an_exception(self) -> None:
        with self.assertRaises(morphy.Skipped), suppress(Exception):
            morphy.skip()

    def test_fail_is_a_failed_assertion(self) -> None:
        with self.assertRaisesRegex(AssertionError, "^too big$"):
            morphy.fail("too big")

    def test_the_native_operator_reads_standard_error_and_never_answers(self) -> None:
        with redirect_stderr(io.StringIO()) as printed:
            morphy.log(1)
            morphy.warn("two")
        self.assertEqual((printed.getvalue(), morphy.ask("A number")), ("1\ntwo\n", None))

    def test_the_example_in_the_package_holds(self) -> None:
        self.assertEqual(tuple(doctest.testmod(morphy)), (0, 5))
