mod programs;

use programs::{Shape, Sides};

/// Tests Myers' triangle classifier, as in section 5.1 of the paper.
#[morphy::spec(input = Sides, output = Shape, folders = ["data"])]
mod triangle {
    use std::collections::BTreeMap;
    use std::error::Error;

    use Shape::{Equilateral, Isosceles, NotATriangle, Scalene};

    const TYPICAL: [(Sides, Shape); 4] = [
        ([5, 5, 5], Equilateral),
        ([5, 5, 7], Isosceles),
        ([5, 7, 9], Scalene),
        ([3, 5, 9], NotATriangle),
    ];

    /// One case of each shape.
    #[seed_maker]
    fn make_seeds() -> [Sides; 4] {
        TYPICAL.map(|(sides, _)| sides)
    }

    /// The same cases, each with the shape that it should have.
    #[seed_maker(optional)]
    fn make_seeds_with_expected_output() -> [Seed<Sides, Shape>; 4] {
        TYPICAL.map(|(input, expected)| Seed { input, expected })
    }

    /// Asks for sides until there are no more.
    #[seed_maker(optional)]
    fn manual_input() -> impl Iterator<Item = Sides> {
        let lines = std::iter::from_fn(|| morphy::ask("Three sides, such as 3 4 5"));
        lines.filter_map(|line| parse(&line).map_err(morphy::warn).ok())
    }

    /// Reads three sides from each line of a file.
    #[seed_maker(optional)]
    fn read_from_file(
        #[param(default = "data/triangles.txt")] path: &str,
    ) -> Result<Vec<Sides>, Box<dyn Error>> {
        let text = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
        let lines =
            text.trim_start_matches('\u{feff}').lines().filter(|line| !line.trim().is_empty());
        Ok(lines.map(parse).collect::<Result<_, _>>()?)
    }

    fn parse(line: &str) -> Result<Sides, String> {
        let words = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
        let sides: Option<Vec<_>> = words.map(|word| word.parse().ok()).collect();
        sides
            .and_then(|sides| sides.try_into().ok())
            .ok_or(format!("{line:?} is not three integers"))
    }

    /// Lengthens x by 1.
    #[datamorphism]
    fn increase_x(&[x, y, z]: &Sides) -> Sides {
        [x + 1, y, z]
    }

    /// Lengthens y by 1.
    #[datamorphism]
    fn increase_y(&[x, y, z]: &Sides) -> Sides {
        [x, y + 1, z]
    }

    /// Lengthens z by 1.
    #[datamorphism]
    fn increase_z(&[x, y, z]: &Sides) -> Sides {
        [x, y, z + 1]
    }

    /// Shortens x by 1.
    #[datamorphism]
    fn decrease_x(&[x, y, z]: &Sides) -> Sides {
        [x - 1, y, z]
    }

    /// Shortens y by 1.
    #[datamorphism]
    fn decrease_y(&[x, y, z]: &Sides) -> Sides {
        [x, y - 1, z]
    }

    /// Shortens z by 1.
    #[datamorphism]
    fn decrease_z(&[x, y, z]: &Sides) -> Sides {
        [x, y, z - 1]
    }

    /// Swaps x and y.
    #[datamorphism]
    fn swap_xy(&[x, y, z]: &Sides) -> Sides {
        [y, x, z]
    }

    /// Swaps x and z.
    #[datamorphism]
    fn swap_xz(&[x, y, z]: &Sides) -> Sides {
        [z, y, x]
    }

    /// Swaps y and z.
    #[datamorphism]
    fn swap_yz(&[x, y, z]: &Sides) -> Sides {
        [x, z, y]
    }

    /// Rotates the sides to the left.
    #[datamorphism]
    fn rotate_l(&[x, y, z]: &Sides) -> Sides {
        [y, z, x]
    }

    /// Rotates the sides to the right.
    #[datamorphism]
    fn rotate_r(&[x, y, z]: &Sides) -> Sides {
        [z, x, y]
    }

