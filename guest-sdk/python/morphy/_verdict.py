"""How a morphism ends a row when returning a value is not enough."""

from typing import Literal, NoReturn

Verdict = Literal["failed", "passed", "skipped"]


class Skipped(BaseException):
    """What `skip` raises. It is no `Exception`, so that `except Exception` lets it through."""


class Failed(AssertionError):
    """What `fail` raises. Its message is shown as it is, with no type or place."""


def skip() -> NoReturn:
    """Declines this row, because the morphism's premise does not hold for it."""
    raise Skipped


def fail(reason: str) -> NoReturn:
    """Fails this row. In a metamorphism that is a failed check, and elsewhere an error."""
    raise Failed(reason)
