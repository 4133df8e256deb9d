"""Follows each page from top to bottom, in a folder of its own. `-k page_ci` picks one."""

import re
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from fixtures import GIVEN, framed, furnish, transcripts
from not_run import NOT_RUN
from pages import PAGES
from service import service
from terminal import Terminal
from transcript import steps

# Pages whose prose says that their commands find failures.
FAILING = {"speed"}


def listed(page):
    return {page.block(opening) for name, opening, _ in NOT_RUN if name == page.name}


def typed(page):
    skipped = listed(page)
    return [b for b in page.blocks if b.language in ("sh", "console") and b not in skipped]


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


class FollowTest(unittest.TestCase):
    def follow(self, page, blocks):
        # Readers' folders have spaces in their names.
        with tempfile.TemporaryDirectory(prefix="my manual") as scratch, service() as address:
            folder = Path(scratch, page.name)
            furnish(page, folder)
            terminal = Terminal(folder, Path(scratch))
            for block in blocks:
                text = block.text.replace("https://example.com", address)
                for step in steps(block.language, text):
                    place = f"\n{block.place}\n$ {step.command}\n"
                    self.take(step, terminal, place, implied=int(page.name in FAILING))

    def take(self, step, terminal, place, implied):
        hosts = set(re.findall(r"https?://([^/:\s]+)", step.command))
        self.assertLessEqual(hosts, {"127.0.0.1"}, f"{place}It would leave this machine.")
        code, output = terminal.enter(step.command)
        self.assertEqual(code, step.code(implied), place + output)
        self.assertIsNone(step.first_missing(output), place + output)


class TwoAtOnce(unittest.TestSuite):
    """Most of the time goes on builds, which each use one core."""

    def run(self, result):
        with ThreadPoolExecutor(2) as threads:
            list(threads.map(lambda test: test(result), self))
        return result


def load_tests(_loader, classes, _pattern):
    return TwoAtOnce(test for tests in classes for test in tests)


def add_test(page):
    blocks = [*transcripts(page, "before"), *typed(page), *transcripts(page, "after")]
    if blocks:
        name = f"test_page_{page.name.replace('-', '_')}"
        setattr(FollowTest, name, lambda self: self.follow(page, blocks))


for each in PAGES:
    add_test(each)
