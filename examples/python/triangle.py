"""Tests Myers' triangle classifier, as in section 5.1 of the paper."""

import re
from collections.abc import Iterator
from enum import Enum
from pathlib import Path

import morphy
from morphy import Case, Pool, Seed, Table

Sides = tuple[int, int, int]


class Shape(Enum):
    EQUILATERAL = "equilateral"
    ISOSCELES = "isosceles"
    SCALENE = "scalene"
    NOT_A_TRIANGLE = "not_a_triangle"


spec = morphy.Spec("triangle", input=Sides, output=Shape, folders=["data"])

TYPICAL = {
    (5, 5, 5): Shape.EQUILATERAL,
    (5, 5, 7): Shape.ISOSCELES,
    (5, 7, 9): Shape.SCALENE,
    (3, 5, 9): Shape.NOT_A_TRIANGLE,
}


@spec.seed_maker
def make_seeds() -> list[Sides]:
    """One case of each shape."""
    return list(TYPICAL)


@spec.seed_maker(optional=True)
def make_seeds_with_expected_output() -> list[Seed[Sides, Shape]]:
    """The same cases, each with the shape that it should have."""
    return [Seed(sides, shape) for sides, shape in TYPICAL.items()]


@spec.seed_maker(optional=True)
def manual_input() -> Iterator[Sides]:
    """Asks for sides until there are no more."""
    while (line := morphy.ask("Three sides, such as 3 4 5")) is not None:
        try:
            yield parse(line)
        except ValueError as error:
            morphy.warn(error)


@spec.seed_maker(optional=True)
def read_from_file(path: str = "data/triangles.txt") -> list[Sides]:
    """Reads three sides from each line of a file."""
    lines = Path(path).read_text(encoding="utf-8-sig").splitlines()
    return [parse(line) for line in lines if line.strip()]


def parse(line: str) -> Sides:
    try:
        x, y, z = map(int, re.findall(r"[^ \t,;]+", line))
    except ValueError:
        raise ValueError(f'"{line}" is not three integers') from None
    return x, y, z


@spec.datamorphism
def increase_x(sides: Sides) -> Sides:
    """Lengthens x by 1."""
    x, y, z = sides
    return x + 1, y, z


@spec.datamorphism
def increase_y(sides: Sides) -> Sides:
    """Lengthens y by 1."""
    x, y, z = sides
    return x, y + 1, z


@spec.datamorphism
def increase_z(sides: Sides) -> Sides:
    """Lengthens z by 1."""
    x, y, z = sides
    return x, y, z + 1


@spec.datamorphism
def decrease_x(sides: Sides) -> Sides:
    """Shortens x by 1."""
    x, y, z = sides
    return x - 1, y, z


@spec.datamorphism
def decrease_y(sides: Sides) -> Sides:
    """Shortens y by 1."""
    x, y, z = sides
    return x, y - 1, z


@spec.datamorphism
def decrease_z(sides: Sides) -> Sides:
    """Shortens z by 1."""
    x, y, z = sides
    return x, y, z - 1


@spec.datamorphism
def swap_xy(sides: Sides) -> Sides:
    """Swaps x and y."""
    x, y, z = sides
    return y, x, z


@spec.datamorphism
def swap_xz(sides: Sides) -> Sides:
    """Swaps x and z."""
    x, y, z = sides
    return z, y, x


@spec.datamorphism
def swap_yz(sides: Sides) -> Sides:
    """Swaps y and z."""
    x, y, z = sides
    return x, z, y


@spec.datamorphism
def rotate_l(sides: Sides) -> Sides:
    """Rotates the sides to the left."""
    x, y, z = sides
    return y, z, x


@spec.datamorphism
def rotate_r(sides: Sides) -> Sides:
    """Rotates the sides to the right."""
    x, y, z = sides
    return z, x, y


@spec.datamorphism
def copy_x_to_y(sides: Sides) -> Sides:
    """Sets y to x."""
    x, _, z = sides
    return x, x, z


@spec.datamorphism
def copy_x_to_z(sides: Sides) -> Sides:
    """Sets z to x."""
    x, y, _ = sides
    return x, y, x


