//! The type of each column, which is the narrowest that fits all its cells.

use morphy_model::Value;

use super::{Choice, Row, choice};
use crate::error::excerpt;
use crate::intake::Intake;
use crate::{Flaw, Mark, Options, Place, number};

/// What programs write for a number that is missing.
const MISSING: [&str; 6] = ["na", "n/a", "#n/a", "null", "none", "?"];

const TOTALS: [&str; 4] = ["total", "totals", "grand total", "sum"];

#[derive(Clone, Copy)]
pub(super) enum Type {
    Text,
    Bool,
    Int(Mark),
    Float(Mark),
}

impl Type {
    /// The value of a cell. One that is empty is null, unless it is text.
    pub(super) fn read(self, cell: &str) -> Value {
        let word = cell.trim();
        let value = match self {
            Self::Text => Some(Value::Text(cell.into())),
            Self::Bool => boolean(word).map(Value::Bool),
            Self::Int(mark) => number::read(word, mark),
            Self::Float(mark) => number::read(word, mark)
                .map_or_else(|| number::special(word), |n| n.as_f64())
                .map(Value::Float),
        };
        value.unwrap_or(Value::Null)
    }
}

fn boolean(word: &str) -> Option<bool> {
    [false, true]
        .into_iter()
        .find(|bool| word.eq_ignore_ascii_case(if *bool { "true" } else { "false" }))
}

/// What the first reading of a table found.
pub(super) struct Census {
    columns: Vec<Tally>,
    first_short_row: Option<(u64, usize)>,
    /// The last row so far, if it looks like a sum of the others.
    total: Option<u64>,
}

type Example = (Place, String);

#[derive(Default, Clone)]
struct Tally {
    /// Cells that are not empty, and those among them that are not words for nothing.
    filled: u64,
    given: u64,
    bools: u64,
    specials: u64,
    has_comma: bool,
    /// By [`Mark`].
    readings: [Reading; 2],
    /// A cell that is one number by one mark, and another by the other.
    doubt: Option<Example>,
}

#[derive(Default, Clone)]
struct Reading {
    numbers: u64,
    has_floats: bool,
    misfit: Option<Example>,
}

impl Tally {
    fn count(&mut self, word: &str, place: Place) {
        self.filled += 1;
        if MISSING.iter().any(|missing| word.eq_ignore_ascii_case(missing)) {
            return;
        }
        self.given += 1;
        self.bools += u64::from(boolean(word).is_some());
        if number::special(word).is_some() {
            self.specials += 1;
            return;
        }
        let example = || (place, excerpt(word));
        let numbers = [Mark::Point, Mark::Comma].map(|mark| number::read(word, mark));
        self.has_comma |= word.contains(',');
        if let [Some(one), Some(other)] = &numbers
            && one != other
        {
            self.doubt.get_or_insert_with(example);
        }
        for (reading, number) in self.readings.iter_mut().zip(numbers) {
            reading.numbers += u64::from(number.is_some());
            reading.has_floats |= matches!(number, Some(Value::Float(_)));
            if number.is_none() {
                reading.misfit.get_or_insert_with(example);
            }
        }
    }

    fn is_numeric(&self, mark: Mark) -> bool {
        let reading = &self.readings[mark as usize];
        reading.numbers > 0 && reading.misfit.is_none()
    }

    fn kind(&self, mark: Mark) -> Type {
        match self.is_numeric(mark) {
            true if self.readings[mark as usize].has_floats || self.specials > 0 => {
                Type::Float(mark)
            }
            true => Type::Int(mark),
            false if self.bools > 0 && self.bools == self.given => Type::Bool,
            false => Type::Text,
        }
    }
}

impl Census {
    pub(super) fn new(columns: usize) -> Self {
        Self { columns: vec![Tally::default(); columns], first_short_row: None, total: None }
    }

