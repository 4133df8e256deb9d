"""Tests the maths library's sin, cos and tan, as in section 5.2 of the paper."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import astuple, dataclass
from itertools import islice
from math import copysign, cos, inf, isclose, pi, sin, sqrt, tan, tau
from random import Random

import morphy
from morphy import Case, Chart, Pool, Seed, Table

TOLERANCE = 1e-12


@dataclass(frozen=True)
class Ratios:
    """All three functions of one angle, so that an identity can relate them."""

    sin: float
    cos: float
    tan: float


spec = morphy.Spec("trig", input=float, output=Ratios)

# The paper's table 3: angles whose ratios are known exactly, as fractions of π.
ANGLES = [
    *((0, 1), (1, 6), (1, 4), (1, 3), (1, 2), (2, 3), (3, 4), (5, 6)),
    *((1, 1), (7, 6), (5, 4), (4, 3), (3, 2), (5, 3), (7, 4), (11, 6), (2, 1)),
]


def known_sine(degrees: int) -> float:
    """From geometry, with no help from the library under test."""
    if degrees > 180:
        return -known_sine(degrees - 180)
    return {0: 0.0, 30: 0.5, 45: sqrt(0.5), 60: sqrt(3) / 2, 90: 1.0}[min(degrees, 180 - degrees)]


@spec.seed_maker
def special_values() -> Iterator[Seed[float, Ratios]]:
    """The multiples of π/6 and π/4 up to 2π, with their known ratios."""
    for above, below in ANGLES:
        degrees = 180 * above // below
        sine, cosine = known_sine(degrees), known_sine(degrees + 90)
        yield Seed(above * pi / below, Ratios(sine, cosine, sine / cosine if cosine else inf))


@spec.seed_maker
def random_values(rng: Random, count: int = 20) -> list[float]:
    """Angles drawn evenly from [0, π/2)."""
    return [rng.random() * pi / 2 for _ in range(count)]


@spec.datamorphism
def half_pi_plus(x: float) -> float:
    """x → π/2 + x"""
    return pi / 2 + x


@spec.datamorphism
def half_pi_minus(x: float) -> float:
    """x → π/2 − x"""
    return pi / 2 - x


@spec.datamorphism
def pi_plus(x: float) -> float:
    """x → π + x"""
    return pi + x


@spec.datamorphism
def pi_minus(x: float) -> float:
    """x → π − x"""
    return pi - x


@spec.datamorphism
def two_pi_plus(x: float) -> float:
    """x → 2π + x"""
    return tau + x


@spec.datamorphism
def two_pi_minus(x: float) -> float:
    """x → 2π − x"""
    return tau - x


@spec.datamorphism(name="sum", distinct=True)
def add(x: float, y: float) -> float:
    """(x, y) → x + y"""
    return x + y


@spec.datamorphism(distinct=True)
def diff(x: float, y: float) -> float:
    """(x, y) → x − y"""
    return x - y


@spec.datamorphism
def negate(x: float) -> float:
    """x → −x"""
    return -x


@spec.executer
def maths_library(x: float) -> Ratios:
    return Ratios(sin(x), cos(x), tan(x))


def close(actual: float, expected: float) -> bool:
    gap = abs(actual - expected)
    assert gap <= TOLERANCE, f"expected {expected}, got {actual}, which is {gap:.1e} away"
    return True


def divide(above: float, below: float) -> float:
    """Division as IEEE 754 has it, where Python's would raise."""
    return above / below if below else above * copysign(inf, below)


@spec.metamorphism(on="seed")
def expected_output(seed: Case[float, Ratios]) -> bool:
    """A special value has its known ratios."""
    if not seed.has_expected:
        morphy.skip()
    # No float is exactly π/2, so its tangent is merely enormous.
    ratios = (inf if abs(ratio) > 1e12 else ratio for ratio in astuple(seed.output))
    pairs = zip(ratios, astuple(seed.expected), strict=True)
    return all(isclose(*pair, rel_tol=0, abs_tol=TOLERANCE) for pair in pairs)


