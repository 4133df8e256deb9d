"""Trig pairs in Hypothesis, counting failures and going on. It is given far fewer cases."""

import json
import time
from math import cos, pi, sin, tan

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

ANGLES = st.floats(0, pi / 2, exclude_max=True)


def failures(x: float, y: float, sign: int) -> int:
    """How many of the three identities for `x + sign * y` fail."""
    y *= sign
    gaps = [
        sin(x + y) - (sin(x) * cos(y) + cos(x) * sin(y)),
        cos(x + y) - (cos(x) * cos(y) - sin(x) * sin(y)),
        tan(x + y) - (tan(x) + tan(y)) / ((1 - tan(x) * tan(y)) or 1e-300),
    ]
    return sum(abs(gap) > 1e-12 for gap in gaps)


def run(examples: int) -> list[int]:
    """The number of failures in each case."""
    found: list[int] = []

    @settings(max_examples=examples, derandomize=True, deadline=None, phases=[Phase.generate])
    @given(x=ANGLES, y=ANGLES)
    def identities(sign: int, x: float, y: float) -> None:
        found.append(failures(x, y, sign))

    identities(1)
    identities(-1)
    return found


if __name__ == "__main__":
    run(100)
    start = time.perf_counter()
    results = run(2000)
    seconds = time.perf_counter() - start
    print(json.dumps({"cases": len(results), "failures": sum(results), "seconds": seconds}))
