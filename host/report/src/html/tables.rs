//! Tables of failure rates, and analysers' tables.

use maud::{Markup, html};
use morphy_engine::report::Table;
use morphy_model::Counts;

use super::{SMALL_ROOM, more};
use crate::rate::{Percent, Rate};
use crate::words::{cell, is_numeric, label, number};

const MAX_COLUMNS: usize = 40;

pub(super) fn rates(mut rows: Vec<(String, Counts)>) -> Markup {
    rows.retain(|(_, counts)| counts.checks > 0);
    let row = |(name, counts): &(String, Counts)| {
        let rate = Rate::from(*counts);
        html! {
            tr {
                td { (label(name)) }
                @for count in [counts.checks, counts.skipped, counts.failures] { td.n { (number(count)) } }
                @if rate.of > 0 {
                    td.n { (Percent(rate.share())) }
                    td.bar { div style={ "width:" (Percent(rate.share())) } {} }
                    td.dim { (rate.interval_in_words()) }
                }
            }
        }
    };
    let (shown, left_out) = first_rows(rows.iter().map(row));
    html! {
        @if !rows.is_empty() {
            table {
                tr {
                    td {}
                    @for heading in ["checks", "skipped", "failures", "rate"] { th.n { (heading) } }
                    td {}
                    th { "95% interval" }
                }
                (shown)
            }
            (more(left_out, "more row"))
        }
    }
}

pub(super) fn table(table: &Table) -> Markup {
    let columns = 0..table.headings.len().min(MAX_COLUMNS);
    let numeric = Vec::from_iter(columns.map(|column| is_numeric(table, column)));
    let (shown, left_out) = first_rows(table.rows.iter().map(|row| {
        html! { tr { @for (value, &n) in row.iter().zip(&numeric) { td.n[n] { (cell(value)) } } } }
    }));
    html! {
        table {
            caption { (label(&table.title)) }
            tr { @for (heading, &n) in table.headings.iter().zip(&numeric) { th.n[n] { (label(heading)) } } }
            (shown)
        }
        (more(left_out, "more row"))
        (more(table.headings.len() - numeric.len(), "more column"))
    }
}

/// The rows that there is room for, and how many others there are.
fn first_rows(mut rows: impl ExactSizeIterator<Item = Markup>) -> (Markup, usize) {
    let mut shown = Markup::default();
    while shown.0.len() < SMALL_ROOM
        && let Some(row) = rows.next()
    {
        shown.0 += &row.0;
    }
    (shown, rows.len())
}
