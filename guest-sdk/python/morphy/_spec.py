"""A spec, and the decorators that put morphisms in it."""

import inspect
from collections.abc import Callable, Iterable
from typing import Any, Generic, ParamSpec, TypeVar, overload

from . import _kinds as kinds
from ._kinds import Function, Kind, SpecError, check_name
from ._morphism import Morphism
from ._registry import Registry, suggest
from ._value_type import ValueType

F = TypeVar("F", bound=Function)
Options = ParamSpec("Options")


class Decorator(Generic[Options]):
    """Declares a morphism of one kind, with options or without, and leaves its function as is."""

    def __init__(self, registry: Registry, kind: Callable[Options, Kind]) -> None:
        self._registry = registry
        self._kind: Callable[..., Kind] = kind

    @overload
    def __call__(self, function: F, /) -> F: ...

    @overload
    def __call__(self, *_: Options.args, **options: Options.kwargs) -> Callable[[F], F]: ...

    def __call__(self, *functions: Any, **options: Any) -> Any:
        known = inspect.signature(self._kind).parameters
        for option in options:
            if option not in known:
                raise SpecError(f"there is no option named `{option}`{suggest(option, known)}")
        if len(functions) > 1 or not all(map(callable, functions)):
            raise SpecError(f"give options by name: `{'`, `'.join(known)}`")
        kind = self._kind(**options)

        def declare(function: F) -> F:
            self._registry.add(Morphism(function, kind))
            return function

        return declare(*functions) if functions else declare


class Spec:
    """A set of morphisms. Its file's docstring describes it.

    Inputs and outputs reach morphisms as plain data, unless `input` and `output` give their types.
    `folders` and `variables` list what the spec would like to be granted.
    """

    def __init__(
        self,
        name: str,
        *,
        input: object = Any,
        output: object = Any,
        folders: Iterable[str] = (),
        variables: Iterable[str] = (),
    ) -> None:
        self.name = check_name(name)
        self._input = ValueType(input)
        self._output = ValueType(output)
        self._folders = _texts("folders", folders)
        self._variables = _texts("variables", variables)
        self._registry = registry = Registry()

        self.seed_maker = Decorator(registry, kinds.SeedMaker)
        """Returns or yields inputs, or `Seed`s."""
        self.datamorphism = Decorator(registry, kinds.Datamorphism)
        """Makes an input from 1 to 16 inputs or cases."""
        self.metamorphism = Decorator(registry, kinds.Metamorphism)
        """Says whether a relation holds for a case and its origins."""
        self.case_metric = Decorator(registry, kinds.CaseMetric)
        """Measures an input or a case."""
        self.case_filter = Decorator(registry, kinds.CaseFilter)
        """Says whether it matches an input or a case."""
        self.set_metric = Decorator(registry, kinds.SetMetric)
        """Measures the pool."""
        self.set_filter = Decorator(registry, kinds.SetFilter)
        """Returns or yields the cases of the pool to keep."""
        self.executer = Decorator(registry, kinds.Executer)
        """Runs the program under test on an input."""
        self.request = Decorator(registry, kinds.Request)
        """An executer that calls a target: makes what to send for an input."""
        self.reply = Decorator(registry, kinds.Reply)
        """Makes the output from an input and the target's response `to` a request."""
        self.analyser = Decorator(registry, kinds.Analyser)
        """Turns the pool into a `str`, a `Table`, a `Chart` or a `Report`."""
        self.variants = Decorator(registry, kinds.VariantLister)
        """Lists the variants of the datamorphisms that name it."""
        self.same_class = Decorator(registry, kinds.SameClass)
        """Says whether two outputs are of one class, for exploring borders."""
        self.validity = Decorator(registry, kinds.Validity)
        """Says whether an input is valid, so that shrinking tries no other."""


def _texts(option: str, given: Iterable[str]) -> list[str]:
    texts = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not all(isinstance(text, str) for text in texts):
        raise SpecError(f"`{option}` must be a list of str, not {given!r}")
    return texts
