//! The one way in. Whatever a person can do is a [`Command`], so it can be recorded and replayed.

use std::convert::Infallible;
use std::path::PathBuf;
use std::str::FromStr;

use morphy_files::Options;
use morphy_model::Value;

use crate::{Exploration, Optimisation, Recipe, Strategy, Sweep};

/// One thing for a [`Workbench`](crate::Workbench) to do.
#[derive(Debug, Clone, PartialEq)]
pub enum Command {
    /// Replaces the loaded specs with one. The pools stay.
    LoadSpec(PathBuf),
    /// Loads another spec, whose morphisms join in.
    JoinSpec(PathBuf),
    /// Sets every parameter that `name` matches.
    Set {
        /// `parameter`, which `morphism.`, `spec.` or both may qualify.
        name: String,
        /// As typed. It is read in the light of the parameter's default.
        value: String,
    },
    /// Sets the number that all randomness derives from.
    RandomSeed(u64),
    /// Chooses the executer.
    UseExecuter(String),
    /// Replaces the pools with the cases of a file or a folder.
    LoadSet(PathBuf, Options),
    /// Adds those cases to the pools.
    AddCases(PathBuf, Options),
    /// Saves the pools.
    SaveSet(PathBuf),
    /// Replaces the output of a case.
    EditOutput {
        /// The start of its id.
        id: String,
        /// Its new output.
        output: Value,
    },
    /// Takes the cases whose ids start so out of the main pool.
    Delete(Vec<String>),
    /// Makes the cases whose ids start so the whole of the main pool.
    Keep(Vec<String>),
    /// Keeps the cases of the main pool that fail a check or have an error.
    KeepFailures,
    /// Adds one case to the main pool.
    MakeCase(Recipe),
    /// Keeps so many cases of the main pool, at random.
    Sample(u64),
    /// Answers a question of the next [`Command::Seed`], or says that there are no more answers.
    Answer(Option<String>),
    /// Runs seed makers.
    Seed(Selection),
    /// Applies datamorphisms to the main pool.
    Mutate(Strategy, Selection),
    /// Says how large [`Command::Mutate`] could make the main pool, and changes nothing.
    Size(Strategy, Selection),
    /// Mutates, executes, checks and measures, and keeps only the failures or one shard.
    Sweep(Box<Sweep>),
    /// Applies set filters, one after another.
    Filter(Selection),
    /// Executes the main pool, and the removed cases that it descends from.
    Execute,
    /// Applies metamorphisms.
    Check(Selection),
    /// Looks for the smallest case of each finding, in at most so many executions for each.
    Shrink(Option<u64>),
    /// Applies case metrics and set metrics.
    Measure(Selection),
    /// Applies analysers.
    Analyse(Selection),
    /// Empties every pool.
    Clean,
    /// Looks for borders between classes.
    Explore(Exploration),
    /// Breeds a fitter main pool.
    Optimise(Box<Optimisation>),
    /// Keeps a small part of the main pool.
    Minimise {
        /// The set metric to preserve. With none, each metamorphism's passes and failures are.
        metric: Option<String>,
        /// How far the metric may move.
        tolerance: f64,
    },
    /// Shows a message.
    Display(String),
    /// Adds a line to a file.
    #[allow(missing_docs)]
    SaveMessage { file: PathBuf, text: String },
    /// Adds the rows of an analyser's tables to a CSV file.
    #[allow(missing_docs)]
    SaveReport { analyser: String, file: PathBuf },
}

/// What a command does with its file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FileUse {
    Spec,
    Read,
    Write,
}

impl Command {
    pub(crate) fn file_mut(&mut self) -> Option<(&mut PathBuf, FileUse)> {
        match self {
            Self::LoadSpec(file) | Self::JoinSpec(file) => Some((file, FileUse::Spec)),
            Self::LoadSet(file, _) | Self::AddCases(file, _) => Some((file, FileUse::Read)),
            Self::SaveSet(file)
            | Self::SaveMessage { file, .. }
            | Self::SaveReport { file, .. } => Some((file, FileUse::Write)),
            _ => None,
        }
    }

    /// Whether it changes the program under test, or brings in outputs from elsewhere.
    pub(crate) fn may_outdate_outputs(&self) -> bool {
        use Command::*;
        matches!(
            self,
            LoadSpec(_) | JoinSpec(_) | Set { .. } | UseExecuter(_) | LoadSet(..) | AddCases(..)
        )
    }

    /// Whether it carries on the making of a set, and so belongs in that set's history. A sweep
    /// writes its own.
    pub(crate) fn is_step(&self) -> bool {
        use Command::*;
        match self {
            Mutate(_, names) | Filter(names) | Seed(names) | Check(names) | Measure(names) => {
                *names != Selection::NONE
            }
            AddCases(..)
            | EditOutput { .. }
            | Delete(_)
            | Keep(_)
            | KeepFailures
            | MakeCase(_)
            | Sample(_)
            | Answer(_)
            | Execute
            | Explore(_)
            | Optimise(_)
            | Minimise { .. } => true,
            LoadSpec(_)
            | JoinSpec(_)
            | Set { .. }
            | RandomSeed(_)
            | UseExecuter(_)
            | LoadSet(..)
            | Clean => false,
            SaveSet(_)
            | Shrink(_)
            | Sweep(_)
            | Size(..)
            | Analyse(_)
            | Display(_)
            | SaveMessage { .. }
            | SaveReport { .. } => false,
        }
    }
}

/// Which morphisms of a kind to use.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Selection {
    /// All that their specs do not mark as optional.
    #[default]
    Default,
    /// Every one.
    All,
    /// These, in this order.
    Named(Vec<String>),
}

impl Selection {
    /// No morphisms.
    pub const NONE: Self = Self::Named(Vec::new());
}

/// Reads `a,b,c`, or `none`. A comma in the brackets of a variant is part of its name.
impl FromStr for Selection {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        if text.trim().eq_ignore_ascii_case("none") {
            return Ok(Self::NONE);
        }
        let mut depth = 0;
        let names = text.split(|c| {
            depth += i32::from(c == '[') - i32::from(c == ']');
            c == ',' && depth == 0
        });
        Ok(Self::Named(names.map(|name| name.trim().to_owned()).collect()))
    }
}
