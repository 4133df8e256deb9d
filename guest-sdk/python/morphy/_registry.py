"""The morphisms of one spec, and the references between them."""

from collections.abc import Iterable
from difflib import get_close_matches

from ._arguments import Origins
from ._kinds import (
    Datamorphism,
    Executer,
    Kind,
    Metamorphism,
    Reference,
    Reply,
    Request,
    SameClass,
    SpecError,
    Validity,
)
from ._morphism import Morphism


class Registry:
    def __init__(self) -> None:
        self.morphisms: list[Morphism] = []

    def add(self, new: Morphism) -> None:
        if isinstance(new.kind, Reply):
            self.morphisms[self.index(new.kind.to, Request)].join(new)
            return
        for old in self.morphisms:
            if _normalise(old.name) == _normalise(new.name):
                raise SpecError(
                    f"there is already a morphism named `{old.name}`; rename one "
                    "(names match whatever their case, `_` and `-`)"
                )
            if _is_default(old.kind) and _is_default(new.kind):
                raise SpecError(f"`{old.name}` is already the default executer")
            if isinstance(old.kind, SameClass) and isinstance(new.kind, SameClass):
                raise SpecError(f"`{old.name}` already says which outputs are of the same class")
            if isinstance(old.kind, Validity) and isinstance(new.kind, Validity):
                raise SpecError(f"`{old.name}` already says which inputs are valid")
        self._check_origins(new)
        self.morphisms.append(new)

    def index(self, reference: Reference, kind: type[Kind]) -> int:
        """Where the morphism is that an option refers to, by its function or its name."""
        names = []
        for index, morphism in enumerate(self.morphisms):
            if isinstance(morphism.kind, kind):
                if _refers_to(reference, morphism):
                    return index
                names.append(morphism.name)
        name = getattr(reference, "__name__", str(reference))
        raise SpecError(f"`{name}` is not {kind.noun()} of this spec{suggest(name, names)}")

    def after(self, kind: Metamorphism) -> list[str]:
        """The datamorphisms that it follows. One given by name may belong to another spec."""
        return [
            reference
            if isinstance(reference, str)
            else self.morphisms[self.index(reference, Datamorphism)].name
            for reference in kind.datamorphisms
        ]

    def _check_origins(self, new: Morphism) -> None:
        """A metamorphism that takes the wrong number of origins would never be applied."""
        if not isinstance(new.kind, Metamorphism):
            return
        origins = new.width - 1
        for name in self.after(new.kind):
            for old in self.morphisms:
                fits = origins in (0, old.width) or (new.roles(Origins) and origins < old.width)
                if _refers_to(name, old) and isinstance(old.kind, Datamorphism) and not fits:
                    raise SpecError(
                        f"`{new.name}` must take the mutant and then as many origins as "
                        f"`{old.name}` has, which is {old.width}, or the mutant alone"
                    )


def suggest(name: str, known: Iterable[str]) -> str:
    """The end of a message about a name that is none of those `known`."""
    known = list(known)
    if nearest := get_close_matches(name, known, n=1):
        return f"; did you mean `{nearest[0]}`?"
    return f"; expected `{'`, `'.join(known)}`" if known else ""


def _refers_to(reference: Reference, morphism: Morphism) -> bool:
    if isinstance(reference, str):
        return _normalise(reference) == _normalise(morphism.name)
    return reference is morphism.function


def _normalise(name: str) -> str:
    return name.lower().replace("_", "").replace("-", "")


def _is_default(kind: Kind) -> bool:
    return isinstance(kind, Executer) and kind.default
