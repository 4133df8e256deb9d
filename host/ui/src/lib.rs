//! The workbench as a web page. Like the shell, the page sends script commands and hears events.
//!
//! A [`Session`] has the workbench to itself, and does the page's jobs one at a time. The
//! [`Server`] runs beside it, and answers everything else from a snapshot that each job leaves.
//! So the page can be read, reloaded and cancelled however long a command takes.

mod api;
mod assets;
mod board;
mod guard;
mod log;
mod refusal;
mod server;
mod session;
mod snapshot;
mod view;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use server::{ServeError, Server};
pub use session::Session;

/// Nothing that these locks guard is left half changed by a panic.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
