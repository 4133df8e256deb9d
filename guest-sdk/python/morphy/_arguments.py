"""Works out, from a morphism's signature, what to pass for each of its arguments."""

import inspect
import sys
from dataclasses import dataclass
from typing import Annotated, Any, ForwardRef, get_args, get_origin

from ._case import Case
from ._decode import decode
from ._encode import encode
from ._kinds import (
    Executer,
    Function,
    Kind,
    Metamorphism,
    Reply,
    SameClass,
    SpecError,
    Validity,
    check_name,
)
from ._pool import MAIN, Pool
from ._value_type import ValueType

_CASE_NAMES = ("case", "mutant", "origin")
_EMPTY = inspect.Parameter.empty


@dataclass
class Subject:
    """The next case of the row: all of it, or its input alone."""

    is_whole: bool


class Output:
    """The output of the next case of the row."""


@dataclass
class Response:
    """What the target gave back for the row."""

    type: ValueType


class Origins:
    """The rest of the row, for a metamorphism's `*origins`."""


class Rng:
    """A `random.Random`, seeded for the row."""


@dataclass
class PoolNamed:
    name: str


@dataclass
class Variant:
    type: ValueType


@dataclass
class Parameter:
    name: str
    type: ValueType
    default: bytes


Role = Subject | Output | Response | Origins | Rng | PoolNamed | Variant | Parameter


@dataclass
class Argument:
    name: str
    role: Role
    is_keyword_only: bool


def arguments_of(function: Function, kind: Kind) -> list[Argument]:
    arguments: list[Argument] = []
    for declared in _signature(function).parameters.values():
        annotation = _evaluate(declared.annotation, function)
        role = _role(declared, annotation, kind, is_first=not arguments)
        arguments.append(Argument(declared.name, role, declared.kind is declared.KEYWORD_ONLY))
    return arguments


def _role(declared: inspect.Parameter, annotation: Any, kind: Kind, *, is_first: bool) -> Role:
    name = declared.name
    if declared.kind is declared.VAR_POSITIONAL and isinstance(kind, Metamorphism):
        return Origins()
    if declared.kind in (declared.VAR_POSITIONAL, declared.VAR_KEYWORD):
        raise SpecError(f"{kind.noun()} cannot take `{declared}`; name each argument")

    annotation, *notes = (
        get_args(annotation) if get_origin(annotation) is Annotated else [annotation]
    )
    base = get_origin(annotation) or annotation
    if name == "rng":
        return Rng()
    if base is Pool or name == "pool":
        return PoolNamed(check_name(notes[0]) if notes else MAIN)
    if declared.default is not _EMPTY:
        return _parameter(name, annotation, declared.default)
    if name == "variant":
        return Variant(ValueType(Any if annotation is _EMPTY else annotation))
    if kind.reads_main_pool and is_first:
        return PoolNamed(MAIN)
    if isinstance(kind, SameClass):
        if base is Case:
            raise SpecError(f"{kind.noun()} takes outputs, not a Case")
        return Output()
    if isinstance(kind, Reply) and not is_first:
        return Response(ValueType(Any if annotation is _EMPTY else annotation))
    if isinstance(kind, Executer | Reply | Validity):
        if base is Case:
            raise SpecError(f"{kind.noun()} takes an input, not a Case")
        return Subject(is_whole=False)
    is_named_so = annotation is _EMPTY and name in _CASE_NAMES
    return Subject(is_whole=base is Case or is_named_so or isinstance(kind, Metamorphism))


def _parameter(name: str, annotation: object, default: object) -> Parameter:
    if annotation is _EMPTY:
        annotation = Any if default is None else type(default)
    try:
        parameter = Parameter(check_name(name), ValueType(annotation), encode(default))
        parameter.type.convert(decode(parameter.default))
    except (TypeError, ValueError) as error:
        raise SpecError(f"the parameter `{name}` has a bad type or default: {error}") from None
    return parameter


def _signature(function: Function) -> inspect.Signature:
    if sys.version_info >= (3, 14):
        from annotationlib import Format

        return inspect.signature(function, annotation_format=Format.FORWARDREF)
    return inspect.signature(function)


def _evaluate(annotation: object, function: Function) -> object:
    """The annotation as an object. One that names what is not yet defined counts as none."""
    if isinstance(annotation, ForwardRef):
        annotation = annotation.__forward_arg__
    if not isinstance(annotation, str):
        return annotation
    scope = getattr(inspect.unwrap(function), "__globals__", {})
    # `Case[Later]` is still a case, and `Case` may have been imported for type checkers alone.
    for text in (annotation, annotation.partition("[")[0]):
        try:
            return eval(text, {"Case": Case, "Pool": Pool, **scope})
        except (NameError, SyntaxError):
            continue
    return _EMPTY
