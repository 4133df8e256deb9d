//! Reports for a terminal. They hold colour codes, for the caller's stream to keep or strip.

mod case;
mod chart;
mod comparison;
mod describe;
mod findings;
mod grid;
mod narration;
mod report;
mod search;
mod summary;

use std::fmt::{self, Formatter};

use anstyle::{AnsiColor, Style};

pub use self::case::Shown;
pub(crate) use self::case::table;
pub use self::comparison::Compared;
pub use self::describe::Described;
pub(crate) use self::findings::{Broken, Told};
pub(crate) use self::narration::measured;
pub use self::narration::{Narrated, step};
pub use self::summary::Ending;
pub use crate::words::{
    cell, clip, clipped, counted, escape, escape_lines, is_numeric, is_unsafe, label, message,
    passage, rounded,
};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();

/// Says how many things were left out, if any were.
fn more(f: &mut Formatter<'_>, count: usize, noun: &str) -> fmt::Result {
    match count {
        0 => Ok(()),
        _ => writeln!(f, "  {DIM}and {}; see --json{DIM:#}", counted(count as u64, noun)),
    }
}
