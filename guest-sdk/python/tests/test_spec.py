"""Declaring morphisms: what each argument receives, and what a mistake is told."""

import unittest
from collections.abc import Callable
from typing import Annotated, Any

from morphy import Case, Pool, Spec
from morphy._arguments import Output, PoolNamed, Rng, Subject
from morphy._kinds import CaseFilter, SpecError


def negate(x: int) -> int:
    return -x


class DeclaringTest(unittest.TestCase):
    def setUp(self) -> None:
        self.spec: Any = Spec("test")

    def roles(self) -> list[object]:
        return [argument.role for argument in self.spec._registry.morphisms[-1].arguments]

    def test_a_decorator_returns_the_function_itself(self) -> None:
        self.assertIs(self.spec.datamorphism(negate), negate)
        self.assertIs(self.spec.executer(name="other", default=True)(negate), negate)

    def test_an_argument_gets_a_whole_case_by_its_annotation_or_its_name(self) -> None:
        def mixed(a: Case[int, int], b: "Case", case: int) -> None: ...

        self.spec.datamorphism(mixed)
        self.assertEqual(self.roles(), [Subject(True), Subject(True), Subject(False)])
        self.spec.datamorphism(name="plain")(lambda origin, x: x)
        self.assertEqual(self.roles(), [Subject(True), Subject(False)])

    def test_pools_and_rng_are_not_part_of_the_row(self) -> None:
        def judge(seed: Any, pool: Any, known: Annotated[Pool, "squares"], rng: Any) -> None: ...

        self.spec.metamorphism(judge)
        self.assertEqual(self.roles()[:3], [Subject(True), PoolNamed("main"), PoolNamed("squares")])
        self.assertIsInstance(self.roles()[3], Rng)

    def test_a_parameter_with_no_annotation_has_the_type_of_its_default(self) -> None:
        self.spec.seed_maker(name="seeds")(lambda count=1, ratio=0.5, *, limit=None: [])
        found = [(one.name, one.type.name) for one in self.spec._registry.morphisms[0].parameters]
        self.assertEqual(found, [("count", "int"), ("ratio", "float"), ("limit", "Any")])

    def test_a_reference_matches_loosely_and_a_wrong_one_gets_a_suggestion(self) -> None:
        self.spec.datamorphism(negate)
        self.spec.case_filter(name="too_close")(lambda x: True)
        self.assertEqual(self.spec._registry.index("tooClose", CaseFilter), 1)
        with self.assertRaisesRegex(SpecError, "did you mean `too_close`"):
            self.spec._registry.index("to_close", CaseFilter)

    def test_a_reply_is_part_of_its_request_and_shares_its_parameters(self) -> None:
        def read(x: int, response: list[float], offset: int = 0, scale: int = 1) -> None: ...

        self.spec.request(name="remote")(lambda x, scale=1: x * scale)
        self.assertIs(self.spec.reply(to="remote")(read), read)
        [request] = self.spec._registry.morphisms
        self.assertEqual([one.name for one in request.parameters], ["scale", "offset"])
        subject, response, *_ = (argument.role for argument in request.reply.arguments)
        self.assertEqual((subject, response.type.name), (Subject(False), "list[float]"))

    def test_same_class_gets_two_outputs_whatever_their_names(self) -> None:
        self.spec.same_class(name="close")(lambda case, origin, within=0.5: True)
        self.assertEqual([type(role) for role in self.roles()[:2]], [Output, Output])

    def test_validity_gets_an_input_whatever_its_name(self) -> None:
        self.spec.validity(name="small")(lambda case, limit=5: True)
        self.assertEqual(self.roles()[0], Subject(is_whole=False))

    def test_each_mistake_in_a_step_or_a_helper_is_explained(self) -> None:
        def read(x: int, response: int) -> None: ...
        def rescale(x: int, response: int, scale: int = 2) -> None: ...
        def of_cases(a: Case, b: Case) -> None: ...

        spec = self.spec
        spec.executer(negate, default=True)
        spec.request(name="remote")(lambda x, scale=1: x)
        spec.request(name="answered")(lambda x: x)
        spec.reply(read, to="answered")
        spec.same_class(read)
        spec.validity(negate, name="valid")
        mistakes: dict[str, Callable[[], object]] = {
            "already the default": lambda: spec.request(negate, name="m", default=True),
            "`target` must be a str": lambda: spec.request(target=1),
            "say which request": lambda: spec.reply(read),
            "did you mean `remote`": lambda: spec.reply(read, to="remoet"),
            "`negate` is not a request": lambda: spec.reply(read, to=negate),
            "and then the response": lambda: spec.reply(negate, to="remote"),
            "a reply takes an input, not a Case": lambda: spec.reply(of_cases, to="remote"),
            "same type and default": lambda: spec.reply(rescale, to="remote"),
            "already the reply to `answered`": lambda: spec.reply(read, to="answered"),
            "must take two outputs": lambda: spec.same_class(negate, name="m"),
            "takes outputs, not a Case": lambda: spec.same_class(of_cases),
            "`read` already says which outputs": lambda: spec.same_class(read, name="m"),
            "must take one input": lambda: spec.validity(read, name="m"),
            "`validity` takes an input, not a Case": lambda: spec.validity(of_cases),
            "`valid` already says which inputs": lambda: spec.validity(negate, name="m"),
        }
        for message, mistake in mistakes.items():
            with self.subTest(message), self.assertRaisesRegex(SpecError, message):
                mistake()

    def test_each_mistake_is_explained(self) -> None:
        def bad_default(count: int = "ten") -> None: ...  # type: ignore[assignment]

        spec = self.spec
        spec.datamorphism(negate)
        spec.executer(name="first", default=True)(negate)
        mistakes: dict[str, Callable[[], object]] = {
            "did you mean `distinct`": lambda: spec.datamorphism(distict=True),
            "`optional` must be True or False": lambda: spec.analyser(optional="yes"),
            "give options by name": lambda: spec.seed_maker("name"),
            "`on` must be": lambda: spec.metamorphism(on="seeds"),
            "not both": lambda: spec.metamorphism(on="all", after=negate),
            "at least one datamorphism": lambda: spec.metamorphism(after=[]),
            "has no name": lambda: spec.executer(lambda x: x),
            "'a b' is not a name": lambda: spec.executer(negate, name="a b"),
            "already a morphism named `negate`": lambda: spec.executer(negate, name="Ne_gate"),
            "already the default": lambda: spec.executer(negate, name="m", default=True),
            "a seed maker takes no cases": lambda: spec.seed_maker(negate, name="m"),
            "an executer takes 1 case,": lambda: spec.executer(lambda a, b: 0, name="m"),
            "takes 1 to 16 cases": lambda: spec.datamorphism(lambda: 0, name="m"),
            "name each argument": lambda: spec.datamorphism(lambda *xs: 0, name="m"),
            "argument named `variant`": lambda: spec.datamorphism(negate, name="m", variants="v"),
            "seeds have no origins": lambda: spec.metamorphism(lambda a, b: 0, name="m", on="seed"),
            "as many origins": lambda: spec.metamorphism(lambda a, b, c: 0, name="m", after=negate),
            "`abs` is not a datamorphism": lambda: spec.metamorphism(negate, name="m", after=abs),
            "`count` .* expected int, got 'ten'": lambda: spec.seed_maker(bad_default),
            "`folders` must be a list of str": lambda: Spec("test", folders=[1]),  # type: ignore[list-item]
        }
        for message, mistake in mistakes.items():
            with self.subTest(message), self.assertRaisesRegex(SpecError, message):
                mistake()