    /// Sets y to x.
    #[datamorphism]
    fn copy_x_to_y(&[x, _, z]: &Sides) -> Sides {
        [x, x, z]
    }

    /// Sets z to x.
    #[datamorphism]
    fn copy_x_to_z(&[x, y, _]: &Sides) -> Sides {
        [x, y, x]
    }

    /// Sets z to y.
    #[datamorphism]
    fn copy_y_to_z(&[x, y, _]: &Sides) -> Sides {
        [x, y, y]
    }

    /// Negates x.
    #[datamorphism]
    fn negate_x(&[x, y, z]: &Sides) -> Sides {
        [-x, y, z]
    }

    /// Negates y.
    #[datamorphism]
    fn negate_y(&[x, y, z]: &Sides) -> Sides {
        [x, -y, z]
    }

    /// Negates z.
    #[datamorphism]
    fn negate_z(&[x, y, z]: &Sides) -> Sides {
        [x, y, -z]
    }

    /// Sets x to 0.
    #[datamorphism]
    fn zero_x(&[_, y, z]: &Sides) -> Sides {
        [0, y, z]
    }

    /// Sets y to 0.
    #[datamorphism]
    fn zero_y(&[x, _, z]: &Sides) -> Sides {
        [x, 0, z]
    }

    /// Sets z to 0.
    #[datamorphism]
    fn zero_z(&[x, y, _]: &Sides) -> Sides {
        [x, y, 0]
    }

    /// If the origin is `before`, the mutant must be `after`. Otherwise the check is skipped.
    fn turns(origin: &Case, before: Shape, mutant: &Case, after: Shape) -> Option<bool> {
        (origin.output == before).then(|| mutant.output == after)
    }

