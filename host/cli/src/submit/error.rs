//! What can go wrong between a command line and a merged set.

use std::io;
use std::path::PathBuf;

use morphy_engine::Size;

use super::ranges::Shards;

#[derive(Debug, thiserror::Error, miette::Diagnostic)]
pub(crate) enum SubmitError {
    #[error("`morphy submit` does not take --{flag}")]
    #[diagnostic(help("{advice}"))]
    NotTaken { flag: &'static str, advice: &'static str },

    #[error("the target {0} has a password or a query, which would be written into a job's script")]
    #[diagnostic(help("send secrets from the environment, with --header-env HEADER=VARIABLE"))]
    Secret(String),

    #[error("the merge would hold up to {size} cases, and the limit is {limit}")]
    #[diagnostic(help("use --keep failures, or raise --max-cases and --host-memory"))]
    TooManyToMerge { size: Size, limit: Size },

    #[error("{} is a stream of this process, which a job cannot read", .0.display())]
    #[diagnostic(help("save it to a file that the nodes can reach"))]
    Stream(PathBuf),

    #[error("{0:?} is not UTF-8, so it cannot go into a job's script")]
    #[diagnostic(help("rename it"))]
    NotText(PathBuf),

    #[error("Slurm cannot keep logs in {}, since the path has a backslash", .0.display())]
    #[diagnostic(help("name another with --folder"))]
    Backslash(PathBuf),

    #[error("{} is not empty", .0.display())]
    #[diagnostic(help(
        "name another with --folder; `morphy resubmit` goes on with an earlier run"
    ))]
    InUse(PathBuf),

    #[error("{} holds no run", .0.display())]
    #[diagnostic(help("name the folder that `morphy submit` made"))]
    NoRun(PathBuf),

    #[error("the run has been moved or copied, and its scripts still use {}", .0.display())]
    #[diagnostic(help("move it back, or submit it afresh"))]
    Moved(PathBuf),

    #[error("another process is submitting the jobs of {}", .0.display())]
    #[diagnostic(help("try again when it has finished"))]
    Locked(PathBuf),

    #[error("sbatch cannot be given `{option}`")]
    #[diagnostic(help("{advice}"))]
    Option { option: String, advice: &'static str },

    #[error("cannot run {program}: {cause}")]
    #[diagnostic(help(
        "submit from a node that has Slurm's commands on its PATH; without Slurm, start each \
         `morphy run --shard I/N` yourself"
    ))]
    NoSlurm { program: String, cause: io::Error },

    #[error("{program} failed:\n{said}")]
    #[diagnostic(help("check the options after --, and the cluster's state with `sinfo`"))]
    Slurm { program: String, said: String },

    #[error("this cluster allows no job arrays")]
    #[diagnostic(help("ask for a higher MaxArraySize, or start each `morphy run --shard I/N`"))]
    NoArrays,

    #[error("only some of the jobs are submitted, since {cause}")]
    #[diagnostic(help("those go on; to submit the rest: {command}"))]
    Halfway { cause: Box<Self>, command: String },

    #[error("cannot wait any longer, since {cause}")]
    #[diagnostic(help("the jobs go on; to wait again: {command} --wait"))]
    LostTouch { cause: Box<Self>, command: String },

    #[error("{shards} did not finish{log}")]
    #[diagnostic(help("to submit only those again: {command}"))]
    Unfinished { shards: Shards, log: String, command: String },

    #[error("every shard finished, but the merge did not{log}")]
    #[diagnostic(help("to submit only the merge again: {command}"))]
    Unmerged { log: String, command: String },
}
