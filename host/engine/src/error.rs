//! Why a command was refused. Each error names its cause, and its help says what to do next.

use std::path::{Path, PathBuf};

use miette::Diagnostic;
use morphy_files::{Flaw, Place};
use morphy_model::{Fault, IdError, Name};

use crate::{Kind, SearchError, Size, Stop, Strategy, TargetError};

/// A command that could not be carried out.
#[derive(Debug, thiserror::Error, Diagnostic)]
#[allow(missing_docs)]
pub enum Error {
    #[error(transparent)]
    #[diagnostic(transparent)]
    Load(#[from] LoadError),

    #[error(transparent)]
    #[diagnostic(transparent)]
    Stopped(#[from] Stop),

    #[error(transparent)]
    #[diagnostic(transparent)]
    Target(#[from] TargetError),

    #[error(transparent)]
    #[diagnostic(transparent)]
    File(#[from] morphy_files::Error),

    #[error("{}", .0.cause)]
    #[diagnostic(help("{}", .0.advice))]
    Script(Flaw),

    #[error("{}:{place}: {error}", script.display())]
    #[diagnostic(help("{}", error.help().map(|help| help.to_string()).unwrap_or_default()))]
    InScript { script: PathBuf, place: Place, error: Box<Error> },

    #[error(transparent)]
    #[diagnostic(help("`cases` lists the cases with their ids"))]
    Id(#[from] IdError),

    #[error(transparent)]
    #[diagnostic(transparent)]
    Search(#[from] SearchError),

    #[error("`{datamorphism}` cannot make the case: {why}")]
    #[diagnostic(help("check that the spec is the one that the case came from"))]
    Unmade { datamorphism: String, why: String },

    #[error("no spec is loaded")]
    #[diagnostic(help("load one first, with loadTestSpec(path) or --spec"))]
    NoSpec,

    #[error("a spec named `{0}` is already loaded")]
    #[diagnostic(help("give the second one's file another name, and it will go by that"))]
    SameSpec(Name),

    #[error("the {kind} `{morphism}` needs the whole pool, which a stream or a shard never holds")]
    NeedsPool {
        kind: crate::Kind,
        morphism: String,
        #[help]
        advice: &'static str,
    },

    #[error("the {strategy} strategy would make {size} cases, and a stream can have 10^15")]
    #[diagnostic(help("use fewer seeds or datamorphisms, or a lower order"))]
    TooManyToSweep { strategy: Strategy, size: Size },

    #[error("this process would hold up to {size} cases at once, and the limit is {}", Size::from(*limit))]
    #[diagnostic(help(
        "use --keep failures or more shards, which spare it the last rounds; or raise --max-cases"
    ))]
    TooManyToHold { size: Size, limit: u64 },

    #[error("the removed case {0} would be made again, which a stream or a shard cannot do")]
    #[diagnostic(help("start from seeds, or run with neither --keep failures nor --shard"))]
    WouldRestore(morphy_model::CaseId),

    #[error("the spec cannot take the loaded cases, such as {input}: {why}")]
    #[diagnostic(help(
        "a table's row is a map of all its columns, unless --column NAME picks one"
    ))]
    Misfit { input: String, why: String },

