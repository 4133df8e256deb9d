"""Runs the studies, each in a fresh folder that keeps what it made."""

import argparse
import importlib
import shutil
import time

from tool import ROOT

STUDIES = ["text", "wine", "faces"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", nargs="?", choices=STUDIES, help="only this one")
    chosen = parser.parse_args().study
    for name in [chosen] if chosen else STUDIES:
        folder = ROOT / "target/studies" / name
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        print(f"\n━━ {name}\n", flush=True)
        began = time.monotonic()
        importlib.import_module(f"{name}.study").run(folder)
        took = time.monotonic() - began
        print(f"{name} took {took:.0f} s. Its files are in {folder.relative_to(ROOT)}.", flush=True)


if __name__ == "__main__":
    main()
