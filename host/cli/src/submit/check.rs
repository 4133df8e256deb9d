//! Finds slips before anything is queued, since a job would find them only after its wait.

use std::env;
use std::path::Path;
use std::process::{Command, Stdio};

use morphy_engine::{Kind, Selection, Workbench};
use serde::Deserialize;

use super::SubmitError;
use super::folder::Folder;
use super::slurm;
use crate::args::{RunArgs, SubmitArgs, combine};
use crate::exit::{Error, Exit};
use crate::invocation::Invocation;
use crate::output;

/// The flags of `morphy run` that have no meaning here, each with what to do instead.
pub(crate) const NOT_TAKEN: [(&str, &str); 2] = [
    ("shard", "give the number of shards, with --shards N"),
    ("record", "the shell scripts in the run's folder are its record"),
];

/// Checks what needs no spec.
pub(super) fn flags(args: &SubmitArgs) -> Result<(), Error> {
    let (study, bench) = (&args.run.study, &args.run.study.bench);
    let is_given = |flag| Invocation::of_this_process().flags().any(|(long, _)| long == flag);
    if let Some((flag, advice)) = NOT_TAKEN.into_iter().find(|&(flag, _)| is_given(flag)) {
        return Err(SubmitError::NotTaken { flag, advice }.into());
    }
    if let Some(url) = bench.host.targets.target.iter().find(|it| morphy_targets::has_secrets(it)) {
        return Err(SubmitError::Secret(morphy_targets::without_secrets(url)).into());
    }
    let mut words = env::args_os().skip(1).chain(env::current_dir().map(Into::into));
    if let Some(word) = words.find(|word| word.to_str().is_none()) {
        return Err(SubmitError::NotText(word.into()).into());
    }
    let loads = study.load.checked()?;
    if let Some(stream) = loads.iter().chain(&bench.reports.baseline).find(|it| is_stream(it)) {
        return Err(SubmitError::Stream(stream.clone()).into());
    }
    slurm::check_options(&args.queue.sbatch)?;

    let at_once = args.queue.at_once.map_or(args.shards, |most| most.min(args.shards)).get();
    if bench.host.targets.rate.is_some() && at_once > 1 {
        output::warn(&format!("--rate is for each shard, and up to {at_once} run at once"));
    }
    Ok(())
}

fn is_stream(path: &Path) -> bool {
    path.starts_with("/dev/stdin")
        || path.starts_with("/dev/fd")
        || path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Loads the specs, and looks up the names that the merge will get and a shard's dry run will not.
/// If metrics were named, returns those that a shard is to measure.
pub(super) fn names(args: &RunArgs, bench: &mut Workbench) -> Result<Option<Vec<String>>, Error> {
    let RunArgs { study, keep, .. } = args;
    study.bench.spec.opening(Some(&study.spec)).iter().try_for_each(|it| bench.apply(it))?;
    study.reports().iter().try_for_each(|command| bench.rehearse(command).map(drop))?;
    if !keep.is_all() {
        let analysers = combine(&study.morphisms.analysers, Selection::NONE);
        bench.leave_out(Kind::Analyser, &analysers, *keep)?;
    }
    let Selection::Named(mut metrics) = combine(&study.morphisms.metrics, Selection::Default)
    else {
        return Ok(None);
    };
    // A merge of failures can measure nothing more, so then the dry run refuses what a shard cannot.
    if keep.is_all() {
        metrics.retain(|name| {
            bench.leave_out(Kind::CaseMetric, &Selection::Named(vec![name.clone()]), *keep).is_ok()
        });
    }
    Ok(Some(metrics))
}

/// Has the very script that the nodes will run do a dry run of the first shard. Returns the code to
/// exit with, if nothing is to be submitted.
pub(super) fn dry_run(folder: &Folder, args: &RunArgs) -> Result<Option<Exit>, Error> {
    let script = |is_json: bool| {
        let mut script = Command::new("/bin/sh");
        script.arg(folder.shard_script()).args(["1", "--dry-run"]);
        // This process may itself be a task of an array.
        script.args(is_json.then_some("--json")).env_remove("SLURM_ARRAY_TASK_ID");
        script.stdin(Stdio::null());
        script
    };
    let done = script(true).stderr(Stdio::inherit()).output().map_err(Error::Process)?;
    let verdict = done.status.code().and_then(Exit::of_verdict);
    let (Some(verdict), Ok(Forecast { cases })) = (verdict, serde_json::from_slice(&done.stdout))
    else {
        return Ok(Some(verdict.filter(|&it| it != Exit::Passed).unwrap_or(Exit::Refused)));
    };
    let limit = args.study.bench.host.work.max_cases;
    if args.keep.is_all() && cases > limit {
        return Err(SubmitError::TooManyToMerge { size: cases.into(), limit: limit.into() }.into());
    }
    if verdict == Exit::Passed && !args.dry_run {
        return Ok(None);
    }
    // Again, to show the result in the form that was asked for.
    script(args.study.bench.spec.json).stderr(Stdio::null()).status().map_err(Error::Process)?;
    Ok(Some(verdict))
}

/// The part of a dry run's summary that tells the size of the whole run.
#[derive(Deserialize)]
struct Forecast {
    cases: u64,
}
