//! What went wrong in a run: each problem once, with one case that shows it.

use std::fmt::{self, Display, Formatter};

use morphy_engine::{Breakage, Flake, Traffic};
use morphy_model::{Fault, Value};

use super::case::outcome;
use super::grid::{Grid, left};
use super::{BAD, BOLD, DIM, DOUBTFUL, more};
use crate::words::{brief, counted, escape, maker, message, origin_ids, passage, short_id, shown};
use crate::{Cause, Finding, Journal, Summary};

const MAX_ERRORS: usize = 5;
const MAX_DIFFERENCES: usize = 3;

/// Those that fail the run come last, where the eye is left.
pub(super) fn write(f: &mut Formatter<'_>, summary: &Summary<'_>) -> fmt::Result {
    let (excused, failures): (Vec<_>, Vec<_>) =
        summary.failures().partition(|one| one.is_excused());
    for finding in excused.into_iter().chain(failures).chain(summary.errors().take(MAX_ERRORS)) {
        write!(f, "\n{}", Told(finding, summary.journal))?;
    }
    more(f, summary.error_kinds.saturating_sub(MAX_ERRORS), "other error message")?;
    flakes(f, &summary.journal.traffic)
}

/// One finding of a run.
pub(crate) struct Told<'a>(pub(crate) &'a Finding<'a>, pub(crate) &'a Journal);

impl Display for Told<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(finding, journal) = *self;
        let (style, mark) = if finding.is_excused() { (DOUBTFUL, '~') } else { (BAD, '✗') };
        write!(f, "{style}{mark} {}{style:#} {}", finding.culprit(journal), finding.extent())?;
        match finding.message() {
            _ if finding.is_known() => return writeln!(f, ", as in the baseline"),
            "" => writeln!(f)?,
            text => writeln!(f, ": {BOLD}{}{BOLD:#}", message(text, "  "))?,
        }

        let mut grid = lineage(finding);
        finding.case.expected().inspect(|expected| grid.note("expected", shown(expected)));
        for difference in finding.telling_differences().take(MAX_DIFFERENCES) {
            grid.note("differs", difference);
        }
        finding.reason().inspect(|reason| grid.note("reason", message(reason, "    ")));
        if finding.was_shrunk() {
            let (input, id) = (shown(finding.found.input()), short_id(finding.found));
            grid.note("found as", format!("{input}  {DIM}{id}{DIM:#}"));
        }
        finding.remarks().into_iter().for_each(|(label, remark)| grid.note(label, remark));
        finding.replay.as_ref().inspect(|command| grid.note("again", escape(command)));
        write!(f, "{grid}")?;
        match finding.cause {
            Cause::Errs(fault) => evidence(f, fault),
            Cause::Fails(..) => Ok(()),
        }
    }
}

/// The example below the cases that it was made from.
fn lineage(finding: &Finding<'_>) -> Grid {
    let (mut grid, (chain, gap)) = (Grid::default(), finding.chain());
    for (position, &case) in chain.iter().enumerate() {
        let above = position.checked_sub(1).map(|above| chain[above].key());
        let source = match case.origins() {
            origins if origins.is_empty() || origins == above.as_slice() => short_id(case),
            _ => format!("{} of {}", short_id(case), origin_ids(case)),
        };
        grid.row([
            left(if case.is_seed() { "seed".into() } else { maker(case) }),
            left(shown(case.input())),
            left(format!("→ {}", outcome(case, shown))),
            left(source).styled(DIM),
        ]);
        if position == 0 && gap > 0 {
            grid.note("…", counted(gap as u64, "more case"));
        }
    }
    grid
}

fn flakes(f: &mut Formatter<'_>, traffic: &Traffic) -> fmt::Result {
    if traffic.flaky == 0 {
        return Ok(());
    }
    let mut grid = Grid::default();
    for Flake { case, results } in &traffic.flakes {
        let [first, then] = results.each_ref().map(|result| match result {
            Ok(response) => brief(response),
            Err(fault) => brief(&Value::Text(fault.to_string())),
        });
        grid.row([left(brief(&case.input)), left(format!("→ {first}, and then {then}"))]);
    }
    let inputs = counted(traffic.flaky, "input");
    write!(f, "\n{DOUBTFUL}~ flaky:{DOUBTFUL:#} the target's answer varied for {inputs}\n{grid}")
}

/// A morphism that broke, with the first of its faults.
pub(crate) struct Broken<'a>(pub(crate) &'a Breakage);

impl Display for Broken<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Breakage { morphism, kind, count, examples } = self.0;
        let (fault, cases) = &examples[0];
        write!(f, "{BAD}✗ {kind} {morphism}{BAD:#} {}", fault.kind)?;
        if *count > 1 {
            write!(f, " (1 of its {})", counted(*count, "fault"))?;
        }
        let mut grid = Grid::default();
        cases.iter().for_each(|case| grid.note("input", brief(&case.input)));
        write!(f, ": {BOLD}{}{BOLD:#}\n{grid}", message(&fault.message, "  "))?;
        evidence(f, fault)
    }
}

fn evidence(f: &mut Formatter<'_>, fault: &Fault) -> fmt::Result {
    fault.evidence().try_for_each(|(title, text)| {
        writeln!(f, "  {DIM}{title}:{DIM:#}\n    {}", passage(&text, "    "))
    })
}
