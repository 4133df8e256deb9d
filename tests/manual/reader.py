"""Follows a page from top to bottom, in a folder of its own."""

import re
import tempfile
import unittest
from pathlib import Path

from fixtures import furnish, transcripts
from not_run import NOT_RUN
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


def course(page):
    return [*transcripts(page, "before"), *typed(page), *transcripts(page, "after")]


class Reader(unittest.TestCase):
    def follow(self, page):
        # Readers' folders have spaces in their names.
        with tempfile.TemporaryDirectory(prefix="my manual") as scratch, service() as address:
            folder = Path(scratch, page.name)
            furnish(page, folder)
            terminal = Terminal(folder, Path(scratch))
            for block in course(page):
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
