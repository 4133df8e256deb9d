//! One memory budget for a whole instance. Wasmtime's own limiter counts each memory by itself.

use std::collections::HashSet;

use morphy_model::{Bytes, Fault, FaultKind};
use wasmtime::{ResourceLimiter, Result};

const SLACK: usize = 16 << 20;

pub(crate) struct Budget {
    limit: usize,
    used: usize,
    /// What was in use once every morphism called so far had had its first call.
    settled: usize,
    called: HashSet<usize>,
}

impl Budget {
    pub(crate) fn new(limit: usize) -> Self {
        Self { limit, used: 0, settled: 0, called: HashSet::new() }
    }

    /// Whether the instance, having just run `morphism`, has grown enough to be worth replacing.
    ///
    /// The runtimes of some languages leak a little on each call, and memory never shrinks. Growth
    /// during a morphism's first call does not count, since it may be loading something to keep.
    pub(crate) fn is_bloated_after(&mut self, morphism: usize) -> bool {
        if self.called.insert(morphism) {
            self.settled = self.used;
        }
        self.used - self.settled > SLACK.min((self.limit - self.settled) / 2)
    }

    /// Traps where it could refuse, because a guest that is refused only says that it aborted.
    fn claim(&mut self, bytes: usize) -> Result<bool> {
        let wanted = self.used.saturating_add(bytes);
        if wanted > self.limit {
            let (wanted, limit) = (Bytes(wanted as u64), Bytes(self.limit as u64));
            let message = format!("it asked for {wanted}, and the limit is {limit} (--memory)");
            return Err(Fault::new(FaultKind::Memory, message).into());
        }
        self.used = wanted;
        Ok(true)
    }
}

impl ResourceLimiter for Budget {
    fn memory_growing(
        &mut self,
        current: usize,
        desired: usize,
        max: Option<usize>,
    ) -> Result<bool> {
        Ok(max.is_none_or(|max| desired <= max) && self.claim(desired - current)?)
    }

    fn table_growing(
        &mut self,
        current: usize,
        desired: usize,
        max: Option<usize>,
    ) -> Result<bool> {
        let bytes = (desired - current).saturating_mul(size_of::<usize>());
        Ok(max.is_none_or(|max| desired <= max) && self.claim(bytes)?)
    }

    fn instances(&self) -> usize {
        256
    }

    fn tables(&self) -> usize {
        64
    }

    /// Each one reserves gigabytes of address space, however small it is.
    fn memories(&self) -> usize {
        4
    }
}