@spec.metamorphism(after=half_pi_plus)
def half_pi_plus_sin(mutant: Case, x: Case) -> bool:
    """sin(π/2 + x) = cos(x)"""
    return close(mutant.output.sin, x.output.cos)


@spec.metamorphism(after=half_pi_plus)
def half_pi_plus_cos(mutant: Case, x: Case) -> bool:
    """cos(π/2 + x) = −sin(x)"""
    return close(mutant.output.cos, -x.output.sin)


@spec.metamorphism(after=half_pi_plus)
def half_pi_plus_tan(mutant: Case, x: Case) -> bool:
    """tan(π/2 + x) = −1 / tan(x)"""
    return close(mutant.output.tan, divide(-1, x.output.tan))


@spec.metamorphism(after=half_pi_minus)
def half_pi_minus_sin(mutant: Case, x: Case) -> bool:
    """sin(π/2 − x) = cos(x)"""
    return close(mutant.output.sin, x.output.cos)


@spec.metamorphism(after=half_pi_minus)
def half_pi_minus_cos(mutant: Case, x: Case) -> bool:
    """cos(π/2 − x) = sin(x)"""
    return close(mutant.output.cos, x.output.sin)


@spec.metamorphism(after=half_pi_minus)
def half_pi_minus_tan(mutant: Case, x: Case) -> bool:
    """tan(π/2 − x) = 1 / tan(x)"""
    return close(mutant.output.tan, divide(1, x.output.tan))


@spec.metamorphism(after=pi_plus)
def pi_plus_sin(mutant: Case, x: Case) -> bool:
    """sin(π + x) = −sin(x)"""
    return close(mutant.output.sin, -x.output.sin)


@spec.metamorphism(after=pi_plus)
def pi_plus_cos(mutant: Case, x: Case) -> bool:
    """cos(π + x) = −cos(x)"""
    return close(mutant.output.cos, -x.output.cos)


@spec.metamorphism(after=pi_plus)
def pi_plus_tan(mutant: Case, x: Case) -> bool:
    """tan(π + x) = tan(x)"""
    return close(mutant.output.tan, x.output.tan)


@spec.metamorphism(after=pi_minus)
def pi_minus_sin(mutant: Case, x: Case) -> bool:
    """sin(π − x) = sin(x)"""
    return close(mutant.output.sin, x.output.sin)


@spec.metamorphism(after=pi_minus)
def pi_minus_cos(mutant: Case, x: Case) -> bool:
    """cos(π − x) = −cos(x)"""
    return close(mutant.output.cos, -x.output.cos)


@spec.metamorphism(after=pi_minus)
def pi_minus_tan(mutant: Case, x: Case) -> bool:
    """tan(π − x) = −tan(x)"""
    return close(mutant.output.tan, -x.output.tan)


@spec.metamorphism(after=two_pi_plus)
def two_pi_plus_sin(mutant: Case, x: Case) -> bool:
    """sin(2π + x) = sin(x)"""
    return close(mutant.output.sin, x.output.sin)


@spec.metamorphism(after=two_pi_plus)
def two_pi_plus_cos(mutant: Case, x: Case) -> bool:
    """cos(2π + x) = cos(x)"""
    return close(mutant.output.cos, x.output.cos)


@spec.metamorphism(after=two_pi_plus)
def two_pi_plus_tan(mutant: Case, x: Case) -> bool:
    """tan(2π + x) = tan(x)"""
    return close(mutant.output.tan, x.output.tan)


@spec.metamorphism(after=two_pi_minus)
def two_pi_minus_sin(mutant: Case, x: Case) -> bool:
    """sin(2π − x) = −sin(x)"""
    return close(mutant.output.sin, -x.output.sin)


