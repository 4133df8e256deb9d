//! Results go to standard output, and everything else to standard error.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};

use anstyle::{AnsiColor, Style};
use morphy_report::text::{escape_lines, is_unsafe};

use crate::exit::Error;

pub(crate) const ERROR: Style = AnsiColor::Red.on_default().bold();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const NOTE: Style = AnsiColor::Cyan.on_default().bold();

/// Prints a result. A reader that has gone away, as `head` does, is no error.
pub(crate) fn print(result: impl Display) -> Result<(), Error> {
    print_pieces([result.to_string()])
}

/// Like [`print`], for a result that is too large to hold at once.
pub(crate) fn print_pieces(pieces: impl IntoIterator<Item = String>) -> Result<(), Error> {
    write(anstream::stdout().lock(), pieces)
}

/// Prints text for a program to read, as it is. Only a terminal has its control codes spelled out.
pub(crate) fn print_data(pieces: impl IntoIterator<Item = String>) -> Result<(), Error> {
    let stdout = io::stdout().lock();
    let is_terminal = stdout.is_terminal();
    write(
        stdout,
        pieces
            .into_iter()
            .map(|text| if is_terminal { escape_lines(&text, "") + "\n" } else { text }),
    )
}

/// Prints JSON on one line.
pub(crate) fn print_json(json: &serde_json::Value) -> Result<(), Error> {
    print_data([inert_json(format!("{json}\n"))])
}

/// JSON must escape only the first 32 control characters. A terminal obeys some others too.
pub(crate) fn inert_json(lines: String) -> String {
    let is_live = |c| c != '\n' && is_unsafe(c);
    if !lines.contains(is_live) {
        return lines;
    }
    lines
        .chars()
        .map(|c| if is_live(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() })
        .collect()
}

fn write(mut to: impl Write, pieces: impl IntoIterator<Item = String>) -> Result<(), Error> {
    match pieces
        .into_iter()
        .try_for_each(|piece| to.write_all(piece.as_bytes()))
        .and_then(|()| to.flush())
    {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Error::Output(error)),
        _ => Ok(()),
    }
}

/// Passes on what another process wrote to its standard error.
pub(crate) fn relay(diagnostics: &str) {
    for line in diagnostics.lines() {
        _ = writeln!(io::stderr().lock(), "{}", escape_lines(line, ""));
    }
}

pub(crate) fn warn(message: &str) {
    diagnose(WARNING, "warning", message);
}

/// Prints a labelled message, which may hold a spec's text. There is nowhere to report a failure.
pub(crate) fn diagnose(style: Style, label: &str, message: &str) {
    let message = escape_lines(message, &" ".repeat(label.chars().count() + 2));
    _ = writeln!(anstream::stderr().lock(), "{style}{label}:{style:#} {message}");
}
