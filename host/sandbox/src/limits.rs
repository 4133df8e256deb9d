//! How much a spec may use.

use std::time::Duration;

use morphy_engine::Allowance;

/// The limits on each instance of a spec.
#[derive(Debug, Clone)]
pub struct Limits {
    /// Bytes, over all its memories and tables.
    pub memory: usize,
    /// For one morphism on one row.
    pub timeout: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self { memory: 512 << 20, timeout: Duration::from_secs(10) }
    }
}

impl Limits {
    /// The largest spec file. One that holds a whole Python interpreter is about 20 MiB.
    pub(crate) const FILE: u64 = 256 << 20;

    /// The most that a spec can hand over in one reply, or in one call of an import.
    pub(crate) const TRANSFER: usize = 128 << 20;

    /// The stack that a spec's code may use. Python's recursion through C needs this much.
    pub(crate) const STACK: usize = 4 << 20;

    pub(crate) fn time_for(&self, allowance: Allowance) -> Duration {
        match allowance {
            Allowance::Batch => self.timeout / 32,
            Allowance::Row => self.timeout,
            Allowance::Pool => self.timeout.saturating_mul(30),
        }
    }
}

const _: () = assert!(2 * Limits::STACK <= morphy_engine::Settings::STACK);
