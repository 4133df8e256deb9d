//! An analyser's report.

use std::fmt::{self, Formatter};

use morphy_engine::report::{Block, Table};

use super::grid::{Cell, Grid, left, right};
use super::{BOLD, DIM, chart, more};
use crate::words::{cell, is_numeric, label, passage};

const MAX_ROWS: usize = 50;

pub(super) fn block(f: &mut Formatter<'_>, analyser: &str, block: &Block) -> fmt::Result {
    let mut heading =
        |title| writeln!(f, "\n{BOLD}{}{BOLD:#} {DIM}({analyser}){DIM:#}", label(title));
    match block {
        Block::Text(text) => {
            writeln!(f, "\n{BOLD}{analyser}{BOLD:#}\n  {}", passage(text, "  "))
        }
        Block::Table(found) => heading(&found.title).and_then(|()| table(f, found)),
        Block::Chart(found) => heading(&found.title).and_then(|()| chart::draw(f, found)),
    }
}

fn table(f: &mut Formatter<'_>, table: &Table) -> fmt::Result {
    let aligns: Vec<fn(String) -> Cell> = (0..table.headings.len())
        .map(|column| if is_numeric(table, column) { right } else { left })
        .collect();
    let mut grid = Grid::default();
    grid.row(
        table
            .headings
            .iter()
            .zip(&aligns)
            .map(|(heading, align)| align(label(heading)).styled(DIM)),
    );
    for row in table.rows.iter().take(MAX_ROWS) {
        grid.row(row.iter().zip(&aligns).map(|(value, align)| align(cell(value))));
    }
    write!(f, "{grid}")?;
    more(f, table.rows.len().saturating_sub(MAX_ROWS), "more row")
}
