//! A run from top to bottom. What matters most comes last, where the eye is left.

use std::fmt::{self, Display, Formatter};

use morphy_engine::{Event, Measurement, Traffic};
use morphy_model::Name;

use super::grid::{Grid, left, right};
use super::words::{counted, joined, number, rounded};
use super::{BAD, BOLD, DIM, DOUBTFUL, GOOD, findings, report};
use crate::{Outcome, Summary};

impl Display for Summary<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let journal = self.journal;
        let specs = joined(&journal.specs, " with ");
        writeln!(f, "{BOLD}{specs}{BOLD:#}, random seed {}", journal.random_seed)?;
        write!(f, "{}", self.steps())?;
        for (analyser, blocks) in &journal.reports {
            blocks.iter().try_for_each(|block| report::block(f, analyser, block))?;
        }
        if !journal.metrics.is_empty() {
            write!(f, "\n{BOLD}Metrics{BOLD:#}\n{}", self.metrics())?;
        }
        self.checks(f)?;
        findings::write(f, self)?;
        self.conclusion(f)
    }
}

impl Summary<'_> {
    fn steps(&self) -> Grid {
        let mut grid = Grid::default();
        let mut step = |verb, count, how| grid.row([left(verb), right(count), left(how)]);
        for event in &self.journal.steps {
            match event {
                Event::Seeded { seed_maker, pool, added } => {
                    let into = if pool == Name::main_pool() {
                        String::new()
                    } else {
                        format!(", into {pool}")
                    };
                    step("seeded", number(*added as u64), format!("by {seed_maker}{into}"));
                }
                Event::Mutated { datamorphisms: 0, .. } => {}
                Event::Mutated { strategy, datamorphisms, added, declined, discarded } => {
                    let lost = [(declined, "declined"), (discarded, "discarded by filters")];
                    let lost = lost
                        .iter()
                        .filter(|(n, _)| **n > 0)
                        .map(|(n, how)| format!("; {} {how}", number(**n)));
                    let by = counted(*datamorphisms as u64, "datamorphism");
                    step(
                        "mutated",
                        number(*added as u64),
                        format!("by {by}, {strategy}{}", joined(lost, "")),
                    );
                }
                Event::Filtered { filter, removed } => {
                    step("removed", number(*removed as u64), format!("by {filter}"))
                }
                _ => {}
            }
        }
        if let Some(executer) = &self.journal.executer {
            let Traffic { calls, cache_hits, .. } = self.journal.traffic;
            let cost = match (calls, cache_hits) {
                (0, 0) => String::new(),
                (_, 0) => format!(", in {}", counted(calls, "call")),
                _ => format!(
                    ", in {} and {}",
                    counted(calls, "call"),
                    counted(cache_hits, "cache hit")
                ),
            };
            step("executed", number(self.executions), format!("by {executer}{cost}"));
        }
        grid
    }

    fn metrics(&self) -> Grid {
        let mut grid = Grid::default();
        for (name, measurement) in &self.journal.metrics {
            let found = match *measurement {
                Measurement::Set(number) => rounded(number),
                Measurement::Cases { count: 0, .. } => "measured no case".into(),
                Measurement::Cases { count, min, mean, max } => {
                    let [min, mean, max] = [min, mean, max].map(rounded);
                    format!("{min} to {max}, mean {mean}, over {}", counted(count, "case"))
                }
            };
            grid.row([left(name), left(found)]);
        }
        grid
    }

    fn checks(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (idle, applied): (Vec<&(_, _)>, Vec<_>) = self
            .metamorphisms
            .iter()
            .partition(|(_, counts)| counts.checks + counts.unchecked == 0);
        if applied.is_empty() {
            return Ok(());
        }
        let columns = if self.total.unchecked > 0 { 4 } else { 3 };
        let mut grid = Grid::default();
        let headings = ["checks", "failures", "skipped", "unchecked"]
            .map(|heading| right(heading).styled(DIM));
        grid.row([left("")].into_iter().chain(headings.into_iter().take(columns)));
        for (name, counts) in applied {
            let style = if counts.failures > 0 { BAD } else { anstyle::Style::new() };
            let count = |count| right(number(count));
            let cells = [
                count(counts.checks),
                count(counts.failures).styled(style),
                count(counts.skipped),
                count(counts.unchecked),
            ];
            grid.row([left(name).styled(style)].into_iter().chain(cells.into_iter().take(columns)));
        }
        write!(f, "\n{BOLD}Metamorphisms{BOLD:#}\n{grid}")?;
        match idle.len() as u64 {
            0 => Ok(()),
            idle => writeln!(f, "  {DIM}{} applied to no case{DIM:#}", counted(idle, "other")),
        }
    }

    fn conclusion(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (cases, checks) = (counted(self.cases, "case"), counted(self.total.checks, "check"));
        let mut facts = vec![cases, checks, counted(self.total.failures, "failure")];
        facts.extend((!self.errors.is_empty()).then(|| counted(self.error_count(), "error")));
        let flaky = self.journal.traffic.flaky;
        facts.extend((flaky > 0).then(|| format!("{} flaky", number(flaky))));
        let facts = facts.join(", ");
        match (self.outcome(), self.journal.steps.last()) {
            _ if self.journal.stop.is_some() => {
                writeln!(f, "\n{BAD}Stopped early:{BAD:#} {facts} so far")
            }
            (Outcome::SpecBroke, _) => {
                writeln!(f, "\n{BAD}Broken:{BAD:#} {facts}. Mend the spec's morphisms above.")
            }
            (_, Some(Event::Sized { strategy, datamorphisms, size, limit })) => {
                let by = counted(*datamorphisms as u64, "datamorphism");
                let limit = number(*limit);
                writeln!(
                    f,
                    "\n{BOLD}Dry run:{BOLD:#} {strategy} with {by} makes up to {size} cases. The limit is {limit}."
                )
            }
            (Outcome::Failed, _) => writeln!(f, "\n{BAD}Failed:{BAD:#} {facts}"),
            (Outcome::NothingChecked, _) => {
                let why = if self.cases == 0 {
                    "the pool is empty"
                } else {
                    "no metamorphism applies to its cases"
                };
                writeln!(
                    f,
                    "\n{DOUBTFUL}Nothing was checked:{DOUBTFUL:#} {why}. Select other morphisms, or --metamorphisms none."
                )
            }
            (Outcome::Passed, _) if self.total.checks == 0 => {
                writeln!(f, "\n{GOOD}Done:{GOOD:#} {}", counted(self.cases, "case"))
            }
            (Outcome::Passed, _) => writeln!(f, "\n{GOOD}Passed:{GOOD:#} {facts}"),
        }
    }
}
