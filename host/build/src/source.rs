//! What a path given to `morphy build` stands for.

use std::fs;
use std::path::{Path, PathBuf};

use crate::error::At;
use crate::{Error, Language};

/// The files that make a folder a spec.
const ENTRIES: [&str; 6] = ["spec.py", "spec.js", "spec.mjs", "spec.ts", "spec.c", "Cargo.toml"];

/// A spec's source.
#[derive(Debug)]
pub struct Source {
    pub(crate) language: Language,
    /// The file that the build starts from, as the user would write it.
    pub(crate) entry: PathBuf,
}

impl Source {
    /// The spec in a file or a folder.
    pub fn find(path: &Path) -> Result<Self, Error> {
        let entry = match fs::metadata(path).at(path)?.is_dir() {
            true => entry_of(path)?,
            false => path.into(),
        };
        let extension = entry.extension().unwrap_or_default().to_ascii_lowercase();
        let language = match extension.to_str() {
            Some("py") => Language::Python,
            Some("js" | "mjs" | "ts" | "mts") => Language::JavaScript,
            Some("c") => Language::C,
            _ if entry.ends_with("Cargo.toml") => Language::Rust,
            _ => return Err(Error::NoSource(entry)),
        };
        Ok(Self { language, entry })
    }

    /// Where its component goes, unless told otherwise.
    pub fn default_output(&self) -> PathBuf {
        match self.language {
            Language::Rust => self.entry.with_file_name("spec.wasm"),
            _ => self.entry.with_extension("wasm"),
        }
    }

    pub(crate) fn absolute(&self) -> Result<PathBuf, Error> {
        std::path::absolute(&self.entry).at(&self.entry)
    }

    pub(crate) fn failure(&self) -> Error {
        Error::Failed(self.entry.clone())
    }
}

fn entry_of(folder: &Path) -> Result<PathBuf, Error> {
    let within =
        |name| if folder == Path::new(".") { PathBuf::from(name) } else { folder.join(name) };
    let mut found = ENTRIES.into_iter().map(within).filter(|entry| entry.is_file());
    match (found.next(), found.next()) {
        (Some(entry), None) => Ok(entry),
        (Some(one), Some(other)) => Err(Error::TwoSources(one, other)),
        (None, _) => Err(Error::NoSource(folder.into())),
    }
}
