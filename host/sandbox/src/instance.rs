//! One running copy of a spec: what it can reach, and what is made of its traps.

use std::sync::Arc;
use std::time::{Duration, Instant};

use morphy_engine::{Allowance, Call};
use morphy_model::{Fault, FaultKind};
use wasmtime::component::ResourceTable;
use wasmtime::{Store, Trap, UpdateDeadline, WasmBacktrace};
use wasmtime_wasi::{I32Exit, WasiCtx, WasiCtxView, WasiView};

use crate::Limits;
use crate::budget::Budget;
use crate::capture::Capture;
use crate::runtime::Runtime;

const BACKTRACE_FRAMES: usize = 16;

/// The host's side of an instance.
pub(crate) struct State {
    wasi: WasiCtx,
    resources: ResourceTable,
    budget: Budget,
    printed: Capture,
    /// The call in progress. There is none while the instance starts or describes itself.
    call: Option<Call>,
    began: Instant,
    time: Duration,
    /// What the spec gave as the reason for a trap that it is about to cause.
    pub(crate) last_words: Option<String>,
}

impl State {
    pub(crate) fn call(&self) -> Result<&Call, Fault> {
        let outside = || Fault::new(FaultKind::Protocol, "it called the host outside a morphism");
        self.call.as_ref().ok_or_else(outside)
    }

    /// Waits for a person, whose time is not the spec's.
    pub(crate) fn off_the_clock<T>(&mut self, wait: impl FnOnce(&Self) -> T) -> T {
        let began = Instant::now();
        let result = wait(self);
        self.began += began.elapsed();
        result
    }
}

impl WasiView for State {
    fn ctx(&mut self) -> WasiCtxView<'_> {
        WasiCtxView { ctx: &mut self.wasi, table: &mut self.resources }
    }
}

/// A store with every limit in place. After a fault it must be dropped.
pub(crate) struct Cell {
    runtime: Arc<Runtime>,
    store: Store<State>,
}

impl Cell {
    pub(crate) fn new(runtime: &Arc<Runtime>) -> Self {
        let printed = Capture::default();
        // No folder, variable or argument is added, and standard input is closed.
        let wasi = WasiCtx::builder()
            .stdout(printed.clone())
            .stderr(printed.clone())
            .allow_tcp(false)
            .allow_udp(false)
            .allow_ip_name_lookup(false)
            .build();
        let state = State {
            wasi,
            resources: ResourceTable::new(),
            budget: Budget::new(runtime.limits.memory),
            printed,
            call: None,
            began: Instant::now(),
            time: Duration::ZERO,
            last_words: None,
        };
        let mut store = Store::new(&runtime.engine, state);
        store.limiter(|state| &mut state.budget);
        store.set_hostcall_fuel(Limits::TRANSFER);
        store.epoch_deadline_callback(|store| match store.data() {
            State { began, time, .. } if began.elapsed() < *time => Ok(UpdateDeadline::Continue(1)),
            State { time, .. } => {
                Err(Fault::new(FaultKind::Timeout, format!("the limit is {time:?}")).into())
            }
        });
        Self { runtime: runtime.clone(), store }
    }

    /// Whether it is fit for more calls, now that it has answered `call`.
    pub(crate) fn is_reusable_after(&mut self, call: Option<&Call>) -> bool {
        call.is_none_or(|call| !self.store.data_mut().budget.is_bloated_after(call.morphism()))
    }

    /// Runs the spec's code on behalf of `call`.
    pub(crate) fn run<T>(
        &mut self,
        call: Option<&Call>,
        enter: impl FnOnce(&mut Store<State>) -> wasmtime::Result<T>,
    ) -> Result<T, Fault> {
        let _tokio = self.runtime.tokio.enter();
        let state = self.store.data_mut();
        state.time =
            self.runtime.limits.time_for(call.map_or(Allowance::Row, |call| call.allowance));
        (state.call, state.began) = (call.cloned(), Instant::now());
        self.store.set_epoch_deadline(1);

        let result = enter(&mut self.store);

        let state = self.store.data_mut();
        state.call = None;
        let (printed, last_words) = (state.printed.take(), state.last_words.take());
        result.map_err(|error| Fault {
            printed,
            backtrace: backtrace(&error),
            ..explain(&error, last_words)
        })
    }
}

fn explain(error: &wasmtime::Error, last_words: Option<String>) -> Fault {
    let crash = |message| Fault::new(FaultKind::Crash, message);
    if let Some(fault) = error.downcast_ref::<Fault>() {
        fault.clone()
    } else if let Some(I32Exit(status)) = error.downcast_ref() {
        crash(format!("it called exit({status})"))
    } else if let Some(trap) = error.downcast_ref::<Trap>() {
        crash(last_words.unwrap_or_else(|| trap.to_string()))
    } else {
        Fault::new(FaultKind::Protocol, error.root_cause().to_string())
    }
}

fn backtrace(error: &wasmtime::Error) -> Vec<String> {
    let frames = error.downcast_ref::<WasmBacktrace>().map_or(&[][..], WasmBacktrace::frames);
    let names = frames.iter().filter_map(|frame| frame.func_name());
    names.take(BACKTRACE_FRAMES).map(|name| name.chars().take(200).collect()).collect()
}
