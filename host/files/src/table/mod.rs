//! Tables, as people really save them. Each is read twice: to learn its types, and for its cases.

mod choice;
mod columns;
mod delimited;
mod layout;
mod workbook;

use encoding_rs::Encoding;

pub(crate) use self::choice::Choice;
use self::columns::Census;
use self::delimited::Delimited;
use self::layout::Layout;
use self::workbook::Workbook;
use crate::intake::Intake;
use crate::source::Source;
use crate::{Flaw, Options, Place};

/// The most columns that a table may have, which is a spreadsheet's most.
const MAX_COLUMNS: usize = 16_384;

/// A row that is not blank, without the empty cells at its end.
#[derive(Clone)]
struct Row {
    line: u64,
    cells: Vec<Cell>,
    /// How many cells were written, empty ones included.
    written: usize,
}

#[derive(Clone, Default)]
struct Cell {
    text: String,
    column: u64,
    is_quoted: bool,
}

/// Whether to go on to the next row.
type Visit<'a> = dyn FnMut(Row) -> Result<bool, Flaw> + 'a;

/// Something that can be gone through row by row, more than once.
trait Rows {
    fn visit(&mut self, each: &mut Visit<'_>) -> Result<(), Flaw>;
}

impl Row {
    fn new(line: u64, mut cells: Vec<Cell>) -> Option<Self> {
        let written = cells.len();
        while cells.pop_if(|cell| cell.is_blank()).is_some() {}
        (!cells.is_empty()).then_some(Self { line, cells, written })
    }

    fn place(&self, cell: &Cell) -> Place {
        Place { line: self.line, column: cell.column }
    }
}

impl Cell {
    fn is_blank(&self) -> bool {
        self.text.is_empty() || (!self.is_quoted && self.text.trim_start().is_empty())
    }
}

pub(crate) fn read_delimited(
    source: &Source,
    encoding: &'static Encoding,
    options: &Options,
    intake: &mut Intake<'_>,
) -> Result<(), Flaw> {
    let mut table = Delimited::sniff(source, encoding, options)?;
    let delimiter = table.delimiter;
    read(&mut table, delimiter, options, intake)
}

pub(crate) fn read_workbook(
    source: &Source,
    options: &Options,
    intake: &mut Intake<'_>,
) -> Result<(), Flaw> {
    let mut sheet = Workbook::open(source, options.sheet.as_deref(), intake.limits)?;
    read(&mut sheet, None, options, intake)
}

fn read(
    rows: &mut dyn Rows,
    delimiter: Option<char>,
    options: &Options,
    intake: &mut Intake<'_>,
) -> Result<(), Flaw> {
    let Some(mut layout) = Layout::find(&layout::sample(rows, options)?, options)? else {
        return Ok(());
    };
    layout.remark.take().into_iter().for_each(|remark| intake.warn(remark));

    let (mut census, mut count) = (Census::new(layout.names.len()), 0);
    rows.visit(&mut |row| {
        if row.line > layout.line {
            count += 1;
            intake.limits.admit(count).map_err(|flaw| flaw.at(Place::line(row.line)))?;
            census.count(&row)?;
        }
        Ok(true)
    })?;
    let choice = layout.choice(&census, options)?;
    let types = census.types(&layout.names, &choice, delimiter, options, intake)?;

    rows.visit(&mut |row| {
        if row.line > layout.line {
            let (input, expected) = choice.case(|column| {
                types[column].read(row.cells.get(column).map_or("", |cell| layout.text_of(cell)))
            });
            intake.add_seed(input, expected).map_err(|flaw| flaw.at(Place::line(row.line)))?;
        }
        Ok(true)
    })
}
