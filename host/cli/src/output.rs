//! Results go to standard output, and everything else to standard error.

use std::fmt::Display;
use std::io::{ErrorKind, Write};

use anstyle::{AnsiColor, Style};
use morphy_report::text::{escape_lines, is_unsafe};

use crate::exit::Error;

pub(crate) const ERROR: Style = AnsiColor::Red.on_default().bold();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const NOTE: Style = AnsiColor::Cyan.on_default().bold();

/// Prints a result. A reader that has gone away, as `head` does, is no error.
pub(crate) fn print(result: impl Display) -> Result<(), Error> {
    let mut stdout = anstream::stdout().lock();
    match stdout.write_all(result.to_string().as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Error::Output(error)),
        _ => Ok(()),
    }
}

/// Prints JSON on one line.
pub(crate) fn print_json(json: &serde_json::Value) -> Result<(), Error> {
    // JSON must escape only the first 32 control characters. A terminal obeys these others too.
    let mut line = String::new();
    for c in json.to_string().chars() {
        if is_unsafe(c) { line += &format!("\\u{:04x}", u32::from(c)) } else { line.push(c) }
    }
    print(line + "\n")
}

/// Prints a labelled message, which may hold a spec's text. There is nowhere to report a failure.
pub(crate) fn diagnose(style: Style, label: &str, message: &str) {
    let message = escape_lines(message, &" ".repeat(label.chars().count() + 2));
    _ = writeln!(anstream::stderr().lock(), "{style}{label}:{style:#} {message}");
}
