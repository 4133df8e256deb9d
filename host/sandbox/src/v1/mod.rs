//! Version 1.0.0 of the WIT. A later version gets a module of its own beside this one.

mod catalogue;
mod exports;
mod imports;
mod replies;
mod reports;
mod requests;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use morphy_engine::{Allowance, Call, Description, Spec};
use morphy_model::{Fault, FaultKind};
use wasmtime::Store;
use wasmtime::component::{Component, HasSelf};

use self::bindings::exports::morphy::spec::morphisms::Guest;
use self::bindings::morphy::spec as wit;
use crate::file::Refusal;
use crate::instance::{Cell, State};
use crate::runtime::Runtime;
use crate::wasi;

pub(crate) const VERSION: &str = "1.0.0";

mod bindings {
    wasmtime::component::bindgen!({ path: "../../wit/1.0.0", imports: { default: trappable } });
}

struct WasmSpec {
    description: Description,
    hash: String,
    instances: Instances,
}

/// The instances of one spec. There come to be as many as are ever called at once.
struct Instances {
    runtime: Arc<Runtime>,
    template: bindings::SpecPre<State>,
    idle: Mutex<Vec<(Cell, bindings::Spec)>>,
}

pub(crate) fn load(
    runtime: &Arc<Runtime>,
    component: &Component,
    hash: String,
) -> Result<Arc<dyn Spec>, Refusal> {
    let link = || {
        let mut linker = wasi::linker(&runtime.engine)?;
        bindings::Spec::add_to_linker::<_, HasSelf<_>>(&mut linker, |state| state)?;
        linker.instantiate_pre(component)
    };
    let linked = link().map_err(|error| {
        Refusal::new(error, "a spec can import WASI 0.2 and morphy:spec, and nothing else")
    })?;
    let template = bindings::SpecPre::new(linked).map_err(|error| {
        let cause = format!("its exports are not those of morphy:spec@{VERSION}: {error:#}");
        Refusal::new(cause, "build it with this version's SDK")
    })?;

    let instances = Instances { runtime: runtime.clone(), template, idle: Mutex::default() };
    let described = instances.enter(None, |guest, store| guest.call_describe(store));
    match described.and_then(catalogue::description) {
        Ok(description) => Ok(Arc::new(WasmSpec { description, hash, instances })),
        Err(fault) => Err(Refusal::of_spec(
            format!("while starting and describing itself, it {fault}"),
            "this is a fault in the spec, or in the SDK that built it",
        )),
    }
}

impl Instances {
    /// Calls an export on an idle instance, or on a new one.
    fn enter<T>(
        &self,
        call: Option<&Call>,
        export: impl Fn(&Guest, &mut Store<State>) -> wasmtime::Result<T>,
    ) -> Result<T, Fault> {
        let reused = self.idle().pop();
        let Some(reused) = reused else { return self.enter_on(self.start()?, call, &export) };
        match self.enter_on(reused, call, &export) {
            // Earlier calls may have used up what this one needed, and the row must not be blamed.
            Err(Fault { kind: FaultKind::Memory | FaultKind::Limit, .. })
                if call.is_some_and(|call| call.allowance == Allowance::Row) =>
            {
                self.enter_on(self.start()?, call, &export)
            }
            result => result,
        }
    }

    /// An instance that faults is not used again.
    fn enter_on<T>(
        &self,
        (mut cell, spec): (Cell, bindings::Spec),
        call: Option<&Call>,
        export: &impl Fn(&Guest, &mut Store<State>) -> wasmtime::Result<T>,
    ) -> Result<T, Fault> {
        let reply = cell.run(call, |store| export(spec.morphy_spec_morphisms(), store))?;
        let is_mixed = cell.mixed_its_rows(call);
        if cell.is_reusable_after(call) {
            self.idle().push((cell, spec));
        }
        // The engine answers a batch's fault by splitting it, so this one is never reported.
        if is_mixed { Err(breach("its rows must be run one at a time")) } else { Ok(reply) }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<(Cell, bindings::Spec)>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn start(&self) -> Result<(Cell, bindings::Spec), Fault> {
        let mut cell = Cell::new(&self.runtime);
        let spec = cell.run(None, |store| self.template.instantiate(store))?;
        Ok((cell, spec))
    }
}

/// The spec broke a rule of the WIT.
fn breach(message: impl ToString) -> Fault {
    Fault::new(FaultKind::Protocol, message.to_string())
}

/// A morphism said that it failed.
fn failure(message: String) -> Fault {
    Fault::new(FaultKind::Error, clip(message))
}

/// Cuts a message from a spec to a length that is worth keeping for each of millions of cases.
fn clip(mut message: String) -> String {
    const MAX_BYTES: usize = 4096;
    if message.len() > MAX_BYTES {
        message.truncate(message.floor_char_boundary(MAX_BYTES));
        message.push('…');
        message.shrink_to_fit();
    }
    message
}
