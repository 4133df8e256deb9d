//! A record of what went into a component, so that it is not built again from the same.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

#[derive(serde::Serialize, serde::Deserialize)]
pub(crate) struct Stamp {
    /// All that mattered to the build, other than the contents of files.
    recipe: String,
    /// Each input and the output, with the hash of its contents.
    files: Vec<(PathBuf, String)>,
}

impl Stamp {
    /// The stamp of a build that `began` then. There is none if an input has changed meanwhile.
    pub(crate) fn new(
        recipe: String,
        inputs: Vec<PathBuf>,
        output: &Path,
        began: SystemTime,
    ) -> Option<Self> {
        let is_settled = |input: &PathBuf| {
            fs::metadata(input).and_then(|m| m.modified()).is_ok_and(|at| at <= began)
        };
        inputs.iter().all(is_settled).then_some(())?;
        let files = inputs
            .into_iter()
            .chain([output.into()])
            .map(|path| hash(&path).map(|hash| (path, hash)));
        Some(Self { recipe, files: files.collect::<Option<_>>()? })
    }

    /// Whether the stamp at `path` is for `recipe`, and every file is as it was.
    pub(crate) fn holds(path: &Path, recipe: &str) -> bool {
        let stamp = fs::read(path).ok().and_then(|json| serde_json::from_slice::<Self>(&json).ok());
        stamp.is_some_and(|stamp| {
            stamp.recipe == recipe
                && stamp.files.iter().all(|(path, old)| hash(path).as_ref() == Some(old))
        })
    }

    /// Saves it if that can be done. Without it, the next build is merely not skipped.
    pub(crate) fn save(&self, path: &Path) {
        _ = serde_json::to_vec(self).map(|json| crate::bundle::write(path, json));
    }
}

fn hash(path: &Path) -> Option<String> {
    fs::read(path).ok().map(|bytes| blake3::hash(&bytes).to_string())
}
