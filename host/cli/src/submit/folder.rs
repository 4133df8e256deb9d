//! A run's folder: where its files are, and who may write them.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use morphy_files::Flaw;

use super::SubmitError;
use crate::exit::{Error, Exit};
use crate::invocation::{Invocation, quote};

#[derive(Clone)]
pub(super) struct Folder {
    /// As the user knows it.
    name: PathBuf,
    /// As the jobs do: absolute, and with no links.
    root: PathBuf,
}

/// A folder that was new or empty, and that is left so again unless a job has been submitted.
pub(super) struct Claim {
    pub(super) folder: Folder,
    is_new: bool,
}

impl Folder {
    /// Takes the folder that is `named`, or else the first free one of `morphy-run-1` and so on.
    pub(super) fn claim(named: Option<&Path>) -> Result<Claim, Error> {
        let (name, is_new) = match named {
            Some(name) => {
                let is_new = !name.exists();
                fs::create_dir_all(name).map_err(unwritable(name))?;
                (name.into(), is_new)
            }
            None => (make_numbered()?, true),
        };
        let root = name.canonicalize().map_err(unwritable(&name))?;
        let is_empty = fs::read_dir(&root).map_err(unwritable(&name))?.next().is_none();
        // Of two processes that both find it empty, only one makes this.
        if !is_empty || !make_new(&root.join("shards")).map_err(unwritable(&name))? {
            return Err(SubmitError::InUse(name).into());
        }
        let claim = Claim { folder: Self { name, root: root.clone() }, is_new };
        match root.to_str() {
            None => return Err(SubmitError::NotText(root).into()),
            // Slurm drops it, and then fills in no pattern in the name of a log.
            Some(text) if text.contains('\\') => return Err(SubmitError::Backslash(root).into()),
            Some(_) => fs::create_dir(claim.folder.logs()).map_err(unwritable(&root))?,
        }
        Ok(claim)
    }

    pub(super) fn open(name: &Path) -> Result<Self, SubmitError> {
        let folder = name.canonicalize().ok().map(|root| Self { name: name.into(), root });
        folder.filter(|it| it.roster().is_file()).ok_or_else(|| SubmitError::NoRun(name.into()))
    }

    /// Keeps other processes from submitting, for as long as the result is held.
    pub(super) fn lock(&self) -> Result<File, Error> {
        let path = self.root.join(".lock");
        let file = File::create(&path).map_err(unwritable(&path))?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => Err(SubmitError::Locked(self.name.clone()).into()),
            // Some cluster file systems have no locks, and a shard that runs twice does no harm.
            Ok(()) | Err(TryLockError::Error(_)) => Ok(file),
        }
    }

    pub(super) fn root(&self) -> &Path {
        &self.root
    }

    pub(super) fn roster(&self) -> PathBuf {
        self.root.join("jobs.json")
    }

    pub(super) fn logs(&self) -> PathBuf {
        self.root.join("logs")
    }

    pub(super) fn shard_script(&self) -> PathBuf {
        self.root.join("shard.sh")
    }

    pub(super) fn merge_script(&self) -> PathBuf {
        self.root.join("merge.sh")
    }

    pub(super) fn merge_output(&self) -> PathBuf {
        self.root.join("merge.out")
    }

    pub(super) fn merge_errors(&self) -> PathBuf {
        self.root.join("merge.err")
    }

    pub(super) fn merge_status(&self) -> PathBuf {
        self.root.join("merge.status")
    }

    /// An exit code cannot tell: 1 stands both for a failed check and, to Slurm, for a killed job.
    pub(super) fn has_finished(&self, shard: usize) -> bool {
        morphy_files::set::is_whole(&self.root.join(format!("shards/{shard}.jsonl.zst")))
    }

    /// What the merge found, if it got that far.
    pub(super) fn verdict(&self) -> Option<Exit> {
        // Opening the folder has an NFS client forget which files it knew to be missing.
        _ = fs::read_dir(&self.root);
        Exit::of_verdict(fs::read_to_string(self.merge_status()).ok()?.trim().parse().ok()?)
    }

    /// One of its files, for a message.
    pub(super) fn name_of(&self, file: &Path) -> String {
        self.name.join(file.strip_prefix(&self.root).unwrap_or(file)).display().to_string()
    }

    pub(super) fn resubmit_command(&self) -> String {
        let name = self.name.to_string_lossy();
        let name = if name.starts_with('-') { format!("./{name}") } else { name.into() };
        format!("{} resubmit {}", Invocation::of_this_process().program, quote(&name))
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        let root = &self.folder.root;
        if self.folder.roster().exists() {
            return;
        }
        // The error that led here matters more than any of these.
        for entry in fs::read_dir(root).into_iter().flatten().flatten() {
            _ = fs::remove_file(entry.path()).or_else(|_| fs::remove_dir_all(entry.path()));
        }
        if self.is_new {
            _ = fs::remove_dir(root);
        }
    }
}

fn make_numbered() -> Result<PathBuf, Error> {
    let mut number = 1;
    loop {
        let name = PathBuf::from(format!("morphy-run-{number}"));
        if make_new(&name).map_err(unwritable(&name))? {
            return Ok(name);
        }
        number += 1;
    }
}

/// Makes a folder, and says whether its name was free.
fn make_new(folder: &Path) -> io::Result<bool> {
    match fs::create_dir(folder) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(false),
        made => made.map(|()| true),
    }
}

pub(super) fn unwritable(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |error| Flaw::of_writing(error).of(path).into()
}