    pub(super) fn count(&mut self, row: &Row) -> Result<(), Flaw> {
        let width = self.columns.len();
        if let Some(extra) = row.cells.get(width) {
            return Err(Flaw::new(
                format!(
                    "this row has {} cells, and the table has {width} columns",
                    row.cells.len()
                ),
                "put quotes around a cell that holds the delimiter, or use --delimiter or --header",
            )
            .at(row.place(extra)));
        }
        let label = row
            .cells
            .iter()
            .map(|cell| cell.text.trim())
            .find(|text| !text.is_empty())
            .unwrap_or_default();
        let is_total = width > 1
            && TOTALS.iter().any(|total| label.trim_end_matches(':').eq_ignore_ascii_case(total));
        self.total = is_total.then_some(row.line);
        if row.written < width {
            self.first_short_row.get_or_insert((row.line, row.written));
        }
        for (tally, cell) in
            self.columns.iter_mut().zip(&row.cells).filter(|(_, cell)| !cell.text.trim().is_empty())
        {
            tally.count(cell.text.trim(), row.place(cell));
        }
        Ok(())
    }

    pub(super) fn is_filled(&self, column: usize) -> bool {
        self.columns[column].filled > 0
    }

    /// The type of each column. What is odd about those that were chosen gets a warning.
    pub(super) fn types(
        &self,
        names: &[String],
        choice: &Choice,
        delimiter: Option<char>,
        options: &Options,
        intake: &mut Intake<'_>,
    ) -> Result<Vec<Type>, Flaw> {
        let texts = options.text_columns.iter().map(|name| choice::find(names, name));
        let texts: Vec<_> = texts.collect::<Result<_, _>>()?;
        let inferred: Vec<_> = choice.columns().filter(|column| !texts.contains(column)).collect();
        let mark = options.decimal.map_or_else(|| self.mark(&inferred, delimiter), Ok)?;

        if let Some((line, written)) = self.first_short_row.filter(|&(_, written)| {
            delimiter.is_some() && choice.columns().any(|column| column >= written)
        }) {
            let cause = format!("this row has only {written} of the table's {} cells", names.len());
            intake.warn(Flaw::new(cause, "the others are taken as empty").at(Place::line(line)));
        }
        if let Some(line) = self.total {
            let cause = "the last row looks like a total, and is taken as a case";
            intake.warn(Flaw::new(cause, "remove it if it is not one").at(Place::line(line)));
        }
        let mut types = vec![Type::Text; names.len()];
        for column in inferred {
            let tally = &self.columns[column];
            types[column] = tally.kind(mark);
            let numbers =
                tally.readings.iter().map(|reading| reading.numbers).max().unwrap_or_default();
            if let Some((place, cell)) =
                tally.readings[mark as usize].misfit.as_ref().filter(|_| 2 * numbers > tally.given)
            {
                let cause = format!(
                    "{cell} is not a plain number, so all of column {} is text",
                    excerpt(&names[column])
                );
                intake.warn(
                    Flaw::new(cause, "mend it, or say with --text-column that this is meant")
                        .at(*place),
                );
            }
        }
        Ok(types)
    }

    /// The decimal mark that the table's numbers show, or failing them, its delimiter.
    fn mark(&self, used: &[usize], delimiter: Option<char>) -> Result<Mark, Flaw> {
        let shows = |mark, other| {
            let is_sure = |tally: &Tally| tally.is_numeric(mark) && !tally.is_numeric(other);
            self.columns
                .iter()
                .any(|tally| is_sure(tally) && (mark == Mark::Point || tally.has_comma))
        };
        let usual = if delimiter == Some(';') { Mark::Comma } else { Mark::Point };
        match (shows(Mark::Point, Mark::Comma), shows(Mark::Comma, Mark::Point)) {
            (true, false) => return Ok(Mark::Point),
            (false, true) => return Ok(Mark::Comma),
            (true, true) => return Ok(usual),
            (false, false) => {}
        }
        let tallies = used.iter().map(|&column| &self.columns[column]);
        let doubts = tallies
            .filter(|tally| tally.is_numeric(Mark::Point))
            .filter_map(|tally| tally.doubt.as_ref());
        match doubts.filter(|(_, cell)| !cell.contains(usual.char())).min() {
            None => Ok(usual),
            Some((place, cell)) => Err(Flaw::new(
                format!("{cell} could be a whole number in thousands, or have three decimals"),
                "name the decimal mark with --decimal point or --decimal comma",
            )
            .at(*place)),
        }
    }
}