    #[error(
        "two datamorphisms are named `{0}`, and a stream or a shard could not tell when they make the same case"
    )]
    #[diagnostic(help("select one of them with --datamorphisms SPEC.{0}"))]
    Namesakes(String),

    #[error("the run has {of} shards, and these are missing: {missing}")]
    #[diagnostic(help("run each of them with --shard I/{of}, and give every file"))]
    MissingShards { of: u32, missing: String },

    #[error("the shards are not of one run: {0}")]
    #[diagnostic(help(
        "a morphism or the program under test does not repeat itself; --isolate and --repeat find which"
    ))]
    Clash(#[from] morphy_model::Clash),

    #[error("there is no {what} named `{name}`")]
    Unknown {
        what: String,
        name: String,
        #[help]
        advice: String,
    },

    #[error("`{name}` is {} {found}, not {} {wanted}", article(&found.to_string()), article(wanted))]
    #[diagnostic(help("`morphy inspect` lists the morphisms by kind"))]
    WrongKind { name: String, found: Kind, wanted: String },

    #[error("`{name}` could be {}", choices(candidates))]
    #[diagnostic(help("put the spec's name before it"))]
    Ambiguous { name: String, candidates: Vec<String> },

    #[error("`{parameter}` cannot be `{value}`: {reason}")]
    #[diagnostic(help("its type is {type_name}, and its default is {default}"))]
    BadValue {
        parameter: String,
        value: Box<str>,
        reason: String,
        type_name: String,
        default: String,
    },

    #[error("the spec has no executer, so its cases can get no outputs")]
    #[diagnostic(help("name a program with --target, or a spec that has an executer with --with"))]
    NoExecuter,

    #[error("the executer could be {}", choices(.0))]
    #[diagnostic(help("choose one with --executer"))]
    WhichExecuter(Vec<String>),

    #[error("the executer `{executer}` calls a target that is not defined")]
    #[diagnostic(help("define it, as in --target {prefix}python:model.py:predict"))]
    NoTarget { executer: String, prefix: String },

    #[error("the {strategy} strategy would make {size} cases, and the limit is {}", Size::from(*limit))]
    #[diagnostic(help(
        "use fewer seeds or datamorphisms or a lower order; or run with --keep failures or --shard; or raise --max-cases"
    ))]
    TooManyCases { strategy: Strategy, size: Size, limit: u64 },

    #[error("the seed maker `{morphism}` went past the limit of {} cases", Size::from(*limit))]
    #[diagnostic(help("have it make fewer, or raise --max-cases"))]
    TooManySeeds { morphism: String, limit: u64 },

    #[error("the seed maker `{morphism}` asked {prompt:.200?}, and nobody can answer")]
    #[diagnostic(help(
        "run it at a terminal, put answer(text) before makeSeed in a script, or leave it out of --seeds"
    ))]
    NobodyToAsk { morphism: String, prompt: String },

    #[error("the spec {fault} while {doing}")]
    #[diagnostic(help("this is a fault in the spec, or in the SDK that built it"))]
    Broke { doing: String, fault: Box<Fault> },

    #[error("cannot start {jobs} threads: {cause}")]
    #[diagnostic(help("ask for fewer with --jobs"))]
    Threads { jobs: usize, cause: rayon::ThreadPoolBuildError },
}

/// A spec that could not be loaded.
#[derive(Debug, thiserror::Error, Diagnostic)]
#[error("cannot load {}: {cause}", path.display())]
pub struct LoadError {
    /// The file.
    pub path: PathBuf,
    /// What is wrong with it.
    pub cause: String,
    /// What to do next.
    #[help]
    pub advice: String,
    /// Whether it is a spec, and broke when it was run.
    pub broke: bool,
}

impl Error {
    /// Whether the spec is at fault, and not the command.
    pub fn blames_spec(&self) -> bool {
        match self {
            Self::InScript { error, .. } => error.blames_spec(),
            _ => matches!(
                self,
                Self::Broke { .. }
                    | Self::Load(LoadError { broke: true, .. })
                    | Self::Search(SearchError::Broken(_))
            ),
        }
    }

    /// Says which statement met the error. A stop is no statement's doing.
    pub(crate) fn in_script(self, script: &Path, place: Place) -> Self {
        match self {
            Self::Stopped(_) => self,
            _ => Self::InScript { script: script.into(), place, error: self.into() },
        }
    }

    /// `name` is none of `known`: suggests the nearest, or lists them.
    pub(crate) fn unknown(what: impl ToString, name: &str, known: &[String]) -> Self {
        let normalised = Name::normalise(name);
        let likeness = |other: &&String| {
            let whole = Name::normalise(other);
            let last = whole.rsplit('.').next().unwrap_or_default();
            strsim::jaro_winkler(&normalised, &whole).max(strsim::jaro_winkler(&normalised, last))
        };
        let nearest = known.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        let advice = match nearest {
            None => "the spec has none".into(),
            Some(nearest) if likeness(&nearest) >= 0.75 => format!("did you mean `{nearest}`?"),
            Some(_) if known.len() <= 8 => format!("use {}", choices(known)),
            Some(nearest) => format!("the nearest is `{nearest}`; `morphy inspect` lists them all"),
        };
        Self::Unknown { what: what.to_string(), name: name.into(), advice }
    }
}

/// `` `a`, `b` or `c` ``
pub(crate) fn choices(names: &[String]) -> String {
    match names {
        [] => String::new(),
        [only] => format!("`{only}`"),
        [others @ .., last] => format!("`{}` or `{last}`", others.join("`, `")),
    }
}

fn article(noun: &str) -> &'static str {
    if noun.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" }
}