    /// Lengthening x makes an equilateral triangle isosceles.
    #[metamorphism(after = increase_x)]
    fn increase_x_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        turns(origin, Equilateral, mutant, Isosceles)
    }

    /// Lengthening y makes an equilateral triangle isosceles.
    #[metamorphism(after = increase_y)]
    fn increase_y_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        turns(origin, Equilateral, mutant, Isosceles)
    }

    /// Lengthening z makes an equilateral triangle isosceles.
    #[metamorphism(after = increase_z)]
    fn increase_z_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        turns(origin, Equilateral, mutant, Isosceles)
    }

    /// Shortening x makes an equilateral triangle isosceles.
    #[metamorphism(after = decrease_x)]
    fn decrease_x_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        turns(origin, Equilateral, mutant, Isosceles)
    }

    /// Shortening y makes an equilateral triangle isosceles.
    #[metamorphism(after = decrease_y)]
    fn decrease_y_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        turns(origin, Equilateral, mutant, Isosceles)
    }

    /// Shortening z makes an equilateral triangle isosceles.
    #[metamorphism(after = decrease_z)]
    fn decrease_z_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        turns(origin, Equilateral, mutant, Isosceles)
    }

    /// Swapping x and y changes nothing.
    #[metamorphism(after = swap_xy)]
    fn swap_xy_rule(mutant: &Case, origin: &Case) -> bool {
        mutant.output == origin.output
    }

    /// Swapping x and z changes nothing.
    #[metamorphism(after = swap_xz)]
    fn swap_xz_rule(mutant: &Case, origin: &Case) -> bool {
        mutant.output == origin.output
    }

    /// Swapping y and z changes nothing.
    #[metamorphism(after = swap_yz)]
    fn swap_yz_rule(mutant: &Case, origin: &Case) -> bool {
        mutant.output == origin.output
    }

    /// Rotating to the left changes nothing.
    #[metamorphism(after = rotate_l)]
    fn rotate_l_rule(mutant: &Case, origin: &Case) -> bool {
        mutant.output == origin.output
    }

    /// Rotating to the right changes nothing.
    #[metamorphism(after = rotate_r)]
    fn rotate_r_rule(mutant: &Case, origin: &Case) -> bool {
        mutant.output == origin.output
    }

    // The three copy rules are unsound, as they are in the paper: (5, 7, 10) becomes (5, 5, 10),
    // which is no triangle. The seeds hide that, and order 2 finds it. Higher orders test rules too.

    /// Copying x to y makes a scalene triangle isosceles.
    #[metamorphism(after = copy_x_to_y)]
    fn copy_x_to_y_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        turns(origin, Scalene, mutant, Isosceles)
    }

    /// Copying x to z makes a scalene triangle isosceles.
    #[metamorphism(after = copy_x_to_z)]
    fn copy_x_to_z_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        turns(origin, Scalene, mutant, Isosceles)
    }

    /// Copying y to z makes a scalene triangle isosceles.
    #[metamorphism(after = copy_y_to_z)]
    fn copy_y_to_z_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        turns(origin, Scalene, mutant, Isosceles)
    }

    /// Negating x leaves no triangle.
    #[metamorphism(after = negate_x)]
    fn negate_x_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        (origin.output != NotATriangle).then(|| mutant.output == NotATriangle)
    }

    /// Negating y leaves no triangle.
    #[metamorphism(after = negate_y)]
    fn negate_y_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        (origin.output != NotATriangle).then(|| mutant.output == NotATriangle)
    }

    /// Negating z leaves no triangle.
    #[metamorphism(after = negate_z)]
    fn negate_z_rule(mutant: &Case, origin: &Case) -> Option<bool> {
        (origin.output != NotATriangle).then(|| mutant.output == NotATriangle)
    }

    /// With x = 0 there is no triangle.
    #[metamorphism(after = zero_x)]
    fn zero_x_rule(mutant: &Case) -> bool {
        mutant.output == NotATriangle
    }

    /// With y = 0 there is no triangle.
    #[metamorphism(after = zero_y)]
    fn zero_y_rule(mutant: &Case) -> bool {
        mutant.output == NotATriangle
    }

    /// With z = 0 there is no triangle.
    #[metamorphism(after = zero_z)]
    fn zero_z_rule(mutant: &Case) -> bool {
        mutant.output == NotATriangle
    }

    /// A seed has the shape that it was expected to.
    #[metamorphism(on = seed, optional)]
    fn expected_output_rule(seed: &Case) -> Option<Verdict> {
        Some(Verdict::equal(&seed.output, seed.expected()?))
    }

    /// Compares the sides as they come.
    #[executer(default)]
    fn direct(sides: &Sides) -> Shape {
        programs::direct(*sides)
    }

    /// Sorts the sides first.
    #[executer]
    fn sorted(sides: &Sides) -> Shape {
        programs::sorted(*sides)
    }

    /// `direct`, but it never says "not a triangle".
    #[executer]
    fn direct_faulty(sides: &Sides) -> Shape {
        programs::direct_faulty(*sides)
    }

    /// `sorted`, but it never says "not a triangle".
    #[executer]
    fn sorted_faulty(sides: &Sides) -> Shape {
        programs::sorted_faulty(*sides)
    }

    /// Counts the cases by what made them and by their output.
    #[analyser]
    fn statistics(pool: &Pool) -> Table {
        let mut counts: Vec<(String, BTreeMap<Shape, u64>)> = Vec::new();
        for case in pool.executed() {
            let row = counts.iter().rposition(|(maker, _)| maker == case.made_by());
            let row = row.unwrap_or_else(|| {
                counts.push((case.made_by().into(), BTreeMap::new()));
                counts.len() - 1
            });
            *counts[row].1.entry(case.output).or_default() += 1;
        }
        let headings = ["type", "equilateral", "isosceles", "scalene", "not a triangle"];
        let mut table = Table::new("Cases by type and output", headings);
        for (maker, shapes) in counts {
            let count = |shape| shapes.get(&shape).copied().unwrap_or(0);
            table.row((
                maker,
                count(Equilateral),
                count(Isosceles),
                count(Scalene),
                count(NotATriangle),
            ));
        }
        table
    }
}
