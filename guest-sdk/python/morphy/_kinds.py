"""The kinds of morphism, each with the options that its decorator takes."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any, ClassVar, Literal

from ._pool import MAIN

Function = Callable[..., Any]
Reference = Function | str


class SpecError(TypeError):
    """A mistake in how a spec is declared."""


def check_name(name: object) -> str:
    if not isinstance(name, str) or not re.fullmatch(r"[\w-]{1,100}", name):
        raise SpecError(f"{name!r} is not a name; use 1 to 100 letters, digits, `_` and `-`")
    return name


@dataclass(kw_only=True)
class Kind:
    """Any morphism can have a `name` other than its function's, or run only when it is named."""

    # How many cases make a row.
    widths: ClassVar[range] = range(1)
    reads_main_pool: ClassVar[bool] = False

    name: str | None = None
    optional: bool = False

    def __post_init__(self) -> None:
        for option in fields(self):
            value = getattr(self, option.name)
            if option.type in (bool, str) and type(value) is not option.type:
                expected = "True or False" if option.type is bool else "a str"
                raise SpecError(f"`{option.name}` must be {expected}, not {value!r}")

    @classmethod
    def noun(cls) -> str:
        """Such as "a seed maker"."""
        words = " ".join(re.findall("[A-Z][a-z]+", cls.__name__)).lower()
        return f"an {words}" if words[0] in "aeiou" else f"a {words}"


@dataclass(kw_only=True)
class SeedMaker(Kind):
    pool: str = MAIN

    def __post_init__(self) -> None:
        super().__post_init__()
        check_name(self.pool)


@dataclass(kw_only=True)
class Datamorphism(Kind):
    widths = range(1, 17)

    distinct: bool = False
    unordered: bool = False
    filter: Reference | None = None
    variants: Reference | None = None


@dataclass(kw_only=True)
class Metamorphism(Kind):
    widths = range(1, 18)

    after: Reference | Sequence[Reference] | None = None
    on: Literal["seed", "mutant", "all"] | None = None
    message: str = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.on not in (None, "seed", "mutant", "all"):
            raise SpecError(f'`on` must be "seed", "mutant" or "all", not {self.on!r}')
        if self.on is not None and self.after is not None:
            raise SpecError("give `after` or `on`, not both")
        if self.after is not None and not self.datamorphisms:
            raise SpecError("`after` needs at least one datamorphism")

    @property
    def datamorphisms(self) -> Sequence[Reference]:
        if isinstance(self.after, Sequence) and not isinstance(self.after, str):
            return self.after
        return [] if self.after is None else [self.after]


class CaseMetric(Kind):
    widths = range(1, 2)


class CaseFilter(Kind):
    widths = range(1, 2)


class SetMetric(Kind):
    reads_main_pool = True


class SetFilter(Kind):
    reads_main_pool = True


@dataclass(kw_only=True)
class Executer(Kind):
    widths = range(1, 2)

    default: bool = False


@dataclass(kw_only=True)
class Request(Executer):
    """An executer that calls a target, which its first step stands for."""

    target: str = ""


@dataclass(kw_only=True)
class Reply(Kind):
    """The second step of one. The host sees it as part of its `Request`."""

    widths = range(1, 2)

    to: Reference = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.to:
            raise SpecError("say which request it reads the response to: `@spec.reply(to=…)`")


class Analyser(Kind):
    reads_main_pool = True


class VariantLister(Kind):
    pass


class SameClass(Kind):
    widths = range(2, 3)

    @classmethod
    def noun(cls) -> str:
        return "`same_class`"


class Validity(Kind):
    widths = range(1, 2)

    @classmethod
    def noun(cls) -> str:
        return "`validity`"
