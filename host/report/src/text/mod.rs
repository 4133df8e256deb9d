//! Reports for a terminal. They hold colour codes, for the caller's stream to keep or strip.

mod chart;
mod describe;
mod findings;
mod grid;
mod report;
mod summary;
mod words;

use anstyle::{AnsiColor, Style};

pub use self::describe::Described;
pub use self::words::{escape, escape_lines, is_unsafe};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
