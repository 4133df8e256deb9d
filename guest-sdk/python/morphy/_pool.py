"""A pool of cases, as a morphism sees it."""

from collections.abc import Iterable, Iterator
from typing import Generic

from ._case import Case, Input, Output

MAIN = "main"


class Pool(Generic[Input, Output]):
    """The main pool or an auxiliary one. A native test makes one from a list of cases.

    It has a length, and gives its cases in the order that they were made.
    """

    def __init__(self, cases: Iterable[Case[Input, Output]] = ()) -> None:
        self._cases = list(cases)

    def __len__(self) -> int:
        return len(self._cases)

    def __iter__(self) -> Iterator[Case[Input, Output]]:
        return iter(self._cases)

    def executed(self) -> Iterator[Case[Input, Output]]:
        """Its cases that have an output."""
        return (case for case in self if case.has_output)

    def others(self, case: Case[Input, Output]) -> Iterator[Case[Input, Output]]:
        """Its cases, apart from `case` itself."""
        return (other for other in self if other != case)
