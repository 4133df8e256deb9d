"""Talking to the person who runs the spec."""

import sys


class Operator:
    """The operator of a native test, who reads standard error and has no answers."""

    def ask(self, prompt: str) -> str | None:
        return None

    def tell(self, message: str, *, is_warning: bool) -> None:
        print(message, file=sys.stderr)


# The sandbox puts the real one here.
operator = Operator()


def ask(prompt: str) -> str | None:
    """Asks the operator for a line, from a seed maker.

    `None` means that they have no more to give, and is all that a native test gets.
    """
    return operator.ask(str(prompt))


def log(message: object) -> None:
    """Tells the operator something. What a spec prints is shown only if it then crashes."""
    operator.tell(str(message), is_warning=False)


def warn(message: object) -> None:
    """Warns the operator of something."""
    operator.tell(str(message), is_warning=True)
