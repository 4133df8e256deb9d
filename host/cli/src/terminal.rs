//! The front end of a command-line run: a progress bar, messages, and questions.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};
use morphy_engine::{Event, Frontend, Level, NobodyToAsk};
use morphy_report::Journal;
use morphy_report::text::{Narrated, escape};
use rustix::event::{PollFd, PollFlags, Timespec, poll};

use crate::output;
use crate::signals::Signals;

/// A run that ends sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// Whether what each command did is told at once, on standard output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Voice {
    Silent,
    Narrating,
}

pub(crate) struct Terminal {
    journal: Mutex<Journal>,
    bar: ProgressBar,
    signals: Signals,
    pub(crate) voice: Voice,
}

impl Terminal {
    pub(crate) fn new(signals: Signals, voice: Voice) -> Self {
        let bar = ProgressBar::hidden();
        if io::stderr().is_terminal() {
            let weak = bar.downgrade();
            // Without this thread there is no bar, and the run is none the worse.
            _ = std::thread::Builder::new().spawn(move || {
                std::thread::sleep(PATIENCE);
                weak.upgrade().inspect(|bar| bar.set_draw_target(ProgressDrawTarget::stderr()));
                while weak.upgrade().inspect(ProgressBar::tick).is_some() {
                    std::thread::sleep(Duration::from_millis(100));
                }
            });
        }
        bar.finish_and_clear();
        Self { journal: Mutex::default(), bar, signals, voice }
    }

    pub(crate) fn journal(&self) -> MutexGuard<'_, Journal> {
        self.journal.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn start(&self, work: &str, rows: Option<u64>) {
        let template = match rows {
            Some(_) => "{msg} [{wide_bar}] {human_pos} of {human_len}, {eta} left",
            None => "{msg} {spinner} {elapsed}",
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        self.bar.set_style(style.progress_chars("=> "));
        self.bar.set_message(escape(work));
        self.bar.update(|state: &mut ProgressState| state.set_len(rows.unwrap_or_default()));
        self.bar.reset();
    }

    /// The next line typed. A read cannot be interrupted, so it waits until there is one.
    fn read_line(&self) -> io::Result<Option<String>> {
        let (stdin, tick) = (io::stdin(), Timespec { tv_sec: 0, tv_nsec: 50_000_000 });
        while !self.signals.interrupt.is_raised() {
            if let Ok(1..) = poll(&mut [PollFd::new(&stdin, PollFlags::IN)], Some(&tick)) {
                return stdin.lines().next().transpose();
            }
        }
        Err(io::ErrorKind::Interrupted.into())
    }

    fn say(&self, style: anstyle::Style, label: &str, message: &str) {
        self.bar.suspend(|| output::diagnose(style, label, message));
    }
}

impl Frontend for Terminal {
    fn notify(&self, event: Event) {
        match event {
            Event::Started { work, rows } => self.start(&work, rows),
            Event::Advanced(rows) => {
                self.signals.note_progress();
                self.bar.inc(rows);
            }
            Event::Finished => self.bar.finish_and_clear(),
            Event::Note(message) => self.say(output::NOTE, "note", &message),
            Event::Warning(message) => self.say(output::WARNING, "warning", &message),
            Event::Log { spec, level: Level::Info, message } => {
                self.say(output::NOTE, spec.as_str(), &message)
            }
            Event::Log { spec, level: Level::Warning, message } => {
                self.say(output::WARNING, spec.as_str(), &message)
            }
            Event::Message(message) if self.voice == Voice::Silent => {
                self.say(output::NOTE, "message", &message)
            }
            event => {
                if self.voice == Voice::Narrating {
                    // Standard output is tried again at the end, which is where its failure is told.
                    _ = self.bar.suspend(|| output::print(Narrated(&event)));
                }
                self.journal().record(event);
            }
        }
    }

    fn ask(&self, prompt: &str) -> Result<Option<String>, NobodyToAsk> {
        if !io::stdin().is_terminal() {
            return Err(NobodyToAsk);
        }
        self.bar.suspend(|| {
            output::diagnose(
                output::NOTE,
                "the spec asks",
                &format!("{prompt} (an empty line ends)"),
            );
            let line = self.read_line().map_err(|_| NobodyToAsk)?;
            Ok(line.filter(|line| !line.trim().is_empty()))
        })
    }
}
