//! A sheet of an Excel workbook, with each cell spelled as a clean CSV file would spell it.

use std::io::BufReader;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::choice::loosely;
use super::{Cell, MAX_COLUMNS, Row, Rows, Visit};
use crate::error::excerpt;
use crate::source::{Seekable, Source};
use crate::{Flaw, Limits, Place};

pub(super) struct Workbook {
    book: Xlsx<BufReader<Box<dyn Seekable>>>,
    sheet: String,
}

impl Workbook {
    /// Opens the sheet that is named, or else the only one that has anything on it.
    pub(super) fn open(
        source: &Source,
        named: Option<&str>,
        limits: &Limits,
    ) -> Result<Self, Flaw> {
        refuse_a_bomb(source, limits)?;
        let mut this =
            Self { book: Xlsx::new(BufReader::new(source.raw()?))?, sheet: String::new() };
        let (mut all, mut fitting) = (Vec::new(), Vec::new());
        for sheet in this
            .book
            .sheets_metadata()
            .to_vec()
            .into_iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
        {
            this.sheet = sheet.name;
            all.push(excerpt(&this.sheet));
            let fits = match named {
                Some(named) => loosely(named) == loosely(&this.sheet),
                None => sheet.visible == SheetVisible::Visible && this.has_rows()?,
            };
            fitting.extend(fits.then(|| this.sheet.clone()));
        }
        let cause = match (&fitting[..], named) {
            ([sheet], _) => return Ok(Self { sheet: sheet.clone(), ..this }),
            (_, Some(named)) if fitting.iter().any(|sheet| sheet == named) => {
                return Ok(Self { sheet: named.into(), ..this });
            }
            (_, Some(named)) => format!("there is no sheet named {}", excerpt(named)),
            ([], None) => "it holds no cases".into(),
            (_, None) => format!("it has {} sheets with something on them", fitting.len()),
        };
        Err(Flaw::new(cause, format!("name one with --sheet: {:.500}", all.join(", "))))
    }

    fn has_rows(&mut self) -> Result<bool, Flaw> {
        let mut has_rows = false;
        self.visit(&mut |_| {
            has_rows = true;
            Ok(false)
        })?;
        Ok(has_rows)
    }
}

/// A workbook's strings are read all at once, so it must not unpack to more than memory holds.
fn refuse_a_bomb(source: &Source, limits: &Limits) -> Result<(), Flaw> {
    let archive = zip::ZipArchive::new(source.raw()?).map_err(XlsxError::Zip)?;
    match archive.decompressed_size() {
        Some(size) if size > limits.bytes.into() => Err(Flaw::new(
            format!("it unpacks to more than {}", morphy_model::Bytes(limits.bytes)),
            "save it as CSV, or raise --host-memory",
        )),
        _ => Ok(()),
    }
}

impl Rows for Workbook {
    fn visit(&mut self, each: &mut Visit<'_>) -> Result<(), Flaw> {
        let mut reader = self.book.worksheet_cells_reader(&self.sheet)?;
        let (mut line, mut cells) = (0, Vec::new());
        loop {
            let cell = reader.next_cell()?;
            let place = cell.as_ref().map(|cell| {
                let (row, column) = cell.get_position();
                Place { line: u64::from(row) + 1, column: u64::from(column) + 1 }
            });
            if place.is_none_or(|place| place.line != line)
                && let Some(row) = Row::new(line, std::mem::take(&mut cells))
                && !each(row)?
            {
                return Ok(());
            }
            let Some((cell, place)) = cell.zip(place) else { return Ok(()) };
            let column = place.column as usize;
            if column > MAX_COLUMNS {
                return Err(Flaw::new(
                    format!("this cell is past column {MAX_COLUMNS}"),
                    "save it again",
                )
                .at(place));
            }
            line = place.line;
            cells.resize(cells.len().max(column), Cell::default());
            cells[column - 1] =
                Cell { text: spelled(cell.get_value()), column: place.column, is_quoted: true };
        }
    }
}

fn spelled(value: &DataRef<'_>) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(int) => int.to_string(),
        DataRef::Float(float) if float.abs() < 1e15 => float.to_string(),
        DataRef::Float(float) => format!("{float:e}"),
        DataRef::Bool(bool) => bool.to_string(),
        DataRef::SharedString(text) => text.replace("\r\n", "\n"),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.replace("\r\n", "\n")
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(span) if span.is_duration() => {
            let seconds = (span.as_f64() * 86_400.0).round() as u64;
            format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        }
        DataRef::DateTime(moment) => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            let (date, time) = (
                format!("{year:04}-{month:02}-{day:02}"),
                format!("{hour:02}:{minute:02}:{second:02}"),
            );
            match moment.as_f64() {
                ..1.0 => time,
                days if days.fract() == 0.0 => date,
                _ => format!("{date} {time}"),
            }
        }
    }
}

impl From<XlsxError> for Flaw {
    fn from(error: XlsxError) -> Self {
        Self::new(
            format!("it cannot be read as an .xlsx workbook: {:.200}", error.to_string()),
            "save it again, or as CSV",
        )
    }
}
