//! The flags of every subcommand that loads a spec.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use morphy_engine::Command;

use super::ReportArgs;
use crate::targets::TargetArgs;
use crate::units::{bounded, count, size, time};

#[derive(Args)]
pub(crate) struct BenchArgs {
    #[command(flatten)]
    pub(crate) spec: SpecArgs,

    #[command(flatten)]
    pub(crate) reports: ReportArgs,

    #[command(flatten)]
    pub(crate) host: HostArgs,
}

/// What specs run in, and what they can reach.
#[derive(Args)]
pub(crate) struct HostArgs {
    #[command(flatten)]
    pub(crate) targets: TargetArgs,

    #[command(flatten)]
    pub(crate) work: WorkArgs,

    #[command(flatten)]
    pub(crate) sandbox: SandboxArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Spec")]
pub(crate) struct SpecArgs {
    /// Another spec whose morphisms join in
    #[arg(long, value_name = "SPEC")]
    pub(crate) with: Vec<PathBuf>,

    /// The executer to use [default: the only one, or the one that the spec marks]
    #[arg(long, value_name = "NAME")]
    pub(crate) executer: Option<String>,

    /// Set every parameter of this name; MORPHISM.NAME=VALUE sets one
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,

    /// The number that all randomness derives from, or `random` [default: 0]
    #[arg(long, value_name = "N", value_parser = random_seed)]
    pub(crate) random_seed: Option<u64>,

    /// Print one JSON object in place of text
    #[arg(long)]
    pub(crate) json: bool,

    /// Read flags from a TOML file; no file is read unless it is named
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Work")]
pub(crate) struct WorkArgs {
    /// How many instances run at once [default: the cores that this process may use]
    #[arg(long, short, value_name = "N", value_parser = |text: &str| bounded(text, 1024))]
    pub(crate) jobs: Option<NonZeroUsize>,

    /// How many cases go in one call [default: it adapts to how long calls take]
    #[arg(long, value_name = "N", value_parser = |text: &str| bounded(text, 1_000_000))]
    pub(crate) batch: Option<NonZeroUsize>,

    /// Refuse a strategy that would make more cases than this
    #[arg(long, value_name = "N", default_value = "50,000,000", value_parser = count)]
    pub(crate) max_cases: u64,
}

#[derive(Args)]
#[command(next_help_heading = "Sandbox")]
pub(crate) struct SandboxArgs {
    /// Let specs and scripts read a folder, under the name given here
    #[arg(long, value_name = "DIR")]
    pub(crate) allow_read: Vec<PathBuf>,

    /// Let specs see an environment variable
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub(crate) allow_env: Vec<String>,

    /// Memory for each instance
    #[arg(long, value_name = "SIZE", default_value = "512MiB", value_parser = size)]
    pub(crate) memory: u64,

    /// Time for one case; a call on a whole pool gets 30 times this [default: 10s, or none with --fuel]
    #[arg(long, value_name = "TIME", value_parser = time)]
    pub(crate) timeout: Option<Duration>,

    /// Instructions for one case: a limit that the machine's load cannot change
    #[arg(long, value_name = "N", value_parser = count)]
    pub(crate) fuel: Option<u64>,

    /// Memory for all that specs return, and for compiling [default: 4GiB]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub(crate) host_memory: Option<u64>,

    /// How much of what a crashing case printed is kept
    #[arg(long, value_name = "SIZE", default_value = "4KiB", value_parser = size)]
    pub(crate) max_output: u64,

    /// The largest spec to load
    #[arg(long, value_name = "SIZE", default_value = "256MiB", value_parser = size)]
    pub(crate) max_file_size: u64,

    /// Time for compiling a spec
    #[arg(long, value_name = "TIME", default_value = "5m", value_parser = time)]
    pub(crate) compile_timeout: Duration,

    /// Use a fresh instance for every call, to expose a spec that keeps state
    #[arg(long)]
    pub(crate) isolate: bool,
}

impl SpecArgs {
    /// The commands that start a run on `spec`.
    pub(crate) fn opening(&self, spec: Option<&Path>) -> Vec<Command> {
        let loading = spec.into_iter().flat_map(|spec| self.loading(spec).chain(self.choices()));
        [Command::RandomSeed(self.random_seed.unwrap_or_default())]
            .into_iter()
            .chain(loading)
            .collect()
    }

    /// The commands that load `spec`, and those that join it.
    pub(crate) fn loading(&self, spec: &Path) -> impl Iterator<Item = Command> {
        [Command::LoadSpec(spec.into())].into_iter().chain(self.joining())
    }

    pub(crate) fn joining(&self) -> impl Iterator<Item = Command> {
        self.with.iter().cloned().map(Command::JoinSpec)
    }

    /// The commands that choose the executer and the parameters.
    pub(crate) fn choices(&self) -> impl Iterator<Item = Command> {
        let set = |(name, value)| Command::Set { name, value };
        self.executer
            .clone()
            .map(Command::UseExecuter)
            .into_iter()
            .chain(self.set.iter().cloned().map(set))
    }
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE, such as count=100")?;
    Ok((name.trim().into(), value.into()))
}

/// A random one has 53 bits, so that it survives any reader of the JSON summary.
fn random_seed(text: &str) -> Result<u64, String> {
    match text {
        "random" => getrandom::u64().map(|bits| bits >> 11).map_err(|error| error.to_string()),
        _ => count(text).map_err(|_| "give a whole number from 0 to 2^64 − 1, or `random`".into()),
    }
}