@spec.datamorphism
def copy_y_to_z(sides: Sides) -> Sides:
    """Sets z to y."""
    x, y, _ = sides
    return x, y, y


@spec.datamorphism
def negate_x(sides: Sides) -> Sides:
    """Negates x."""
    x, y, z = sides
    return -x, y, z


@spec.datamorphism
def negate_y(sides: Sides) -> Sides:
    """Negates y."""
    x, y, z = sides
    return x, -y, z


@spec.datamorphism
def negate_z(sides: Sides) -> Sides:
    """Negates z."""
    x, y, z = sides
    return x, y, -z


@spec.datamorphism
def zero_x(sides: Sides) -> Sides:
    """Sets x to 0."""
    _, y, z = sides
    return 0, y, z


@spec.datamorphism
def zero_y(sides: Sides) -> Sides:
    """Sets y to 0."""
    x, _, z = sides
    return x, 0, z


@spec.datamorphism
def zero_z(sides: Sides) -> Sides:
    """Sets z to 0."""
    x, y, _ = sides
    return x, y, 0


def turns(origin: Case, before: Shape, mutant: Case, after: Shape) -> bool:
    """If the origin is `before`, the mutant must be `after`. Otherwise the check is skipped."""
    return mutant.output is after if origin.output is before else morphy.skip()


def collapses(origin: Case, mutant: Case) -> bool:
    """If the origin is a triangle, the mutant must not be. Otherwise the check is skipped."""
    if origin.output is Shape.NOT_A_TRIANGLE:
        morphy.skip()
    return mutant.output is Shape.NOT_A_TRIANGLE


@spec.metamorphism(after=increase_x)
def increase_x_rule(mutant: Case, origin: Case) -> bool:
    """Lengthening x makes an equilateral triangle isosceles."""
    return turns(origin, Shape.EQUILATERAL, mutant, Shape.ISOSCELES)


@spec.metamorphism(after=increase_y)
def increase_y_rule(mutant: Case, origin: Case) -> bool:
    """Lengthening y makes an equilateral triangle isosceles."""
    return turns(origin, Shape.EQUILATERAL, mutant, Shape.ISOSCELES)


@spec.metamorphism(after=increase_z)
def increase_z_rule(mutant: Case, origin: Case) -> bool:
    """Lengthening z makes an equilateral triangle isosceles."""
    return turns(origin, Shape.EQUILATERAL, mutant, Shape.ISOSCELES)


@spec.metamorphism(after=decrease_x)
def decrease_x_rule(mutant: Case, origin: Case) -> bool:
    """Shortening x makes an equilateral triangle isosceles."""
    return turns(origin, Shape.EQUILATERAL, mutant, Shape.ISOSCELES)


@spec.metamorphism(after=decrease_y)
def decrease_y_rule(mutant: Case, origin: Case) -> bool:
    """Shortening y makes an equilateral triangle isosceles."""
    return turns(origin, Shape.EQUILATERAL, mutant, Shape.ISOSCELES)


@spec.metamorphism(after=decrease_z)
def decrease_z_rule(mutant: Case, origin: Case) -> bool:
    """Shortening z makes an equilateral triangle isosceles."""
    return turns(origin, Shape.EQUILATERAL, mutant, Shape.ISOSCELES)


@spec.metamorphism(after=swap_xy)
def swap_xy_rule(mutant: Case, origin: Case) -> bool:
    """Swapping x and y changes nothing."""
    return mutant.output is origin.output


@spec.metamorphism(after=swap_xz)
def swap_xz_rule(mutant: Case, origin: Case) -> bool:
    """Swapping x and z changes nothing."""
    return mutant.output is origin.output


@spec.metamorphism(after=swap_yz)
def swap_yz_rule(mutant: Case, origin: Case) -> bool:
    """Swapping y and z changes nothing."""
    return mutant.output is origin.output


@spec.metamorphism(after=rotate_l)
def rotate_l_rule(mutant: Case, origin: Case) -> bool:
    """Rotating to the left changes nothing."""
    return mutant.output is origin.output


@spec.metamorphism(after=rotate_r)
def rotate_r_rule(mutant: Case, origin: Case) -> bool:
    """Rotating to the right changes nothing."""
    return mutant.output is origin.output


