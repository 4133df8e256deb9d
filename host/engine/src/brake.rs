//! What stops a command part of the way through: the operator, or a spec that goes too far.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use morphy_model::{Bytes, Fault, FaultKind};

use crate::{Kind, Size};

/// Each row that hangs costs a whole time limit, so a command stops after this many.
const MAX_HANGS: u64 = 100;
const MAX_HANGS_RUNNING: u64 = 10;

/// How many of the specs' messages and denials a command passes on.
pub(crate) const MAX_LOGS: u64 = 1000;
const MAX_DENIALS: usize = 10;

/// A request to stop, which any thread or a signal handler can raise.
#[derive(Debug, Clone, Default)]
pub struct Interrupt(pub Arc<AtomicBool>);

impl Interrupt {
    /// Whether it has been raised.
    pub fn is_raised(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// Why a command stopped early. What it had finished is kept.
#[derive(Debug, Clone, thiserror::Error, miette::Diagnostic)]
#[allow(missing_docs)]
pub enum Stop {
    #[error("interrupted")]
    Interrupted,

    #[error(
        "stopped after {count} cases ran out of time or fuel, the last in the {kind} `{morphism}`"
    )]
    #[diagnostic(help("mend it, or raise --timeout, --fuel or --target-timeout"))]
    Hangs { morphism: String, kind: Kind, count: u64 },

    #[error("stopped when the {kind} `{morphism}` took what specs have returned past {limit}")]
    #[diagnostic(help("if that much is meant, raise --host-memory"))]
    Memory { morphism: String, kind: Kind, limit: Bytes },

    #[error("stopped when the failures and their origins came to more than {limit} cases")]
    #[diagnostic(help("mend the commonest finding, or raise --max-cases"))]
    Full { limit: Size },
}

/// The kind and label of a morphism or target.
pub(crate) type Culprit<'a> = (Kind, &'a str);

/// The running totals of one command.
#[derive(Default)]
pub(crate) struct Brake {
    interrupt: Interrupt,
    stop: OnceLock<Stop>,
    max_bytes: u64,
    bytes: AtomicU64,
    hangs: AtomicU64,
    hangs_running: AtomicU64,
    logs: AtomicU64,
    denials: Mutex<HashSet<String>>,
}

impl Brake {
    /// The brake for a command that begins with `bytes` of the specs' values in memory.
    pub(crate) fn new(interrupt: Interrupt, bytes: u64, max_bytes: u64) -> Self {
        Self { interrupt, bytes: bytes.into(), max_bytes, ..Self::default() }
    }

    pub(crate) fn stop(&self) -> Option<&Stop> {
        if self.interrupt.is_raised() { Some(&Stop::Interrupted) } else { self.stop.get() }
    }

    pub(crate) fn is_on(&self) -> bool {
        self.stop().is_some()
    }

    /// Goes on, unless it is on already.
    pub(crate) fn halt(&self, stop: Stop) {
        _ = self.stop.set(stop);
    }

    /// How many bytes are claimed.
    pub(crate) fn held(&self) -> u64 {
        self.bytes.load(Relaxed)
    }

    /// Replaces every claim with one.
    pub(crate) fn hold(&self, bytes: u64) {
        self.bytes.store(bytes, Relaxed);
    }

    /// Counts `bytes` that a morphism has the host keep, and says whether there is room for them.
    pub(crate) fn claim(&self, (kind, label): Culprit<'_>, bytes: usize) -> bool {
        let fits = self.bytes.fetch_add(bytes as u64, Relaxed) + bytes as u64 <= self.max_bytes;
        if !fits {
            let limit = Bytes(self.max_bytes);
            self.halt(Stop::Memory { morphism: label.into(), kind, limit });
        }
        fits
    }

    /// Takes back a claim for bytes that have been dropped.
    pub(crate) fn release(&self, bytes: usize) {
        self.bytes.fetch_sub(bytes as u64, Relaxed);
    }

    /// Notes that some rows had their results.
    pub(crate) fn note_success(&self) {
        self.hangs_running.store(0, Relaxed);
    }

    /// Notes the fault that a single row is blamed for.
    pub(crate) fn note_fault(&self, (kind, label): Culprit<'_>, fault: &Fault) {
        self.claim((kind, label), fault.weight());
        if matches!(fault.kind, FaultKind::Timeout | FaultKind::Fuel) {
            let count = self.hangs.fetch_add(1, Relaxed) + 1;
            if self.hangs_running.fetch_add(1, Relaxed) + 1 >= MAX_HANGS_RUNNING
                || count >= MAX_HANGS
            {
                self.halt(Stop::Hangs { morphism: label.into(), kind, count });
            }
        }
    }

    /// Counts a message, and returns how many came before it.
    pub(crate) fn count_log(&self) -> u64 {
        self.logs.fetch_add(1, Relaxed)
    }

    /// Whether a warning is worth reporting: it is new, and there have not been many.
    pub(crate) fn is_news(&self, denial: &str) -> bool {
        let mut denials = self.denials.lock().unwrap_or_else(PoisonError::into_inner);
        denials.len() < MAX_DENIALS && denials.insert(denial.into())
    }
}
