//! Ctrl-C and SIGTERM, which stop the work and let its results be reported.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use morphy_engine::Interrupt;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::exit::Exit;

/// How long a report may take before the process ends without one, as on a stalled file system.
const GRACE: Duration = Duration::from_secs(10);

#[derive(Clone, Default)]
pub(crate) struct Signals {
    pub(crate) interrupt: Interrupt,
    latest: Arc<AtomicUsize>,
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
            while !watched.interrupt.is_raised() {
                std::thread::sleep(GRACE / 100);
            }
            std::thread::sleep(GRACE);
            signal_hook::low_level::exit(watched.exit().map_or(1, |exit| exit as i32));
        })?;
        Ok(signals)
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
