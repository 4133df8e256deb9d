//! The rate limit: calls start at even intervals, and never in a burst.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

pub(crate) struct Pace {
    interval: Duration,
    next: Mutex<Instant>,
}

impl Pace {
    pub(crate) fn new(interval: Duration) -> Self {
        Self { interval, next: Instant::now().into() }
    }

    /// Takes a turn, or says how long it is until the next. None is booked ahead, so that a
    /// [`hold`](Self::hold) also stops those who are already waiting.
    pub(crate) fn try_turn(&self) -> Result<(), Duration> {
        let mut next = self.next.lock().unwrap_or_else(PoisonError::into_inner);
        let now = Instant::now();
        if now < *next {
            return Err(*next - now);
        }
        *next = now + self.interval;
        Ok(())
    }

    /// Gives nobody a turn for `time`.
    pub(crate) fn hold(&self, time: Duration) {
        let mut next = self.next.lock().unwrap_or_else(PoisonError::into_inner);
        *next = (Instant::now() + time).max(*next);
    }
}
