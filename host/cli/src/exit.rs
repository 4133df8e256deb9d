//! How the process ends. The codes are a promise: `docs/commands.md` lists them.

use std::io;
use std::process::ExitCode;

use miette::Diagnostic;
use morphy_report::Outcome;

use crate::output;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Exit {
    Passed = 0,
    Failed = 1,
    /// Also what clap exits with on bad usage.
    Refused = 2,
    SpecBroke = 3,
    NothingChecked = 4,
    Interrupted = 130,
    Terminated = 143,
}

impl Exit {
    /// What another Morphy's exit `code` says, if that got as far as a verdict.
    pub(crate) fn of_verdict(code: i32) -> Option<Self> {
        let verdicts = [Self::Passed, Self::Failed, Self::SpecBroke, Self::NothingChecked];
        verdicts.into_iter().find(|&verdict| verdict as i32 == code)
    }
}

impl From<Outcome> for Exit {
    fn from(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Passed => Self::Passed,
            Outcome::Failed => Self::Failed,
            Outcome::SpecBroke => Self::SpecBroke,
            Outcome::NothingChecked => Self::NothingChecked,
        }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        (exit as u8).into()
    }
}

/// Why a subcommand stopped short.
#[derive(Debug, thiserror::Error, Diagnostic)]
pub(crate) enum Error {
    #[error(transparent)]
    #[diagnostic(transparent)]
    Engine(#[from] morphy_engine::Error),

    #[error(transparent)]
    #[diagnostic(transparent)]
    Sandbox(#[from] morphy_sandbox::StartError),

    #[error(transparent)]
    #[diagnostic(transparent)]
    Build(#[from] morphy_build::Error),

    #[error(transparent)]
    #[diagnostic(transparent)]
    Grant(#[from] morphy_sandbox::GrantError),

    #[error(transparent)]
    #[diagnostic(transparent)]
    Config(#[from] crate::config::ConfigError),

    #[error(transparent)]
    #[diagnostic(transparent)]
    File(#[from] morphy_files::Error),

    #[error(transparent)]
    #[diagnostic(transparent)]
    Query(#[from] morphy_report::QueryError),

    #[error(transparent)]
    #[diagnostic(transparent)]
    Submit(#[from] crate::submit::SubmitError),

    #[error(transparent)]
    #[diagnostic(help("`morphy cases` lists the cases with their ids"))]
    Id(#[from] morphy_model::IdError),

    #[error(transparent)]
    #[diagnostic(transparent)]
    Serve(#[from] morphy_ui::ServeError),

    #[error("--{0} says how to read a file, and none is given")]
    #[diagnostic(help("name one with --load"))]
    IdleFlag(&'static str),

    #[error("the set has the outputs of `{0}`, which is no executer of the spec")]
    #[diagnostic(help("give the program with --target, or name another with --executer"))]
    LostExecuter(String),

    #[error("--{flag} does not apply to the {strategy} strategy")]
    #[diagnostic(help("leave it out, or choose another with --strategy"))]
    StrayFlag { flag: &'static str, strategy: &'static str },

    #[error("optimising needs one {kind}, and the spec has {}", if names.is_empty() { "none".into() } else { names.join(", ") })]
    #[diagnostic(help("name it with --{flag}"))]
    WhichMetric { kind: morphy_engine::Kind, names: Vec<String>, flag: &'static str },

    #[error("cannot read from the terminal: {0}")]
    #[diagnostic(help("give the commands through a pipe"))]
    Prompt(#[from] rustyline::error::ReadlineError),

    #[error("cannot set this process up: {0}")]
    #[diagnostic(help("check this account's limits, with `ulimit -a`"))]
    Process(io::Error),

    #[error("cannot write the results: {0}")]
    #[diagnostic(help("check where standard output goes"))]
    Output(io::Error),
}

impl Error {
    pub(crate) fn exit(&self) -> Exit {
        match self {
            Self::Engine(error) if error.blames_spec() => Exit::SpecBroke,
            _ => Exit::Refused,
        }
    }

    /// Prints the error with its advice, and returns the code to exit with.
    pub(crate) fn report(&self) -> Exit {
        output::diagnose(output::ERROR, "error", &self.to_string());
        if let Some(help) = self.help() {
            output::diagnose(output::NOTE, " help", &help.to_string());
        }
        self.exit()
    }
}
