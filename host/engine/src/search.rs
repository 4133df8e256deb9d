//! The strategies that search, for borders or for a fitter test set: their settings and results.

use std::fmt;

use morphy_model::Value;

use crate::error::choices;
use crate::{Selection, Size, Witness};

/// A search for pairs of cases that lie close together, on either side of a border between classes.
#[derive(Debug, Clone, PartialEq)]
pub struct Exploration {
    /// How a first pair is looked for.
    pub walk: Walk,
    /// The one that takes two origins is the midpoint. Those that take one are the moves.
    pub datamorphisms: Selection,
    /// How many times a pair is halved.
    pub refinements: u32,
    /// The most executions that it may make.
    pub budget: Option<u64>,
}

/// A way to look for two cases of different classes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Walk {
    /// Two seeds at random.
    RandomTarget { walks: u64 },
    /// From each seed along each move, up to `steps` times.
    Directed { steps: u32 },
    /// From a random seed, up to `steps` random moves.
    Random { steps: u32, walks: u64 },
}

impl Exploration {
    /// The refinements of the original tool.
    pub const REFINEMENTS: u32 = 20;
}

/// A genetic algorithm whose population is the main pool.
#[derive(Debug, Clone, PartialEq)]
pub struct Optimisation {
    /// Who is removed, and who breeds.
    pub selection: Survival,
    /// What breeds mutants.
    pub datamorphisms: Selection,
    /// Seed makers that add to the first generation.
    pub seeds: Selection,
    /// The set metric to improve.
    pub fitness: String,
    /// Whether a lower fitness is better.
    pub minimise: bool,
    /// The most generations.
    pub generations: u32,
    /// How many mutants a generation breeds, in percent of the first generation.
    pub breed: f64,
    /// It stops once fitness has long changed by less than this.
    pub min_change: f64,
}

/// The variants of the genetic algorithm. `remove` is in percent of the population.
#[derive(Debug, Clone, PartialEq)]
#[allow(missing_docs)]
pub enum Survival {
    /// Set filters remove cases, and parents are random.
    Filter(Selection),
    /// The lowest by a case metric are removed, and parents are random.
    Weak { metric: String, remove: f64 },
    /// The lowest by a case metric are removed, and the highest are parents.
    Strong { metric: String, remove: f64 },
    /// Both are random.
    RandomRemove { remove: f64 },
}

/// What an [`Exploration`] found.
#[derive(Debug, Clone)]
pub struct Borders {
    /// How it looked.
    pub walk: Walk,
    /// The walks that were made.
    pub walks: u64,
    /// Those that were not, for want of budget or because the work was stopped.
    pub unwalked: u64,
    /// Those that met an error.
    pub failed_walks: u64,
    /// Those that found a pair.
    pub pairs: u64,
    /// The cases that it executed, seeds included.
    pub executions: u64,
    /// The cases that joined the main pool.
    pub added: u64,
    /// The pairs by their classes, most first.
    pub classes: Vec<Border>,
    /// If no two cases differed, the class of them all.
    pub only_class: Option<Value>,
}

/// The pairs that lie between two classes.
#[derive(Debug, Clone, serde::Serialize)]
pub struct Border {
    /// An output of each class.
    pub classes: [Value; 2],
    /// How many pairs.
    pub pairs: u64,
    /// The first pair, which has those outputs.
    pub example: [Witness; 2],
}

impl Borders {
    /// The share of walks that found a pair.
    pub fn capability(&self) -> Option<f64> {
        (self.walks > 0).then(|| self.pairs as f64 / self.walks as f64)
    }

    /// Executions for each case that was added.
    pub fn cost(&self) -> Option<f64> {
        (self.added > 0).then(|| self.executions as f64 / self.added as f64)
    }
}

impl fmt::Display for Walk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::RandomTarget { .. } => "random-target",
            Self::Directed { .. } => "directed-walk",
            Self::Random { .. } => "random-walk",
        })
    }
}

/// How an [`Optimisation`] went.
#[derive(Debug, Clone)]
pub struct Evolution {
    /// The set metric's label.
    pub metric: String,
    /// The pool that it started from, and each one after.
    pub generations: Vec<Generation>,
    /// The position of the fittest, which the main pool now is.
    pub best: usize,
}

/// The main pool at one time.
#[derive(Debug, Clone, Copy)]
#[allow(missing_docs)]
pub struct Generation {
    pub cases: u64,
    pub fitness: f64,
}

/// Why a search could not be made. The main pool is as it was.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[allow(missing_docs)]
pub enum SearchError {
    #[error("exploring needs a midpoint, and no selected datamorphism takes two origins")]
    #[diagnostic(help("add one that gives the input halfway between two others, or select it"))]
    NoMidpoint,

    #[error("the midpoint could be {}", choices(.0))]
    #[diagnostic(help("select only one datamorphism that takes two origins"))]
    WhichMidpoint(Vec<String>),

    #[error("a walk needs moves, and no selected datamorphism takes one origin")]
    #[diagnostic(help("select some, or use the random-target strategy"))]
    NoMove,

    #[error("exploring needs at least two seeds, and the pool has {0}")]
    #[diagnostic(help("make or load more"))]
    FewSeeds(usize),

    #[error("a budget of {budget} executions cannot cover one walk, which may take {dearest}")]
    #[diagnostic(help("raise it, or use fewer steps or refinements"))]
    SmallBudget { budget: u64, dearest: u64 },

    #[error("the search could make {size} cases, and the limit is {}", Size::from(*limit))]
    #[diagnostic(help("use fewer walks, steps or generations, or raise --max-cases"))]
    TooLarge { size: Size, limit: u64 },

    #[error("there are no cases to optimise")]
    #[diagnostic(help("select a seed maker, or load some"))]
    NoCases,

    #[error("optimising needs a datamorphism to breed with")]
    #[diagnostic(help("select at least one"))]
    NoBreeder,

    #[error("the population died out in generation {0}")]
    #[diagnostic(help("remove less of it, or breed more"))]
    DiedOut(usize),

    #[error("the metric `{metric}` gave NaN, or no number, for {of}")]
    #[diagnostic(help("a search compares its numbers, so it must always give one"))]
    NotANumber { metric: String, of: String },

    #[error("the search cannot go on without `{0}`, which broke")]
    #[diagnostic(help("mend it, or choose another"))]
    Broken(String),

    #[error("no case has passed or failed a metamorphism, so there is nothing to preserve")]
    #[diagnostic(help("execute and check the cases first, or name a set metric to preserve"))]
    NoVerdicts,
}
