//! Where the shell's lines come from: a prompt with editing and history, or a pipe.

use std::io::{self, BufRead, Read};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use morphy_engine::script::MAX_LINE;
use morphy_engine::{Interrupt, Workbench};
use morphy_files::{Flaw, Place};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Editor};

use super::NAME;
use super::complete::Names;
use crate::exit::Error;
use crate::setup::own_folder;

pub(super) enum Input {
    Prompt { editor: Box<Editor<Names, FileHistory>>, history: Option<PathBuf> },
    Pipe { lines: Receiver<Result<String, Flaw>>, interrupt: Interrupt },
}

pub(super) enum Line {
    Text(String),
    /// Ctrl-C at the prompt.
    Cancelled,
    End,
}

impl Input {
    /// A history that cannot be kept is only an inconvenience.
    pub(super) fn prompt() -> Result<Self, Error> {
        let config = Config::builder().auto_add_history(true).behavior(Behavior::PreferTerm);
        let config = config.completion_type(CompletionType::List).max_history_size(1000)?.build();
        let mut editor = Box::new(Editor::with_config(config)?);
        let folder = own_folder("XDG_STATE_HOME", ".local/state")
            .filter(|folder| std::fs::create_dir_all(folder).is_ok());
        let history = folder
            .map(|folder| folder.join("history"))
            .inspect(|file| _ = editor.load_history(file));
        Ok(Self::Prompt { editor, history })
    }

    /// Reading cannot be interrupted, so another thread does it.
    pub(super) fn pipe(interrupt: Interrupt) -> io::Result<Self> {
        let (sender, lines) = mpsc::sync_channel(64);
        std::thread::Builder::new().spawn(move || {
            std::iter::from_fn(|| piped_line().transpose()).try_for_each(|line| sender.send(line))
        })?;
        Ok(Self::Pipe { lines, interrupt })
    }

    pub(super) fn learn_names(&mut self, bench: &Workbench) {
        if let Self::Prompt { editor, .. } = self {
            editor.set_helper(Some(Names::of(bench)));
        }
    }

    /// The line at `place`, which starts an entry or carries one on.
    pub(super) fn next(&mut self, is_start: bool, place: Place) -> Result<Line, Error> {
        match self {
            Self::Prompt { editor, history } => {
                match editor.readline(if is_start { "morphy> " } else { "   ...> " }) {
                    Ok(line) => {
                        history.iter().for_each(|file| _ = editor.append_history(file));
                        Ok(Line::Text(line))
                    }
                    Err(ReadlineError::Interrupted) => Ok(Line::Cancelled),
                    Err(ReadlineError::Eof) => Ok(Line::End),
                    Err(error) => Err(error.into()),
                }
            }
            Self::Pipe { lines, interrupt } => loop {
                match lines.recv_timeout(Duration::from_millis(50)) {
                    Ok(line) => {
                        return Ok(Line::Text(
                            line.map_err(|flaw| flaw.at(place).of(NAME.as_ref()))?,
                        ));
                    }
                    Err(RecvTimeoutError::Timeout) if !interrupt.is_raised() => {}
                    Err(_) => return Ok(Line::End),
                }
            },
        }
    }
}

fn piped_line() -> Result<Option<String>, Flaw> {
    let mut line = Vec::new();
    match io::stdin().lock().take(MAX_LINE as u64 + 1).read_until(b'\n', &mut line)? {
        0 => Ok(None),
        1..=MAX_LINE => match str::from_utf8(&line) {
            Ok(line) => {
                Ok(Some(line.trim_start_matches('\u{feff}').trim_end_matches(['\n', '\r']).into()))
            }
            Err(_) => Err(Flaw::new(
                "this line is not UTF-8",
                "`morphy play` reads scripts in other encodings",
            )),
        },
        _ => Err(Flaw::new(
            "this line is longer than the limit of 1 MiB",
            "wrap it inside its brackets",
        )),
    }
}
