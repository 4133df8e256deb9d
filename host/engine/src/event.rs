//! The one way out. Every reporter reads [`Event`]s and pools, and nothing else.

use std::path::PathBuf;

use morphy_files::set::Shard;
use morphy_model::{Case, CaseId, Counts, Fault, Name, Spread, Value};

use crate::report::Block;
use crate::{Borders, Evolution, Kind, Shrinkage, Size, Strategy};

/// Whoever drives a [`Workbench`](crate::Workbench).
pub trait Frontend: Send + Sync {
    /// Hears what happened. [`Event::Advanced`] and [`Event::Log`] come from many threads.
    fn notify(&self, event: Event);

    /// Gets a line from the operator for a seed maker. `None` means that they have no more.
    fn ask(&self, prompt: &str) -> Result<Option<String>, NobodyToAsk>;
}

/// A seed maker asked a question where nobody can answer.
#[derive(Debug)]
pub struct NobodyToAsk;

/// Something that a command did. Morphisms go by their labels: the declared name, with the spec's
/// before it if another spec has the same.
#[derive(Debug, Clone)]
#[allow(missing_docs)]
pub enum Event {
    /// A spec was loaded, in place of all the others or beside them.
    Loaded { spec: Name, joined: bool },
    /// The random seed was set.
    Reseeded(u64),
    /// A piece of work began, which has this many rows if that is known.
    Started { work: String, rows: Option<u64> },
    /// This many more of its rows are done.
    Advanced(u64),
    /// The piece of work ended.
    Finished,
    /// Every pool was emptied.
    Cleaned,
    /// A file added cases to the main pool. If they replaced it, `executer` gave their outputs.
    Read { file: PathBuf, added: usize, executer: Option<String> },
    /// The pools were saved, with this many cases in the main one.
    Saved { file: PathBuf, cases: usize },
    /// A case's output was replaced by hand.
    Edited(CaseId),
    /// A script's own message.
    Message(String),
    /// A seed maker added cases to a pool.
    Seeded { seed_maker: String, pool: Name, added: usize },
    /// The main pool would hold at most `size` cases after a strategy, and may hold `limit`.
    Sized { strategy: Strategy, datamorphisms: usize, size: Size, limit: u64, share: Option<Share> },
    /// A strategy added mutants. `declined` tuples gave none, and filters `discarded` others.
    Mutated {
        strategy: Strategy,
        datamorphisms: usize,
        added: usize,
        declined: u64,
        discarded: u64,
    },
    /// A sweep ended, and kept so many cases in the main pool.
    Swept { shard: Option<Shard>, kept: usize },
    /// Shards were joined, and have so many cases in the main pool.
    Merged { shards: usize, cases: usize },
    /// A set filter, or the operator, took cases out of the main pool.
    Filtered { filter: String, removed: usize },
    /// Cases were executed. Their outputs and errors are in the store.
    Executed { executer: String, cases: usize, errors: usize },
    /// Borders were explored.
    Explored(Borders),
    /// The main pool was optimised.
    Optimised(Evolution),
    /// A target was consulted.
    Consulted(Traffic),
    /// Metamorphisms were applied. Their verdicts are in the store.
    Checked(Vec<(String, Counts)>),
    /// Findings were shrunk.
    Shrunk(Vec<Shrinkage>),
    /// A metric was applied.
    Measured { metric: String, measurement: Measurement },
    /// An analyser made a report.
    Analysed { analyser: String, report: Vec<Block> },
    /// A morphism other than the executer gave no result.
    Broke(Breakage),
    /// Something that is as it should be, but might not be expected.
    Note(String),
    /// Something that is allowed, but is probably not what was meant.
    Warning(String),
    /// A spec's own message.
    Log { spec: Name, level: Level, message: String },
}

/// What falls to one [sweep](crate::Sweep) of a strategy.
#[derive(Debug, Clone, Copy)]
pub struct Share {
    /// Which part of the run it is.
    pub shard: Option<Shard>,
    /// About how many cases it would count.
    pub cases: u64,
    /// How many it would first make whole and hold, as every other shard would too.
    pub held: u64,
}

/// How much a spec's message matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Level {
    Info,
    Warning,
}

/// What went to a target.
#[derive(Debug, Clone, Default)]
pub struct Traffic {
    /// How often it was asked for a response.
    pub calls: u64,
    /// How many distinct requests a cache answered in its place.
    pub cache_hits: u64,
    /// How many distinct requests had responses that varied when they were repeated.
    pub flaky: u64,
    /// The first few of those.
    pub flakes: Vec<Flake>,
}

/// A case whose request had two different results. The first is the one that was used.
#[derive(Debug, Clone)]
#[allow(missing_docs)]
pub struct Flake {
    pub case: Witness,
    pub results: [Result<Value, Fault>; 2],
}

/// What a metric found.
#[derive(Debug, Clone, Copy)]
#[allow(missing_docs)]
pub enum Measurement {
    /// A set metric's number.
    Set(f64),
    /// A case metric's numbers. With a `count` of 0 the rest are NaN.
    Cases { count: u64, min: f64, mean: f64, max: f64 },
}

impl From<&Spread> for Measurement {
    fn from(spread: &Spread) -> Self {
        Self::Cases { count: spread.count, min: spread.min, mean: spread.mean(), max: spread.max }
    }
}

/// The faults of one morphism in one activity.
#[derive(Debug, Clone)]
pub struct Breakage {
    /// The morphism's label.
    pub morphism: String,
    /// Its kind.
    pub kind: Kind,
    /// How many rows or calls it lost.
    pub count: u64,
    /// The first few faults, each with the cases of its row.
    pub examples: Vec<(Fault, Vec<Witness>)>,
}

impl Breakage {
    /// Joins `all`, where a morphism that breaks in many rounds is still one problem.
    pub fn add_to(self, all: &mut Vec<Self>) {
        match all.iter_mut().find(|earlier| earlier.morphism == self.morphism) {
            Some(earlier) => earlier.count += self.count,
            None => all.push(self),
        }
    }
}

/// A case as it was when something happened to it.
#[derive(Debug, Clone, serde::Serialize)]
pub struct Witness {
    /// Its UUID.
    pub id: CaseId,
    /// Its input.
    pub input: Value,
}

impl From<Case<'_>> for Witness {
    fn from(case: Case<'_>) -> Self {
        Self { id: case.id(), input: Value::from_cbor(case.input()) }
    }
}
