//! A spec as the engine sees it: the exports of the WIT, with their replies already checked.

use std::path::Path;
use std::sync::Arc;

use morphy_model::{Fault, FaultKind, Key, Packed};

use crate::report::Block;
use crate::{Batch, Call, Description, LoadError};

/// Opens specs by path.
pub trait Loader: Send + Sync {
    /// The spec in a file.
    fn load(&self, path: &Path) -> Result<Arc<dyn Spec>, LoadError>;

    /// Whether its specs can see an environment variable.
    fn grants_variable(&self, name: &str) -> bool;
}

/// A set of morphisms that many threads can call at once.
///
/// An `Err` means that the whole call was lost, and the engine then looks for the row to blame. An
/// `Ok` can be trusted: it has an entry for each row, canonical values, and keys that exist.
pub trait Spec: Send + Sync {
    /// What it holds.
    fn description(&self) -> &Description;

    /// A hash of its code, which tells one build of it from another.
    fn hash(&self) -> &str;

    /// Whether a parameter of the called morphism can take `value`, and if not, why.
    fn check_parameter(
        &self,
        call: &Call,
        parameter: usize,
        value: &[u8],
    ) -> Result<Result<(), String>, Fault>;

    /// Runs a seed maker, which hands its seeds to [`Call::emit`].
    fn make_seeds(&self, call: &Call, random_seed: u64) -> Result<(), Fault>;

    /// Lists the variants of a datamorphism.
    fn list_variants(&self, call: &Call, random_seed: u64) -> Result<Vec<Variant>, Fault>;

    /// Applies a datamorphism, or the variant of it that has this `data`.
    fn mutate(&self, call: &Call, data: &[u8], batch: Batch) -> Result<Results, Fault>;

    /// Applies each of the call's metamorphisms.
    fn check(&self, call: &Call, batch: Batch) -> Result<Vec<Answers>, Fault>;

    /// Applies a case metric.
    fn measure_cases(&self, call: &Call, batch: Batch) -> Result<Numbers, Fault>;

    /// Applies a case filter.
    fn filter_cases(&self, call: &Call, batch: Batch) -> Result<Answers, Fault>;

    /// Applies a set metric.
    fn measure_set(&self, call: &Call, random_seed: u64) -> Result<f64, Fault>;

    /// Applies a set filter, which lists the cases to keep.
    fn filter_set(&self, call: &Call, random_seed: u64) -> Result<Vec<Key>, Fault>;

    /// Applies an executer. Every row has a value or a fault.
    fn execute(&self, call: &Call, batch: Batch) -> Result<Results, Fault>;

    /// Applies the first step of an executer that has a target. Every row has a value or a fault.
    fn request(&self, call: &Call, batch: Batch) -> Result<Results, Fault>;

    /// Applies its second step to each row and its response. Every row has a value or a fault.
    fn reply(&self, call: &Call, batch: Batch, responses: Packed) -> Result<Results, Fault>;

    /// Says whether the two cases in each row, which have outputs, are of one class.
    fn same_class(&self, call: &Call, batch: Batch) -> Result<Answers, Fault>;

    /// Says whether the spec can decode each row's input and, if the called morphism is its validity
    /// helper, whether that accepts it.
    fn validate(&self, call: &Call, batch: Batch) -> Result<Answers, Fault>;

    /// Applies an analyser.
    fn analyse(&self, call: &Call, random_seed: u64) -> Result<Vec<Block>, Fault>;
}

/// One form of a datamorphism.
#[derive(Debug, Clone)]
pub struct Variant {
    /// What goes in the brackets of `up[alcohol]`.
    pub name: String,
    /// What the spec needs in order to apply it.
    pub data: Vec<u8>,
}

/// A value for each row. An absent one was declined, unless the row has a fault.
#[derive(Debug, Default)]
pub struct Results {
    /// By row.
    pub values: Packed,
    /// The rows that failed, in order.
    pub faults: Vec<(usize, Fault)>,
}

/// A number for each row. NaN was declined, unless the row has a fault.
#[derive(Debug, Default)]
pub struct Numbers {
    /// By row.
    pub values: Vec<f64>,
    /// The rows that failed, in order.
    pub faults: Vec<(usize, Fault)>,
}

/// What a metamorphism or a case filter says of a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    /// A failed check, or no match.
    No,
    /// A passed check, or a match.
    Yes,
    /// The premise does not hold.
    Declined,
    /// The morphism itself went wrong.
    Broken,
}

/// An answer for each row.
#[derive(Debug, Default)]
pub struct Answers {
    /// By row.
    pub answers: Vec<Answer>,
    /// The reasons given for [`Answer::No`], in order of row.
    pub reasons: Vec<(usize, String)>,
    /// The fault behind each [`Answer::Broken`], in order of row.
    pub faults: Vec<(usize, Fault)>,
}

impl Results {
    /// The results of one row that was lost to `fault`.
    pub(crate) fn lost(fault: Fault) -> Self {
        Self { values: [[]].into_iter().collect(), faults: vec![(0, fault)] }
    }

    /// Turns each declined row into a fault, for morphisms that must answer them all.
    pub fn require_all(mut self) -> Self {
        let absent = self.values.iter().enumerate().filter(|(_, value)| value.is_empty());
        let declined: Vec<_> = absent
            .filter(|(row, _)| self.faults.binary_search_by_key(row, |(row, _)| *row).is_err())
            .map(|(row, _)| (row, Fault::new(FaultKind::Error, "it gave no output")))
            .collect();
        self.faults.extend(declined);
        self.faults.sort_by_key(|(row, _)| *row);
        self
    }
}

impl Numbers {
    /// The numbers of one row that was lost to `fault`.
    pub(crate) fn lost(fault: Fault) -> Self {
        Self { values: vec![f64::NAN], faults: vec![(0, fault)] }
    }
}

impl Answers {
    /// The answers of one row that was lost to `fault`.
    pub(crate) fn lost(fault: Fault) -> Self {
        Self { answers: vec![Answer::Broken], reasons: Vec::new(), faults: vec![(0, fault)] }
    }
}
