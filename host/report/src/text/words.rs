//! Numbers, values and a spec's own text, made fit for one line of a terminal.

use std::fmt::{self, Display, Formatter, Write};

use morphy_engine::Size;
use morphy_model::Value;

use super::DIM;

/// How many characters of a value are shown.
const VALUE_CHARS: usize = 120;

/// Whether a terminal might move its cursor, or reorder a line, for this character.
pub fn is_unsafe(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with each unsafe character spelled out.
pub fn escape(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if is_unsafe(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    safe
}

/// Like [`escape`], but lines stay lines. Each after the first begins with `indent`.
pub fn escape_lines(text: &str, indent: &str) -> String {
    let lines: Vec<_> = text.lines().map(|line| escape(&line.replace('\t', "    "))).collect();
    lines.join(&format!("\n{indent}"))
}

/// `1,234`
pub(super) fn number(count: u64) -> Size {
    count.into()
}

/// `1 case`, `1,234 cases`
pub fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", number(count), if count == 1 { "" } else { "s" })
}

/// A float to six significant figures.
pub fn rounded(float: f64) -> String {
    let rounded: f64 = format!("{float:.5e}").parse().unwrap_or(float);
    format!("{rounded:?}").trim_end_matches(".0").into()
}

/// A value in full precision, cut short if it is long.
pub(super) fn brief(value: &Value) -> String {
    clipped(value, VALUE_CHARS)
}

/// A value in at most so many characters.
pub fn clipped(value: &Value, chars: usize) -> String {
    struct Limited(String, usize);

    impl Write for Limited {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.chars().try_for_each(|c| {
                self.1 = self.1.checked_sub(1).ok_or(fmt::Error)?;
                self.0.write_char(c)
            })
        }
    }

    let mut line = Limited(String::new(), chars);
    let ellipsis = if write!(line, "{value}").is_ok() { "" } else { "…" };
    escape(&line.0) + ellipsis
}

pub(super) fn joined(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Says how many things were left out, if any were.
pub(super) fn more(f: &mut Formatter<'_>, count: usize, noun: &str) -> fmt::Result {
    match count {
        0 => Ok(()),
        _ => writeln!(f, "  {DIM}and {}; see --json{DIM:#}", counted(count as u64, noun)),
    }
}
