//! The page's front end: what is going on right now, kept for whenever the page next looks.

use std::sync::atomic::Ordering;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use morphy_engine::{Event, Frontend, Interrupt, NobodyToAsk};
use morphy_report::Journal;
use serde::Serialize;

use crate::lock;
use crate::log::Log;
use crate::refusal::Refusal;

/// How soon a question that nobody has answered notices a signal.
const TICK: Duration = Duration::from_millis(50);

pub(crate) struct Board {
    job: Mutex<Option<Job>>,
    answered: Condvar,
    interrupt: Interrupt,
    log: Mutex<Log>,
    journal: Mutex<Journal>,
}

/// How far the job in hand has got.
#[derive(Clone, Default, Serialize)]
pub(crate) struct Progress {
    /// The piece of work that it is on, and that piece's rows.
    work: String,
    done: u64,
    rows: Option<u64>,
    /// Since the job began.
    seconds: f64,
    question: Option<Question>,
}

#[derive(Clone, Serialize)]
struct Question {
    /// So that an answer that is sent twice does not answer the next question too.
    number: u64,
    prompt: String,
}

struct Job {
    began: Instant,
    progress: Progress,
    /// Its inner `None` is the operator saying that they have no more.
    answer: Option<Option<String>>,
}

impl Board {
    pub(crate) fn new(journal: Journal, interrupt: Interrupt) -> Self {
        let (job, answered, log) = Default::default();
        Self { job, answered, interrupt, log, journal: journal.into() }
    }

    pub(crate) fn log(&self) -> MutexGuard<'_, Log> {
        lock(&self.log)
    }

    pub(crate) fn journal(&self) -> MutexGuard<'_, Journal> {
        lock(&self.journal)
    }

    pub(crate) fn progress(&self) -> Option<Progress> {
        let job = lock(&self.job);
        let Job { began, progress, .. } = job.as_ref()?;
        Some(Progress { seconds: began.elapsed().as_secs_f64(), ..progress.clone() })
    }

    /// Does a job, which can be cancelled meanwhile.
    pub(crate) fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        let job = Job { began: Instant::now(), progress: Progress::default(), answer: None };
        *lock(&self.job) = Some(job);
        let result = work();
        // Both under the lock, so that a cancel that comes late cannot stop the next job.
        let mut job = lock(&self.job);
        *job = None;
        self.interrupt.0.store(false, Ordering::SeqCst);
        result
    }

    /// Stops the job in hand, if there is one.
    pub(crate) fn cancel(&self) {
        if let Some(_job) = &*lock(&self.job) {
            self.interrupt.0.store(true, Ordering::SeqCst);
        }
    }

    pub(crate) fn answer(&self, number: u64, text: Option<String>) -> Result<(), Refusal> {
        let mut job = lock(&self.job);
        let job = job.as_mut().ok_or(Refusal::NotAsked)?;
        job.progress.question.take_if(|asked| asked.number == number).ok_or(Refusal::NotAsked)?;
        job.answer = Some(text);
        self.answered.notify_all();
        Ok(())
    }

    fn advance(&self, change: impl FnOnce(&mut Progress)) {
        if let Some(job) = &mut *lock(&self.job) {
            change(&mut job.progress);
        }
    }
}

impl Frontend for Board {
    fn notify(&self, event: Event) {
        match event {
            Event::Started { work, rows } => {
                self.advance(|now| (now.work, now.done, now.rows) = (work, 0, rows))
            }
            Event::Advanced(rows) => self.advance(|now| now.done += rows),
            // The command is about to be undone, and what it had done by then is no news.
            _ if self.interrupt.is_raised() && !matches!(event, Event::Saved { .. }) => {}
            event => {
                self.log().hear(&event);
                self.journal().record(event);
            }
        }
    }

    fn ask(&self, prompt: &str) -> Result<Option<String>, NobodyToAsk> {
        let question = Question { number: self.log().next_number(), prompt: prompt.into() };
        let mut job = lock(&self.job);
        job.as_mut().ok_or(NobodyToAsk)?.progress.question = Some(question);
        while !self.interrupt.is_raised() {
            job = self.answered.wait_timeout(job, TICK).unwrap_or_else(PoisonError::into_inner).0;
            if let Some(answer) = job.as_mut().and_then(|job| job.answer.take()) {
                return Ok(answer);
            }
        }
        Err(NobodyToAsk)
    }
}
