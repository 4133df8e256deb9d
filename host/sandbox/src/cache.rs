//! Compiled code, kept between runs.
//!
//! An entry is machine code that runs outside the sandbox, so the folder must be the user's alone.

use std::fs::{self, DirBuilder, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Read, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustix::fs::{AtFlags, Mode, OFlags, openat, unlinkat};
use wasmtime::Engine;

/// Past this, the entries that were used longest ago are deleted.
const MAX_BYTES: u64 = 1 << 30;

/// A private folder of compiled specs. Any number of runs may share it at once.
#[derive(Debug)]
pub struct CodeCache {
    folder: PathBuf,
    /// The folder that was checked, whatever its path leads to later.
    checked: File,
}

/// Names the code that an engine makes of some bytes.
pub(crate) struct CodeKey(blake3::Hash);

impl CodeKey {
    pub(crate) fn new(engine: &Engine, wasm: &[u8]) -> Self {
        let mut settings = DefaultHasher::new();
        engine.precompile_compatibility_hash().hash(&mut settings);
        Self(blake3::Hasher::new().update(&settings.finish().to_le_bytes()).update(wasm).finalize())
    }

    /// Starts each entry, and shows that the code is whole and belongs under this key.
    fn seal(&self, code: &[u8]) -> blake3::Hash {
        blake3::keyed_hash(self.0.as_bytes(), code)
    }
}

impl CodeCache {
    /// Opens `folder`, making it if need be. Refuses one that anybody else could write to.
    pub fn open(folder: &Path) -> io::Result<Self> {
        DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
        let checked = File::open(folder)?;
        require_private(&checked.metadata()?)?;
        Ok(Self { folder: folder.into(), checked })
    }

    /// The code that [`Self::put`] stored under `key`, unless it is missing, damaged or foreign.
    pub(crate) fn get(&self, key: &CodeKey) -> Option<Vec<u8>> {
        let flags = OFlags::RDONLY | OFlags::NOFOLLOW | OFlags::NONBLOCK | OFlags::CLOEXEC;
        let mut file =
            File::from(openat(&self.checked, key.0.to_hex().as_str(), flags, Mode::empty()).ok()?);
        require_private(&file.metadata().ok()?).ok()?;
        let (mut seal, mut code) = ([0; blake3::OUT_LEN], Vec::new());
        file.read_exact(&mut seal).and_then(|()| file.read_to_end(&mut code)).ok()?;
        _ = file.set_modified(SystemTime::now());
        (key.seal(&code) == seal).then_some(code)
    }

    pub(crate) fn put(&self, key: &CodeKey, code: &[u8]) -> io::Result<()> {
        self.trim(MAX_BYTES.saturating_sub(code.len() as u64))?;
        let mut file = tempfile::NamedTempFile::new_in(&self.folder)?;
        file.write_all(key.seal(code).as_bytes())?;
        file.write_all(code)?;
        file.persist(self.path(key))?;
        Ok(())
    }

    fn path(&self, key: &CodeKey) -> PathBuf {
        self.folder.join(key.0.to_hex().as_str())
    }

    fn trim(&self, mut room: u64) -> io::Result<()> {
        let describe = |entry: fs::DirEntry| {
            let metadata = entry.metadata().ok()?;
            Some((metadata.modified().ok()?, metadata.len(), entry.file_name()))
        };
        let mut entries: Vec<_> =
            fs::read_dir(&self.folder)?.flatten().filter_map(describe).collect();
        entries.sort();
        for (_, len, name) in entries.into_iter().rev() {
            match room.checked_sub(len) {
                Some(left) => room = left,
                None => _ = unlinkat(&self.checked, name, AtFlags::empty()),
            }
        }
        Ok(())
    }
}

fn require_private(metadata: &fs::Metadata) -> io::Result<()> {
    if metadata.uid() != rustix::process::geteuid().as_raw() {
        return Err(io::Error::other("it belongs to another user"));
    }
    if metadata.mode() & 0o077 != 0 {
        return Err(io::Error::other("other users have access to it"));
    }
    Ok(())
}
