//! Where a table's header is, and what it calls the columns.

use std::collections::{HashMap, HashSet};

use super::choice::loosely;
use super::{Cell, Census, Choice, Row, Rows};
use crate::error::excerpt;
use crate::{Flaw, HeaderLine, Mark, Options, Place, number};

/// How many rows are looked at, and how many of them can be titles.
const SAMPLE: usize = 100;
const MAX_TITLES: usize = 20;

pub(super) struct Layout {
    /// The header's line, or 0 if there is none. Cases are the rows after it.
    pub(super) line: u64,
    pub(super) names: Vec<String>,
    /// Whether the header has spaces after its delimiters, so that those in cells mean nothing.
    is_padded: bool,
    pub(super) remark: Option<Flaw>,
}

/// The first rows, from the header on if the operator has said where that is.
pub(super) fn sample(rows: &mut dyn Rows, options: &Options) -> Result<Vec<Row>, Flaw> {
    let first = options.header.and_then(|header| header.0).map_or(0, u64::from);
    let (mut sample, mut bytes) = (Vec::new(), 0);
    rows.visit(&mut |row| {
        if row.line >= first {
            bytes +=
                row.cells.iter().map(|cell| size_of::<Cell>() + cell.text.len()).sum::<usize>();
            sample.push(row);
        }
        Ok(sample.len() < SAMPLE && (bytes < 1 << 20 || sample.len() < 4))
    })?;
    Ok(sample)
}

/// The commonest number of cells in a row, and of those that are equally common, the largest.
pub(super) fn usual(widths: impl Iterator<Item = usize>) -> usize {
    let mut counts = HashMap::<_, usize>::new();
    widths.for_each(|width| *counts.entry(width).or_default() += 1);
    counts.into_iter().max_by_key(|&(width, count)| (count, width)).map_or(0, |(width, _)| width)
}

/// The position in `sample` of the row that is most likely the header.
pub(super) fn likely_header(sample: &[Row], options: &Options) -> usize {
    let mut candidates = sample.iter().take(MAX_TITLES + 1);
    let width = usual(sample.iter().map(|row| row.cells.len()));
    let by_width = match sample {
        _ if options.header.is_some() => return 0,
        // All the rows of one column are alike, so only a gap can show a title.
        [title, header, first, ..]
            if width == 1 && header.line > title.line + 1 && first.line == header.line + 1 =>
        {
            1
        }
        _ => candidates.clone().position(|row| row.cells.len() >= width).unwrap_or(0),
    };
    match sample.get(by_width) {
        Some(row) if !has_columns(row, options) => {
            candidates.position(|row| has_columns(row, options)).unwrap_or(by_width)
        }
        _ => by_width,
    }
}

/// Whether `row` has all the names that the operator has asked for.
pub(super) fn has_columns(row: &Row, options: &Options) -> bool {
    let mut wanted = options.columns.iter().chain(&options.expected).map(|name| loosely(name));
    wanted.all(|name| row.cells.iter().any(|cell| loosely(&cell.text) == name))
}

pub(super) fn is_all_numbers(row: &Row) -> bool {
    let is_number = |cell: &Cell| {
        [Mark::Point, Mark::Comma]
            .iter()
            .any(|&mark| number::read(cell.text.trim(), mark).is_some())
    };
    row.cells.iter().all(|cell| cell.is_blank() || is_number(cell))
}

impl Layout {
    /// The layout of a table that starts with `sample`, unless that is empty.
    pub(super) fn find(sample: &[Row], options: &Options) -> Result<Option<Self>, Flaw> {
        let position = likely_header(sample, options);
        let Some(header) = sample.get(position) else { return Ok(None) };
        let (line, place) = (header.line, Place::line(header.line));
        let is_padded = header.cells.len() > 1
            && header.cells[1..].iter().all(|cell| cell.is_quoted || cell.text.starts_with(' '))
            && sample[position..].iter().all(|row| {
                row.cells[1..]
                    .iter()
                    .all(|cell| cell.is_quoted || cell.is_blank() || cell.text.starts_with(' '))
            });
        match options.header {
            Some(HeaderLine(None)) => {
                let width = sample.iter().map(|row| row.cells.len()).max().unwrap_or_default();
                let names = (1..=width).map(|column| column.to_string()).collect();
                return Ok(Some(Self { line: 0, names, is_padded, remark: None }));
            }
            None if is_all_numbers(header) => {
                let advice = format!(
                    "--header none reads each row as a list, and --header {line} takes these as names"
                );
                return Err(Flaw::new(
                    "this row holds numbers, where the columns' names should be",
                    advice,
                )
                .at(place));
            }
            _ => {}
        }
        let name = |cell: &Cell| {
            cell.text
                .trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
                .into()
        };
        let mut names: Vec<String> = header.cells.iter().map(name).collect();
        names.resize(header.written, String::new());
        let remark = (position > 0).then(|| {
            let cause = format!(
                "this is taken as the header, and {} as a title",
                excerpt(&sample[0].cells[0].text)
            );
            Flaw::new(cause, "--header names another line").at(place)
        });
        Ok(Some(Self { line, names, is_padded, remark }))
    }

    /// Names the columns that have cells but no name, and chooses among them all.
    pub(super) fn choice(&mut self, census: &Census, options: &Options) -> Result<Choice, Flaw> {
        for (column, name) in self.names.iter_mut().enumerate() {
            if name.is_empty() && census.is_filled(column) {
                *name = format!("column {}", column + 1);
            }
        }
        let place = Place::line(self.line.max(1));
        let mut seen = HashSet::new();
        if options.columns.is_empty()
            && let Some(name) =
                self.names.iter().find(|name| !name.is_empty() && !seen.insert(*name))
        {
            let cause = format!("two columns are named {}", excerpt(name));
            return Err(Flaw::new(cause, "rename one, or pick others with --column").at(place));
        }
        let choice = Choice::new(&self.names, options).map_err(|flaw| flaw.at(place))?;
        Ok(if self.line == 0 { choice.unnamed() } else { choice })
    }

    pub(super) fn text_of<'a>(&self, cell: &'a Cell) -> &'a str {
        if self.is_padded && !cell.is_quoted { cell.text.trim_matches(' ') } else { &cell.text }
    }
}
