//! What a run's folder remembers of its jobs, from one submission to the next.

use std::fs;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use morphy_files::Flaw;
use serde::{Deserialize, Serialize};

use super::SubmitError;
use super::folder::Folder;
use super::slurm::{self, Job, JobId, Task};
use crate::exit::Error;

#[derive(Serialize, Deserialize)]
pub(super) struct Roster {
    /// Where the scripts take the folder to be.
    folder: PathBuf,
    pub(super) working_folder: PathBuf,
    pub(super) shards: usize,
    pub(super) at_once: Option<NonZeroUsize>,
    pub(super) sbatch_options: Vec<String>,
    /// The oldest first.
    pub(super) jobs: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Entry {
    #[serde(flatten)]
    pub(super) job: Job,
    pub(super) work: Work,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Work {
    /// An array, whose task `i` is shard `offset + i`.
    Shards {
        offset: usize,
    },
    Merge,
}

/// The part of a run that is queued or running.
#[derive(Default)]
pub(super) struct Underway {
    pub(super) jobs: Vec<JobId>,
    /// In order.
    pub(super) shards: Vec<usize>,
    /// Whether the last job is among them and is a merge, so that it waits for all the others.
    pub(super) will_merge: bool,
}

impl Roster {
    pub(super) fn new(folder: &Folder, working_folder: PathBuf, shards: usize) -> Self {
        let (folder, sbatch_options, jobs) = (folder.root().into(), Vec::new(), Vec::new());
        Self { folder, working_folder, shards, at_once: None, sbatch_options, jobs }
    }

    pub(super) fn read(folder: &Folder) -> Result<Self, Error> {
        let path = folder.roster();
        let bytes = fs::read(&path).map_err(|error| Flaw::from(error).of(&path))?;
        let roster: Self = serde_json::from_slice(&bytes)
            .map_err(|error| Flaw::new(error, "restore it, or submit the run afresh").of(&path))?;
        // A cluster may mount one folder under several paths.
        match roster.folder.canonicalize() {
            Ok(root) if root == folder.root() => Ok(roster),
            _ => Err(SubmitError::Moved(roster.folder).into()),
        }
    }

    /// Notes a job, and saves at once, so that no later failure loses track of it.
    pub(super) fn add(&mut self, folder: &Folder, entry: Entry) -> Result<(), Error> {
        self.jobs.push(entry);
        Ok(morphy_files::replace(&folder.roster(), |to| {
            serde_json::to_writer_pretty(&mut *to, self)?;
            writeln!(to)
        })?)
    }

    /// Asks Slurm.
    pub(super) fn underway(&self) -> Result<Underway, SubmitError> {
        let tasks = slurm::queue(&Vec::from_iter(self.jobs.iter().map(|entry| &entry.job)))?;
        let mut underway = Underway::default();
        for Entry { job, work } in &self.jobs {
            let own: Vec<&Task> = tasks.iter().filter(|task| task.job == job.id).collect();
            if let Work::Shards { offset } = work {
                underway.shards.extend(own.iter().filter_map(|task| Some(offset + task.index?)));
            }
            underway.jobs.extend(own.first().map(|task| task.job));
            underway.will_merge = *work == Work::Merge && !own.is_empty();
        }
        underway.shards.sort_unstable();
        Ok(underway)
    }

    /// The name of the log that a shard last had.
    pub(super) fn log_of(&self, shard: usize) -> String {
        let offsets = self.jobs.iter().filter_map(|entry| match entry.work {
            Work::Shards { offset } if offset < shard => Some(offset),
            _ => None,
        });
        let offset = offsets.max().unwrap_or_default();
        Work::Shards { offset }.log().replace("%a", &(shard - offset).to_string())
    }
}

impl Work {
    /// The name of its log, in which Slurm puts a task's index for `%a`. Slurm cannot add.
    pub(super) fn log(self) -> String {
        match self {
            Self::Shards { offset: 0 } => "shard-%a.log".into(),
            Self::Shards { offset } => format!("shard-{offset}+%a.log"),
            Self::Merge => "merge.log".into(),
        }
    }
}
