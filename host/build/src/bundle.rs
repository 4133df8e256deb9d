//! The WIT, the SDKs and the stock specs, carried in the binary under their paths in the repository.

use std::fs;
use std::path::Path;

use crate::Error;
use crate::error::At;

static FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/bundle.rs"));

/// The files under `folder`, by their paths within it. An empty `folder` holds them all.
pub(crate) fn under(folder: &str) -> impl Iterator<Item = (&'static Path, &'static [u8])> {
    FILES
        .iter()
        .filter_map(move |&(path, bytes)| Some((Path::new(path).strip_prefix(folder).ok()?, bytes)))
}

/// A short name for the contents of `folder`, which changes when they do.
pub(crate) fn fingerprint(folder: &str) -> String {
    let mut hasher = blake3::Hasher::new();
    for (path, bytes) in under(folder) {
        hasher.update(path.as_os_str().as_encoded_bytes()).update(blake3::hash(bytes).as_bytes());
    }
    hasher.finalize().to_hex()[..16].into()
}

/// Writes out all that is carried, into `folder`.
pub(crate) fn unpack(folder: &Path) -> Result<(), Error> {
    under("").try_for_each(|(path, bytes)| write(&folder.join(path), bytes))
}

/// Writes a file, and the folders above it.
pub(crate) fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
    path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, bytes)).at(path)
}
