//! Some of a store's cases in some order, as a table, CSV or JSON Lines.

use std::str::FromStr;

use morphy_files::{set, spreadsheet};
use morphy_model::{Case, Key, Name, Store, Value};

use crate::sorting::sorted;
use crate::text;

/// How many cases are put in words at a time.
const CHUNK: usize = 1000;

/// Which cases to list.
#[derive(Debug, Clone, Default)]
pub struct Query {
    /// Their pool, if not the main one.
    pub pool: Option<Name>,
    /// Whether to list only those that fail a check or have an error.
    pub failed: bool,
    /// `id`, `type`, `input`, `output`, `verdict` (failures first) or a case metric.
    pub sort: Option<String>,
    /// Whether the last comes first.
    pub reverse: bool,
}

/// How to write them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Style {
    #[default]
    Table,
    Csv,
    JsonLines,
}

/// A [`Query`] that names something that the store lacks.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[error("there is no {what} named `{name}`")]
#[diagnostic(help("use one of: {}", known.join(", ")))]
pub struct QueryError {
    what: &'static str,
    name: String,
    known: Vec<String>,
}

/// The cases that a [`Query`] picks.
pub struct Listing<'a> {
    store: &'a Store,
    /// In order.
    pub keys: Vec<Key>,
}

const FIELDS: [&str; 5] = ["id", "type", "input", "output", "verdict"];

impl<'a> Listing<'a> {
    /// Picks and sorts.
    pub fn new(store: &'a Store, query: &Query) -> Result<Self, QueryError> {
        if let Some(name) =
            query.pool.as_ref().filter(|&name| store.pools().all(|(pool, _)| pool != name))
        {
            let known = store.pools().map(|(pool, _)| pool.to_string()).collect();
            return Err(QueryError { what: "pool", name: name.to_string(), known });
        }

        let cases =
            store.pool(query.pool.as_ref().unwrap_or(Name::main_pool())).iter().map(store.cursor());
        let mut keys =
            Vec::from_iter(cases.filter(|case| !query.failed || case.has_failed()).map(Case::key));
        match &query.sort {
            Some(name) => sort(store, &mut keys, name, query.reverse)?,
            None if query.reverse => keys.reverse(),
            None => {}
        }
        Ok(Self { store, keys })
    }

    /// The text, in pieces.
    pub fn pieces(&self, style: Style) -> impl Iterator<Item = String> {
        let metrics = Vec::from_iter(self.store.metrics());
        let headings = [
            "id",
            "input",
            "output",
            "expected",
            "error",
            "feature",
            "type",
            "origins",
            "correctness",
        ];
        let headings = Vec::from_iter(
            headings.iter().chain(&metrics).map(|&heading| Value::Text(heading.into())),
        );
        let rows = self.keys.chunks(CHUNK).enumerate().map(move |(position, keys)| {
            let cases = keys.iter().copied().map(self.store.cursor());
            match style {
                Style::Table => text::table(cases, &metrics, position == 0),
                Style::Csv => {
                    cases.map(|case| spreadsheet::line(&self.cells(case, &metrics))).collect()
                }
                Style::JsonLines => {
                    let mut lines = Vec::new();
                    cases.for_each(|case| set::write_case(&mut lines, case));
                    String::from_utf8_lossy(&lines).into()
                }
            }
        });
        (style == Style::Csv).then(|| spreadsheet::line(&headings)).into_iter().chain(rows)
    }

    fn cells(&self, case: Case<'_>, metrics: &[&str]) -> Vec<Value> {
        let value = |cbor: Option<&[u8]>| cbor.map_or(Value::Null, Value::from_cbor);
        let origins = case.origins().iter().map(|&origin| case.relative(origin).id().to_string());
        let verdicts = case
            .verdicts()
            .map(|(rule, verdict)| format!("{}:{}", rule.metamorphism(), verdict.as_str()));
        let mut cells = vec![
            Value::Text(case.id().to_string()),
            value(Some(case.input())),
            value(case.output()),
            value(case.expected()),
            case.error().map_or(Value::Null, |fault| Value::Text(fault.to_string())),
            Value::Text(set::feature(case).into()),
            Value::Text(case.maker().to_string()),
            Value::Text(Vec::from_iter(origins).join(" ")),
            Value::Text(Vec::from_iter(verdicts).join(" ")),
        ];
        cells.extend(metrics.iter().map(|metric| {
            self.store.measurement(metric, case.key()).map_or(Value::Null, Value::Float)
        }));
        cells
    }
}

fn sort(store: &Store, keys: &mut Vec<Key>, name: &str, reverse: bool) -> Result<(), QueryError> {
    let known = || FIELDS.into_iter().chain(store.metrics());
    let Some(column) = known().find(|column| Name::normalise(column) == Name::normalise(name))
    else {
        return Err(QueryError {
            what: "column",
            name: name.into(),
            known: known().map(Into::into).collect(),
        });
    };
    let value = |case: Case<'_>| match column {
        "id" => Some(Value::Bytes(case.id().as_bytes().into())),
        "type" => Some(Value::Text(case.maker().to_string())),
        "input" => Some(Value::from_cbor(case.input())),
        "output" => case.output().map(Value::from_cbor),
        "verdict" => Some(Value::Bool(!case.has_failed())),
        metric => store.measurement(metric, case.key()).map(Value::Float),
    };
    let mut case = store.cursor();
    *keys = sorted(keys, |key| value(case(key)), reverse);
    Ok(())
}

impl FromStr for Style {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match &*text.to_lowercase() {
            "table" => Ok(Self::Table),
            "csv" => Ok(Self::Csv),
            "jsonl" => Ok(Self::JsonLines),
            _ => Err("give table, csv or jsonl"),
        }
    }
}
