//! What an analyser returns. `wit/1.0.0/reports.wit` documents each field.
#![allow(missing_docs)]

use morphy_model::{CaseId, Value};

#[derive(Debug, Clone)]
pub enum Block {
    Text(String),
    Table(Table),
    Chart(Chart),
}

#[derive(Debug, Clone)]
pub struct Table {
    pub title: String,
    pub headings: Vec<String>,
    /// Each has a cell for every heading.
    pub rows: Vec<Vec<Value>>,
}

#[derive(Debug, Clone)]
pub struct Chart {
    pub title: String,
    pub style: Style,
    pub x_label: String,
    pub y_label: String,
    pub categories: Vec<String>,
    pub series: Vec<Series>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Style {
    Scatter,
    Line,
    Bar,
}

#[derive(Debug, Clone)]
pub struct Series {
    pub name: String,
    pub points: Vec<Point>,
}

#[derive(Debug, Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    pub case: Option<CaseId>,
}
