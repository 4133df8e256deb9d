"""Checks decoded values against a type annotation, and rebuilds the classes that it names."""

import dataclasses
import re
import reprlib
from collections import abc
from collections.abc import Callable, Sequence
from enum import Enum
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from ._decode import decode
from ._encode import encode

Convert = Callable[[Any], Any]

_SCALARS = (NoneType, bool, int, str, bytes)
_MAPS = (dict, abc.Mapping)
_COLLECTIONS: dict[object, Convert] = {
    list: list,
    tuple: tuple,
    set: set,
    frozenset: frozenset,
    abc.Sequence: list,
    abc.Set: frozenset,
}


class Misfit(ValueError):
    """A value that does not have the type asked for."""


class ValueType:
    """An annotation, compiled. `convert` turns a decoded value into it, or raises `Misfit`."""

    def __init__(self, annotation: object) -> None:
        self.name = _spell(annotation)
        self._dataclasses: dict[Any, Convert] = {}
        self.convert = self._compile(annotation)

    def convert_all(self, values: list[Any]) -> list[Any]:
        """Converts each value that is not absent, which is written `...`."""
        convert = self.convert
        return (
            values if convert is _any else [... if one is ... else convert(one) for one in values]
        )

    def are_immutable(self, values: Sequence[object]) -> bool:
        """Whether nothing can change these results of `convert`, so that rows can share them."""
        try:
            hash(tuple(values))
        except TypeError:
            return False
        return all(kind.__dataclass_params__.frozen for kind in self._dataclasses)

    def _compile(self, annotation: Any) -> Convert:
        kind, arguments = get_origin(annotation) or annotation, get_args(annotation)
        if kind is Any or kind is object:
            return _any
        if kind is float:
            return _float
        if kind is None or kind in _SCALARS:
            return _exactly(kind or NoneType)
        if kind is Annotated:
            return self._compile(arguments[0])
        if kind is Literal:
            return _choice(arguments)
        if kind is Union or kind is UnionType:
            # A float also accepts an integer, so it has the last turn.
            options = sorted(arguments, key=lambda option: option is float)
            return _union(_spell(annotation), [self._compile(option) for option in options])
        if kind is tuple and arguments and arguments[-1] is not ...:
            return _tuple(tuple, [self._compile(item) for item in arguments])
        if kind in _COLLECTIONS:
            return _collection(_COLLECTIONS[kind], self._compile((*arguments, Any)[0]))
        if kind in _MAPS:
            return _map(*map(self._compile, arguments or (Any, Any)))
        if isinstance(kind, type):
            return self._class(kind)
        if hasattr(kind, "__supertype__"):  # A NewType.
            return self._compile(kind.__supertype__)
        if hasattr(kind, "__value__"):  # An alias made by a `type` statement.
            return self._compile(kind.__value__)
        raise TypeError(f"a value cannot be of type {_spell(annotation)}")

    def _class(self, kind: Any) -> Convert:
        if issubclass(kind, Enum):
            return _choice(list(kind))
        if issubclass(kind, dict) and hasattr(kind, "__total__"):  # A TypedDict.
            return self._compile(dict[str, Any])
        if issubclass(kind, tuple) and hasattr(kind, "_fields"):
            hints = get_type_hints(kind)
            return _tuple(
                kind._make, [self._compile(hints.get(name, Any)) for name in kind._fields]
            )
        if not dataclasses.is_dataclass(kind):
            raise TypeError(f"a value cannot be of type {_spell(kind)}")
        if kind not in self._dataclasses:
            # Its fields are filled in afterwards, since they may refer to the class itself.
            fields: dict[str, Convert] = {}
            self._dataclasses[kind] = _dataclass(kind, fields)
            hints = get_type_hints(kind)
            names = [field.name for field in dataclasses.fields(kind) if field.init]
            fields.update({name: self._compile(hints[name]) for name in names})
        return self._dataclasses[kind]


def _spell(annotation: object) -> str:
    if isinstance(annotation, type) and not get_args(annotation):
        return "None" if annotation is NoneType else annotation.__name__
    return re.sub(r"\b(?:[A-Za-z_]\w*\.)+(?=[A-Za-z_])", "", repr(annotation))


def _misfit(expected: str, value: object) -> Misfit:
    return Misfit(f"expected {expected}, got {reprlib.repr(value)}")


def _any(value: Any) -> Any:
    return value


def _float(value: Any) -> float:
    if type(value) is float:
        return value
    if type(value) is int and value.bit_length() < 1024:
        return float(value)
    raise _misfit("float", value)


def _exactly(kind: type) -> Convert:
    def convert(value: Any) -> Any:
        if type(value) is not kind:
            raise _misfit(_spell(kind), value)
        return value

    return convert


def _choice(choices: Sequence[object]) -> Convert:
    by_encoding = {encode(choice): choice for choice in choices}

    def convert(value: Any) -> Any:
        try:
            return by_encoding[encode(value)]
        except KeyError:
            known = ", ".join(repr(decode(choice)) for choice in by_encoding)
            raise _misfit(f"one of {known}", value) from None

    return convert


def _union(name: str, options: list[Convert]) -> Convert:
    def convert(value: Any) -> Any:
        for option in options:
            try:
                return option(value)
            except Misfit:
                continue
        raise _misfit(name, value)

    return convert


def _tuple(build: Convert, items: list[Convert]) -> Convert:
    def convert(value: Any) -> Any:
        if type(value) not in (list, tuple) or len(value) != len(items):
            raise _misfit(f"a list of {len(items)}", value)
        return build([item(part) for item, part in zip(items, value, strict=True)])

    return convert


def _collection(build: Convert, item: Convert) -> Convert:
    def convert(value: Any) -> Any:
        if type(value) not in (list, tuple):
            raise _misfit("a list", value)
        return build([item(part) for part in value])

    return convert


def _map(key: Convert, item: Convert) -> Convert:
    def convert(value: Any) -> Any:
        if type(value) is not dict:
            raise _misfit("a map", value)
        return {key(name): item(part) for name, part in value.items()}

    return convert


def _dataclass(kind: Any, fields: dict[str, Convert]) -> Convert:
    def convert(value: Any) -> Any:
        try:
            return kind(**{name: fields[name](part) for name, part in value.items()})
        except (AttributeError, KeyError, TypeError):  # Not a map, or a field too many or too few.
            raise _misfit(f"a map of {', '.join(fields)}", value) from None

    return convert
