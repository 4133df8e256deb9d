//! Finds slips before anything is queued, since a job would find them only after its wait.

use std::env;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};

use morphy_engine::{Kind, Selection, Workbench};

use super::SubmitError;
use super::folder::Folder;
use super::scripts::Metrics;
use super::slurm;
use crate::args::{SubmitArgs, combine};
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
    if let Some(url) = bench.targets.target.iter().find(|it| morphy_targets::has_secrets(it)) {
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
    study.keep.check(bench, loads, [&*study.spec])?;

    let at_once = args.queue.at_once.map_or(args.shards, |most| most.min(args.shards)).get();
    if bench.targets.rate.is_some() && at_once > 1 {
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
pub(super) fn names(args: &SubmitArgs, bench: &mut Workbench) -> Result<Option<Metrics>, Error> {
    let study = &args.run.study;
    study.bench.spec.opening(Some(&study.spec)).iter().try_for_each(|it| bench.apply(it))?;
    study.reports().iter().try_for_each(|command| bench.rehearse(command).map(drop))?;

    let named = |given| match combine(given, Selection::Default) {
        Selection::Named(names) => Some(names),
        Selection::Default | Selection::All => None,
    };
    let metrics = named(&study.morphisms.metrics).map(|names| {
        let (of_sets, of_cases) = names.into_iter().partition(|name| is_set_metric(bench, name));
        Metrics { of_cases, of_sets }
    });
    let analysers = named(&study.morphisms.analysers);
    let mut need_all = analysers.iter().chain(metrics.as_ref().map(|it| &it.of_sets)).flatten();
    let keeps_failures =
        Invocation::of_this_process().flags().any(|(_, it)| it == "--keep failures");
    match need_all.next() {
        Some(name) if keeps_failures => Err(SubmitError::NeedsAll(name.clone()).into()),
        _ => Ok(metrics),
    }
}

fn is_set_metric(bench: &Workbench, text: &str) -> bool {
    let (spec, name) = text.split_once('.').map_or((None, text), |(spec, name)| (Some(spec), name));
    (bench.specs().filter(|(home, _)| spec.is_none_or(|spec| home.matches(spec))))
        .flat_map(|(_, description)| &description.morphisms)
        .any(|one| one.kind() == Kind::SetMetric && one.name.matches(name))
}

/// Has the very script that the nodes will run do a dry run of the first shard. Returns the code to
/// exit with, if nothing is to be submitted.
pub(super) fn dry_run(folder: &Folder, args: &SubmitArgs) -> Result<Option<Exit>, Error> {
    let mut script = Command::new("/bin/sh");
    script.arg(folder.shard_script()).args(["1", "--dry-run"]).stdin(Stdio::null());
    // This process may itself be a task of an array.
    script.env_remove("SLURM_ARRAY_TASK_ID");
    if args.run.dry_run {
        script.args(args.run.study.bench.spec.json.then_some("--json"));
    } else {
        script.stdout(io::stderr());
    }
    Ok(match script.status().map_err(Error::Process)?.code().and_then(Exit::of_verdict) {
        Some(Exit::Passed) if !args.run.dry_run => None,
        verdict => verdict.or(Some(Exit::Refused)),
    })
}
