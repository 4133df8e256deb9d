//! The one way in. Whatever a person can do is a [`Command`], so it can be recorded and replayed.

use std::convert::Infallible;
use std::path::PathBuf;
use std::str::FromStr;

use crate::Strategy;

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
    /// Runs seed makers.
    Seed(Selection),
    /// Applies datamorphisms to the main pool.
    Mutate(Strategy, Selection),
    /// Says how large [`Command::Mutate`] could make the main pool, and changes nothing.
    Size(Strategy, Selection),
    /// Applies set filters, one after another.
    Filter(Selection),
    /// Executes the main pool, and the removed cases that it descends from.
    Execute,
    /// Applies metamorphisms.
    Check(Selection),
    /// Applies case metrics and set metrics.
    Measure(Selection),
    /// Applies analysers.
    Analyse(Selection),
    /// Empties every pool.
    Clean,
}

/// Which morphisms of a kind to use.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Selection {
    /// All that their specs do not mark as optional.
    #[default]
    Default,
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
