//! `morphy submit` and `morphy resubmit`: a run as Slurm jobs. Slurm does all the scheduling, and
//! the run's folder holds all the state.

mod check;
mod error;
mod folder;
mod launch;
mod ranges;
mod roster;
mod scripts;
mod slurm;
mod wait;

use std::env;

use serde_json::json;

pub(crate) use self::check::NOT_TAKEN;
pub(crate) use self::error::SubmitError;
use self::folder::Folder;
use self::launch::{Gaps, Launch};
use self::roster::Roster;
use self::scripts::Scripts;
use crate::args::{QueueArgs, ResubmitArgs, SubmitArgs};
use crate::exit::{Error, Exit};
use crate::output;
use crate::setup::Setup;
use crate::signals::Signals;
use crate::terminal::Voice;

pub(crate) fn submit(mut args: SubmitArgs) -> Result<Exit, Error> {
    // It only names the shards' own caches, and a workbench here would create it.
    let cache = args.run.study.bench.host.targets.cache.take();
    let (study, shards) = (&args.run.study, args.shards.get());
    check::flags(&args)?;
    let Setup { mut bench, signals, .. } = Setup::new(&study.bench, Voice::Silent)?;
    let metrics = check::names(&args.run, &mut bench);
    if let Some(exit) = signals.exit() {
        return Ok(exit);
    }
    let metrics = metrics?;

    // Until a job is queued, any way out of here removes the folder, so the command can be retried.
    let claim = Folder::claim(args.folder.as_deref())?;
    let folder = claim.folder.clone();
    let lock = folder.lock()?;
    // Only now, since the merge's files may be meant for the new folder.
    study.keep.check(&study.bench, &study.load.files, [&*study.spec])?;
    let working_folder = env::current_dir().map_err(Error::Process)?;
    Scripts::pin(&args, &folder, &working_folder, metrics, cache)?.write()?;
    let verdict = check::dry_run(&folder, &args.run)?;
    if let Some(exit) = signals.exit().or(verdict) {
        return Ok(exit);
    }

    let mut roster = Roster::new(&folder, working_folder, shards);
    let gaps = Gaps::find(&folder, &roster)?;
    let launch = launch::launch(&folder, &mut roster, gaps, &args.queue);
    drop((lock, claim));
    follow(&folder, &launch?, &args.queue, study.bench.spec.json, &signals)
}

pub(crate) fn resubmit(ResubmitArgs { folder, queue }: &ResubmitArgs) -> Result<Exit, Error> {
    slurm::check_options(&queue.sbatch)?;
    let folder = Folder::open(folder)?;
    let lock = folder.lock()?;
    let mut roster = Roster::read(&folder)?;
    let gaps = Gaps::find(&folder, &roster)?;
    // Reading the shards may be slow, and until now Ctrl-C could end the process with no harm.
    let signals = Signals::catch().map_err(Error::Process)?;
    let launch = launch::launch(&folder, &mut roster, gaps, queue)?;
    drop(lock);
    follow(&folder, &launch, queue, false, &signals)
}

/// Says what was submitted, and waits for it if that was asked for.
fn follow(
    folder: &Folder,
    launch: &Launch,
    queue: &QueueArgs,
    is_json: bool,
    signals: &Signals,
) -> Result<Exit, Error> {
    if queue.wait {
        // Standard output is the merge's alone.
        output::diagnose(output::NOTE, "slurm", &launch.to_string());
        return wait::wait(folder, signals);
    }
    if is_json {
        let Launch { arrays, merge, .. } = launch;
        output::print_json(&json!({ "folder": folder.root(), "arrays": arrays, "merge": merge }))?;
    } else {
        let result = folder.name_of(&folder.merge_output());
        output::print(format!(
            "{launch}\nThe result goes to {result}. To wait for it: {} --wait\n",
            folder.resubmit_command()
        ))?;
    }
    Ok(Exit::Passed)
}
