//! CSV that is safe to open: no text in it is ever taken for a formula.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::Path;

use morphy_model::Value;

use crate::{Error, Flaw};

const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// One line of CSV, with its ending. A list or a map is written as JSON, and null as nothing.
pub fn line<'a>(cells: impl IntoIterator<Item = &'a Value>) -> String {
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::Bool(_) | Value::Int(_) => value.to_string(),
        Value::Float(float) if float.is_finite() => value.to_string(),
        Value::Float(_) => disarmed(&value.to_string()),
        Value::Text(text) => disarmed(text),
        _ => disarmed(&serde_json::json!(value).to_string()),
    };
    let mut csv = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    csv.write_record(cells.into_iter().map(cell)).expect("memory takes any record");
    String::from_utf8_lossy(&csv.into_inner().expect("memory takes any record")).into()
}

/// Puts an apostrophe before what would be a formula. That includes one after a semicolon or a
/// tab, at which some spreadsheets split a line whatever its quotes.
fn disarmed(text: &str) -> String {
    let guard = if text.starts_with('\t') { "'" } else { "" };
    guard.to_owned() + &disarmed_between(text, &[';', '\t'], |_| false)
}

fn disarmed_between(text: &str, separators: &[char], is_harmless: fn(&str) -> bool) -> String {
    let is_formula = |cell: &str| {
        cell.trim_start_matches(|c: char| c == '"' || c.is_whitespace() || c.is_control())
            .starts_with(FORMULA_STARTS)
            && !is_harmless(cell.trim_end_matches(separators))
    };
    text.split_inclusive(separators)
        .flat_map(|cell| [if is_formula(cell) { "'" } else { "" }, cell])
        .collect()
}

/// Adds a line of free text to a file. In a table, its commas make cells, and each is made safe.
pub fn append_message(path: &Path, text: &str) -> Result<(), Error> {
    let is_table = path
        .extension()
        .is_some_and(|x| x.eq_ignore_ascii_case("csv") || x.eq_ignore_ascii_case("tsv"));
    let is_number = |cell: &str| cell.trim().parse().is_ok_and(f64::is_finite);
    let text = if is_table {
        disarmed_between(text, &[',', ';', '\t', '\n', '\r'], is_number)
    } else {
        text.into()
    };
    append(path, |_| Ok(text + "\n"))
}

/// Adds rows to a file, and their headings unless it has them already.
pub fn append_rows(path: &Path, headings: &[String], rows: &[Vec<Value>]) -> Result<(), Error> {
    let headings = line(&Vec::from_iter(headings.iter().cloned().map(Value::Text)));
    append(path, |file| {
        let mut is_headed = false;
        for line in BufReader::new(file).split(b'\n') {
            is_headed |= line?.trim_ascii_end() == headings.trim_end().as_bytes();
        }
        Ok((!is_headed).then_some(headings).into_iter().chain(rows.iter().map(line)).collect())
    })
}

/// Adds all of some lines to a file, or none of them.
fn append(path: &Path, lines: impl FnOnce(&File) -> io::Result<String>) -> Result<(), Error> {
    let write = || {
        let mut file = File::options().read(true).append(true).create(true).open(path)?;
        let (mut lines, length, mut last) = (lines(&file)?, file.metadata()?.len(), [b'\n']);
        if length > 0 {
            file.seek(SeekFrom::End(-1)).and_then(|_| file.read_exact(&mut last))?;
        }
        if last != *b"\n" {
            lines.insert(0, '\n');
        }
        file.write_all(lines.as_bytes()).inspect_err(|_| _ = file.set_len(length))
    };
    write().map_err(|error| Flaw::of_writing(error).of(path))
}
