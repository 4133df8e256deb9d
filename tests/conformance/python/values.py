"""The values that are easy to get wrong, made, wrapped and handed back."""

from math import inf, nan

import morphy
from morphy import Pool, Table

spec = morphy.Spec("values")


@spec.seed_maker
def awkward() -> list[object]:
    return [
        *(None, True, False),
        *(0, 1, -1, 2**53 + 1, -(2**64), 2**70, -(2**70)),
        *(1.0, 0.1, -0.0, -nan, inf, -inf),
        *("", "naïve 🦀", b"", b"\x00\xff"),
        [],
        {},
        [[None, {"a": []}]],
        {"z": 1, "2": 2, "1": 3},
        {1: "one", None: "none", (1, 2): "pair"},
        {"$float": "NaN"},
        {"__proto__": 1},
    ]


@spec.datamorphism
def wrap(value: object) -> list[object]:
    return [value]


@spec.executer
def identity(value: object) -> object:
    return value


@spec.analyser
def dump(pool: Pool) -> Table:
    rows = ((case.id, case.input, case.output) for case in pool)
    return Table("Cases", ["id", "input", "output"], rows)
