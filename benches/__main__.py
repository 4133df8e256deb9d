"""`python benches [PART...]` measures every part, or those named. docs/speed.md has the method."""

import sys

import bench
import page
import scale
import sets
import targets

PARTS = {
    "pairs": bench.report,
    "scale": scale.report,
    "sets": sets.report,
    "targets": targets.report,
    "page": page.report,
}

for name in sys.argv[1:] or PARTS:
    PARTS[name]()
