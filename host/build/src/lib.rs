//! Starts specs and builds them, in any language that has an SDK.
//!
//! Building runs a spec's code, and its dependencies', outside the sandbox.

mod bundle;
mod error;
mod language;
mod new;
mod process;
mod source;
mod stamp;
mod stock;
mod workshop;

pub use error::Error;
pub use language::Language;
pub use new::new_project;
pub use source::Source;
pub use stock::Stock;
pub use workshop::{Built, Workshop};
