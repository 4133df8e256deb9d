//! What every kind of target has to do, and what it is given to do it with.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use morphy_engine::{Inbox, TargetError};
use morphy_model::{Fault, Value};

use crate::pace::Pace;

/// The longest that anything waits before it looks whether the command is stopping.
pub(crate) const TICK: Duration = Duration::from_millis(20);

pub(crate) type Outcome = Result<Value, Fault>;

/// Takes the outcome of the request at a position.
pub(crate) type Answer<'a> = &'a mut dyn FnMut(usize, Outcome);

/// One process or connection. It starts when it is first asked, and mends itself after a fault.
pub(crate) trait Channel: Send {
    /// How many requests it would like to be asked at once.
    fn appetite(&self) -> usize {
        1
    }

    /// Answers each of `requests` once, as soon as it can.
    fn ask(&mut self, requests: &[Value], cx: &Context, answer: Answer) -> Result<(), Halt>;
}

/// Why a channel left requests unanswered.
pub(crate) enum Halt {
    /// Nobody wants the answers any more.
    Stopping,
    Doomed(Doom),
}

/// A [`TargetError`] that has yet to be told its target.
#[derive(Debug)]
pub(crate) struct Doom {
    cause: String,
    advice: String,
}

impl Doom {
    pub(crate) fn new(cause: impl Into<String>, advice: impl Into<String>) -> Self {
        Self { cause: cause.into(), advice: advice.into() }
    }

    pub(crate) fn of(self, target: &str) -> TargetError {
        TargetError { target: target.into(), cause: self.cause, advice: self.advice }
    }
}

impl From<Doom> for Halt {
    fn from(doom: Doom) -> Self {
        Self::Doomed(doom)
    }
}

/// What the channels of a target share while they work through some requests.
pub(crate) struct Context<'a> {
    pub(crate) label: &'a str,
    pub(crate) inbox: &'a dyn Inbox,
    pub(crate) pace: &'a Pace,
    /// The first that any of them met.
    pub(crate) doom: OnceLock<Doom>,
}

impl Context<'_> {
    pub(crate) fn go_on(&self) -> Result<(), Halt> {
        let is_stopping = self.inbox.is_closed() || self.doom.get().is_some();
        if is_stopping { Err(Halt::Stopping) } else { Ok(()) }
    }

    pub(crate) fn sleep(&self, time: Duration) -> Result<(), Halt> {
        let start = Instant::now();
        while let Some(left) = time.checked_sub(start.elapsed()) {
            self.go_on()?;
            std::thread::sleep(left.min(TICK));
        }
        Ok(())
    }

    /// Waits until the rate limit allows one more call.
    pub(crate) fn take_turn(&self) -> Result<(), Halt> {
        while let Err(wait) = self.pace.try_turn() {
            self.sleep(wait)?;
        }
        Ok(())
    }

    /// `complaint` continues a sentence whose subject is the target.
    pub(crate) fn warn(&self, complaint: &str) {
        self.inbox.warn(format!("the target {} {complaint}", self.label));
    }
}

pub(crate) fn to_json(value: &Value) -> String {
    serde_json::to_string(value).expect("every value has a spelling in JSON")
}

/// The start of `text`, for a report.
pub(crate) fn excerpt(text: &str) -> String {
    const MAX_CHARS: usize = 1000;
    match text.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}
