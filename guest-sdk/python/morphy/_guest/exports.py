"""The exports of the WIT, for any spec."""

from functools import partial
from typing import cast

from componentize_py_types import Err
from wit_world.exports.morphisms import Variation
from wit_world.imports.catalogue import Description
from wit_world.imports.data import Answers, Batch, Numbers, Results, Values
from wit_world.imports.reports import Block

from .. import _operator
from .._decode import decode
from .._kinds import SeedMaker
from .._spec import Spec
from . import returns
from .call import Call
from .describe import describe
from .failure import headline
from .operator import HostedOperator
from .reports import blocks
from .rows import BatchRows, Rows


class Exports:
    """Made while the component is built, so a spec that cannot be described fails its build."""

    def __init__(self, spec: Spec, doc: str) -> None:
        self._spec = spec
        self._description = describe(spec, doc)
        self._operator = _operator.operator = HostedOperator()

    def describe(self) -> Description:
        return self._description

    def check_parameter(self, morphism: int, parameter: int, value: bytes) -> None:
        value_type = self._spec._registry.morphisms[morphism].parameters[parameter].type
        try:
            value_type.convert(decode(value))
        except Exception as error:
            raise Err(headline(error)) from None

    def make_seeds(self, morphism: int, random_seed: int) -> None:
        call = self._on_pool(morphism, random_seed)
        self._operator.can_be_asked = True
        try:
            call.once(partial(returns.emit, cast(SeedMaker, call.morphism.kind).pool))
        finally:
            self._operator.can_be_asked = False

    def mutate(self, morphism: int, data: bytes, batch: Batch) -> Results:
        return returns.results(self._on_batch(morphism, batch, data))

    def check(self, morphisms: list[int], batch: Batch) -> list[Answers]:
        rows = BatchRows(self._spec, batch)
        return [returns.answers(Call(self._spec, morphism, rows)) for morphism in morphisms]

    def measure_cases(self, morphism: int, batch: Batch) -> Numbers:
        return returns.numbers(self._on_batch(morphism, batch))

    def filter_cases(self, morphism: int, batch: Batch) -> Answers:
        return returns.answers(self._on_batch(morphism, batch))

    def measure_set(self, morphism: int, random_seed: int) -> float:
        return self._on_pool(morphism, random_seed).once(returns.number)

    def filter_set(self, morphism: int, random_seed: int) -> list[int]:
        return self._on_pool(morphism, random_seed).once(returns.keys)

    def execute(self, morphism: int, batch: Batch) -> Results:
        return returns.results(self._on_batch(morphism, batch))

    def analyse(self, morphism: int, random_seed: int) -> list[Block]:
        return self._on_pool(morphism, random_seed).once(blocks)

    def request(self, morphism: int, batch: Batch) -> Results:
        return returns.results(self._on_batch(morphism, batch))

    def reply(self, morphism: int, batch: Batch, responses: Values) -> Results:
        if not self._spec._registry.morphisms[morphism].reply:
            return returns.as_outputs(responses, self._spec._output)
        rows = BatchRows(self._spec, batch)
        return returns.results(Call(self._spec, morphism, rows, responses=responses))

    def list_variants(self, helper: int, random_seed: int) -> list[Variation]:
        return self._on_pool(helper, random_seed).once(returns.variations)

    def same_class(self, helper: int, batch: Batch) -> Answers:
        return returns.answers(self._on_batch(helper, batch))

    def validate(self, helper: int | None, batch: Batch) -> Answers:
        if helper is not None:
            return returns.answers(self._on_batch(helper, batch))
        rows = BatchRows(self._spec, batch)
        codes = (returns.NO if row in rows.misfits else returns.YES for row in range(rows.count))
        return Answers(bytes(codes), [])

    def _on_batch(self, morphism: int, batch: Batch, variant: bytes = b"") -> Call:
        return Call(self._spec, morphism, BatchRows(self._spec, batch), variant)

    def _on_pool(self, morphism: int, random_seed: int) -> Call:
        return Call(self._spec, morphism, Rows([random_seed]))
