"""The operator, as the host reaches them."""

from wit_world.imports import host

from .. import _operator
from .failure import printable


class HostedOperator(_operator.Operator):
    # The host traps a spec that asks from anything but a seed maker.
    can_be_asked = False

    def ask(self, prompt: str) -> str | None:
        if not self.can_be_asked:
            raise RuntimeError("only a seed maker can call morphy.ask()")
        line: str | None = host.ask(printable(prompt))
        return line

    def tell(self, message: str, *, is_warning: bool) -> None:
        host.log(host.Level.WARNING if is_warning else host.Level.INFO, printable(message))
