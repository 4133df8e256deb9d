"""Follows the page that needs a cluster. `make test-system` runs this beside one."""

import unittest

from pages import PAGES
from reader import Reader

[PAGE] = (page for page in PAGES if page.name == "slurm")


class SlurmTest(Reader):
    def test_page_slurm(self):
        self.follow(PAGE)


if __name__ == "__main__":
    unittest.main()
