/// The strings to measure between, from each to the next.
type Route = Vec<String>;

/// Tests whether the edit distances of the `strsim` crate are metrics.
///
/// A case is a route through some words, and its output is the length of each leg. Levenshtein's
/// distance passes. Optimal string alignment does not: "ca" is 3 from "abc", yet 1 + 1 by way of
/// "ac". That is in the nature of the algorithm, and rules it out for a BK-tree or any other index
/// that relies on the triangle inequality.
#[morphy::spec(input = Route, output = Vec<usize>)]
mod strings {
    /// Every word of up to `length` letters. A few short ones collide more often than many long.
    #[seed_maker]
    fn words(
        #[param(default = "abc")] letters: &str,
        #[param(default = 3)] length: usize,
    ) -> Vec<Route> {
        let longer = |words: &Vec<String>| {
            Some(
                words
                    .iter()
                    .flat_map(|word| letters.chars().map(move |c| format!("{word}{c}")))
                    .collect(),
            )
        };
        let by_length = std::iter::successors(Some(vec![String::new()]), longer);
        by_length.take(length + 1).flatten().map(|word| vec![word]).collect()
    }

    /// From one word to another, and back.
    #[datamorphism(unordered)]
    fn there_and_back(a: &Route, b: &Route) -> Route {
        [&a[0], &b[0], &a[0]].map(String::clone).into()
    }

    /// From one word to a third by way of a second, and straight back.
    #[datamorphism(distinct)]
    fn detour(a: &Route, b: &Route, c: &Route) -> Route {
        [&a[0], &b[0], &c[0], &a[0]].map(String::clone).into()
    }

    /// d(a, b) = d(b, a)
    #[metamorphism(after = there_and_back)]
    fn symmetry(route: &Case) -> Verdict {
        Verdict::equal(route.output[1], route.output[0])
    }

    /// d(c, a) ≤ d(a, b) + d(b, c)
    #[metamorphism(after = detour)]
    fn triangle_inequality(route: &Case) -> Verdict {
        match route.output[..] {
            [ab, bc, ca] if ca > ab + bc => Verdict::Fail(format!("{ca} > {ab} + {bc}")),
            _ => Verdict::Pass,
        }
    }

    /// Insertions, deletions and substitutions.
    #[executer(default)]
    fn levenshtein(route: &Route) -> Vec<usize> {
        legs(route, strsim::levenshtein)
    }

    /// Also swaps of neighbours, but no part may be edited twice.
    #[executer]
    fn osa(route: &Route) -> Vec<usize> {
        legs(route, strsim::osa_distance)
    }

    /// Also swaps of neighbours, with no such limit.
    #[executer]
    fn damerau_levenshtein(route: &Route) -> Vec<usize> {
        legs(route, strsim::damerau_levenshtein)
    }

    fn legs(route: &Route, distance: fn(&str, &str) -> usize) -> Vec<usize> {
        route.windows(2).map(|leg| distance(&leg[0], &leg[1])).collect()
    }
}
