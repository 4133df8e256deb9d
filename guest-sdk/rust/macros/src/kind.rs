//! The kinds of morphism, and what each accepts.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    SeedMaker,
    Datamorphism,
    Metamorphism,
    CaseMetric,
    CaseFilter,
    SetMetric,
    SetFilter,
    Executer,
    Analyser,
    Variants,
}

impl Kind {
    pub(crate) const ALL: [Self; 10] = [
        Self::SeedMaker,
        Self::Datamorphism,
        Self::Metamorphism,
        Self::CaseMetric,
        Self::CaseFilter,
        Self::SetMetric,
        Self::SetFilter,
        Self::Executer,
        Self::Analyser,
        Self::Variants,
    ];

    /// The name of its attribute, and of the method of `Call` that runs it.
    pub(crate) fn attribute(self) -> &'static str {
        match self {
            Self::SeedMaker => "seed_maker",
            Self::Datamorphism => "datamorphism",
            Self::Metamorphism => "metamorphism",
            Self::CaseMetric => "case_metric",
            Self::CaseFilter => "case_filter",
            Self::SetMetric => "set_metric",
            Self::SetFilter => "set_filter",
            Self::Executer => "executer",
            Self::Analyser => "analyser",
            Self::Variants => "variants",
        }
    }

    pub(crate) fn options(self) -> &'static [&'static str] {
        match self {
            Self::SeedMaker => &["optional", "pool"],
            Self::Datamorphism => &["optional", "distinct", "unordered", "filter", "variants"],
            Self::Metamorphism => &["optional", "after", "on", "message"],
            Self::Executer => &["default"],
            Self::CaseMetric | Self::SetMetric | Self::Analyser => &["optional"],
            Self::CaseFilter | Self::SetFilter | Self::Variants => &[],
        }
    }

    /// How many cases or inputs it takes, and how to say so.
    pub(crate) fn cases(self) -> (RangeInclusive<usize>, &'static str) {
        match self {
            Self::Datamorphism => (1..=16, "1 to 16 inputs or cases"),
            Self::Metamorphism => (1..=17, "a `&Case`, and then perhaps its origins"),
            Self::CaseMetric | Self::CaseFilter => (1..=1, "one input or case"),
            Self::Executer => (1..=1, "one input"),
            _ => (0..=0, "no input or case; a parameter needs `#[param(default = …)]`"),
        }
    }

    /// Whether it is called once for a whole pool, and not for each row.
    pub(crate) fn is_whole(self) -> bool {
        self.cases().0.contains(&0)
    }
}
