"""What the pages refer to exists: files, headings, subcommands and flags."""

import re
import subprocess
import unittest

from pages import PAGES, ROOT
from terminal import MORPHY
from transcript import steps

FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]*")
# The flags of other programs, by the page that names them.
FOREIGN = {
    "architecture": {"--release", "--sanitizer", "--test", "--workspace"},
    "installing": {"--git", "--locked", "--strip-components"},
    "slurm": {"--array", "--chdir", "--cpus-per-task", "--time"},
    "targets": {"--name"},
}


def help_of(*words):
    return subprocess.check_output([MORPHY, *words, "--help"], encoding="utf-8")


def commands(page):
    """Inline code and shell commands, without what is quoted, a comment, or for another program."""
    blocks = (block for block in page.blocks if block.language in ("sh", "console"))
    typed = [step.command for block in blocks for step in steps(block.language, block.text)]
    return [re.split(r" # | -- ", re.sub(r"'.*?'", "", line))[0] for line in page.spans() + typed]


class LinkTest(unittest.TestCase):
    def test_each_relative_link_leads_somewhere(self):
        anchors = {page.path: page.anchors() for page in PAGES}
        for page in PAGES:
            for link in (link for link in page.links() if "://" not in link):
                with self.subTest(page=page.name, link=link):
                    name, _, anchor = link.partition("#")
                    path = (page.path.parent / name).resolve() if name else page.path
                    self.assertTrue(path.exists())
                    if anchor:
                        self.assertIn(anchor, anchors[path])

    def test_the_readmes_table_lists_every_page(self):
        readme, *manual = PAGES
        table = "\n".join(line for line in readme.prose.splitlines() if line.startswith("|"))
        names = [str(page.path.relative_to(ROOT)) for page in manual]
        self.assertEqual([name for name in names if f"]({name})" not in table], [])


class FlagTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        names = set(re.findall(r"^  ([a-z]+)  ", help_of(), re.MULTILINE)) - {"help"}
        # Only where help defines a flag, since its descriptions mention others.
        defined = re.compile(r"^  (?:-\w,|   ) (--[a-z-]+)", re.MULTILINE)
        cls.flags = {name: set(defined.findall(help_of(name))) for name in names}
        cls.all_flags = set().union(*cls.flags.values())

    def test_each_flag_that_is_named_exists(self):
        for page in PAGES:
            with self.subTest(page.name):
                unknown = set(FLAG.findall(page.text)) - self.all_flags
                self.assertEqual(unknown, FOREIGN.get(page.name, set()))

    def test_each_subcommand_exists_and_takes_the_flags_that_it_is_shown_with(self):
        for page in PAGES:
            for line in commands(page):
                if call := re.search(r"(?:^| )morphy ([a-z]+)(.*)", line, re.DOTALL):
                    with self.subTest(page=page.name, line=line):
                        self.assertIn(call[1], self.flags)
                        self.assertEqual(set(FLAG.findall(call[2])) - self.flags[call[1]], set())

    def test_each_subcommand_and_flag_is_in_the_manual(self):
        text = "".join(page.text for page in PAGES)
        self.assertEqual([name for name in self.flags if f"morphy {name}" not in text], [])
        self.assertEqual(self.all_flags - set(FLAG.findall(text)), {"--help"})
