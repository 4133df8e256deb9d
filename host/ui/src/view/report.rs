//! Reports: an analyser's blocks, and what a search found in the same form.

use morphy_engine::report::{Block, Chart, Table};
use morphy_engine::{Border, Borders, Evolution, Witness};
use morphy_model::Value;
use morphy_report::text::{counted, escape, escape_lines, rounded};
use serde_json::{Value as Json, json};

use super::{CELL_CHARS, cell};

/// A browser slows down beyond these.
const MAX_CHARS: usize = 50_000;
const MAX_CELLS: usize = 20_000;
const MAX_POINTS: usize = 50_000;

pub(crate) fn block(block: &Block) -> Json {
    match block {
        Block::Text(words) => text(words),
        Block::Table(Table { title, headings, rows }) => {
            let shown = |value: &Value| match value {
                Value::Text(text) => json!(escape(&format!("{text:.CELL_CHARS$}"))),
                Value::Float(float) => json!({ "number": rounded(*float) }),
                Value::Int(_) => json!({ "number": cell(value) }),
                other => json!(cell(other)),
            };
            table(title, headings, rows.iter().map(|row| row.iter().map(shown).collect()))
        }
        Block::Chart(drawn) => chart(drawn),
    }
}

pub(crate) fn borders(found: &Borders) -> Vec<Json> {
    let (pairs, walks) = (counted(found.pairs, "pair"), counted(found.walks, "walk"));
    let facts = [
        found
            .capability()
            .map(|share| format!("Capability {:.1}%: {pairs} from {walks}.", 100.0 * share)),
        found.cost().map(|cost| {
            let (spent, added) =
                (counted(found.executions, "execution"), counted(found.added, "new case"));
            format!("Cost {cost:.1}: {spent} for {added}.")
        }),
        (found.failed_walks > 0)
            .then(|| format!("{} met an error.", counted(found.failed_walks, "walk"))),
        (found.unwalked > 0)
            .then(|| format!("The budget left out {}.", counted(found.unwalked, "walk"))),
        found
            .only_class
            .as_ref()
            .map(|class| format!("Every output was of the class of {}.", cell(class))),
    ];
    let link = |case: &Witness| json!({ "case": case.id, "text": cell(&case.input) });
    let rows = found.classes.iter().map(|Border { classes: [a, b], pairs, example: [near, far] }| {
        json!([{ "number": pairs.to_string() }, cell(a), link(near), cell(b), link(far)])
    });
    let headings = ["pairs", "class", "example", "class", "example"].map(String::from);
    let facts = Vec::from_iter(facts.into_iter().flatten()).join("\n");
    vec![text(&facts), table("Pairs by their classes", &headings, rows)]
}

pub(crate) fn evolution(evolution: &Evolution) -> Vec<Json> {
    let facts = [("First", 0), ("Best", evolution.best)].map(|(label, position)| {
        let one = evolution.generations[position];
        let (fitness, cases) = (rounded(one.fitness), counted(one.cases, "case"));
        format!("{label}: {fitness}, with {cases}, in generation {position}.")
    });
    vec![text(&facts.join("\n")), chart(&evolution.chart())]
}

fn text(text: &str) -> Json {
    json!({ "kind": "text", "text": escape_lines(&format!("{text:.MAX_CHARS$}"), "") })
}

fn table(title: &str, headings: &[String], rows: impl ExactSizeIterator<Item = Json>) -> Json {
    json!({
        "kind": "table",
        "title": title,
        "headings": headings,
        "total": rows.len(),
        "rows": Json::from_iter(rows.take(MAX_CELLS / headings.len().max(1))),
    })
}

fn chart(chart: &Chart) -> Json {
    let total: usize = chart.series.iter().map(|series| series.points.len()).sum();
    let stride = total.div_ceil(MAX_POINTS).max(1);
    let series = chart.series.iter().map(|series| {
        let drawn = series.points.iter().filter(|point| point.x.is_finite() && point.y.is_finite());
        let points = drawn.step_by(stride).map(|point| json!([point.x, point.y, point.case]));
        json!({ "name": series.name, "points": Json::from_iter(points) })
    });
    json!({
        "kind": "chart",
        "title": chart.title,
        "style": chart.style,
        "x_label": chart.x_label,
        "y_label": chart.y_label,
        "categories": chart.categories,
        "stride": stride,
        "series": Json::from_iter(series),
    })
}
