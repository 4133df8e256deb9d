"""Describes a spec to the host."""

from wit_world.imports import catalogue as wit
from wit_world.imports.data import Columns

from .. import _kinds as kinds
from .._arguments import Origins, Output, PoolNamed, Rng, Subject
from .._kinds import Kind, Reference, SpecError
from .._morphism import Morphism
from .._registry import Registry
from .._spec import Spec
from .chance import uses_random
from .failure import definition, printable
from .sheet import VALUES

_PLAIN_KINDS: dict[type[Kind], wit.Kind] = {
    kinds.SeedMaker: wit.Kind_SeedMaker(),
    kinds.CaseMetric: wit.Kind_CaseMetric(),
    kinds.CaseFilter: wit.Kind_CaseFilter(),
    kinds.SetMetric: wit.Kind_SetMetric(),
    kinds.SetFilter: wit.Kind_SetFilter(),
    kinds.Analyser: wit.Kind_Analyser(),
    kinds.VariantLister: wit.Kind_Variants(),
    kinds.SameClass: wit.Kind_SameClass(),
    kinds.Validity: wit.Kind_Validity(),
}


class BadReference(SpecError):
    """An option names no morphism. It is found late, so no traceback leads to its `place`."""

    def __init__(self, error: SpecError, morphism: Morphism) -> None:
        super().__init__(error)
        self.place = definition(morphism.function)


def describe(spec: Spec, doc: str) -> wit.Description:
    registry = spec._registry
    return wit.Description(
        name=spec.name,
        doc=printable(doc),
        morphisms=[_morphism(morphism, registry) for morphism in registry.morphisms],
        folders=spec._folders,
        variables=spec._variables,
    )


def _morphism(morphism: Morphism, registry: Registry) -> wit.Morphism:
    takes_cases = any(subject.is_whole for subject in morphism.roles(Subject))
    steps = [morphism, morphism.reply] if morphism.reply else [morphism]
    return wit.Morphism(
        name=morphism.name,
        doc=printable(morphism.doc),
        kind=_kind(morphism, registry),
        parameters=[
            wit.Parameter(one.name, one.type.name, one.default) for one in morphism.parameters
        ],
        optional=morphism.kind.optional,
        random=any(step.roles(Rng) or uses_random(step.function) for step in steps),
        columns=VALUES if takes_cases or morphism.roles(Output) else Columns.INPUT,
        pools=list(dict.fromkeys(pool.name for step in steps for pool in step.roles(PoolNamed))),
    )


def _kind(morphism: Morphism, registry: Registry) -> wit.Kind:
    def index(reference: Reference | None, kind: type[Kind]) -> int | None:
        try:
            return None if reference is None else registry.index(reference, kind)
        except SpecError as error:
            raise BadReference(error, morphism) from None

    match kind := morphism.kind:
        case kinds.Datamorphism():
            return wit.Kind_Datamorphism(
                wit.Datamorphism(
                    arity=morphism.width,
                    distinct=kind.distinct,
                    unordered=kind.unordered,
                    filter=index(kind.filter, kinds.CaseFilter),
                    variants=index(kind.variants, kinds.VariantLister),
                )
            )
        case kinds.Metamorphism():
            origins = None if morphism.roles(Origins) else morphism.width - 1
            applies_to = _applicability(kind, origins, registry)
            return wit.Kind_Metamorphism(
                wit.Metamorphism(applies_to, origins, printable(kind.message))
            )
        case kinds.Executer():
            target = printable(kind.target) if isinstance(kind, kinds.Request) else None
            return wit.Kind_Executer(wit.Executer(preferred=kind.default, target=target))
        case _:
            return _PLAIN_KINDS[type(kind)]


def _applicability(
    kind: kinds.Metamorphism, origins: int | None, registry: Registry
) -> wit.Applicability:
    if kind.after is not None:
        return wit.Applicability_After(registry.after(kind))
    if kind.on == "seed":
        return wit.Applicability_Seeds()
    if kind.on == "mutant" or origins != 0:
        return wit.Applicability_Mutants()
    return wit.Applicability_All()
