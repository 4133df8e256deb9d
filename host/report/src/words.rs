//! Numbers, values and a spec's own text, made safe and cut to size for any report.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};

use morphy_engine::Size;
use morphy_engine::report::Table;
use morphy_model::{Case, Value};

/// How many characters of a value are shown.
const VALUE_CHARS: usize = 120;

/// Whether a terminal might move its cursor or reorder a line for this character, or XML refuse it.
pub fn is_unsafe(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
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

/// At most so many characters of `text`, and an ellipsis if it has more.
pub fn clip(text: &str, chars: usize) -> Cow<'_, str> {
    text.char_indices()
        .nth(chars)
        .map_or(text.into(), |(end, _)| format!("{}…", &text[..end]).into())
}

/// A name, a title or a cell, on one line.
pub fn label(text: &str) -> String {
    escape(&clip(text, 300))
}

/// A message or a reason, in a few lines.
pub fn message(text: &str, indent: &str) -> String {
    first_lines(&clip(text, 1000), 12, indent)
}

/// What was printed, a backtrace, or an analyser's text.
pub fn passage(text: &str, indent: &str) -> String {
    first_lines(&clip(text, 10_000), 200, indent)
}

fn first_lines(text: &str, most: usize, indent: &str) -> String {
    let rest = text.lines().nth(most).map(|_| "…");
    escape_lines(&joined(text.lines().take(most).chain(rest), "\n"), indent)
}

/// `1,234`
pub(crate) fn number(count: u64) -> Size {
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
pub(crate) fn brief(value: &Value) -> String {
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

pub(crate) fn joined(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

pub(crate) fn short_id(case: Case<'_>) -> String {
    format!("{:.8}", case.id().to_string())
}

pub(crate) fn origin_ids(case: Case<'_>) -> String {
    joined(case.origins().iter().map(|&key| short_id(case.relative(key))), ", ")
}

pub(crate) fn maker(case: Case<'_>) -> String {
    label(&case.maker().to_string())
}

/// An encoded value, [briefly](brief).
pub(crate) fn shown(cbor: &[u8]) -> String {
    brief(&Value::from_cbor(cbor))
}

/// A value in an analyser's table.
pub fn cell(value: &Value) -> String {
    match value {
        Value::Text(text) => label(text),
        Value::Int(int) => {
            u64::try_from(int).map_or_else(|_| brief(value), |count| number(count).to_string())
        }
        Value::Float(float) => rounded(*float),
        _ => brief(value),
    }
}

/// Whether a column of such a table belongs at the right.
pub fn is_numeric(table: &Table, column: usize) -> bool {
    table
        .rows
        .iter()
        .all(|row| matches!(row[column], Value::Int(_) | Value::Float(_) | Value::Null))
}
