//! Time and chance, which start afresh with each call and owe nothing to the machine.

use std::time::Duration;

use morphy_model::{Bytes, Fault, FaultKind};
use wasmtime::Result;
use wasmtime::component::Resource;
use wasmtime_wasi::clocks::WasiClocksView;
use wasmtime_wasi::p2::DynPollable;
use wasmtime_wasi::p2::bindings::clocks::wall_clock::Datetime;
use wasmtime_wasi::p2::bindings::clocks::{monotonic_clock, wall_clock};
use wasmtime_wasi::p2::bindings::random::{insecure, insecure_seed, random};

use crate::instance::State;

/// What the wall clock says at the start of a call: 2000-01-01 00:00 UTC.
const DAWN: Duration = Duration::from_secs(946_684_800);

/// The clock stands still for this many readings, so that rows which read it can share a batch.
/// Then it ticks with each, so that a loop which waits on it ends.
const STILL_READINGS: u64 = 10_000;
const TICK_NANOS: u64 = 1_000_000;

const MAX_RANDOM_BYTES: u64 = 1 << 20;

pub(crate) struct Ambience {
    nanos: u64,
    readings: u64,
    entropy: u64,
    stream: Option<blake3::OutputReader>,
}

impl Ambience {
    pub(crate) fn new(entropy: u64) -> Self {
        Self { nanos: 0, readings: 0, entropy, stream: None }
    }

    /// Whether the time has advanced, or a random number has been drawn.
    pub(crate) fn has_moved(&self) -> bool {
        self.nanos > 0 || self.stream.is_some()
    }

    fn read(&mut self) -> u64 {
        self.readings += 1;
        if self.readings > STILL_READINGS {
            self.nanos = self.nanos.saturating_add(TICK_NANOS);
        }
        self.nanos
    }

    fn fill(&mut self, bytes: &mut [u8]) {
        let start = || blake3::Hasher::new().update(&self.entropy.to_le_bytes()).finalize_xof();
        self.stream.get_or_insert_with(start).fill(bytes);
    }

    fn bytes(&mut self, len: u64) -> Result<Vec<u8>> {
        if len > MAX_RANDOM_BYTES {
            let (len, limit) = (Bytes(len), Bytes(MAX_RANDOM_BYTES));
            let message =
                format!("it asked for {len} of random bytes at once, and the limit is {limit}");
            return Err(Fault::new(FaultKind::Limit, message).into());
        }
        let mut bytes = vec![0; len as usize];
        self.fill(&mut bytes);
        Ok(bytes)
    }

    fn number(&mut self) -> u64 {
        let mut bytes = [0; 8];
        self.fill(&mut bytes);
        u64::from_le_bytes(bytes)
    }
}

impl wall_clock::Host for State {
    fn now(&mut self) -> Result<Datetime> {
        let now = DAWN + Duration::from_nanos(self.ambience.read());
        Ok(Datetime { seconds: now.as_secs(), nanoseconds: now.subsec_nanos() })
    }

    fn resolution(&mut self) -> Result<Datetime> {
        Ok(Datetime { seconds: 0, nanoseconds: 1 })
    }
}

impl monotonic_clock::Host for State {
    fn now(&mut self) -> Result<u64> {
        Ok(self.ambience.read())
    }

    fn resolution(&mut self) -> Result<u64> {
        Ok(1)
    }

    /// Sleeping takes no time: the clock jumps, and the timer is one that has gone off.
    fn subscribe_instant(&mut self, when: u64) -> Result<Resource<DynPollable>> {
        self.ambience.nanos = self.ambience.nanos.max(when);
        self.clocks().subscribe_duration(0)
    }

    fn subscribe_duration(&mut self, nanos: u64) -> Result<Resource<DynPollable>> {
        self.subscribe_instant(self.ambience.nanos.saturating_add(nanos))
    }
}

impl random::Host for State {
    fn get_random_bytes(&mut self, len: u64) -> Result<Vec<u8>> {
        self.ambience.bytes(len)
    }

    fn get_random_u64(&mut self) -> Result<u64> {
        Ok(self.ambience.number())
    }
}

impl insecure::Host for State {
    fn get_insecure_random_bytes(&mut self, len: u64) -> Result<Vec<u8>> {
        self.ambience.bytes(len)
    }

    fn get_insecure_random_u64(&mut self) -> Result<u64> {
        Ok(self.ambience.number())
    }
}

impl insecure_seed::Host for State {
    /// It keys hash tables for an instance's whole life, so it is the same for every instance.
    fn insecure_seed(&mut self) -> Result<(u64, u64)> {
        Ok((0, 0))
    }
}
