"""Lets a test see what its target was asked, in the file that NOTES names."""

import os
from pathlib import Path


def note(*words: object) -> None:
    with Path(os.environ["NOTES"]).open("a") as notes:
        notes.write(" ".join(map(str, words)) + "\n")
