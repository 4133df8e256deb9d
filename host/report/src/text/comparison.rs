//! What changed from one set to another.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use super::case::{in_a_cell, outcome};
use super::grid::{Grid, left};
use super::{BAD, BOLD, DIM, GOOD};
use crate::Comparison;
use crate::comparison::{Change, Turn};
use crate::difference::{self, Difference};
use crate::words::{counted, joined, label, maker, number, short_id};

/// How many metamorphisms a heading names.
const MAX_NAMED: usize = 8;

/// A comparison, with at most so many cases for each way of changing.
pub struct Compared<'a>(pub &'a Comparison<'a>, pub usize);

impl Display for Compared<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(comparison, limit) = *self;
        let count = |turn| comparison.count(turn) as u64;
        for turn in Turn::ALL.into_iter().filter(|&turn| count(turn) > 0) {
            let (style, title) = match turn {
                Turn::Output => (BOLD, "Changed output"),
                Turn::Passes => (GOOD, "Newly passing"),
                Turn::Fails => (BAD, "Newly failing"),
            };
            let (cases, mut grid) = (counted(count(turn), "case"), Grid::default());
            comparison.changes(turn).take(limit).for_each(|change| row(&mut grid, &change));
            write!(f, "{style}{title}:{style:#} {cases}{}\n{grid}", by_rule(comparison, turn))?;
            if let left_out @ 1.. = count(turn).saturating_sub(limit as u64) {
                writeln!(f, "  {DIM}and {} more; --limit sets how many{DIM:#}", number(left_out))?;
            }
            writeln!(f)?;
        }
        let [removed, added] = comparison.unmatched().map(|count| number(count as u64));
        let common = counted(comparison.common as u64, "case");
        let [changed, passing, failing] = Turn::ALL.map(|turn| number(count(turn)));
        writeln!(f, "{common} in both, {removed} only in the old set, {added} only in the new")?;
        writeln!(
            f,
            "{failing} newly failing, {passing} newly passing, {changed} with another output"
        )
    }
}

/// ` (zero_x_rule 4, zero_y_rule 2)`
fn by_rule(comparison: &Comparison<'_>, turn: Turn) -> String {
    let mut counts = BTreeMap::<_, u64>::new();
    for rule in comparison.changes(turn).flat_map(|change| change.rules) {
        *counts.entry(rule).or_default() += 1;
    }
    let named = counts.iter().take(MAX_NAMED);
    let named =
        joined(named.map(|(rule, &count)| format!("{} {}", label(rule), number(count))), ", ");
    match counts.len() {
        0 => String::new(),
        1..=MAX_NAMED => format!(" ({named})"),
        _ => format!(" ({named}, …)"),
    }
}

fn row(grid: &mut Grid, Change { old, new, rules }: &Change<'_>) {
    let before = old.map_or("(new case)".into(), |old| outcome(old, in_a_cell));
    let outputs = old.and_then(|old| old.output()).zip(new.output()).filter(|_| rules.is_empty());
    let first = outputs.and_then(|(from, to)| difference::between(from, to).into_iter().next());
    let detail = first.filter(Difference::is_telling).map(|one| one.to_string());
    grid.row([
        left(short_id(*new)).styled(DIM),
        left(maker(*new)),
        left(in_a_cell(new.input())),
        left(format!("{before} → {}", outcome(*new, in_a_cell))),
        left(detail.unwrap_or_else(|| label(&rules.join(", ")))).styled(DIM),
    ]);
}
