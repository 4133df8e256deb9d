//! Spreads rows over threads in batches, and splits a batch that is lost to find the row to blame.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use morphy_model::Fault;

use crate::brake::Brake;
use crate::{Error, Event, Frontend, Settings};

/// Past this, a batch no longer fits the processor's cache and only gets slower.
pub(crate) const MAX_ROWS: usize = 4096;

/// Long enough to hide the cost of a call, and short enough to share work out and show progress.
const TARGET: Duration = Duration::from_millis(20);

/// How many parts a lost batch is split into. A hang costs time at each split, so they are few.
const PARTS: usize = 8;

/// Why a batch gave no result.
pub(crate) enum Setback {
    /// It holds too many bytes. One row never does.
    TooBig,
    /// The command is stopping.
    Braked,
    Fault(Fault),
}

impl From<Fault> for Setback {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

/// The result of some rows, or the fault of a single one.
pub(crate) type Piece<T> = (Range<usize>, Result<T, Fault>);

#[derive(Clone)]
pub(crate) struct Workers {
    threads: Arc<rayon::ThreadPool>,
    fixed_batch: Option<NonZeroUsize>,
    pub(crate) frontend: Arc<dyn Frontend>,
}

impl Workers {
    pub(crate) fn new(settings: &Settings, frontend: Arc<dyn Frontend>) -> Result<Self, Error> {
        let jobs = settings.jobs.get();
        let threads = rayon::ThreadPoolBuilder::new()
            .num_threads(jobs)
            .stack_size(Settings::STACK)
            .build()
            .map_err(|cause| Error::Threads { jobs, cause })?;
        Ok(Self { threads: threads.into(), fixed_batch: settings.batch, frontend })
    }

    /// Does `work` for the rows `0..rows`, and returns its pieces in order. If the brake goes on,
    /// some rows have no piece.
    pub(crate) fn spread<T: Send>(
        &self,
        rows: usize,
        brake: &Brake,
        work: impl Fn(Range<usize>) -> Result<T, Setback> + Sync,
    ) -> Vec<Piece<T>> {
        self.share(rows, brake, work, |done| self.frontend.notify(Event::Advanced(done as u64)))
    }

    /// Like [`Self::spread`], for work that is not what the progress shown is counting.
    pub(crate) fn spread_quietly<T: Send>(
        &self,
        rows: usize,
        brake: &Brake,
        work: impl Fn(Range<usize>) -> Result<T, Setback> + Sync,
    ) -> Vec<Piece<T>> {
        self.share(rows, brake, work, drop)
    }

    fn share<T: Send>(
        &self,
        rows: usize,
        brake: &Brake,
        work: impl Fn(Range<usize>) -> Result<T, Setback> + Sync,
        advance: impl Fn(usize) + Sync,
    ) -> Vec<Piece<T>> {
        let (next, threads) = (AtomicUsize::new(0), self.threads.current_num_threads());
        let by_thread = self.threads.broadcast(|_| {
            let (mut pieces, mut size) = (Vec::new(), 1);
            loop {
                let left = rows.saturating_sub(next.load(Ordering::Relaxed));
                let claim = self.fixed_batch.map_or(taper(size, left, threads), NonZeroUsize::get);
                let start = next.fetch_add(claim, Ordering::Relaxed);
                if start >= rows || brake.is_on() {
                    return pieces;
                }
                let batch = start..rows.min(start + claim);
                let (began, before) = (Instant::now(), pieces.len());
                narrow(batch.clone(), &work, &mut pieces);
                size = adapt(claim, began.elapsed(), pieces.len() - before);
                advance(batch.len());
            }
        });
        let mut pieces: Vec<_> = by_thread.into_iter().flatten().collect();
        pieces.sort_by_key(|(rows, _)| rows.start);
        pieces
    }

    /// Does one piece of work on a thread whose stack is deep enough for a spec.
    pub(crate) fn alone<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        self.threads.install(work)
    }
}

/// Does `work` for `rows`, splitting them for as long as it fails.
pub(crate) fn narrow<T>(
    rows: Range<usize>,
    work: &impl Fn(Range<usize>) -> Result<T, Setback>,
    pieces: &mut Vec<Piece<T>>,
) {
    match work(rows.clone()) {
        Ok(result) => pieces.push((rows, Ok(result))),
        Err(Setback::Fault(fault)) if rows.len() == 1 => pieces.push((rows, Err(fault))),
        Err(Setback::Braked) => {}
        Err(_) => {
            debug_assert!(rows.len() > 1, "one row is never too big");
            let size = rows.len().div_ceil(PARTS);
            for start in rows.clone().step_by(size) {
                narrow(start..rows.end.min(start + size), work, pieces);
            }
        }
    }
}

/// How much of its usual `size` a worker takes when so many rows are `left`. The last batches are
/// smaller, so that the threads end together.
fn taper(size: usize, left: usize, threads: usize) -> usize {
    (left / (2 * threads - 1)).clamp(size.div_ceil(8), size)
}

/// The size of a worker's next batch, given that its last `took` so long and ended in `pieces`.
fn adapt(size: usize, took: Duration, pieces: usize) -> usize {
    let scale = match pieces {
        0 | 1 => TARGET.div_duration_f64(took).min(8.0),
        _ => 1.0 / pieces as f64,
    };
    ((size as f64 * scale) as usize).clamp(1, MAX_ROWS)
}
