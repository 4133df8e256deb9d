//! What the operator lets a spec reach.

use std::fs::File;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::{env, io};

use rustix::fs::{Mode, OFlags};
use wasmtime_wasi::filesystem::Dir;
use wasmtime_wasi::{FsPerms, OpenMode};

/// Folders that specs may read, and environment variables that they may see.
#[derive(Default)]
pub struct Grants {
    /// Each is opened once, so swapping it for another later changes nothing.
    folders: Vec<(String, Dir)>,
    /// An empty folder that stands for all the others, so that a spec which tries one reaches the
    /// host and can be told why not. Otherwise its own libc would refuse in silence.
    elsewhere: Option<Dir>,
    variables: Vec<(String, String)>,
}

/// A grant that cannot be made.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[allow(missing_docs)]
pub enum GrantError {
    #[error("cannot grant {}: {cause}", path.display())]
    #[diagnostic(help("--allow-read takes a folder that you can read"))]
    Folder { path: PathBuf, cause: io::Error },

    #[error("cannot grant the variable {name:?}: {cause}")]
    #[diagnostic(help("--allow-env takes the name of a variable that is set"))]
    Variable { name: String, cause: env::VarError },
}

impl Grants {
    /// Grants each folder under the name given and, if it is in the working folder, its name there.
    pub fn new(folders: &[PathBuf], variables: &[String]) -> Result<Self, GrantError> {
        let mut grants = Self::default();
        for path in folders {
            let dir =
                open(path).map_err(|cause| GrantError::Folder { path: path.clone(), cause })?;
            let nearby = env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok());
            let names = [path.as_path()].into_iter().chain(nearby).map(guest_name);
            grants.folders.extend(names.map(|name| (name, dir.clone())));
        }
        for name in variables {
            let value = env::var(name)
                .map_err(|cause| GrantError::Variable { name: name.clone(), cause })?;
            grants.variables.push((name.clone(), value));
        }
        if !grants.folders.iter().any(|(name, _)| name == "." || name == "/") {
            // It is deleted as soon as it is open, so nothing can ever be put in it.
            grants.elsewhere = tempfile::tempdir().and_then(|empty| open(empty.path())).ok();
        }
        Ok(grants)
    }

    pub(crate) fn folders(&self) -> impl Iterator<Item = (&str, &Dir)> {
        let granted = self.folders.iter().map(|(name, dir)| (name.as_str(), dir));
        self.elsewhere.iter().map(|dir| ("/", dir)).chain(granted)
    }

    pub(crate) fn is_elsewhere(&self, dir: &Dir) -> bool {
        self.elsewhere.as_ref().is_some_and(|elsewhere| Arc::ptr_eq(&elsewhere.dir, &dir.dir))
    }

    pub(crate) fn variables(&self) -> &[(String, String)] {
        &self.variables
    }
}

fn open(folder: &Path) -> io::Result<Dir> {
    let flags = OFlags::RDONLY | OFlags::DIRECTORY | OFlags::CLOEXEC;
    let dir = File::from(rustix::fs::open(folder, flags, Mode::empty())?);
    // Work on files goes to other threads, so that a spec's own can stop waiting for it.
    Ok(Dir::new(dir, FsPerms::ReadOnly, OpenMode::READ, false))
}

/// A guest matches paths as text, so `./data/` has to be `data`.
fn guest_name(path: &Path) -> String {
    let tidy: PathBuf = path.components().filter(|part| *part != Component::CurDir).collect();
    if tidy.as_os_str().is_empty() { ".".into() } else { tidy.to_string_lossy().into() }
}
