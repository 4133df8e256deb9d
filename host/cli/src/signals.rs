//! Ctrl-C and SIGTERM, which stop the work and let its results be reported.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use morphy_engine::Interrupt;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::exit::Exit;

/// How long the process may stall after a signal, as on a dead file system, before it is ended.
const GRACE: Duration = Duration::from_secs(10);
const TICK: Duration = Duration::from_millis(100);

#[derive(Clone, Default)]
pub(crate) struct Signals {
    pub(crate) interrupt: Interrupt,
    latest: Arc<AtomicUsize>,
    is_busy: Arc<AtomicBool>,
}

impl Signals {
    pub(crate) fn catch() -> std::io::Result<Self> {
        let signals = Self::default();
        for signal in [SIGINT, SIGTERM] {
            flag::register_usize(signal, signals.latest.clone(), signal as usize)?;
            flag::register(signal, signals.interrupt.0.clone())?;
        }
        let watched = signals.clone();
        std::thread::Builder::new().name("watchdog".into()).spawn(move || {
            let mut stalled = Duration::ZERO;
            while stalled < GRACE {
                std::thread::sleep(TICK);
                let is_busy = watched.is_busy.swap(false, Ordering::Relaxed);
                stalled = if watched.exit().is_some() && !is_busy {
                    stalled + TICK
                } else {
                    Duration::ZERO
                };
            }
            signal_hook::low_level::exit(watched.exit().map_or(1, |exit| exit as i32));
        })?;
        Ok(signals)
    }

    /// Shows that work is going on, such as saving what an interrupted run has done.
    pub(crate) fn note_progress(&self) {
        self.is_busy.store(true, Ordering::Relaxed);
    }

    /// Forgets a Ctrl-C, which at a prompt stops only the command in progress.
    pub(crate) fn forget_ctrl_c(&self) {
        if self
            .latest
            .compare_exchange(SIGINT as usize, 0, Ordering::SeqCst, Ordering::SeqCst)
            .is_ok()
        {
            self.interrupt.0.store(false, Ordering::SeqCst);
        }
    }

    /// The code to exit with, if a signal has come.
    pub(crate) fn exit(&self) -> Option<Exit> {
        match self.latest.load(Ordering::SeqCst) as i32 {
            SIGINT => Some(Exit::Interrupted),
            SIGTERM => Some(Exit::Terminated),
            _ => None,
        }
    }
}
