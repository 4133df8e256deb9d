"""Measures the memory of a large run, and of one that is larger than memory should hold."""

from bench import TRIG_PAIRS, bytes_per_case, morphy, race, rate

COMBINATORIAL = "specs/triangle --strategy combinatorial"
STREAM = TRIG_PAIRS.replace("700", "7000") + " --keep failures"


def report() -> None:
    whole = morphy(COMBINATORIAL)
    print(f"\n{whole.cases:,} triangles peak at {bytes_per_case([whole]):.0f} bytes a case")

    def pairs() -> float:
        return rate(race({"pairs": lambda: morphy(TRIG_PAIRS)})["pairs"])

    before, stream, after = pairs(), morphy(STREAM), pairs()
    print(
        f"A stream of {stream.cases:,} cases with {stream.failures:,} failures peaks at "
        f"{stream.peak_bytes / 1e6:.0f} MB, and runs at {rate([stream]):,.0f} a second: "
        f"{rate([stream]) / ((before + after) / 2):.2f}x trig pairs"
    )
