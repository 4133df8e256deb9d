//! What an analyser returns. A report is data, which the host draws and saves.

use std::fmt::Display;

use serde::Serialize;

use crate::guest::data::Values;
use crate::guest::reports as wit;
use crate::{Case, codec};

/// Text, tables and charts, in the order that they are added.
#[derive(Debug, Clone, Default)]
pub struct Report(pub(crate) Vec<wit::Block>);

impl Report {
    /// An empty report.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a paragraph, a [`Table`], a [`Chart`] or another report.
    pub fn and(mut self, part: impl Into<Self>) -> Self {
        self.0.append(&mut part.into().0);
        self
    }
}

impl From<String> for Report {
    fn from(text: String) -> Self {
        Self(vec![wit::Block::Text(text)])
    }
}

impl From<&str> for Report {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Table> for Report {
    fn from(Table(table): Table) -> Self {
        Self(vec![wit::Block::Table(table)])
    }
}

impl From<Chart> for Report {
    fn from(Chart(mut chart): Chart) -> Self {
        let partly_linked = chart.series.iter_mut().filter(|one| one.cases.len() != one.xs.len());
        partly_linked.for_each(|series| series.cases.clear());
        Self(vec![wit::Block::Chart(chart)])
    }
}

/// Rows of values under headings.
#[derive(Debug, Clone)]
pub struct Table(wit::Table);

impl Table {
    /// A table with no rows yet.
    pub fn new(title: impl Display, headings: impl IntoIterator<Item: Display>) -> Self {
        let headings = headings.into_iter().map(|heading| heading.to_string()).collect();
        Self(wit::Table { title: title.to_string(), headings, cells: Values::new() })
    }

    /// Adds a row.
    ///
    /// # Panics
    /// Unless it is a tuple, array or list with a cell for each heading.
    #[track_caller]
    pub fn row(&mut self, cells: impl Serialize) {
        let mut encoded = Vec::new();
        codec::encode(&cells, &mut encoded).expect("a row's cells can be serialised");
        let cells = codec::split_list(&encoded).expect("a row is a tuple, an array or a list");
        assert_eq!(cells.len(), self.0.headings.len(), "a row has a cell for each heading");
        cells.into_iter().for_each(|cell| self.0.cells.push_encoded(cell));
    }
}

/// Series of points. A series begins when its name is first used.
#[derive(Debug, Clone)]
pub struct Chart(wit::Chart);

impl Chart {
    /// A chart of separate points.
    pub fn scatter(title: impl Display, x_label: &str, y_label: &str) -> Self {
        Self::new(wit::Style::Scatter, title.to_string(), x_label, y_label)
    }

    /// A chart in which each series' points are joined in the order added.
    pub fn line(title: impl Display, x_label: &str, y_label: &str) -> Self {
        Self::new(wit::Style::Line, title.to_string(), x_label, y_label)
    }

    /// A chart of bars, to be added with [`Chart::bar`].
    pub fn bars(title: impl Display, x_label: &str, y_label: &str) -> Self {
        Self::new(wit::Style::Bar, title.to_string(), x_label, y_label)
    }

    /// Adds a point.
    pub fn point(&mut self, series: &str, x: f64, y: f64) {
        self.push(series, x, y, None);
    }

    /// Adds a point that stands for a case.
    pub fn case<I, O>(&mut self, series: &str, x: f64, y: f64, case: &Case<I, O>) {
        self.push(series, x, y, case.key());
    }

    /// Adds a bar.
    pub fn bar(&mut self, series: &str, category: &str, height: f64) {
        let categories = &mut self.0.categories;
        let position = categories.iter().position(|known| known == category).unwrap_or_else(|| {
            categories.push(category.into());
            categories.len() - 1
        });
        self.push(series, position as f64, height, None);
    }

    fn new(style: wit::Style, title: String, x_label: &str, y_label: &str) -> Self {
        let (x_label, y_label) = (x_label.into(), y_label.into());
        Self(wit::Chart { title, style, x_label, y_label, categories: vec![], series: vec![] })
    }

    fn push(&mut self, name: &str, x: f64, y: f64, key: Option<u32>) {
        let all = &mut self.0.series;
        let position = all.iter().position(|series| series.name == name).unwrap_or_else(|| {
            all.push(wit::Series { name: name.into(), xs: vec![], ys: vec![], cases: vec![] });
            all.len() - 1
        });
        all[position].xs.push(x);
        all[position].ys.push(y);
        all[position].cases.extend(key);
    }
}
