"""A test case, as a morphism sees it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import EllipsisType
from typing import TYPE_CHECKING, Any, Generic

from ._verdict import Verdict

if TYPE_CHECKING:
    # Defaults let a spec write a bare `Case`. `typing` has them only from Python 3.13.
    from typing_extensions import TypeVar

    Input = TypeVar("Input", default=Any)
    Output = TypeVar("Output", default=Any)
else:
    from typing import TypeVar

    Input = TypeVar("Input")
    Output = TypeVar("Output")


@dataclass(frozen=True)
class Seed(Generic[Input, Output]):
    """A seed with the output that it should give. A seed maker can give these, not just inputs."""

    input: Input
    expected: Output


class Case(Generic[Input, Output]):
    """An input, and what is known about it. A native test makes one by hand.

    A metamorphism only ever sees cases that have an `output`. Elsewhere, ask `has_output` first:
    `None` is an output like any other, so reading one that is not there raises `AttributeError`.
    """

    __slots__ = ("_error", "_expected", "_made_by", "_origins", "_verdicts", "input", "output")

    input: Input
    output: Output

    def __init__(
        self,
        input: Input,
        output: Output | EllipsisType = ...,
        *,
        expected: Output | EllipsisType = ...,
        error: str | None = None,
        made_by: str = "",
        origins: Iterable[Case[Input, Output]] = (),
        verdicts: Mapping[str, Verdict] | None = None,
    ) -> None:
        self.input = input
        if not isinstance(output, EllipsisType):
            self.output = output
        self._expected = expected
        self._error = error
        self._made_by = made_by
        self._origins = list(origins)
        self._verdicts = dict(verdicts or {})

    @property
    def has_output(self) -> bool:
        """Whether it has been executed, and gave no `error`."""
        return hasattr(self, "output")

    @property
    def error(self) -> str | None:
        """Why executing it gave no output."""
        return self._error

    @property
    def has_expected(self) -> bool:
        """Whether its seed maker said what output to expect."""
        return self._expected is not ...

    @property
    def expected(self) -> Output:
        """The output that its seed maker expects. Ask `has_expected` first."""
        if isinstance(self._expected, EllipsisType):
            raise AttributeError("expected")
        return self._expected

    @property
    def id(self) -> str:
        """Its UUID, which is all zeros for a case made by hand."""
        return "00000000-0000-0000-0000-000000000000"

    @property
    def made_by(self) -> str:
        """The seed maker or datamorphism that made it. The paper calls this the case's type."""
        return self._made_by

    @property
    def is_mutant(self) -> bool:
        """Whether a datamorphism made it, and not a seed maker."""
        return bool(self._origins)

    @property
    def origins(self) -> list[Case[Input, Output]]:
        """The cases that it was made from."""
        return self._origins

    @property
    def verdicts(self) -> dict[str, Verdict]:
        """`"passed"`, `"failed"` or `"skipped"`, for each metamorphism that was applied to it."""
        return self._verdicts

    @property
    def failed(self) -> bool:
        """Whether it has failed any metamorphism."""
        return "failed" in self.verdicts.values()

    def __repr__(self) -> str:
        output = f", {self.output!r}" if self.has_output else ""
        return f"Case({self.input!r}{output})"

    # Hidden from type checkers, which would otherwise accept any misspelt attribute.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> object:
            if name in ("output", "expected"):
                what = "output" if name == "output" else "expected output"
                raise AttributeError(f"this case has no {what}; ask `has_{name}` first")
            raise AttributeError(f"a case has no attribute {name!r}")
