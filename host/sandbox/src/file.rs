//! Reads a spec's file, and says what it is when it is not a component.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use morphy_engine::LoadError;
use morphy_model::Bytes;

pub(crate) const HOW_TO_BUILD: &str =
    "a spec is the .wasm file that `morphy build` makes of its source";

/// A [`LoadError`] that has yet to learn its path.
pub(crate) struct Refusal {
    cause: String,
    advice: String,
    broke: bool,
}

impl Refusal {
    pub(crate) fn new(cause: impl ToString, advice: &str) -> Self {
        Self { cause: cause.to_string(), advice: advice.into(), broke: false }
    }

    /// A refusal of something that is a spec, for what it did.
    pub(crate) fn of_spec(cause: String, advice: &str) -> Self {
        Self { broke: true, ..Self::new(cause, advice) }
    }

    pub(crate) fn at(self, path: &Path) -> LoadError {
        LoadError { path: path.into(), cause: self.cause, advice: self.advice, broke: self.broke }
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::NotFound => {
                Self::new("there is no such file", "check the path, or make it with `morphy build`")
            }
            _ => Self::new(error, "check the path and its permissions"),
        }
    }
}

/// The bytes of a file that starts like a component.
pub(crate) fn read_component(path: &Path, limit: u64) -> Result<Vec<u8>, Refusal> {
    let metadata = fs::metadata(path)?;
    if metadata.is_dir() {
        return Err(Refusal::new(
            "it is a folder",
            "name the spec.wasm that `morphy build` makes in it",
        ));
    }
    if !metadata.is_file() {
        return Err(Refusal::new("it is not a regular file", "save the spec to a file first"));
    }
    if metadata.len() > limit {
        let cause = format!("it is {}, and the limit is {}", Bytes(metadata.len()), Bytes(limit));
        return Err(Refusal::new(cause, "keep data out of it, or raise --max-file-size"));
    }

    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    File::open(path)?.take(limit).read_to_end(&mut bytes)?;
    match bytes.strip_prefix(b"\0asm") {
        Some([1, 0, 0, 0, ..]) => Err(Refusal::new(
            "it is a core WebAssembly module, not a component",
            "build it with `morphy build` or for wasm32-wasip2, or wrap it with `wasm-tools component new`",
        )),
        Some(_) => Ok(bytes),
        None if bytes.is_empty() => Err(Refusal::new("it is empty", "build the spec again")),
        None if bytes.starts_with(b"version https://git-lfs") => Err(Refusal::new(
            "it is a Git LFS pointer",
            "fetch the file itself with `git lfs pull`",
        )),
        None => Err(Refusal::new("it is not WebAssembly", HOW_TO_BUILD)),
    }
}
