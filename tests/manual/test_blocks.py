"""Each block of the manual is accounted for, and each page works. `-k page_ci` picks one."""

import unittest
from concurrent.futures import ThreadPoolExecutor

import on_slurm
from fixtures import GIVEN, framed
from not_run import NOT_RUN
from pages import PAGES
from reader import Reader, course, listed, typed


class AccountTest(unittest.TestCase):
    def test_each_block_is_run_or_listed_and_not_both(self):
        for page in PAGES:
            with self.subTest(page.name):
                self.assertNotRegex(page.prose, "```|~~~", "a fence is not closed")
                accounted = [*typed(page), *framed(page), *listed(page)]
                self.assertCountEqual(
                    [block.place for block in page.blocks],
                    [block.place for block in accounted],
                    "give the block a frame in given/, or a reason in not_run.py",
                )

    def test_no_reason_or_fixture_outlives_its_page(self):
        named = {name for name, _, _ in NOT_RUN} | {path.name for path in GIVEN.iterdir()}
        self.assertEqual(named - {page.name for page in PAGES}, set())


class FollowTest(Reader):
    """Gets a test for each page that has commands and needs no cluster."""


class TwoAtOnce(unittest.TestSuite):
    """Most of the time goes on builds, which each use one core."""

    def run(self, result):
        with ThreadPoolExecutor(2) as threads:
            list(threads.map(lambda test: test(result), self))
        return result


def load_tests(_loader, classes, _pattern):
    return TwoAtOnce(test for tests in classes for test in tests)


def add_test(page):
    name = f"test_page_{page.name.replace('-', '_')}"
    setattr(FollowTest, name, lambda self: self.follow(page))


for each in PAGES:
    if course(each) and each is not on_slurm.PAGE:
        add_test(each)
