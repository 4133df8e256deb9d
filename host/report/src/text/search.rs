//! What an exploration or an optimisation found.

use std::fmt::{self, Formatter};

use morphy_engine::{Border, Borders, Evolution};

use super::grid::{Grid, left, right};
use super::{BOLD, DIM, DOUBTFUL, chart, more};
use crate::exhibit;
use crate::words::{brief, counted, number, rounded};

const MAX_BORDERS: usize = 10;

pub(super) fn borders(f: &mut Formatter<'_>, found: &Borders) -> fmt::Result {
    let (pairs, walks) = (counted(found.pairs, "pair"), counted(found.walks, "walk"));
    let mut facts = Grid::default();
    if let Some(share) = found.capability() {
        facts.note("capability", format!("{:.1}%: {pairs} from {walks}", 100.0 * share));
    }
    if let Some(cost) = found.cost() {
        facts.note(
            "cost",
            format!(
                "{cost:.1}: {} for {}",
                counted(found.executions, "execution"),
                counted(found.added, "new case")
            ),
        );
    }
    for (label, count, what) in
        [("failed", found.failed_walks, "met an error"), ("left", found.unwalked, "not made")]
    {
        if count > 0 {
            facts.note(label, format!("{} {what}", counted(count, "walk")));
        }
    }
    if let Some(class) = &found.only_class {
        facts.note(
            "one class",
            format!("{DOUBTFUL}every output was of the class of {}{DOUBTFUL:#}", brief(class)),
        );
    }
    let mut classes = Grid::default();
    for Border { classes: [a, b], pairs, example: [near, far] } in
        found.classes.iter().take(MAX_BORDERS)
    {
        classes.row([right(number(*pairs)), left(brief(a)), left(brief(&near.input)).styled(DIM)]);
        classes.row([right("|").styled(DIM), left(brief(b)), left(brief(&far.input)).styled(DIM)]);
    }
    write!(f, "\n{BOLD}Borders{BOLD:#} {DIM}({}){DIM:#}\n{facts}", found.walk)?;
    if classes.len() > 0 {
        write!(f, "\n  {DIM}Pairs by their classes, with one of each:{DIM:#}\n{classes}")?;
    }
    more(f, found.classes.len().saturating_sub(MAX_BORDERS), "other border")
}

pub(super) fn evolution(f: &mut Formatter<'_>, evolution: &Evolution) -> fmt::Result {
    let Evolution { generations, best, .. } = evolution;
    let mut facts = Grid::default();
    for (label, position) in [("first", 0), ("best", *best)] {
        let (fitness, cases) =
            (rounded(generations[position].fitness), counted(generations[position].cases, "case"));
        facts.note(label, format!("{fitness}, with {cases}, in generation {position}"));
    }
    writeln!(
        f,
        "\n{BOLD}Fitness{BOLD:#} {DIM}({}){DIM:#}",
        counted(generations.len() as u64 - 1, "generation")
    )?;
    chart::draw(f, &exhibit::fitness(evolution))?;
    write!(f, "{facts}")
}
