//! Writes a file so that, whatever happens, the old one or the new one is there whole.

use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::{Error, Flaw};

/// Has `write` fill a file beside `path`, and then renames it.
pub fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let fill = |file: &File| {
        let mut buffered = BufWriter::with_capacity(256 << 10, file);
        write(&mut buffered).and_then(|()| buffered.flush())
    };
    let written = draft(path).and_then(|draft| match draft {
        None => fill(&File::options().write(true).open(path)?),
        Some((draft, place)) => {
            fill(draft.as_file())?;
            draft.as_file().sync_all()?;
            draft.persist(place).map(drop).map_err(|error| error.error)
        }
    });
    written.map_err(|error| Flaw::of_writing(error).of(path))
}

/// Finds out, and leaves no trace, whether [`replace`] could start on `path`.
pub fn check_writable(path: &Path) -> Result<(), Error> {
    draft(path).map(drop).map_err(|error| Flaw::of_writing(error).of(path))
}

/// An empty file and the place to rename it to, unless `path` is a pipe or a device.
fn draft(path: &Path) -> io::Result<Option<(NamedTempFile, PathBuf)>> {
    let old = match fs::metadata(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        Ok(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(old) if !old.is_file() => return Ok(None),
        Ok(old) if old.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        _ if path.as_os_str().as_encoded_bytes().ends_with(b"/") => {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        old => old.ok(),
    };
    // A link stays a link, to the new file.
    let place = if old.is_some() { path.canonicalize()? } else { std::path::absolute(path)? };
    let draft = tempfile::Builder::new()
        .prefix(".morphy-")
        .permissions(Permissions::from_mode(0o666))
        .tempfile_in(place.parent().unwrap_or(&place))
        .map_err(|error| io::Error::from(error.kind()))?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    Ok(Some((draft, place)))
}
