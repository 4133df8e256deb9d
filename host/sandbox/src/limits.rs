//! How much a spec may use.

use std::time::Duration;

use morphy_engine::Allowance;

/// The limits on a spec. Sizes are in bytes.
#[derive(Debug, Clone)]
pub struct Limits {
    /// For each instance, over all its memories and tables.
    pub memory: u64,
    /// For one morphism on one row.
    pub timeout: Option<Duration>,
    /// For one morphism on one row, in WebAssembly instructions, roughly.
    pub fuel: Option<u64>,
    /// How much of what a call prints is kept.
    pub output: u64,
    /// The spec's file.
    pub file: u64,
    /// For compiling it.
    pub compile_time: Duration,
    /// For the process that compiles it.
    pub compile_memory: u64,
    /// Whether each call gets a fresh instance.
    pub isolate: bool,
}

/// How many rows' worth of time and fuel a call on a whole pool gets.
const POOL: u32 = 30;

impl Limits {
    /// The most that a spec can hand over in one reply, or in one call of an import.
    pub(crate) const TRANSFER: usize = 128 << 20;

    /// The stack that a spec's code may use. Python's recursion through C needs this much.
    pub(crate) const STACK: usize = 4 << 20;

    /// How many files, streams and timers an instance may hold.
    pub(crate) const HANDLES: usize = 256;

    /// The time for a call, or with no allowance, for starting and describing.
    pub(crate) fn time_for(&self, allowance: Option<Allowance>) -> Option<Duration> {
        self.timeout.map(|timeout| match allowance {
            // Any less would cut short batches that are running as they should.
            Some(Allowance::Batch) => (timeout / 16).max(Duration::from_millis(50)).min(timeout),
            Some(Allowance::Row) => timeout,
            Some(Allowance::Pool) => timeout.saturating_mul(POOL),
            None => timeout.max(Duration::from_secs(1)),
        })
    }

    /// Like [`Self::time_for`]. An interpreter needs much more to start than to run one row.
    pub(crate) fn fuel_for(&self, allowance: Option<Allowance>) -> Option<u64> {
        self.fuel.map(|fuel| match allowance {
            Some(Allowance::Batch | Allowance::Row) => fuel,
            Some(Allowance::Pool) => fuel.saturating_mul(POOL.into()),
            None => fuel.max(1_000_000_000),
        })
    }
}

const _: () = assert!(2 * Limits::STACK <= morphy_engine::Settings::STACK);
