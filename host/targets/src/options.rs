//! How targets are called.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use morphy_model::{Bytes, Fault, FaultKind};

/// The operator's choices. Each holds for every target, one by one.
#[derive(Debug, Clone)]
pub struct Options {
    /// How many calls may be in flight, if not the default for the target's kind.
    pub concurrency: Option<NonZeroUsize>,
    /// How many inputs a function gets in a list, or a worker without a wait for its replies.
    pub batch: Option<NonZeroUsize>,
    /// The least time from the start of one call to the start of the next.
    pub interval: Duration,
    /// How often each request is asked.
    pub repeat: NonZeroU32,
    /// How often an HTTP call is tried again.
    pub retries: u32,
    /// The file that keeps outputs.
    pub cache: Option<PathBuf>,
    /// Text that joins every key of the cache.
    pub cache_key: String,
    /// The interpreter of `python:` targets, if not the one on `PATH`.
    pub python: Option<PathBuf>,
    /// Headers, each as `[TARGET.]HEADER=VARIABLE`.
    pub headers: Vec<String>,
    /// What one call may take.
    pub limits: Limits,
}

/// What one call may take.
#[derive(Debug, Clone, Copy)]
pub struct Limits {
    /// The time for a reply.
    pub call: Duration,
    /// The time for a long-lived process to get ready.
    pub start: Duration,
    /// The bytes of a reply.
    pub reply: u64,
}

impl Limits {
    pub(crate) fn too_slow(&self) -> Fault {
        let message = format!("no reply in {:?}; --target-timeout allows more", self.call);
        Fault::new(FaultKind::Timeout, message)
    }

    pub(crate) fn too_long(&self) -> Fault {
        let message = format!("its reply is over {}; --max-reply allows more", Bytes(self.reply));
        Fault::new(FaultKind::Limit, message)
    }
}
