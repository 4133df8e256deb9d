//! The flags of `morphy submit` and `morphy resubmit`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Arg, Args};

use super::RunArgs;
use crate::submit::NOT_TAKEN;
use crate::units::bounded;

/// As many jobs as Slurm holds by default.
const MAX_SHARDS: u64 = 10_000;

const SLURM: &str = "Slurm";

#[derive(Args)]
#[command(mut_args = hide_if_not_taken)]
pub(crate) struct SubmitArgs {
    #[command(flatten)]
    pub(crate) run: RunArgs,

    /// How many jobs to divide the run among
    #[arg(long, value_name = "N", default_value = "1", value_parser = shards, help_heading = SLURM)]
    pub(crate) shards: NonZeroUsize,

    /// A new or empty folder for the run's files, which the nodes can reach [default: morphy-run-1,
    /// or the next that is free]
    #[arg(long, value_name = "DIR", help_heading = SLURM)]
    pub(crate) folder: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) queue: QueueArgs,
}

#[derive(Args)]
pub(crate) struct ResubmitArgs {
    /// The folder that `morphy submit` made
    pub(crate) folder: PathBuf,

    #[command(flatten)]
    pub(crate) queue: QueueArgs,
}

#[derive(Args)]
#[command(next_help_heading = SLURM)]
pub(crate) struct QueueArgs {
    /// The most shards that run at the same time
    #[arg(long, value_name = "N", value_parser = shards)]
    pub(crate) at_once: Option<NonZeroUsize>,

    /// Wait for the jobs, and print the result
    #[arg(long)]
    pub(crate) wait: bool,

    /// Options for sbatch, such as --time=1:00:00 --cpus-per-task=8
    #[arg(last = true, value_name = "SBATCH OPTIONS")]
    pub(crate) sbatch: Vec<String>,
}

fn shards(text: &str) -> Result<NonZeroUsize, String> {
    bounded(text, MAX_SHARDS)
}

fn hide_if_not_taken(flag: Arg) -> Arg {
    let is_refused = NOT_TAKEN.iter().any(|&(long, _)| flag.get_long() == Some(long));
    if is_refused { flag.hide(true) } else { flag }
}
