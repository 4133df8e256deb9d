//! An analyser's report.

use std::fmt::{self, Formatter};

use morphy_engine::report::{Block, Table};
use morphy_model::Value;

use super::grid::{Cell, Grid, left, right};
use super::words::{brief, escape, escape_lines, more, number, rounded};
use super::{BOLD, DIM, chart};

const MAX_ROWS: usize = 50;

pub(super) fn block(f: &mut Formatter<'_>, analyser: &str, block: &Block) -> fmt::Result {
    let mut heading =
        |title| writeln!(f, "\n{BOLD}{}{BOLD:#} {DIM}({analyser}){DIM:#}", escape(title));
    match block {
        Block::Text(text) => {
            writeln!(f, "\n{BOLD}{analyser}{BOLD:#}\n  {}", escape_lines(text, "  "))
        }
        Block::Table(found) => heading(&found.title).and_then(|()| table(f, found)),
        Block::Chart(found) => heading(&found.title).and_then(|()| chart::draw(f, found)),
    }
}

fn table(f: &mut Formatter<'_>, table: &Table) -> fmt::Result {
    let is_numeric = |column: usize| {
        table
            .rows
            .iter()
            .all(|row| matches!(row[column], Value::Int(_) | Value::Float(_) | Value::Null))
    };
    let aligns: Vec<fn(String) -> Cell> = (0..table.headings.len())
        .map(|column| if is_numeric(column) { right } else { left })
        .collect();
    let text = |value: &Value| match value {
        Value::Text(text) => escape(text),
        Value::Int(int) => {
            u64::try_from(int).map_or_else(|_| brief(value), |count| number(count).to_string())
        }
        Value::Float(float) => rounded(*float),
        _ => brief(value),
    };
    let mut grid = Grid::default();
    grid.row(
        table
            .headings
            .iter()
            .zip(&aligns)
            .map(|(heading, align)| align(escape(heading)).styled(DIM)),
    );
    for row in table.rows.iter().take(MAX_ROWS) {
        grid.row(row.iter().zip(&aligns).map(|(value, align)| align(text(value))));
    }
    write!(f, "{grid}")?;
    more(f, table.rows.len().saturating_sub(MAX_ROWS), "more row")
}
