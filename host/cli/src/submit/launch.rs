//! Submits whatever a run still lacks, which at first is everything.

use std::{fmt, fs};

use super::SubmitError;
use super::folder::Folder;
use super::ranges::{Shards, ranges};
use super::roster::{Entry, Roster, Underway, Work};
use super::slurm::{self, JobId};
use crate::args::QueueArgs;
use crate::exit::Error;

/// What a run lacks, beside what is on its way.
pub(super) struct Gaps {
    /// The shards that have not finished, and that no job will finish.
    lost: Vec<usize>,
    underway: Underway,
}

impl Gaps {
    pub(super) fn find(folder: &Folder, roster: &Roster) -> Result<Self, SubmitError> {
        // The queue is read before the files, or a shard that ended in between would seem lost.
        let underway = roster.underway()?;
        let is_lost = |shard: &usize| {
            underway.shards.binary_search(shard).is_err() && !folder.has_finished(*shard)
        };
        Ok(Self { lost: (1..=roster.shards).filter(is_lost).collect(), underway })
    }
}

/// What was submitted, and what was left alone.
#[derive(Default)]
pub(super) struct Launch {
    shards: Shards,
    pub(super) arrays: Vec<JobId>,
    pub(super) merge: Option<JobId>,
    underway: Shards,
}

pub(super) fn launch(
    folder: &Folder,
    roster: &mut Roster,
    gaps: Gaps,
    args: &QueueArgs,
) -> Result<Launch, Error> {
    roster.at_once = args.at_once.or(roster.at_once);
    roster.sbatch_options.extend_from_slice(&args.sbatch);
    let before = roster.jobs.len();
    fill(folder, roster, gaps).map_err(|error| match error {
        Error::Submit(cause) if roster.jobs.len() > before => {
            SubmitError::Halfway { cause: cause.into(), command: folder.resubmit_command() }.into()
        }
        other => other,
    })
}

fn fill(folder: &Folder, roster: &mut Roster, gaps: Gaps) -> Result<Launch, Error> {
    let Gaps { lost, underway } = gaps;
    let mut launch = Launch { underway: Shards(underway.shards), ..Launch::default() };
    if lost.is_empty() && (underway.will_merge || folder.verdict().is_some()) {
        return Ok(launch);
    }

    // An earlier merge's verdict must not pass for that of the next.
    _ = fs::remove_file(folder.merge_status());
    let (length, mut earlier) = (slurm::array_length(), underway.jobs);
    if length == 0 {
        return Err(SubmitError::NoArrays.into());
    }
    for (offset, indices) in arrays(&lost, length) {
        let mut options = vec![format!("--array={}", ranges(&indices))];
        // Slurm limits each array by itself, so they go one after another.
        if let Some(most) = roster.at_once {
            options[0] += &format!("%{most}");
            options.extend(after(&earlier));
        }
        let id = submit(folder, roster, Work::Shards { offset }, options)?;
        earlier.push(id);
        launch.arrays.push(id);
    }
    let merge = submit(folder, roster, Work::Merge, Vec::from_iter(after(&earlier)))?;
    Ok(Launch { shards: Shards(lost), merge: Some(merge), ..launch })
}

/// Divides `shards` among arrays: each one's offset, and its indices from 1 to at most `length`.
fn arrays(shards: &[usize], length: usize) -> impl Iterator<Item = (usize, Vec<usize>)> {
    let offset_of = move |shard: &usize| (shard - 1) / length * length;
    shards.chunk_by(move |a, b| offset_of(a) == offset_of(b)).map(move |shards| {
        let offset = offset_of(&shards[0]);
        (offset, shards.iter().map(|shard| shard - offset).collect())
    })
}

/// Not `afterok`: a shard whose checks fail exits with 1, and has finished all the same.
fn after(jobs: &[JobId]) -> Option<String> {
    let ids = String::from_iter(jobs.iter().map(|id| format!(":{id}")));
    (!jobs.is_empty()).then(|| format!("--dependency=afterany{ids}"))
}

/// The user's options override the job's name and log, and `binding` ones override the user's.
fn submit(
    folder: &Folder,
    roster: &mut Roster,
    work: Work,
    binding: Vec<String>,
) -> Result<JobId, Error> {
    let (name, script, arguments) = match work {
        Work::Shards { offset } => ("shard", folder.shard_script(), vec![offset.to_string()]),
        Work::Merge => ("merge", folder.merge_script(), Vec::new()),
    };
    let logs = folder.logs().to_string_lossy().replace('%', "%%");
    let mut options = vec![
        format!("--job-name=morphy-{name}"),
        format!("--output={logs}/{}", work.log()),
        "--open-mode=truncate".into(),
    ];
    options.extend_from_slice(&roster.sbatch_options);
    options.push(format!("--chdir={}", roster.working_folder.display()));
    options.extend(binding);

    let job = slurm::submit(&options, &script, &arguments)?;
    let id = job.id;
    roster.add(folder, Entry { job, work })?;
    Ok(id)
}

impl fmt::Display for Launch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { shards, arrays, merge, underway } = self;
        let ids = Vec::from_iter(arrays.iter().map(JobId::to_string)).join(", ");
        match (merge, arrays.len()) {
            (None, _) => write!(f, "Nothing needs submitting."),
            (Some(merge), 0) => write!(f, "Submitted the merge as job {merge}."),
            (Some(merge), count) => {
                let jobs = if count == 1 { "job" } else { "jobs" };
                write!(f, "Submitted {shards} as {jobs} {ids}, and the merge as job {merge}.")
            }
        }?;
        if !underway.0.is_empty() {
            write!(f, " Still queued or running: {underway}.")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_index_passes_the_length_of_an_array() {
        assert_eq!(
            Vec::from_iter(arrays(&[1, 1000, 1001, 2000, 3001], 1000)),
            [(0, vec![1, 1000]), (1000, vec![1, 1000]), (3000, vec![1])]
        );
    }
}
