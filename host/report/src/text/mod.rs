//! Reports for a terminal. They hold colour codes, for the caller's stream to keep or strip.

mod case;
mod chart;
mod describe;
mod findings;
mod grid;
mod narration;
mod report;
mod search;
mod summary;
mod words;

use anstyle::{AnsiColor, Style};

pub use self::case::Shown;
pub(crate) use self::case::table;
pub use self::describe::Described;
pub use self::narration::{Narrated, step};
pub use self::summary::Ending;
pub use self::words::{clipped, counted, escape, escape_lines, is_unsafe, rounded};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
