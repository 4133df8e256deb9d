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
    /// An executer that calls a target, which its first step stands for.
    Request,
    /// The second step of one. The host sees it as part of its `Request`.
    Reply,
    Analyser,
    Variants,
    SameClass,
    Validity,
}

impl Kind {
    pub(crate) const ALL: [Self; 14] = [
        Self::SeedMaker,
        Self::Datamorphism,
        Self::Metamorphism,
        Self::CaseMetric,
        Self::CaseFilter,
        Self::SetMetric,
        Self::SetFilter,
        Self::Executer,
        Self::Request,
        Self::Reply,
        Self::Analyser,
        Self::Variants,
        Self::SameClass,
        Self::Validity,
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
            Self::Request => "request",
            Self::Reply => "reply",
            Self::Analyser => "analyser",
            Self::Variants => "variants",
            Self::SameClass => "same_class",
            Self::Validity => "validity",
        }
    }

    pub(crate) fn options(self) -> &'static [&'static str] {
        match self {
            Self::SeedMaker => &["optional", "pool"],
            Self::Datamorphism => &["optional", "distinct", "unordered", "filter", "variants"],
            Self::Metamorphism => &["optional", "after", "on", "message"],
            Self::Executer => &["default"],
            Self::Request => &["optional", "default", "target"],
            Self::Reply => &["to"],
            Self::CaseMetric | Self::SetMetric | Self::Analyser => &["optional"],
            Self::CaseFilter
            | Self::SetFilter
            | Self::Variants
            | Self::SameClass
            | Self::Validity => &[],
        }
    }

    /// How many cases, inputs or outputs it takes, and how to say so.
    pub(crate) fn cases(self) -> (RangeInclusive<usize>, &'static str) {
        match self {
            Self::Datamorphism => (1..=16, "1 to 16 inputs or cases"),
            Self::Metamorphism => (1..=17, "a `&Case`, and then perhaps its origins"),
            Self::CaseMetric | Self::CaseFilter => (1..=1, "one input or case"),
            Self::Executer | Self::Request | Self::Validity => (1..=1, "one input"),
            Self::Reply => (1..=1, "an input, and then the response"),
            Self::SameClass => (2..=2, "two outputs"),
            _ => (0..=0, "no input or case; a parameter needs `#[param(default = …)]`"),
        }
    }

    /// Whether it is called once for a whole pool, and not for each row.
    pub(crate) fn is_whole(self) -> bool {
        self.cases().0.contains(&0)
    }
}
