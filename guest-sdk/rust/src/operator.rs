//! Talking to the person who runs the spec.

use std::fmt::Display;

use crate::guest::host::{self, Level};

const IS_HOSTED: bool = cfg!(target_family = "wasm");

/// Asks the operator for a line, from a seed maker. `None` means that they have no more to give,
/// and is all that a native test gets.
pub fn ask(prompt: &str) -> Option<String> {
    IS_HOSTED.then(|| host::ask(prompt))?
}

/// Tells the operator something. What a spec prints is shown only if it then crashes.
pub fn log(message: impl Display) {
    send(Level::Info, &message.to_string());
}

/// Warns the operator of something.
pub fn warn(message: impl Display) {
    send(Level::Warning, &message.to_string());
}

fn send(level: Level, message: &str) {
    if IS_HOSTED { host::log(level, message) } else { eprintln!("{message}") }
}
