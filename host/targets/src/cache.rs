//! Outputs kept in SQLite as they arrive. Keys are hashes, so the file names no target or input.

use std::error::Error;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use morphy_model::cbor::is_canonical;
use rusqlite::{Connection, ErrorCode, OptionalExtension, TransactionBehavior};

use crate::channel::{Context, Doom};

/// SQLite's `application_id`, and where its header has it.
const MARK: [u8; 4] = *b"Mrfy";
const MARK_OFFSET: usize = 68;

/// SQLite's `user_version`. It changes with the table, or with how keys are made.
const FORMAT: i32 = 1;

/// How long to wait for another run that is writing.
const PATIENCE: Duration = Duration::from_secs(10);

pub(crate) struct Cache {
    path: PathBuf,
    connection: Mutex<Connection>,
}

/// All that sets one target's outputs apart from another's.
pub(crate) struct Identity<'a> {
    pub(crate) texts: Vec<&'a [u8]>,
    pub(crate) files: Vec<&'a Path>,
}

/// One target's part of the cache. Once a run has begun, trouble with it costs only a warning.
pub(crate) struct Shelf {
    cache: Arc<Cache>,
    identity: blake3::Hash,
}

impl Cache {
    pub(crate) fn open(path: &Path) -> Result<Self, Doom> {
        match connect(path) {
            Ok(connection) => Ok(Self { path: path.into(), connection: connection.into() }),
            Err(error) => Err(Doom::new(
                format!("{} cannot be its cache: {error}", path.display()),
                "give --cache a new file in a folder that you can write to",
            )),
        }
    }

    fn lock(&self) -> MutexGuard<'_, Connection> {
        self.connection.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn connect(path: &Path) -> Result<Connection, Box<dyn Error>> {
    // To SQLite, `:memory:` and `file:…` are not the names of files.
    let path = std::path::absolute(path)?;
    if !is_ours_or_new(&path)? {
        return Err("it is something else, and has been left alone".into());
    }
    let mut connection = Connection::open(path)?;
    connection.busy_timeout(PATIENCE)?;

    let setup = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    match setup.pragma_query_value(None, "user_version", |row| row.get(0))? {
        FORMAT => {}
        0 => setup.execute_batch(&format!(
            "PRAGMA application_id = {};
             PRAGMA user_version = {FORMAT};
             CREATE TABLE outputs (key BLOB PRIMARY KEY NOT NULL, cbor BLOB NOT NULL);",
            i32::from_be_bytes(MARK)
        ))?,
        other => return Err(format!("its format is {other}, and this Morphy's is {FORMAT}").into()),
    }
    setup.commit()?;

    // With these, a commit outlives this process without a wait for the disk. SQLite does not
    // apply its busy timeout to a change of journal.
    let start = Instant::now();
    loop {
        match connection.execute_batch("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL") {
            Err(error)
                if error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy)
                    && start.elapsed() < PATIENCE =>
            {
                std::thread::sleep(PATIENCE / 1000);
            }
            result => return Ok(result.map(|()| connection)?),
        }
    }
}

/// Reads the header by hand, because SQLite may write to a database that it merely opens.
fn is_ours_or_new(path: &Path) -> io::Result<bool> {
    if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
        return Ok(false);
    }
    let file = File::options().read(true).write(true).create(true).truncate(false).open(path)?;
    let mut header = Vec::new();
    file.take((MARK_OFFSET + MARK.len()) as u64).read_to_end(&mut header)?;
    Ok(header.is_empty() || header.get(MARK_OFFSET..) == Some(&MARK))
}

impl Shelf {
    pub(crate) fn new(cache: Arc<Cache>, target: &Identity, key: &str) -> Result<Self, Doom> {
        let mut identity = blake3::Hasher::new();
        for text in target.texts.iter().chain([&key.as_bytes()]) {
            identity.update(blake3::hash(text).as_bytes());
        }
        for path in &target.files {
            let hash = hash_file(path).map_err(|error| {
                let cause = format!("cannot read {}: {error}", path.display());
                Doom::new(cause, "its content is part of the cache's key, so make it readable")
            })?;
            identity.update(hash.as_bytes());
        }
        Ok(Self { cache, identity: identity.finalize() })
    }

    pub(crate) fn get(&self, request: &[u8], cx: &Context) -> Option<Vec<u8>> {
        let key = self.key(request);
        let kept = (self.cache.lock().prepare("SELECT cbor FROM outputs WHERE key = ?"))
            .and_then(|mut select| select.query_row([key], |row| row.get(0)).optional());
        let kept: Vec<u8> = kept.map_err(|error| self.warn("read", &error, cx)).ok()??;
        is_canonical(&kept).then_some(kept)
    }

    pub(crate) fn put(&self, request: &[u8], output: &[u8], cx: &Context) {
        let key = self.key(request);
        let written = (self.cache.lock().prepare("REPLACE INTO outputs VALUES (?, ?)"))
            .and_then(|mut replace| replace.execute((key, output)));
        if let Err(error) = written {
            self.warn("write", &error, cx);
        }
    }

    /// Moves what is in SQLite's log into the file itself, so that a copy of that has everything.
    pub(crate) fn settle(&self) {
        // If this fails, the outputs are still in the log.
        _ = self.cache.lock().execute_batch("PRAGMA wal_checkpoint(PASSIVE)");
    }

    fn key(&self, request: &[u8]) -> [u8; 32] {
        blake3::keyed_hash(self.identity.as_bytes(), request).into()
    }

    fn warn(&self, verb: &str, error: &rusqlite::Error, cx: &Context) {
        cx.inbox.warn(format!("cannot {verb} the cache {}: {error}", self.cache.path.display()));
    }
}

fn hash_file(path: &Path) -> io::Result<blake3::Hash> {
    Ok(blake3::Hasher::new().update_reader(File::open(path)?)?.finalize())
}
