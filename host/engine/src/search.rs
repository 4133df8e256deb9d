//! The settings of the strategies that search: for borders, and for a fitter test set.

use crate::Selection;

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
    /// How many mutants a generation breeds, in percent of the population.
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
