//! Text in aligned columns.

use std::fmt::{self, Display};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

/// A cell wider than this pushes its own row along, and no other.
pub(super) const MAX_WIDTH: usize = 48;

#[derive(Default)]
pub(super) struct Grid {
    rows: Vec<Vec<Cell>>,
}

/// Text that has been escaped already.
pub(super) struct Cell {
    text: String,
    style: Style,
    is_right: bool,
}

pub(super) fn left(text: impl Display) -> Cell {
    Cell { text: text.to_string(), style: Style::new(), is_right: false }
}

pub(super) fn right(text: impl Display) -> Cell {
    Cell { is_right: true, ..left(text) }
}

impl Cell {
    pub(super) fn styled(self, style: Style) -> Self {
        Self { style, ..self }
    }
}

impl Grid {
    pub(super) fn row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        let mut cells: Vec<_> = cells.into_iter().collect();
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        self.rows.push(cells);
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    /// A label and text that runs on across the other columns.
    pub(super) fn note(&mut self, label: &str, text: impl Display) {
        self.row([left(label).styled(super::DIM), left(text)]);
    }
}

/// Each row on a line, indented by two spaces.
impl Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            let needs_room = |row: &&Vec<Cell>| {
                row.get(column).is_some_and(|cell| cell.is_right || column + 1 < row.len())
            };
            let widths = self.rows.iter().filter(needs_room).map(|row| row[column].text.width());
            widths.filter(|&width| width <= MAX_WIDTH).max().unwrap_or_default()
        };
        let columns = self.rows.iter().map(Vec::len).max().unwrap_or_default();
        let widths: Vec<_> = (0..columns).map(width).collect();
        for row in &self.rows {
            for (column, Cell { text, style, is_right }) in row.iter().enumerate() {
                let gap = widths[column].saturating_sub(text.width());
                let (before, after) = match is_right {
                    true => (gap, 0),
                    false => (0, if column + 1 == row.len() { 0 } else { gap }),
                };
                write!(f, "  {:before$}{style}{text}{style:#}{:after$}", "", "")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
