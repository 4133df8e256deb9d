//! What a set says of itself when it holds only part of a run.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use morphy_model::{CaseId, FaultKind, Kind};
use serde::{Deserialize, Serialize};

/// Which of a run's cases are kept.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Keep {
    /// Every one.
    #[default]
    All,
    /// Those that fail a check or have an error, and their origins.
    Failures,
}

/// One of the equal parts of a run: `2/8`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Shard {
    index: u32,
    of: u32,
}

/// What a merge needs to know of a shard, beside its cases and their counts.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ShardNotes {
    /// Which one it is.
    pub number: Shard,
    /// A hash of the ids that the strategy started from.
    pub start: String,
    /// The metamorphisms that need the whole pool, and were left to the merge.
    pub left: Vec<String>,
    /// The morphisms that broke on its cases.
    pub faults: Vec<SavedBreakage>,
    /// What shrinking made of its findings.
    pub shrunk: Vec<SavedShrinkage>,
}

/// A morphism that broke, and its first fault.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct SavedBreakage {
    pub morphism: String,
    pub morphism_kind: Kind,
    pub count: u64,
    pub kind: FaultKind,
    pub message: String,
}

/// A finding's case before and after shrinking.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct SavedShrinkage {
    pub metamorphism: Option<String>,
    pub found: CaseId,
    pub shrunk: CaseId,
    pub flaky: bool,
    pub executions: u64,
}

impl Keep {
    /// Whether it is [`Self::All`].
    pub fn is_all(&self) -> bool {
        *self == Self::All
    }
}

impl Shard {
    /// A run that is not divided.
    pub const WHOLE: Self = Self { index: 1, of: 1 };

    /// The most shards that a run can have.
    pub const MAX: u32 = 1_000_000;

    /// Which it is, from 1.
    pub fn index(self) -> u32 {
        self.index
    }

    /// How many there are.
    pub fn of(self) -> u32 {
        self.of
    }

    /// Its share of so many things in a row.
    pub fn share(self, count: usize) -> Range<usize> {
        let end = |index: u32| (count as u128 * u128::from(index) / u128::from(self.of)) as usize;
        end(self.index - 1)..end(self.index)
    }
}

impl FromStr for Keep {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match &*text.to_lowercase() {
            "all" => Ok(Self::All),
            "failures" => Ok(Self::Failures),
            _ => Err("give `all` or `failures`".into()),
        }
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split_once('/').map(|(index, of)| (index.trim().parse(), of.trim().parse())) {
            Some((Ok(index @ 1..), Ok(of @ ..=Self::MAX))) if index <= of => Ok(Self { index, of }),
            _ => Err(format!(
                "give I/N, such as 2/8, with I from 1 to N, and N at most {}",
                Self::MAX
            )),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.of)
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl TryFrom<String> for Shard {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}
