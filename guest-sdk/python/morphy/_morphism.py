"""A function that a spec has declared, checked against what its kind can take."""

import inspect
from typing import TypeVar

from ._arguments import Origins, Output, Parameter, Response, Subject, Variant, arguments_of
from ._kinds import (
    Datamorphism,
    Function,
    Kind,
    Metamorphism,
    Reply,
    SameClass,
    SpecError,
    Validity,
    check_name,
)

R = TypeVar("R")


class Morphism:
    def __init__(self, function: Function, kind: Kind) -> None:
        name = getattr(function, "__name__", "<lambda>") if kind.name is None else kind.name
        if name == "<lambda>":
            raise SpecError('this function has no name; give it one with `name="…"`')
        if inspect.iscoroutinefunction(function) or inspect.isasyncgenfunction(function):
            raise SpecError(f"`{name}` cannot be async")
        self.name = check_name(name)
        self.function = function
        self.kind = kind
        self.doc = inspect.cleandoc(function.__doc__ or "") if inspect.isroutine(function) else ""
        self.arguments = arguments_of(function, kind)
        # As the host lists them. A request and its reply share one list.
        self.parameters = self.roles(Parameter)
        self.reply: Morphism | None = None
        self.width = len(self.roles(Subject)) + len(self.roles(Output))
        self._check_width()
        self._check_variant()

    def roles(self, role: type[R]) -> list[R]:
        """Those of its arguments' roles that are of one sort."""
        return [argument.role for argument in self.arguments if isinstance(argument.role, role)]

    def join(self, reply: "Morphism") -> None:
        """Makes `reply` the second step of this request. A parameter that both take is one."""
        if self.reply:
            raise SpecError(f"`{self.reply.name}` is already the reply to `{self.name}`")
        merged = {one.name: one for one in self.parameters}
        for new in reply.parameters:
            old = merged.setdefault(new.name, new)
            if (old.type.name, old.default) != (new.type.name, new.default):
                raise SpecError(
                    f"`{self.name}` takes `{new.name}` too, so give both the same type and default"
                )
        self.reply = reply
        self.parameters = reply.parameters = list(merged.values())

    def _check_width(self) -> None:
        kind, widths = self.kind, self.kind.widths
        if isinstance(kind, Reply) and (self.width, len(self.roles(Response))) != (1, 1):
            raise SpecError(f"`{self.name}` must take an input, and then the response")
        if isinstance(kind, SameClass) and self.width not in widths:
            raise SpecError(f"`{self.name}` must take two outputs")
        if isinstance(kind, Validity) and self.width not in widths:
            raise SpecError(f"`{self.name}` must take one input")
        if self.width not in widths:
            wanted = f"{widths[0]} to {widths[-1]}" if len(widths) > 1 else widths[0] or "no"
            advice = "; to make a parameter, give an argument a default" if self.width else ""
            raise SpecError(
                f"{kind.noun()} takes {wanted} {'case' if wanted == 1 else 'cases'}, "
                f"but `{self.name}` takes {self.width}{advice}"
            )
        takes_origins = self.width > 1 or self.roles(Origins)
        if isinstance(kind, Metamorphism) and kind.on in ("seed", "all") and takes_origins:
            raise SpecError(f'seeds have no origins, so with on="{kind.on}" take the one case')

    def _check_variant(self) -> None:
        has_variants = isinstance(self.kind, Datamorphism) and self.kind.variants is not None
        if has_variants and not self.roles(Variant):
            raise SpecError(f"`{self.name}` has variants, so it needs an argument named `variant`")
        if self.roles(Variant) and not has_variants:
            raise SpecError("only a datamorphism with `variants=…` can take `variant`")
