//! Runs specs as WebAssembly components, with nothing but the power to compute.
//!
//! This is the only crate that knows wasmtime.

mod budget;
mod cache;
mod capture;
mod compiler;
mod file;
mod grants;
mod instance;
mod limits;
mod runtime;
mod trap;
mod v1;
mod wasi;

pub use cache::CodeCache;
pub use compiler::Compiler;
pub use grants::{GrantError, Grants};
pub use limits::Limits;
pub use runtime::{Policy, Sandbox, StartError};