# The three copy rules are unsound, as they are in the paper: (5, 7, 10) becomes (5, 5, 10), which
# is no triangle. The seeds hide that, and order 2 finds it. Higher orders test rules too.


@spec.metamorphism(after=copy_x_to_y)
def copy_x_to_y_rule(mutant: Case, origin: Case) -> bool:
    """Copying x to y makes a scalene triangle isosceles."""
    return turns(origin, Shape.SCALENE, mutant, Shape.ISOSCELES)


@spec.metamorphism(after=copy_x_to_z)
def copy_x_to_z_rule(mutant: Case, origin: Case) -> bool:
    """Copying x to z makes a scalene triangle isosceles."""
    return turns(origin, Shape.SCALENE, mutant, Shape.ISOSCELES)


@spec.metamorphism(after=copy_y_to_z)
def copy_y_to_z_rule(mutant: Case, origin: Case) -> bool:
    """Copying y to z makes a scalene triangle isosceles."""
    return turns(origin, Shape.SCALENE, mutant, Shape.ISOSCELES)


@spec.metamorphism(after=negate_x)
def negate_x_rule(mutant: Case, origin: Case) -> bool:
    """Negating x leaves no triangle."""
    return collapses(origin, mutant)


@spec.metamorphism(after=negate_y)
def negate_y_rule(mutant: Case, origin: Case) -> bool:
    """Negating y leaves no triangle."""
    return collapses(origin, mutant)


@spec.metamorphism(after=negate_z)
def negate_z_rule(mutant: Case, origin: Case) -> bool:
    """Negating z leaves no triangle."""
    return collapses(origin, mutant)


@spec.metamorphism(after=zero_x)
def zero_x_rule(mutant: Case) -> bool:
    """With x = 0 there is no triangle."""
    return mutant.output is Shape.NOT_A_TRIANGLE


@spec.metamorphism(after=zero_y)
def zero_y_rule(mutant: Case) -> bool:
    """With y = 0 there is no triangle."""
    return mutant.output is Shape.NOT_A_TRIANGLE


@spec.metamorphism(after=zero_z)
def zero_z_rule(mutant: Case) -> bool:
    """With z = 0 there is no triangle."""
    return mutant.output is Shape.NOT_A_TRIANGLE


@spec.metamorphism(on="seed", optional=True)
def expected_output_rule(seed: Case) -> bool:
    """A seed has the shape that it was expected to."""
    if not seed.has_expected:
        morphy.skip()
    assert seed.output is seed.expected, f"expected {seed.expected}, got {seed.output}"
    return True


@spec.executer(default=True)
def direct(sides: Sides) -> Shape:
    """Compares the sides as they come."""
    x, y, z = sides
    if x + y <= z or x + z <= y or y + z <= x:
        return Shape.NOT_A_TRIANGLE
    return direct_faulty(sides)


@spec.executer(name="sorted")
def sorted_first(sides: Sides) -> Shape:
    """Sorts the sides first."""
    short, middle, long = sorted(sides)
    return Shape.NOT_A_TRIANGLE if short + middle <= long else sorted_faulty(sides)


@spec.executer
def direct_faulty(sides: Sides) -> Shape:
    """`direct`, but it never says "not a triangle"."""
    x, y, z = sides
    if x == y == z:
        return Shape.EQUILATERAL
    return Shape.ISOSCELES if x in (y, z) or y == z else Shape.SCALENE


@spec.executer
def sorted_faulty(sides: Sides) -> Shape:
    """`sorted`, but it never says "not a triangle"."""
    short, middle, long = sorted(sides)
    if short == long:
        return Shape.EQUILATERAL
    return Shape.ISOSCELES if middle in (short, long) else Shape.SCALENE


@spec.analyser
def statistics(pool: Pool[Sides, Shape]) -> Table:
    """Counts the cases by what made them and by their output."""
    counts: dict[str, dict[Shape, int]] = {}
    for case in pool.executed():
        counts.setdefault(case.made_by, dict.fromkeys(Shape, 0))[case.output] += 1
    headings = ["type", "equilateral", "isosceles", "scalene", "not a triangle"]
    rows = ((maker, *shapes.values()) for maker, shapes in counts.items())
    return Table("Cases by type and output", headings, rows)
