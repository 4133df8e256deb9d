//! What a morphism is for.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The paper's nine kinds of morphism, and the helpers that serve them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[allow(missing_docs)]
pub enum Kind {
    SeedMaker,
    Datamorphism,
    Metamorphism,
    CaseMetric,
    CaseFilter,
    SetMetric,
    SetFilter,
    Executer,
    Analyser,
    Helper,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::SeedMaker => "seed maker",
            Self::Datamorphism => "datamorphism",
            Self::Metamorphism => "metamorphism",
            Self::CaseMetric => "case metric",
            Self::CaseFilter => "case filter",
            Self::SetMetric => "set metric",
            Self::SetFilter => "set filter",
            Self::Executer => "executer",
            Self::Analyser => "analyser",
            Self::Helper => "helper",
        })
    }
}
