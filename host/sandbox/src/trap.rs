//! Puts wasmtime's account of a lost call in the operator's terms.

use morphy_engine::Size;
use morphy_model::{Bytes, Fault, FaultKind};
use wasmtime::component::ResourceTableError;
use wasmtime::{Error, Trap, WasmBacktrace};
use wasmtime_wasi::I32Exit;

use crate::Limits;

const BACKTRACE_FRAMES: usize = 12;

/// `last_words` are what the spec logged before it trapped, and `fuel` is what it was given.
pub(crate) fn explain(error: &Error, last_words: Option<String>, fuel: Option<u64>) -> Fault {
    let cause = format!("{:.500}", error.root_cause().to_string());
    let (kind, message) = match (error.downcast_ref(), error.downcast_ref(), error.downcast_ref()) {
        (Some(Fault { kind, message, .. }), _, _) => (*kind, message.clone()),
        (_, Some(I32Exit(status)), _) => (FaultKind::Crash, format!("it called exit({status})")),
        (_, _, Some(Trap::OutOfFuel)) => (
            FaultKind::Fuel,
            format!("the limit is {} (--fuel)", Size::from(fuel.unwrap_or_default())),
        ),
        (_, _, Some(Trap::StackOverflow)) => (
            FaultKind::Crash,
            format!("its stack overflowed the limit of {}", Bytes(Limits::STACK as u64)),
        ),
        (_, _, Some(_)) => (FaultKind::Crash, last_words.unwrap_or(cause)),
        _ if matches!(error.downcast_ref(), Some(ResourceTableError::Full)) => (
            FaultKind::Limit,
            format!("it holds more than {} files, streams and timers", Limits::HANDLES),
        ),
        // Wasmtime gives these no types of their own.
        _ if cause.contains("fuel allocated for hostcalls") => (
            FaultKind::Limit,
            format!("it sent more than {} at once", Bytes(Limits::TRANSFER as u64)),
        ),
        _ if cause.contains("resource limit exceeded") => (FaultKind::Limit, cause),
        _ if cause.contains("Cannot allocate memory") => {
            (FaultKind::Memory, "this machine refused it more; check `ulimit -v`".into())
        }
        _ => (FaultKind::Protocol, cause),
    };
    Fault { backtrace: backtrace(error), ..Fault::new(kind, message) }
}

/// The spec's own functions, without the machinery of a panic above them.
fn backtrace(error: &Error) -> Vec<String> {
    let frames = error.downcast_ref::<WasmBacktrace>().map_or(&[][..], WasmBacktrace::frames);
    let mut names: Vec<_> =
        frames.iter().filter_map(|frame| Some(demangle(frame.func_name()?))).collect();
    let machinery = names.iter().rposition(|name| name.starts_with("core::panicking::"));
    names.drain(..machinery.map_or(0, |last| last + 1));
    names.dedup();
    names.truncate(BACKTRACE_FRAMES);
    names
}

fn demangle(name: &str) -> String {
    format!("{:.200}", format!("{:#}", rustc_demangle::demangle(name)).as_str())
}
