//! What went wrong in a run, each thing with a few of the cases that show it.

use std::fmt::{self, Formatter};

use morphy_engine::{Breakage, Flake, Traffic};
use morphy_model::{Case, Fault, Value};

use super::case::{maker, short_id, shown};
use super::grid::{Grid, left};
use super::words::{brief, counted, escape, escape_lines, more, number};
use super::{BAD, BOLD, DIM, DOUBTFUL};
use crate::Summary;
use crate::finding::{Errors, Failure};

const MAX_ERRORS: usize = 5;

pub(super) fn write(f: &mut Formatter<'_>, summary: &Summary<'_>) -> fmt::Result {
    // With many findings, one example of each is plenty.
    let examples = if summary.failures.len() + summary.errors.len() > 2 { 1 } else { 3 };
    for found in &summary.failures {
        failure(f, summary, found, examples)?;
    }
    for found in summary.errors.iter().take(MAX_ERRORS) {
        errors(f, summary, found, examples)?;
    }
    more(f, summary.errors.len().saturating_sub(MAX_ERRORS), "other error message")?;
    flakes(f, &summary.journal.traffic)
}

fn failure(
    f: &mut Formatter<'_>,
    summary: &Summary<'_>,
    found: &Failure<'_>,
    examples: usize,
) -> fmt::Result {
    let (name, failures) = (escape(found.verdicts.metamorphism()), number(found.counts.failures));
    write!(
        f,
        "\n{BAD}✗ {name}{BAD:#} failed {failures} of {}",
        counted(found.counts.checks, "check")
    )?;
    match found.verdicts.message() {
        "" => writeln!(f)?,
        message => writeln!(f, ": {BOLD}{}{BOLD:#}", escape_lines(message, "  "))?,
    }
    for (position, &key) in found.examples.iter().take(examples).enumerate() {
        let mut grid = lineage(summary, summary.store.case(key));
        if let Some(reason) = found.verdicts.reason(key) {
            grid.note("reason", escape_lines(reason, "          "));
        }
        write!(f, "{}{grid}", if position == 0 { "" } else { "\n" })?;
    }
    Ok(())
}

fn errors(
    f: &mut Formatter<'_>,
    summary: &Summary<'_>,
    found: &Errors<'_>,
    examples: usize,
) -> fmt::Result {
    let executer = escape(summary.journal.executer.as_deref().unwrap_or("the executer"));
    heading(f, &executer, found.fault, &format!(" on {}", counted(found.count, "case")))?;
    for &key in found.examples.iter().take(examples) {
        write!(f, "{}", lineage(summary, summary.store.case(key)))?;
    }
    evidence(f, found.fault)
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

pub(super) fn breakage(f: &mut Formatter<'_>, found: &Breakage) -> fmt::Result {
    let (fault, cases) = &found.examples[0];
    let times = if found.count > 1 {
        format!(" (1 of its {})", counted(found.count, "fault"))
    } else {
        String::new()
    };
    heading(f, &format!("{} {}", found.kind, found.morphism), fault, &times)?;
    let mut grid = Grid::default();
    cases.iter().for_each(|case| grid.note("input", brief(&case.input)));
    write!(f, "{grid}")?;
    evidence(f, fault)
}

fn heading(f: &mut Formatter<'_>, culprit: &str, fault: &Fault, extent: &str) -> fmt::Result {
    let message = escape_lines(&fault.message, "  ");
    writeln!(f, "\n{BAD}✗ {culprit}{BAD:#} {}{extent}: {BOLD}{message}{BOLD:#}", fault.kind)
}

/// A case above its origins.
fn lineage(summary: &Summary<'_>, case: Case<'_>) -> Grid {
    let origins = case.origins().iter().map(|&key| ("origin", summary.store.case(key)));
    let mut grid = Grid::default();
    for (role, case) in
        [(if case.is_seed() { "seed" } else { "mutant" }, case)].into_iter().chain(origins)
    {
        let output = case.output().map_or("no output".into(), shown);
        let source = format!("{} {}", maker(case), short_id(case));
        grid.row([
            left(role).styled(DIM),
            left(shown(case.input())),
            left(format!("→ {output}")),
            left(source).styled(DIM),
        ]);
    }
    if let Some(expected) = case.expected() {
        grid.note("expected", shown(expected));
    }
    grid
}

fn evidence(f: &mut Formatter<'_>, fault: &Fault) -> fmt::Result {
    for (title, text) in
        [("it printed", &fault.printed), ("backtrace", &fault.backtrace.join("\n"))]
    {
        if !text.is_empty() {
            writeln!(f, "  {DIM}{title}:{DIM:#}\n    {}", escape_lines(text, "    "))?;
        }
    }
    Ok(())
}
