//! Plays scripts on a workbench, within the folders that they have been given.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use morphy_files::Flaw;

use super::{Action, Folders, Script, Statement};
use crate::command::FileUse;
use crate::{Command, Error, Workbench};

/// Plays one script after another, and remembers what they wrote.
#[derive(Clone)]
pub struct Player {
    /// Where scripts read and write.
    pub folders: Folders,
    /// The operator's own settings, which follow each spec that a script loads.
    pub after_loading: Vec<Command>,
    /// Whether a command that fails or is stopped leaves no trace, as suits a person at a prompt.
    pub undoes: bool,
    written: BTreeSet<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    /// Looks up every name and file, going once through each `repeat`.
    Rehearsal,
    Performance,
    /// The work has been stopped, and what there is goes where the script would next have saved it.
    Salvage,
    Over,
}

impl Player {
    /// A player whose scripts have written nothing yet.
    pub fn new(folders: Folders) -> Self {
        Self { folders, after_loading: Vec::new(), undoes: false, written: BTreeSet::new() }
    }

    /// Plays a script, unless something in it can be seen to be wrong beforehand.
    pub fn play(&mut self, bench: &mut Workbench, script: &Script) -> Result<(), Error> {
        let mut understudy = self.clone();
        bench.aside(|bench| {
            understudy.block(bench, script, &script.statements, &mut Pass::Rehearsal)
        })?;
        for file in understudy.written.difference(&self.written) {
            make_room_for(file)?;
        }
        self.block(bench, script, &script.statements, &mut Pass::Performance)
    }

    fn block(
        &mut self,
        bench: &mut Workbench,
        script: &Script,
        block: &[Statement],
        pass: &mut Pass,
    ) -> Result<(), Error> {
        let mut stop = None;
        for Statement { place, action } in block {
            let done = match action {
                Action::Do(command) => self
                    .command(bench, command, &script.home, pass)
                    .map_err(|error| error.in_script(&script.name, *place)),
                Action::Play(path) => {
                    self.block(bench, &script.played[path], &script.played[path].statements, pass)
                }
                Action::Repeat(times, body) => {
                    let times = if *pass == Pass::Performance && !body.is_empty() {
                        *times
                    } else {
                        1.min(*times)
                    };
                    (0..times).try_for_each(|_| {
                        self.block(bench, script, body, pass)?;
                        if *pass == Pass::Performance { bench.may_go_on() } else { Ok(()) }
                    })
                }
            };
            match done {
                Err(Error::Stopped(why)) if *pass != Pass::Rehearsal && !self.undoes => {
                    stop = Some(why);
                    if *pass == Pass::Performance {
                        *pass = Pass::Salvage;
                    }
                }
                other => other?,
            }
        }
        stop.map_or(Ok(()), |stop| Err(stop.into()))
    }

    fn command(
        &mut self,
        bench: &mut Workbench,
        command: &Command,
        home: &Path,
        pass: &mut Pass,
    ) -> Result<(), Error> {
        match (*pass, command) {
            (Pass::Salvage, Command::SaveSet(path)) => {
                *pass = Pass::Over;
                return bench
                    .save_partial(&self.folders.find_writable(path).map_err(Error::Script)?);
            }
            (Pass::Salvage | Pass::Over, _) => return Ok(()),
            (Pass::Rehearsal | Pass::Performance, _) => {}
        }
        let placed = self.placed(command, home).map_err(Error::Script)?;
        let follows =
            if matches!(command, Command::LoadSpec(_)) { &self.after_loading[..] } else { &[] };
        let done = [&placed].into_iter().chain(follows).try_for_each(|command| match pass {
            Pass::Rehearsal => bench.prepare(command),
            _ if self.undoes => bench.attempt(command),
            _ => bench.apply(command),
        });
        if let (Err(Error::Stopped(_)), Pass::Performance, Command::SaveSet(path)) =
            (&done, *pass, &placed)
        {
            *pass = Pass::Over;
            bench.save_partial(path)?;
        }
        done
    }

    /// `command`, with the path that its own stands for.
    fn placed(&mut self, command: &Command, home: &Path) -> Result<Command, Flaw> {
        let mut command = command.clone();
        if let Some((path, purpose)) = command.file_mut() {
            let own =
                || self.folders.find_writable(path).ok().filter(|file| self.written.contains(file));
            *path = match purpose {
                FileUse::Spec => self.folders.find_spec(path, home)?,
                FileUse::Read => {
                    own().map_or_else(|| self.folders.find_readable(path, home), Ok)?
                }
                FileUse::Write => self.folders.find_writable(path)?,
            };
            self.written.extend((purpose == FileUse::Write).then(|| path.clone()));
        }
        Ok(command)
    }
}

/// Makes the folders above `file`, and checks that it could be written.
pub fn make_room_for(file: &Path) -> Result<(), morphy_files::Error> {
    let folder = file.parent().unwrap_or(file);
    std::fs::create_dir_all(folder).map_err(|error| Flaw::of_writing(error).of(folder))?;
    morphy_files::check_writable(file)
}
