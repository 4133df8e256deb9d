//! Test scripts: [`Command`]s as text, in the language of the paper's tool.

mod cursor;
mod folders;
mod forms;
mod parse;
mod path;
mod player;
mod print;
mod record;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use morphy_files::{Error, Flaw, Place};

pub use self::folders::Folders;
pub use self::forms::{FORMS, Form};
pub use self::parse::{Snag, parse};
pub use self::player::{Player, make_room_for};
pub use self::record::recording;
use crate::Command;

const MAX_BYTES: u64 = 16 << 20;

/// The most bytes in a line of a script.
pub const MAX_LINE: usize = 1 << 20;

/// How many scripts can be playing each other at once.
const MAX_DEPTH: usize = 16;

/// With its repeats and the scripts that it plays, a script can be far larger than its files.
const MAX_COMMANDS: u64 = 1_000_000;

/// One thing that a script says, and where it says it.
#[derive(Debug, Clone, PartialEq)]
#[allow(missing_docs)]
pub struct Statement {
    pub place: Place,
    pub action: Action,
}

/// What a [`Statement`] does.
#[derive(Debug, Clone, PartialEq)]
pub enum Action {
    /// Gives the workbench a command.
    Do(Command),
    /// Does some statements so many times.
    Repeat(u64, Vec<Statement>),
    /// Plays another script.
    Play(PathBuf),
}

/// A script that has been parsed whole, with all those that it plays.
#[derive(Debug)]
pub struct Script {
    /// What errors call it.
    name: PathBuf,
    /// Where its paths start from.
    home: PathBuf,
    statements: Vec<Statement>,
    played: HashMap<PathBuf, Arc<Script>>,
    /// Both of these count the scripts that it plays.
    size: u64,
    depth: usize,
}

impl Script {
    /// Reads a script that the operator has named. It may read what is in its own folder.
    pub fn open(path: &Path, folders: &mut Folders) -> Result<Arc<Self>, Error> {
        folders.readable.push(home_of(path));
        Linker { folders, playing: Vec::new(), known: HashMap::new() }.open(path)
    }

    /// A script of `statements` that were typed. If `name` is a file's, they are an edit of that
    /// file, and their paths start from its folder.
    pub fn of(name: &Path, statements: Vec<Statement>, folders: &Folders) -> Result<Self, Error> {
        Linker { folders, playing: Vec::new(), known: HashMap::new() }.link(
            name,
            home_of(name),
            statements,
        )
    }

    /// How many commands it has, counting repeats and the scripts that it plays.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// The text of a script's file.
    pub fn text(path: &Path) -> Result<String, Error> {
        morphy_files::read_text(path, MAX_BYTES, MAX_LINE)
    }
}

/// A script that comes through a pipe is at home in the working folder.
fn home_of(path: &Path) -> PathBuf {
    path.parent()
        .filter(|_| path.is_file() && !path.starts_with("/dev"))
        .unwrap_or(Path::new(""))
        .into()
}

/// Finds the scripts that a script plays.
struct Linker<'a> {
    folders: &'a Folders,
    playing: Vec<PathBuf>,
    known: HashMap<PathBuf, Arc<Script>>,
}

impl Linker<'_> {
    fn open(&mut self, path: &Path) -> Result<Arc<Script>, Error> {
        let identity = identity(path);
        if let Some(script) = self.known.get(&identity) {
            return Ok(script.clone());
        }
        let statements = parse(&Script::text(path)?, 1).map_err(|snag| snag.flaw.of(path))?;
        self.playing.push(identity.clone());
        let script = Arc::new(self.link(path, home_of(path), statements)?);
        self.playing.pop();
        self.known.insert(identity, script.clone());
        Ok(script)
    }

    fn link(
        &mut self,
        name: &Path,
        home: PathBuf,
        statements: Vec<Statement>,
    ) -> Result<Script, Error> {
        let (mut played, mut size, mut depth) = (HashMap::new(), 0, 1);
        let mut unseen: Vec<_> =
            statements.iter().rev().map(|statement| (statement, 1u64)).collect();
        while let Some((Statement { place, action }, times)) = unseen.pop() {
            let refuse = |flaw: Flaw| flaw.at(*place).of(name);
            match action {
                Action::Do(_) => size = times.saturating_add(size),
                Action::Repeat(more, body) => {
                    let times = times.saturating_mul(1.max(*more));
                    unseen.extend(body.iter().rev().map(|statement| (statement, times)));
                }
                Action::Play(path) => {
                    let found = self.folders.find_readable(path, &home).map_err(refuse)?;
                    self.may_play(&found).map_err(refuse)?;
                    let script = self.open(&found)?;
                    size = times.saturating_mul(1 + script.size).saturating_add(size);
                    depth = depth.max(1 + script.depth);
                    played.insert(path.clone(), script);
                }
            }
            if size > MAX_COMMANDS {
                let cause = "with its repeats and the scripts that it plays, it has more than 1,000,000 commands";
                return Err(refuse(Flaw::new(cause, "split it into several runs")));
            }
        }
        Ok(Script { name: name.into(), home, statements, played, size, depth })
    }

    fn may_play(&self, path: &Path) -> Result<(), Flaw> {
        let identity = identity(path);
        if self.playing.contains(&identity) {
            let cause = format!("{} is being played already, so this is a cycle", path.display());
            return Err(Flaw::new(cause, "use repeat(n) to do something again"));
        }
        if self.playing.len() + self.known.get(&identity).map_or(1, |script| script.depth)
            > MAX_DEPTH
        {
            return Err(Flaw::new(
                format!("scripts play each other more than {MAX_DEPTH} deep"),
                "join some of them",
            ));
        }
        Ok(())
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}
