//! One running copy of a spec, and the limits that it runs under.

use std::sync::Arc;
use std::time::{Duration, Instant};

use morphy_engine::{Allowance, Call};
use morphy_model::{Fault, FaultKind};
use wasmtime::component::ResourceTable;
use wasmtime::{Store, UpdateDeadline};
use wasmtime_wasi::{WasiCtx, WasiCtxView, WasiView};

use crate::budget::Budget;
use crate::capture::Capture;
use crate::runtime::Runtime;
use crate::wasi::Ambience;
use crate::{Limits, trap};

/// The host's side of an instance.
pub(crate) struct State {
    pub(crate) runtime: Arc<Runtime>,
    wasi: WasiCtx,
    pub(crate) resources: ResourceTable,
    pub(crate) ambience: Ambience,
    budget: Budget,
    printed: Capture,
    /// The call in progress. There is none while the instance starts or describes itself.
    call: Option<Call>,
    began: Instant,
    time: Option<Duration>,
    /// What the spec gave as the reason for a trap that it is about to cause.
    pub(crate) last_words: Option<String>,
}

impl State {
    pub(crate) fn call(&self) -> Result<&Call, Fault> {
        let outside = || Fault::new(FaultKind::Protocol, "it called the host outside a morphism");
        self.call.as_ref().ok_or_else(outside)
    }

    /// Tells the operator of something that the spec was refused.
    pub(crate) fn deny(&self, what: &str, why: &str) {
        self.call.iter().for_each(|call| call.deny(what, why));
    }

    /// Waits for a person, whose time is not the spec's.
    pub(crate) fn off_the_clock<T>(&mut self, wait: impl FnOnce(&Self) -> T) -> T {
        let began = Instant::now();
        let result = wait(self);
        self.began += began.elapsed();
        result
    }

    /// A test of whether the call may go on, for use while the state is lent elsewhere.
    pub(crate) fn deadline(&self) -> impl Fn() -> Result<(), Fault> + use<> {
        let (interrupt, began, time) =
            (self.runtime.policy.interrupt.clone(), self.began, self.time);
        move || match time {
            _ if interrupt.is_raised() => Err(Fault::new(FaultKind::Timeout, "it was interrupted")),
            Some(time) if began.elapsed() >= time => {
                Err(Fault::new(FaultKind::Timeout, format!("the limit is {time:?} (--timeout)")))
            }
            _ => Ok(()),
        }
    }
}

impl WasiView for State {
    fn ctx(&mut self) -> WasiCtxView<'_> {
        WasiCtxView { ctx: &mut self.wasi, table: &mut self.resources }
    }
}

/// A store with every limit in place. After a fault it must be dropped.
pub(crate) struct Cell(Store<State>);

impl Cell {
    pub(crate) fn new(runtime: &Arc<Runtime>) -> Self {
        let limits = &runtime.policy.limits;
        let printed = Capture::new(limits.output as usize);
        // Standard input is closed. What else a spec can reach is decided in `wasi`.
        let wasi = WasiCtx::builder()
            .stdout(printed.clone())
            .stderr(printed.clone())
            .allow_tcp(false)
            .allow_udp(false)
            .allow_ip_name_lookup(false)
            .build();
        let mut resources = ResourceTable::new();
        resources.set_max_capacity(Limits::HANDLES);
        let state = State {
            runtime: runtime.clone(),
            wasi,
            resources,
            ambience: Ambience::new(0),
            budget: Budget::new(limits.memory as usize),
            printed,
            call: None,
            began: Instant::now(),
            time: None,
            last_words: None,
        };
        let mut store = Store::new(&runtime.engine, state);
        store.limiter(|state| &mut state.budget);
        store.set_hostcall_fuel(Limits::TRANSFER);
        store.epoch_deadline_callback(|store| {
            Ok(store.data().deadline()().map(|()| UpdateDeadline::Continue(1))?)
        });
        Self(store)
    }

    /// Runs the spec's code on behalf of `call`.
    pub(crate) fn run<T>(
        &mut self,
        call: Option<&Call>,
        enter: impl FnOnce(&mut Store<State>) -> wasmtime::Result<T>,
    ) -> Result<T, Fault> {
        let (runtime, allowance) = (self.0.data().runtime.clone(), call.map(|call| call.allowance));
        let _tokio = runtime.tokio.enter();
        let state = self.0.data_mut();
        state.ambience = Ambience::new(call.map_or(0, |call| call.entropy));
        (state.call, state.began, state.time) =
            (call.cloned(), Instant::now(), runtime.policy.limits.time_for(allowance));
        self.0.set_epoch_deadline(1);
        let fuel = runtime.policy.limits.fuel_for(allowance);

        let result =
            fuel.map_or(Ok(()), |fuel| self.0.set_fuel(fuel)).and_then(|()| enter(&mut self.0));

        let state = self.0.data_mut();
        state.call = None;
        let (printed, last_words) = (state.printed.take(), state.last_words.take());
        result.map_err(|error| Fault { printed, ..trap::explain(&error, last_words, fuel) })
    }

    /// Whether the rows of the last call could have seen each other's effects on the clock or the
    /// random numbers. Their results would then depend on how they were batched.
    pub(crate) fn mixed_its_rows(&self, call: Option<&Call>) -> bool {
        call.is_some_and(|call| call.allowance == Allowance::Batch)
            && self.0.data().ambience.has_moved()
    }

    /// Whether it is fit for more calls, now that it has answered `call`.
    pub(crate) fn is_reusable_after(&mut self, call: Option<&Call>) -> bool {
        let state = self.0.data_mut();
        !state.runtime.policy.limits.isolate
            && call.is_none_or(|call| !state.budget.is_bloated_after(call.morphism()))
    }
}
