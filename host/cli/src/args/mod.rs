//! The command line. The doc comments here are its help.

mod bench;
mod files;
mod reports;
mod run;
mod search;
mod submit;

use std::path::PathBuf;

use clap::{Args, Parser};
use morphy_build::Language;
use morphy_sandbox::Compiler;

pub(crate) use self::bench::{BenchArgs, HostArgs, SandboxArgs, SpecArgs};
pub(crate) use self::files::{FileArgs, KeepArgs, ListArgs, LoadArgs, SizeArgs};
pub(crate) use self::reports::{DiffArgs, ReplayArgs, ReportArgs};
pub(crate) use self::run::{MergeArgs, RunArgs, StudyArgs, combine};
pub(crate) use self::search::{ExploreArgs, MinimiseArgs, OptimiseArgs, SurvivalName, WalkName};
pub(crate) use self::submit::{QueueArgs, ResubmitArgs, SubmitArgs};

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
    /// Find pairs of cases on either side of the borders between a program's classes
    #[command(after_help = EXIT_CODES)]
    Explore(Box<ExploreArgs>),
    /// Breed a test set that scores better by a set metric
    #[command(alias = "optimize", after_help = EXIT_CODES)]
    Optimise(Box<OptimiseArgs>),
    /// Keep a small part of a test set that shows as much as the whole
    #[command(alias = "minimize", after_help = EXIT_CODES)]
    Minimise(Box<MinimiseArgs>),
    /// Play a test script
    #[command(after_help = EXIT_CODES)]
    Play(Box<PlayArgs>),
    /// Take script commands one by one, at a prompt or from a pipe, and record them
    Shell(Box<ShellArgs>),
    /// Work in a web page, which only this machine can reach
    Ui(Box<UiArgs>),
    /// List the cases of a saved set, or of any file that --load reads
    Cases {
        #[command(flatten)]
        list: ListArgs,

        #[command(flatten)]
        file: Box<FileArgs>,
    },
    /// Show one case of a file, with its verdicts and its tree of origins
    Show {
        #[command(flatten)]
        file: Box<FileArgs>,

        /// The start of the case's id
        #[arg(help_heading = None)]
        id: String,
    },
    /// Execute and check a saved set's failures, or one case, again
    #[command(after_help = EXIT_CODES)]
    Replay(Box<ReplayArgs>),
    /// Show what newly fails, newly passes or changed its output from one saved set to another
    #[command(after_help = "It exits with 1 if anything newly fails.")]
    Diff(DiffArgs),
    /// Join the shards of a run into its set, its counts and its exit code
    #[command(after_help = EXIT_CODES)]
    Merge(Box<MergeArgs>),
    /// Do a run on Slurm, as an array of shards and a job that merges them
    #[command(after_help = WAITED_EXIT_CODES)]
    Submit(Box<SubmitArgs>),
    /// Submit again those jobs of a run on Slurm that ended without finishing
    #[command(after_help = WAITED_EXIT_CODES)]
    Resubmit(ResubmitArgs),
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
  2  bad usage, a file that cannot be read or written, a run refused for its size, or a target that
     cannot start
  3  a morphism other than the executer broke, or passed a limit
  4  metamorphisms were selected, yet nothing was checked; or exploring met only one class
  130, 143  interrupted, or terminated";

const WAITED_EXIT_CODES: &str =
    "With --wait it exits as `morphy run` would, or with 2 if a shard or the merge did not finish.";

#[derive(Args)]
pub(crate) struct InspectArgs {
    /// The .wasm file that `morphy build` made
    pub(crate) spec: PathBuf,

    #[command(flatten)]
    pub(crate) choices: SpecArgs,

    #[command(flatten)]
    pub(crate) host: HostArgs,
}

#[derive(Args)]
pub(crate) struct PlayArgs {
    /// The script
    pub(crate) script: PathBuf,

    /// A spec to load before it starts
    #[arg(long, value_name = "SPEC")]
    pub(crate) spec: Option<PathBuf>,

    /// Parse it, with the scripts that it plays, and run nothing
    #[arg(long)]
    pub(crate) check: bool,

    #[command(flatten)]
    pub(crate) scripting: ScriptArgs,
}

#[derive(Args)]
pub(crate) struct ShellArgs {
    /// A spec to start with
    pub(crate) spec: Option<PathBuf>,

    #[command(flatten)]
    pub(crate) scripting: ScriptArgs,
}

#[derive(Args)]
pub(crate) struct UiArgs {
    /// A spec to start with
    pub(crate) spec: Option<PathBuf>,

    /// The port to listen on; 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) port: u16,

    /// Print the link, and do not open it in a browser
    #[arg(long)]
    pub(crate) no_open: bool,

    #[command(flatten)]
    pub(crate) scripting: ScriptArgs,
}

/// What the subcommands that take script commands share.
#[derive(Args)]
pub(crate) struct ScriptArgs {
    /// The only folder that script commands can write in [default: morphy-out]
    #[arg(long, value_name = "DIR")]
    pub(crate) out: Option<PathBuf>,

    /// Another folder in which to look for the specs that script commands name
    #[arg(long, value_name = "DIR")]
    pub(crate) spec_path: Vec<PathBuf>,

    #[command(flatten)]
    pub(crate) keep: KeepArgs,

    #[command(flatten)]
    pub(crate) load: LoadArgs,

    #[command(flatten)]
    pub(crate) bench: BenchArgs,
}
