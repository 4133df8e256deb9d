"""The input is a number and the output its square. Most morphisms are optional."""

import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from typing import Annotated

import morphy
from morphy import Case, Chart, Pool, Report, Seed, Table

spec = morphy.Spec("features", input=int, output=int, folders=["data"], variables=["LANG"])

Squares = Annotated[Pool, "squares"]


@spec.seed_maker
def numbers(values: Sequence[int] = (1, 2, 3)) -> Sequence[int]:
    return values


@spec.seed_maker(name="range", optional=True)
def count_up(count: int = 10) -> range:
    return range(count)


@spec.seed_maker(optional=True, pool="squares")
def references(count: int = 2) -> Iterator[Seed]:
    return (Seed(x, expected=x * x) for x in range(1, count + 1))


@spec.seed_maker(optional=True)
def typed() -> Iterator[int]:
    while (line := morphy.ask("A number")) is not None:
        try:
            yield int(line)
        except ValueError:
            morphy.warn("not a number")


@spec.datamorphism
def negate(x: int) -> int:
    return -x


@spec.datamorphism(optional=True)
def halve(x: int) -> int:
    return morphy.skip() if x % 2 else x // 2


@spec.datamorphism(optional=True)
def jitter(x: int, rng: Random) -> int:
    return x + rng.randrange(1, 1_000_000)


@spec.datamorphism(optional=True)
def feed_back(origin: Case[int, int]) -> int:
    return origin.output


@spec.datamorphism(name="sum", optional=True, filter="is_present")
def plus(a: int, b: int) -> int:
    return a + b


@spec.datamorphism(optional=True, variants="multiples")
def add(x: int, variant: int) -> int:
    return x + variant


@spec.variants
def multiples(pool: Pool, factor: int = 10) -> list[int]:
    return [case.input * factor for case in pool]


@spec.case_filter
def is_present(mutant: Case, pool: Pool) -> bool:
    assert (mutant.made_by, len(mutant.origins)) == ("sum", 2)
    return any(other.input == mutant.input for other in pool.others(mutant))


@spec.set_filter
def mutants_only(pool: Pool) -> Iterator[Case]:
    return (case for case in pool if case.is_mutant)


@spec.metamorphism(after=negate, message="squares are even")
def even(mutant: Case[int, int], origin: Case[int, int]) -> bool:
    return mutant.output == origin.output


@spec.metamorphism(on="mutant", optional=True)
def shrinks(mutant: Case, origin: Case) -> bool:
    assert mutant.output < origin.output, "expected true, got false"
    return True


@spec.metamorphism(on="seed", optional=True)
def matches_reference(seed: Case, squares: Squares) -> bool:
    for reference in squares:
        if reference.input == seed.input:
            return reference.has_expected and reference.expected == seed.output
    return morphy.skip()


@spec.metamorphism(optional=True)
def coin(_: Case, rng: Random) -> bool:
    return rng.random() < 0.5


@spec.case_metric(optional=True)
def magnitude(x: int) -> float:
    return x if x > 0 else morphy.skip()


@spec.set_metric(optional=True)
def total(pool: Pool) -> float:
    assert len(pool) == sum(1 for _ in pool)
    return sum(float(case.input) for case in pool)


@spec.executer(default=True)
def square(x: int) -> int:
    # It wraps as a 64-bit integer does.
    return (x * x + 2**63) % 2**64 - 2**63


@spec.executer
def fussy(x: int) -> int:
    return morphy.fail("no twos") if x == 2 else x * x


@spec.request(optional=True)
def remote(x: int) -> dict[str, int]:
    return {"x": x}


@spec.reply(to=remote)
def read_y(_: int, response: dict[str, int]) -> int:
    return response["y"] if "y" in response else morphy.fail("the response has no y")


@spec.request(optional=True, target="model")
def remote_named(x: int) -> int:
    return x


@spec.request(optional=True, target="scaled")
def remote_fussy(x: int, scale: int = 1) -> int:
    return morphy.fail("no twos") if x == 2 else x * scale


@spec.reply(to=remote_fussy)
def unscale(x: int, response: int, pool: Pool, rng: Random, offset: int = 0, scale: int = 1) -> int:
    assert len(pool) > 0 and rng.random() < 1
    return morphy.fail("no threes") if x == 3 else response // scale + offset


@spec.same_class
def same_parity(a: int, b: int) -> bool:
    return a % 2 == b % 2


@spec.metamorphism(on="seed", optional=True)
def is_small(seed: Case[int, int]) -> bool:
    return seed.input < 500


@spec.validity
def is_allowed(x: int) -> bool:
    """The least valid input that is not small is 700."""
    if 600 <= x < 700:
        raise ValueError("no six hundreds")
    return not 500 <= x < 600


@spec.metamorphism(on="mutant", optional=True)
def busy(case: Case, squares: Squares, size: int = 2) -> bool:
    """Calls the host in every way that a call on a batch can."""
    return len(squares) == size and sum(1 for _ in squares) == size and len(case.origins) == 1


@spec.analyser
def dump(pool: Pool) -> Table:
    """Everything that a spec can see of the pool."""
    table = Table("Cases", ["id", "type", "input", "output", "origins", "failed"])
    for case in pool:
        output = case.output if case.has_output else None
        origins = [origin.input for origin in case.origins]
        table.row(case.id, case.made_by, case.input, output, origins, case.failed)
    return table


@spec.analyser(optional=True)
def echo(
    text: str = "hello",
    ratio: float = 0.5,
    *,
    flag: bool = False,
    names: Sequence[str] = (),
    limit: int | None = None,
) -> Table:
    morphy.log(text)
    headings = ["text", "ratio", "flag", "names", "limit"]
    return Table("Parameters", headings, [(text, ratio, flag, names, limit)])


@spec.analyser(optional=True)
def charts(pool: Pool) -> Report:
    line, bars = Chart.line("Line", "x", "y"), Chart.bars("Bars", "x", "y")
    for case in pool:
        line.point("square", case.input, case.output, case)
        bars.bar("square", f"of {case.input}", case.output)
    return Report("Two charts follow.", line, bars)


@spec.analyser(optional=True)
def surroundings(path: str = "") -> Table:
    """What it can reach of the machine."""
    try:
        text = Path(path).read_text(encoding="utf-8")
    except (OSError, ValueError):
        text = None
    row = (len(os.environ), len(sys.argv), text)
    return Table("Surroundings", ["variables", "arguments", "file"], [row])
