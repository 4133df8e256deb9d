//! What each command did, for showing as it happens.

use std::fmt::{self, Display, Formatter};

use morphy_engine::{Event, Evolution, Measurement};
use morphy_model::{Counts, Name};

use super::{BAD, BOLD, Broken, report, search};
use crate::words::{counted, escape, escape_lines, joined, number, rounded};

/// How many failing metamorphisms the line of a check names.
const MAX_NAMED: usize = 3;

/// An event in whole lines, or in nothing if it is not worth telling.
pub struct Narrated<'a>(pub &'a Event);

impl Display for Narrated<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self.0, step(self.0)) {
            (Event::Explored(borders), _) => search::borders(f, borders).and_then(|()| writeln!(f)),
            (Event::Optimised(evolution), _) => {
                search::evolution(f, evolution).and_then(|()| writeln!(f))
            }
            (_, Some((verb, count, how))) => {
                writeln!(f, "  {verb:8} {:>7}  {how}", number(count).to_string())
            }
            (Event::Message(message), _) => {
                writeln!(f, "{BOLD}{}{BOLD:#}", escape_lines(message, ""))
            }
            (Event::Loaded { spec, joined }, _) => {
                writeln!(f, "{}{BOLD}{spec}{BOLD:#}", if *joined { "with " } else { "" })
            }
            (Event::Measured { metric, measurement }, _) => {
                writeln!(f, "  {metric}: {}", measured(measurement))
            }
            (Event::Sized { strategy, size, .. }, _) => {
                writeln!(f, "  {strategy} makes up to {size} cases")
            }
            (Event::Broke(breakage), _) => write!(f, "\n{}", Broken(breakage)),
            (Event::Analysed { analyser, report }, _) => report
                .iter()
                .try_for_each(|block| report::block(f, analyser, block))
                .and_then(|()| writeln!(f)),
            _ => Ok(()),
        }
    }
}

/// What was done, to how many cases, and how.
pub fn step(event: &Event) -> Option<(&'static str, u64, String)> {
    let (verb, count, how) = match event {
        Event::Read { file, added, .. } => {
            ("loaded", *added, format!("from {}", escape(&file.to_string_lossy())))
        }
        Event::Saved { file, cases } => {
            ("saved", *cases, format!("to {}", escape(&file.to_string_lossy())))
        }
        Event::Seeded { seed_maker, pool, added } if pool == Name::main_pool() => {
            ("seeded", *added, format!("by {seed_maker}"))
        }
        Event::Seeded { seed_maker, pool, added } => {
            ("seeded", *added, format!("by {seed_maker}, into {pool}"))
        }
        Event::Mutated {
            strategy,
            datamorphisms: datamorphisms @ 1..,
            added,
            declined,
            discarded,
        } => {
            let lost = [(*declined, "declined"), (*discarded, "discarded by filters")];
            let lost = lost
                .iter()
                .filter(|(n, _)| *n > 0)
                .map(|(n, how)| format!("; {} {how}", number(*n)));
            let by = counted(*datamorphisms as u64, "datamorphism");
            ("mutated", *added, format!("by {by}, {strategy}{}", joined(lost, "")))
        }
        Event::Filtered { filter, removed } => ("removed", *removed, format!("by {filter}")),
        Event::Explored(borders) => {
            ("found", borders.added as usize, format!("by exploring, {}", borders.walk))
        }
        Event::Optimised(Evolution { metric, generations, best }) => {
            ("evolved", generations[*best].cases as usize, format!("by optimising {metric}"))
        }
        Event::Swept { shard: None, kept } => ("kept", *kept, "that fail".into()),
        Event::Swept { shard: Some(shard), kept } => ("kept", *kept, format!("as shard {shard}")),
        Event::Merged { shards, cases } => {
            ("merged", *cases, format!("from {}", counted(*shards as u64, "shard")))
        }
        Event::Edited(id) => ("edited", 1, format!("by hand: {id}")),
        Event::Executed { executer, cases, errors: 0 } => {
            ("executed", *cases, format!("by {executer}"))
        }
        Event::Executed { executer, cases, errors } => (
            "executed",
            *cases,
            format!("by {executer}: {BAD}{}{BAD:#}", counted(*errors as u64, "error")),
        ),
        Event::Checked(rules) => (
            "checked",
            rules.iter().map(|(_, counts)| counts.checks as usize).sum(),
            checked(rules),
        ),
        _ => return None,
    };
    Some((verb, count as u64, how))
}

fn checked(rules: &[(String, Counts)]) -> String {
    let failed = Vec::from_iter(rules.iter().filter(|(_, counts)| counts.failures > 0));
    let failures = counted(failed.iter().map(|(_, counts)| counts.failures).sum(), "failure");
    let names = joined(failed.iter().take(MAX_NAMED).map(|(name, _)| name), ", ");
    match failed.len() {
        0 => format!("with {failures}"),
        1..=MAX_NAMED => format!("with {BAD}{failures}{BAD:#} of {names}"),
        all => format!(
            "with {BAD}{failures}{BAD:#} of {names} and {}",
            counted((all - MAX_NAMED) as u64, "other")
        ),
    }
}

pub(crate) fn measured(measurement: &Measurement) -> String {
    match *measurement {
        Measurement::Set(number) => rounded(number),
        Measurement::Cases { count: 0, .. } => "measured no case".into(),
        Measurement::Cases { count, min, mean, max } => {
            let [min, mean, max] = [min, mean, max].map(rounded);
            format!("{min} to {max}, mean {mean}, over {}", counted(count, "case"))
        }
    }
}
