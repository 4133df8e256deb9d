"""Write a Morphy spec in Python. A morphism is an ordinary function.

>>> import morphy
>>> spec = morphy.Spec("sine")
>>> @spec.datamorphism
... def negate(x):
...     return -x
>>> @spec.metamorphism(after=negate)
... def odd(mutant, origin):
...     return mutant.output == -origin.output

Morphisms can be tested natively, like any other function.

>>> odd(morphy.Case(-1.0, -0.84), morphy.Case(1.0, 0.84))
True
"""

from ._case import Case, Seed
from ._operator import ask, log, warn
from ._pool import Pool
from ._report import Chart, Report, Table
from ._spec import Spec
from ._verdict import Skipped, fail, skip

__all__ = [
    "Case",
    "Chart",
    "Pool",
    "Report",
    "Seed",
    "Skipped",
    "Spec",
    "Table",
    "ask",
    "fail",
    "log",
    "skip",
    "warn",
]
