//! A run from top to bottom. What matters most comes last, where the eye is left.

use std::fmt::{self, Display, Formatter};

use morphy_engine::{Event, Share};

use super::grid::{Grid, left, right};
use super::narration::{measured, step};
use super::{BAD, BOLD, Broken, DIM, DOUBTFUL, GOOD, findings, report, search};
use crate::words::{counted, joined, label, number};
use crate::{Outcome, Summary};

/// A longer table of metamorphisms would push the findings, which repeat it, off the screen.
const MAX_BESIDE_FINDINGS: usize = 10;

impl Display for Summary<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let journal = self.journal;
        let specs = joined(&journal.specs, " with ");
        writeln!(f, "{BOLD}{specs}{BOLD:#}, random seed {}", journal.random_seed)?;
        write!(f, "{}", self.steps())?;
        journal.explorations.iter().try_for_each(|borders| search::borders(f, borders))?;
        journal.optimisations.iter().try_for_each(|evolution| search::evolution(f, evolution))?;
        for (analyser, blocks) in &journal.reports {
            blocks.iter().try_for_each(|block| report::block(f, analyser, block))?;
        }
        if !journal.metrics.is_empty() {
            write!(f, "\n{BOLD}Metrics{BOLD:#}\n{}", self.metrics())?;
        }
        self.checks(f)?;
        findings::write(f, self)?;
        journal.breakages.iter().try_for_each(|found| write!(f, "\n{}", Broken(found)))?;
        self.conclusion(f)
    }
}

/// What is left to say of a run whose events were [narrated](super::Narrated) as they happened.
pub struct Ending<'a>(pub &'a Summary<'a>);

impl Display for Ending<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        findings::write(f, self.0)?;
        self.0.conclusion(f)
    }
}

impl Summary<'_> {
    fn steps(&self) -> Grid {
        let mut grid = Grid::default();
        let mut row = |(verb, count, how)| grid.row([left(verb), right(number(count)), left(how)]);
        self.journal.steps.iter().filter_map(step).for_each(&mut row);
        self.execution().into_iter().for_each(&mut row);
        self.journal.saves.iter().filter_map(step).for_each(row);
        grid
    }

    fn metrics(&self) -> Grid {
        let mut grid = Grid::default();
        for (name, measurement) in &self.journal.metrics {
            grid.row([left(name), left(measured(measurement))]);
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
        let failing = self.failures().count();
        if failing > 0 && applied.len() > MAX_BESIDE_FINDINGS && self.total.unchecked == 0 {
            let applied = counted(applied.len() as u64, "metamorphism");
            return writeln!(f, "\n{BOLD}{failing} of {applied} failed{BOLD:#}");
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
            grid.row(
                [left(label(name)).styled(style)]
                    .into_iter()
                    .chain(cells.into_iter().take(columns)),
            );
        }
        write!(f, "\n{BOLD}Metamorphisms{BOLD:#}\n{grid}")?;
        match idle.len() as u64 {
            0 => Ok(()),
            idle => writeln!(f, "  {DIM}{} applied to no case{DIM:#}", counted(idle, "other")),
        }
    }

    fn conclusion(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let facts = self.facts();
        match (self.outcome(), self.journal.steps.last()) {
            _ if self.journal.stop.is_some() => {
                writeln!(f, "\n{BAD}Stopped early:{BAD:#} {facts} so far")
            }
            (Outcome::SpecBroke, _) => {
                writeln!(f, "\n{BAD}Broken:{BAD:#} {facts}. Mend the spec's morphisms above.")
            }
            (_, Some(Event::Sized { strategy, datamorphisms, size, limit, share })) => {
                let by = counted(*datamorphisms as u64, "datamorphism");
                let limit = number(*limit);
                writeln!(
                    f,
                    "\n{BOLD}Dry run:{BOLD:#} {strategy} with {by} makes up to {size} cases. The limit is {limit}."
                )?;
                share.iter().try_for_each(|share| writeln!(f, "{}", share_in_words(share)))
            }
            (Outcome::Failed, _) => writeln!(f, "\n{BAD}Failed:{BAD:#} {facts}"),
            (Outcome::NothingChecked, _) if self.saw_one_class() => {
                writeln!(
                    f,
                    "\n{DOUBTFUL}No border was found:{DOUBTFUL:#} the program gave only one class. Try more varied seeds."
                )
            }
            (Outcome::NothingChecked, _) => {
                let why = if self.cases == 0 {
                    "the pool is empty. Give cases with --load, or select a seed maker"
                } else {
                    "no metamorphism applies to its cases. Select other morphisms, or --metamorphisms none"
                };
                writeln!(f, "\n{DOUBTFUL}Nothing was checked:{DOUBTFUL:#} {why}.")
            }
            (Outcome::Passed, _) if self.total.checks == 0 => {
                writeln!(f, "\n{GOOD}Done:{GOOD:#} {}", counted(self.cases, "case"))
            }
            (Outcome::Passed, _) => writeln!(f, "\n{GOOD}Passed:{GOOD:#} {facts}"),
        }
    }
}

fn share_in_words(&Share { shard, cases, held }: &Share) -> String {
    let (cases, held) = (number(cases), counted(held, "case"));
    match shard {
        Some(shard) => format!(
            "Shard {shard} counts about {cases}, after making the same {held} as every other."
        ),
        None => format!("It holds {held} and the failures, and the limit is for those."),
    }
}
