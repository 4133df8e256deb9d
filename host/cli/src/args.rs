//! The command line. The doc comments here are its help.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use std::time::Duration;

use clap::{Args, Parser};
use morphy_build::Language;
use morphy_engine::{Command, Selection, Strategy};
use morphy_sandbox::Compiler;

use crate::targets::TargetArgs;
use crate::units::{bounded, count, size, time};

/// Tests programs whose right answers nobody knows.
///
/// A spec makes seed cases, transforms them with datamorphisms, and checks relations between the
/// outputs with metamorphisms. Morphy runs it in a sandbox, on all your cores.
#[derive(Parser)]
#[command(name = "morphy", version, max_term_width = 100)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Subcommand,
}

#[derive(clap::Subcommand)]
pub(crate) enum Subcommand {
    /// Start a spec that builds and passes
    New {
        /// The folder to make
        folder: PathBuf,

        /// rust, python, js or c
        #[arg(long, default_value = "python")]
        lang: Language,
    },
    /// Build a spec into a component; this runs its code outside the sandbox
    Build {
        /// A spec's folder, or one .py, .js, .ts or .c file
        #[arg(default_value = ".")]
        path: PathBuf,

        /// Where to write it [default: spec.wasm in the folder, or the file's name with .wasm]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// List a spec's morphisms, their parameters, and the access that it asks for
    Inspect(Box<InspectArgs>),
    /// Seed, mutate, filter, execute, check, measure and analyse
    #[command(after_help = EXIT_CODES)]
    Run(Box<RunArgs>),
    /// Print a shell's completions
    Completions { shell: clap_complete::Shell },
    /// Write the man pages into a folder
    #[command(hide = true)]
    Man { folder: PathBuf },
    #[command(hide = true, name = Compiler::SUBCOMMAND)]
    Compile {
        memory: u64,
        processor_seconds: u64,
        #[arg(long)]
        fuel: bool,
    },
}

const EXIT_CODES: &str = "\
Exit codes:
  0  everything that was checked passed
  1  a metamorphism failed, or the program under test crashed, hung or gave an error
  2  bad usage, a file that cannot be read or written, or a run refused for its size
  3  a morphism other than the executer broke, or passed a limit
  4  metamorphisms were selected, yet nothing was checked
  130, 143  interrupted, or terminated";

/// What every subcommand that loads a spec takes.
#[derive(Args)]
pub(crate) struct SpecArgs {
    /// The .wasm file that `morphy build` made
    spec: PathBuf,

    /// Another spec whose morphisms join in
    #[arg(long, value_name = "SPEC")]
    with: Vec<PathBuf>,

    /// The executer to use [default: the only one, or the one that the spec marks]
    #[arg(long, value_name = "NAME")]
    pub(crate) executer: Option<String>,

    /// Set every parameter of this name; MORPHISM.NAME=VALUE sets one
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,

    /// The number that all randomness derives from, or `random`
    #[arg(long, value_name = "N", default_value = "0", value_parser = random_seed)]
    random_seed: u64,

    /// Print one JSON object in place of text
    #[arg(long)]
    pub(crate) json: bool,

    /// Read flags from a TOML file; no file is read unless it is named
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct InspectArgs {
    #[command(flatten)]
    pub(crate) spec: SpecArgs,

    #[command(flatten)]
    pub(crate) sandbox: SandboxArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Sandbox")]
pub(crate) struct SandboxArgs {
    /// Let specs read a folder, under the name given here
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

#[derive(Args)]
pub(crate) struct RunArgs {
    #[command(flatten)]
    pub(crate) spec: SpecArgs,

    /// How to combine datamorphisms: first-order, order:K, permutation or combinatorial
    #[arg(long, default_value = "first-order")]
    pub(crate) strategy: Strategy,

    /// Make the seeds, say how many cases the strategy would make of them, and stop
    #[arg(long)]
    pub(crate) dry_run: bool,

    #[command(flatten)]
    pub(crate) morphisms: MorphismArgs,

    #[command(flatten)]
    pub(crate) work: WorkArgs,

    #[command(flatten)]
    pub(crate) targets: TargetArgs,

    #[command(flatten)]
    pub(crate) sandbox: SandboxArgs,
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

#[derive(Args, Default)]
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

impl SpecArgs {
    /// The commands that load the specs and set them up.
    pub(crate) fn commands(&self) -> impl Iterator<Item = Command> {
        let set = |(name, value)| Command::Set { name, value };
        [Command::RandomSeed(self.random_seed), Command::LoadSpec(self.spec.clone())]
            .into_iter()
            .chain(self.with.iter().cloned().map(Command::JoinSpec))
            .chain(self.executer.clone().map(Command::UseExecuter))
            .chain(self.set.iter().cloned().map(set))
    }
}

/// All the names of a flag that may have been given many times, or `absent` if it never was.
pub(crate) fn combine(given: &[Selection], absent: Selection) -> Selection {
    let names = |selection: &Selection| match selection {
        Selection::Named(names) => names.clone(),
        Selection::Default => Vec::new(),
    };
    if given.is_empty() { absent } else { Selection::Named(given.iter().flat_map(names).collect()) }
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
