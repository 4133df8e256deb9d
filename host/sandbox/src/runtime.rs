//! The engine that all specs share, and the way from a file to a [`Spec`].

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use morphy_engine::{LoadError, Loader, Spec};
use wasmtime::component::{Component, Linker};
use wasmtime::{Config, Engine, WasmFeatures};

use crate::cache::CodeKey;
use crate::file::{self, HOW_TO_BUILD, Refusal};
use crate::instance::State;
use crate::{CodeCache, Limits, v1};

/// How often running specs look at the clock.
const TICK: Duration = Duration::from_millis(10);

/// Loads specs, and holds them to its limits.
pub struct Sandbox {
    runtime: Arc<Runtime>,
    cache: Option<CodeCache>,
}

pub(crate) struct Runtime {
    pub(crate) engine: Engine,
    pub(crate) limits: Limits,
    /// Synchronous WASI runs on tokio, and would otherwise start a thread for every core.
    pub(crate) tokio: tokio::runtime::Runtime,
}

/// The sandbox cannot run on this machine.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[error("cannot start the sandbox: {0:#}")]
#[diagnostic(help("check this account's limits on threads and memory, with `ulimit -a`"))]
pub struct StartError(wasmtime::Error);

impl Sandbox {
    /// A sandbox that keeps compiled code in `cache`, if there is one.
    pub fn new(limits: Limits, cache: Option<CodeCache>) -> Result<Self, StartError> {
        Ok(Self { runtime: Runtime::new(limits).map_err(StartError)?.into(), cache })
    }

    fn open(&self, path: &Path) -> Result<Arc<dyn Spec>, Refusal> {
        let component = self.compile(&file::read_component(path)?).map_err(|error| {
            let cause = format!("it is not a valid component: {}", error.root_cause());
            Refusal::new(cause, "build it again, or copy it again in binary mode")
        })?;

        let (engine, shape) = (&self.runtime.engine, component.component_type());
        let exports: Vec<_> = shape.exports(engine).map(|(name, _)| name).collect();
        match exports.iter().find_map(|name| name.strip_prefix("morphy:spec/morphisms@")) {
            Some(v1::VERSION) => v1::load(&self.runtime, &component),
            Some(other) => Err(Refusal::new(
                format!(
                    "it was built for morphy:spec@{other}, and this Morphy reads {}",
                    v1::VERSION
                ),
                "upgrade Morphy, or build the spec with this version's SDK",
            )),
            None => {
                let found = exports.first().map_or("nothing".into(), |name| format!("`{name}`"));
                let cause = format!("it is a component, but not a spec: it exports {found}");
                Err(Refusal::new(cause, HOW_TO_BUILD))
            }
        }
    }

    fn compile(&self, wasm: &[u8]) -> wasmtime::Result<Component> {
        let engine = &self.runtime.engine;
        let Some(cache) = &self.cache else { return Component::from_binary(engine, wasm) };
        let key = CodeKey::new(engine, wasm);
        // SAFETY: the code is this engine's own output. The cache only returns what it was given,
        // from a folder that nobody else can write to, and after checking that it is whole.
        #[allow(unsafe_code)]
        let cached = cache.get(&key).map(|code| unsafe { Component::deserialize(engine, code) });
        if let Some(Ok(component)) = cached {
            return Ok(component);
        }
        let component = Component::from_binary(engine, wasm)?;
        // A full disk only makes the next run slower.
        _ = cache.put(&key, &component.serialize()?);
        Ok(component)
    }
}

impl Loader for Sandbox {
    fn load(&self, path: &Path) -> Result<Arc<dyn Spec>, LoadError> {
        self.open(path).map_err(|refusal| refusal.at(path))
    }
}

impl Runtime {
    fn new(limits: Limits) -> wasmtime::Result<Self> {
        // No guest language needs these. Relaxed SIMD also differs between processors.
        let unneeded = WasmFeatures::THREADS
            | WasmFeatures::GC
            | WasmFeatures::EXCEPTIONS
            | WasmFeatures::CM_ASYNC
            | WasmFeatures::MEMORY64
            | WasmFeatures::RELAXED_SIMD;
        let engine = Engine::new(
            Config::new()
                .wasm_features(unneeded, false)
                .max_wasm_stack(Limits::STACK)
                .async_stack_size(Limits::STACK) // Unused, but it may not be the smaller.
                .epoch_interruption(true),
        )?;

        let weak = engine.weak();
        std::thread::Builder::new().name("epoch".into()).spawn(move || {
            while let Some(engine) = weak.upgrade() {
                engine.increment_epoch();
                std::thread::sleep(TICK);
            }
        })?;
        let tokio =
            tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build()?;
        Ok(Self { engine, limits, tokio })
    }

    /// A linker with WASI in it.
    pub(crate) fn linker(&self) -> wasmtime::Result<Linker<State>> {
        let mut linker = Linker::new(&self.engine);
        wasmtime_wasi::p2::add_to_linker_sync(&mut linker)?;
        Ok(linker)
    }
}
