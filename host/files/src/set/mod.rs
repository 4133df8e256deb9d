//! Morphy's own format for a test set: a header, a line for each case, and a closing line.
//!
//! Every later release must read what this one writes. `docs/files.md` gives the format.

mod ending;
mod part;
mod read;
mod write;

use morphy_model::Ledger;
use serde::{Deserialize, Serialize};

pub use ending::is_whole;
pub use part::{Keep, SavedBreakage, SavedShrinkage, Shard, ShardNotes};
pub(crate) use read::read;
pub use write::{Extent, feature, partial_path, save, write, write_case};

const FORMAT: &str = "morphy-set";
const VERSION: u64 = 1;

/// How a set came to be.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct History {
    /// The specs of the last step.
    pub specs: Vec<SpecStamp>,
    /// What gave the cases their outputs.
    pub executer: Option<String>,
    /// The random seed of the last step.
    pub random_seed: u64,
    /// The values of the specs' parameters at the last step.
    pub parameters: serde_json::Map<String, serde_json::Value>,
    /// The commands that made the set, as a script spells them.
    pub steps: Vec<String>,
    /// Which of their cases were kept.
    #[serde(skip_serializing_if = "Keep::is_all")]
    pub keep: Keep,
    /// Which part of them this is, if they were divided.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shard: Option<ShardNotes>,
}

/// A spec's name, and the hash of its file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct SpecStamp {
    pub name: String,
    pub hash: String,
}

#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u64,
    #[serde(flatten)]
    history: History,
    #[serde(default)]
    metamorphisms: Vec<Rule>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ledger: Option<Ledger>,
}

#[derive(Serialize, Deserialize)]
struct Rule {
    name: String,
    message: String,
}

/// Whether `text` starts like a set, or like one that was cut off before it could say so.
pub(crate) fn is_start(text: &str) -> bool {
    let first: String = text.lines().next().unwrap_or_default().split_whitespace().collect();
    let mark = format!(r#"{{"format":"{FORMAT}""#);
    let is_cut = first.len() > r#"{"format""#.len() && mark.starts_with(&first);
    is_cut || (first.starts_with('{') && first.contains(&mark[1..]))
}
