//! The engine that all specs share, and the way from a file to a [`Spec`].

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use morphy_engine::{Interrupt, LoadError, Loader, Spec};
use wasmtime::Engine;
use wasmtime::component::Component;

use crate::cache::CodeKey;
use crate::file::{self, HOW_TO_BUILD, Refusal};
use crate::{CodeCache, Compiler, Grants, Limits, compiler, v1};

/// How often running specs look at the clock, and at the interrupt.
pub(crate) const TICK: Duration = Duration::from_millis(10);

/// What a [`Sandbox`] is made from.
pub struct Policy {
    /// How much a spec may use.
    pub limits: Limits,
    /// What it may reach.
    pub grants: Grants,
    /// What compiles it.
    pub compiler: Compiler,
    /// Where its compiled code is kept, if anywhere.
    pub cache: Option<CodeCache>,
    /// Stops whatever it is doing.
    pub interrupt: Interrupt,
}

/// Loads specs, and holds them to a [`Policy`].
pub struct Sandbox(Arc<Runtime>);

pub(crate) struct Runtime {
    pub(crate) policy: Policy,
    pub(crate) engine: Engine,
    /// Synchronous WASI runs on tokio, and would otherwise start a thread for every core.
    pub(crate) tokio: tokio::runtime::Handle,
}

/// The sandbox cannot run on this machine.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[error("cannot start the sandbox: {0:#}")]
#[diagnostic(help("check this account's limits on threads and memory, with `ulimit -a`"))]
pub struct StartError(wasmtime::Error);

impl Sandbox {
    /// A sandbox with no spec in it yet.
    pub fn new(policy: Policy) -> Result<Self, StartError> {
        Runtime::new(policy).map(|runtime| Self(runtime.into())).map_err(StartError)
    }

    fn open(&self, path: &Path) -> Result<Arc<dyn Spec>, Refusal> {
        let wasm = file::read_component(path, self.0.policy.limits.file)?;
        let component = self.compile(&wasm)?;
        let shape = component.component_type();
        let exports: Vec<_> = shape.exports(&self.0.engine).map(|(name, _)| name).collect();
        match exports.iter().find_map(|name| name.strip_prefix("morphy:spec/morphisms@")) {
            Some(v1::VERSION) => {
                v1::load(&self.0, &component, format!("blake3:{}", blake3::hash(&wasm)))
            }
            Some(other) => Err(Refusal::new(
                format!(
                    "it was built for morphy:spec@{other:.100}, and this Morphy reads {}",
                    v1::VERSION
                ),
                "upgrade Morphy, or build the spec with this version's SDK",
            )),
            None => {
                let found =
                    exports.first().map_or("nothing".into(), |name| format!("`{name:.100}`"));
                let cause = format!("it is a component, but not a spec: it exports {found}");
                Err(Refusal::new(cause, HOW_TO_BUILD))
            }
        }
    }

    fn compile(&self, wasm: &[u8]) -> Result<Component, Refusal> {
        let Runtime { policy: Policy { limits, compiler, cache, interrupt, .. }, engine, .. } =
            &*self.0;
        // SAFETY: the code is our own compiler's. It comes straight from there, or from the cache,
        // which returns only what it was given, from a file that nobody else can write to.
        #[allow(unsafe_code)]
        let load = |code: &[u8]| unsafe { Component::deserialize(engine, code) };

        let cache = cache.as_ref().map(|cache| (cache, CodeKey::new(engine, wasm)));
        if let Some(Ok(component)) =
            cache.as_ref().and_then(|(cache, key)| Some(load(&cache.get(key)?)))
        {
            return Ok(component);
        }
        let code = compiler.compile(wasm, limits, interrupt)?;
        // A full disk only makes the next run slower.
        _ = cache.map(|(cache, key)| cache.put(&key, &code));
        load(&code).map_err(|error| {
            Refusal::new(format!("its code cannot be loaded: {error:#}"), "check `ulimit -a`")
        })
    }
}

impl Loader for Sandbox {
    fn load(&self, path: &Path) -> Result<Arc<dyn Spec>, LoadError> {
        self.open(path).map_err(|refusal| refusal.at(path))
    }

    fn grants_variable(&self, name: &str) -> bool {
        self.0.policy.grants.variables().iter().any(|(granted, _)| granted == name)
    }
}

impl Runtime {
    fn new(policy: Policy) -> wasmtime::Result<Self> {
        let engine = compiler::engine(policy.limits.fuel.is_some())?;
        let tokio = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let (handle, weak) = (tokio.handle().clone(), engine.weak());
        // One thread keeps time for both. It ends with the engine, and never waits for a file.
        std::thread::Builder::new().name("clock".into()).spawn(move || {
            tokio.block_on(async {
                while weak.upgrade().map(|engine| engine.increment_epoch()).is_some() {
                    tokio::time::sleep(TICK).await;
                }
            });
            tokio.shutdown_background();
        })?;
        Ok(Self { policy, engine, tokio: handle })
    }
}
