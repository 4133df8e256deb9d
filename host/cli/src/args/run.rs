//! The flags of `morphy run`, most of which the strategies that search take too.

use std::path::PathBuf;

use clap::Args;
use morphy_engine::{Selection, Strategy};
use morphy_files::set::{Keep, Shard};

use super::{BenchArgs, KeepArgs, LoadArgs};
use crate::units::count;

#[derive(Args)]
pub(crate) struct RunArgs {
    /// How to combine datamorphisms: first-order, order:K, permutation or combinatorial
    #[arg(long, default_value = "first-order")]
    pub(crate) strategy: Strategy,

    /// Make the seeds, say how many cases the strategy would make of them, and stop
    #[arg(long)]
    pub(crate) dry_run: bool,

    /// all, or failures: test the cases as a stream, so that only those take memory
    #[arg(long, value_name = "WHICH", default_value = "all")]
    pub(crate) keep: Keep,

    /// Do one of N equal parts of the run, counting from 1; `morphy merge` joins them
    #[arg(long, value_name = "I/N")]
    pub(crate) shard: Option<Shard>,

    #[command(flatten)]
    pub(crate) study: StudyArgs,
}

#[derive(Args)]
pub(crate) struct MergeArgs {
    /// The set of each shard, in any order
    #[arg(required = true)]
    pub(crate) files: Vec<PathBuf>,

    /// Save the whole run's set, compressed if the name ends in .zst
    #[arg(long, value_name = "FILE")]
    pub(crate) save: Option<PathBuf>,

    /// The shards' spec, for the analysers and other morphisms that need the whole pool
    #[arg(long, value_name = "SPEC")]
    pub(crate) spec: Option<PathBuf>,

    /// Case metrics and set metrics: a,b,c or none [default: all that are not optional]
    #[arg(long, value_name = "NAMES", requires = "spec")]
    pub(crate) metrics: Vec<Selection>,

    /// Analysers: a,b,c or none [default: all that are not optional]
    #[arg(long, value_name = "NAMES", alias = "analyzers", requires = "spec")]
    pub(crate) analysers: Vec<Selection>,

    #[command(flatten)]
    pub(crate) bench: BenchArgs,
}

/// What the subcommands that take a spec from seeds to reports share.
#[derive(Args)]
pub(crate) struct StudyArgs {
    /// The .wasm file that `morphy build` made, or the name of a stock spec
    pub(crate) spec: PathBuf,

    /// Show each finding's case as it was found
    #[arg(long)]
    pub(crate) no_shrink: bool,

    /// The most executions for shrinking one finding [default: 2,000, or 50 on a target]
    #[arg(long, value_name = "N", value_parser = count)]
    pub(crate) shrink_budget: Option<u64>,

    #[command(flatten)]
    pub(crate) keep: KeepArgs,

    #[command(flatten)]
    pub(crate) morphisms: MorphismArgs,

    #[command(flatten)]
    pub(crate) load: LoadArgs,

    #[command(flatten)]
    pub(crate) bench: BenchArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Morphisms (a,b,c or none; by default, all that are not optional)")]
pub(crate) struct MorphismArgs {
    /// Seed makers
    #[arg(long, value_name = "NAMES")]
    pub(crate) seeds: Vec<Selection>,

    /// Datamorphisms, in the order to apply them
    #[arg(long, value_name = "NAMES")]
    pub(crate) datamorphisms: Vec<Selection>,

    /// Set filters to apply after mutating [default: none]
    #[arg(long, value_name = "NAMES")]
    pub(crate) filters: Vec<Selection>,

    /// Metamorphisms to check
    #[arg(long, value_name = "NAMES")]
    pub(crate) metamorphisms: Vec<Selection>,

    /// Case metrics and set metrics
    #[arg(long, value_name = "NAMES")]
    pub(crate) metrics: Vec<Selection>,

    /// Analysers
    #[arg(long, value_name = "NAMES", alias = "analyzers")]
    pub(crate) analysers: Vec<Selection>,
}

/// All the names of a flag that may have been given many times, or `absent` if it never was.
pub(crate) fn combine(given: &[Selection], absent: Selection) -> Selection {
    let names = |selection: &Selection| match selection {
        Selection::Named(names) => names.clone(),
        Selection::Default | Selection::All => Vec::new(),
    };
    if given.is_empty() { absent } else { Selection::Named(given.iter().flat_map(names).collect()) }
}
