//! Runs specs as WebAssembly components, with nothing but the power to compute.
//!
//! This is the only crate that knows wasmtime.

mod budget;
mod cache;
mod capture;
mod file;
mod instance;
mod limits;
mod runtime;
mod v1;

pub use cache::CodeCache;
pub use limits::Limits;
pub use runtime::{Sandbox, StartError};
