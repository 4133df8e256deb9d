//! CSV and its kin. The reader is our own because the usual ones mend a stray quote in silence,
//! by dropping it or by swallowing the rows that follow.

use encoding_rs::Encoding;

use super::layout::{self, has_columns, is_all_numbers, likely_header, usual};
use super::{Cell, MAX_COLUMNS, Row, Rows, Visit};
use crate::lines::{Lines, MAX_TEXT_LINE, too_long};
use crate::source::Source;
use crate::{Flaw, Options, Place};

const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];

#[derive(Clone)]
pub(super) struct Delimited<'a> {
    source: &'a Source,
    encoding: &'static Encoding,
    /// With none, the table has one column.
    pub(super) delimiter: Option<char>,
}

/// How well a delimiter fits: whether it finds the named columns, and how many rows it makes alike.
type Fit = (bool, usize);

impl<'a> Delimited<'a> {
    /// Finds the delimiter: the one that is named, or that gives the most rows the same width.
    pub(super) fn sniff(
        source: &'a Source,
        encoding: &'static Encoding,
        options: &Options,
    ) -> Result<Self, Flaw> {
        let with = |delimiter| Self { source, encoding, delimiter };
        let mut lines = source.lines(encoding, MAX_TEXT_LINE)?;
        lines.advance()?;
        if let Some(named) = options.delimiter.or(declared(lines.text())) {
            return Ok(with(Some(named)));
        }
        let (mut fits, mut first_flaw) = (Vec::new(), None);
        for delimiter in DELIMITERS {
            match layout::sample(&mut with(Some(delimiter)), options) {
                Ok(sample) => fits.extend(fit(&sample, options).map(|fit| (fit, delimiter))),
                Err(flaw) if lines.text().contains(delimiter) => _ = first_flaw.get_or_insert(flaw),
                Err(_) => {}
            }
        }
        fits.sort_by_key(|&(fit, _)| std::cmp::Reverse(fit));
        let is_named_column = || {
            let sample = layout::sample(&mut with(None), options).unwrap_or_default();
            !options.columns.is_empty() && sample.iter().any(|row| has_columns(row, options))
        };
        match fits[..] {
            [((false, _), _), ..] if is_named_column() => Ok(with(None)),
            [(best, one), (next, other), ..] if best == next => Err(Flaw::new(
                format!("its cells could be separated by {one:?} or by {other:?}"),
                "say which with --delimiter",
            )
            .at(Place::line(1))),
            [(_, delimiter), ..] => Ok(with(Some(delimiter))),
            [] => first_flaw.map_or(Ok(with(None)), Err),
        }
    }

    /// The cells of the row that starts on the current line.
    fn cells(&self, lines: &mut Lines) -> Result<Vec<Cell>, Flaw> {
        let (mut cells, mut at, mut place) = (Vec::new(), 0, lines.place());
        loop {
            let column = place.column;
            let (text, is_quoted, end) = match self.quoted(lines, at, place)? {
                Some((text, end)) => (text, true, end),
                None => {
                    let rest = &lines.text()[at..];
                    let length = self
                        .delimiter
                        .and_then(|delimiter| rest.find(delimiter))
                        .unwrap_or(rest.len());
                    (rest[..length].into(), false, at + length)
                }
            };
            cells.push(Cell { text, column, is_quoted });
            let Some(delimiter) = lines.text()[end..].chars().next() else { return Ok(cells) };
            if place.line != lines.place().line {
                (at, place) = (0, lines.place());
            }
            let next = end + delimiter.len_utf8();
            (at, place) = (next, place.after(&lines.text()[at..next]));
            if cells.len() == MAX_COLUMNS {
                return Err(Flaw::new(
                    format!("this row has more than {MAX_COLUMNS} cells"),
                    "check --delimiter",
                )
                .at(place));
            }
        }
    }

    /// The text of the cell at this offset and where it ends, if it is in quotes. A cell such as
    /// `"Good" film` is not.
    fn quoted(
        &self,
        lines: &mut Lines,
        at: usize,
        place: Place,
    ) -> Result<Option<(String, usize)>, Flaw> {
        let is_padding = |c| c == ' ' && self.delimiter != Some(' ');
        let Some(inside) = lines.text()[at..].trim_start_matches(is_padding).strip_prefix('"')
        else {
            return Ok(None);
        };
        let (mut text, mut at) = (String::new(), lines.text().len() - inside.len());
        let unclosed = || {
            Flaw::new(
                "this quote is never closed",
                "close it, or double a quote that is part of the text",
            )
            .at(place)
        };
        loop {
            let Some((part, after)) = lines.text()[at..].split_once('"') else {
                text.extend([&lines.text()[at..], "\n"]);
                at = 0;
                if text.len() > MAX_TEXT_LINE {
                    return Err(too_long("quoted cell", MAX_TEXT_LINE).at(place));
                }
                if lines.advance()? { continue } else { return Err(unclosed()) }
            };
            text.push_str(part);
            let rest = after.trim_start_matches(is_padding);
            if after.starts_with('"') {
                text.push('"');
                at += part.len() + 2;
            } else if rest.is_empty() || rest.chars().next() == self.delimiter {
                return Ok(Some((text, lines.text().len() - rest.len())));
            } else {
                return if lines.place().line == place.line { Ok(None) } else { Err(unclosed()) };
            }
        }
    }
}

impl Rows for Delimited<'_> {
    fn visit(&mut self, each: &mut Visit<'_>) -> Result<(), Flaw> {
        let mut lines = self.source.lines(self.encoding, MAX_TEXT_LINE)?;
        while lines.advance_to_text()? {
            let line = lines.place().line;
            if (line > 1 || declared(lines.text()).is_none())
                && let Some(row) = Row::new(line, self.cells(&mut lines)?)
                && !each(row)?
            {
                break;
            }
        }
        Ok(())
    }
}

/// The delimiter that a first line such as `sep=;` declares, as Excel reads it.
fn declared(line: &str) -> Option<char> {
    Options::delimiter(line.trim_matches('"').strip_prefix("sep=")?).ok()
}

/// How well the delimiter that gave `sample` fits, if it splits the table at all.
fn fit(sample: &[Row], options: &Options) -> Option<Fit> {
    let position = likely_header(sample, options);
    let (header, width) = (sample.get(position)?, usual(sample.iter().map(|row| row.written)));
    // One column with decimal commas looks like a title above two columns of numbers.
    let is_one_column =
        header.written == 1 || (position > 0 && sample[0].written == 1 && is_all_numbers(header));
    let alike = sample.iter().filter(|row| row.written == width.max(header.written)).count();
    (!is_one_column).then(|| (has_columns(header, options), alike))
}