@spec.metamorphism(after=two_pi_minus)
def two_pi_minus_cos(mutant: Case, x: Case) -> bool:
    """cos(2π − x) = cos(x)"""
    return close(mutant.output.cos, x.output.cos)


@spec.metamorphism(after=two_pi_minus)
def two_pi_minus_tan(mutant: Case, x: Case) -> bool:
    """tan(2π − x) = −tan(x)"""
    return close(mutant.output.tan, -x.output.tan)


@spec.metamorphism(after=add)
def sum_sin(mutant: Case, x: Case, y: Case) -> bool:
    """sin(x + y) = sin(x) cos(y) + cos(x) sin(y)"""
    return close(mutant.output.sin, x.output.sin * y.output.cos + x.output.cos * y.output.sin)


@spec.metamorphism(after=add)
def sum_cos(mutant: Case, x: Case, y: Case) -> bool:
    """cos(x + y) = cos(x) cos(y) − sin(x) sin(y)"""
    return close(mutant.output.cos, x.output.cos * y.output.cos - x.output.sin * y.output.sin)


@spec.metamorphism(after=add)
def sum_tan(mutant: Case, x: Case, y: Case) -> bool:
    """tan(x + y) = (tan(x) + tan(y)) / (1 − tan(x) tan(y))"""
    tan_x, tan_y = x.output.tan, y.output.tan
    return close(mutant.output.tan, divide(tan_x + tan_y, 1 - tan_x * tan_y))


@spec.metamorphism(after=diff)
def diff_sin(mutant: Case, x: Case, y: Case) -> bool:
    """sin(x − y) = sin(x) cos(y) − cos(x) sin(y)"""
    return close(mutant.output.sin, x.output.sin * y.output.cos - x.output.cos * y.output.sin)


@spec.metamorphism(after=diff)
def diff_cos(mutant: Case, x: Case, y: Case) -> bool:
    """cos(x − y) = cos(x) cos(y) + sin(x) sin(y)"""
    return close(mutant.output.cos, x.output.cos * y.output.cos + x.output.sin * y.output.sin)


@spec.metamorphism(after=diff)
def diff_tan(mutant: Case, x: Case, y: Case) -> bool:
    """tan(x − y) = (tan(x) − tan(y)) / (1 + tan(x) tan(y))"""
    tan_x, tan_y = x.output.tan, y.output.tan
    return close(mutant.output.tan, divide(tan_x - tan_y, 1 + tan_x * tan_y))


@spec.metamorphism(after=negate)
def negate_sin(mutant: Case, x: Case) -> bool:
    """sin(−x) = −sin(x)"""
    return close(mutant.output.sin, -x.output.sin)


@spec.metamorphism(after=negate)
def negate_cos(mutant: Case, x: Case) -> bool:
    """cos(−x) = cos(x)"""
    return close(mutant.output.cos, x.output.cos)


@spec.metamorphism(after=negate)
def negate_tan(mutant: Case, x: Case) -> bool:
    """tan(−x) = −tan(x)"""
    return close(mutant.output.tan, -x.output.tan)


@spec.analyser
def statistics(pool: Pool) -> Table:
    """Counts the checks, and gives the share that failed."""
    verdicts = Counter(verdict for case in pool for verdict in case.verdicts.values())
    checks, failures = verdicts["passed"] + verdicts["failed"], verdicts["failed"]
    table = Table("Error rate", ["cases", "checks", "failures", "error rate (%)"])
    table.row(len(pool), checks, failures, 100 * failures / max(checks, 1))
    return table


@spec.analyser
def chart(pool: Pool[float, Ratios]) -> Chart:
    """Plots the outputs between −3 and 3, for up to 2,000 cases."""
    plot = Chart.scatter("Outputs", "x", "ratio")
    for case in islice(pool.executed(), 0, None, len(pool) // 2000 + 1):
        for series, y in vars(case.output).items():
            if abs(y) <= 3:
                plot.point(series, case.input, y, case)
    return plot
