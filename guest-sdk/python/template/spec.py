"""Tests a function that sorts lists. Put your own program in `run`, and change the rest to suit."""

from random import Random

import morphy

Numbers = list[int]
Case = morphy.Case[Numbers, Numbers]
Pool = morphy.Pool[Numbers, Numbers]

spec = morphy.Spec("__NAME__", input=Numbers, output=Numbers)


@spec.seed_maker
def random_lists(rng: Random, count: int = 20) -> list[Numbers]:
    """Lists of up to 8 digits."""
    return [rng.choices(range(10), k=rng.randint(0, 8)) for _ in range(count)]


@spec.datamorphism
def reverse(numbers: Numbers) -> Numbers:
    """The same numbers, back to front."""
    return numbers[::-1]


@spec.datamorphism(distinct=True, filter="too_long")
def join(first: Numbers, second: Numbers) -> Numbers:
    """One list after another."""
    return first + second


@spec.executer
def run(numbers: Numbers) -> Numbers:
    """The program under test."""
    return sorted(numbers)


@spec.metamorphism(after=reverse)
def order_is_irrelevant(mutant: Case, origin: Case) -> bool:
    """Reversing the input leaves the output as it was."""
    return mutant.output == origin.output


@spec.metamorphism(after=join)
def nothing_is_lost(mutant: Case, first: Case, second: Case) -> bool:
    """Joining two inputs adds up the lengths of their outputs."""
    return len(mutant.output) == len(first.output) + len(second.output)


@spec.case_metric
def length(numbers: Numbers) -> float:
    """How many numbers an input has."""
    return len(numbers)


@spec.case_filter
def too_long(numbers: Numbers, limit: int = 12) -> bool:
    """Whether an input has more numbers than are worth testing."""
    return len(numbers) > limit


@spec.set_metric
def lengths_covered(pool: Pool) -> float:
    """How many different lengths the inputs have."""
    return len({len(case.input) for case in pool})


@spec.set_filter
def without_empty(pool: Pool) -> list[Case]:
    """Keeps the cases whose input has a number in it."""
    return [case for case in pool if case.input]


@spec.analyser
def summary(pool: Pool) -> morphy.Table:
    """Counts the seeds and the mutants."""
    mutants = sum(case.is_mutant for case in pool)
    return morphy.Table("Cases", ["seeds", "mutants"], [(len(pool) - mutants, mutants)])
