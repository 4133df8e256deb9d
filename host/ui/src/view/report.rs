//! Reports: an analyser's blocks, and what a search found in the same form.

use morphy_engine::report::{Block, Chart, Table};
use morphy_engine::{Border, Borders, Evolution, Witness};
use morphy_report::fitness;
use morphy_report::text::{cell, counted, is_numeric, label, passage, rounded};
use serde_json::{Value as Json, json};

use super::in_a_cell;

/// A browser slows down beyond these.
const MAX_CELLS: usize = 20_000;
const MAX_POINTS: usize = 50_000;

pub(crate) fn block(block: &Block) -> Json {
    match block {
        Block::Text(words) => text(words),
        Block::Table(whole @ Table { title, headings, rows }) => {
            let columns =
                headings.iter().enumerate().map(|(at, name)| (&**name, is_numeric(whole, at)));
            table(
                title,
                &Vec::from_iter(columns),
                rows.iter().map(|row| row.iter().map(cell).collect()),
            )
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
    let link = |case: &Witness| json!({ "case": case.id, "text": in_a_cell(case.input.clone()) });
    let rows =
        found.classes.iter().map(|Border { classes: [a, b], pairs, example: [near, far] }| {
            json!([pairs.to_string(), cell(a), link(near), cell(b), link(far)])
        });
    let columns =
        ["pairs", "class", "example", "class", "example"].map(|name| (name, name == "pairs"));
    let facts = Vec::from_iter(facts.into_iter().flatten()).join("\n");
    vec![text(&facts), table("Pairs by their classes", &columns, rows)]
}

pub(crate) fn evolution(evolution: &Evolution) -> Vec<Json> {
    let facts = [("First", 0), ("Best", evolution.best)].map(|(which, position)| {
        let one = evolution.generations[position];
        let (fitness, cases) = (rounded(one.fitness), counted(one.cases, "case"));
        format!("{which}:  {fitness}, with {cases}, in generation {position}.")
    });
    vec![text(&facts.join("\n")), chart(&fitness(evolution))]
}

fn text(text: &str) -> Json {
    json!({ "kind": "text", "text": passage(text, "") })
}

/// Each of `columns` is a heading, and whether it is above numbers.
fn table(title: &str, columns: &[(&str, bool)], rows: impl ExactSizeIterator<Item = Json>) -> Json {
    let column = |&(heading, numeric)| json!({ "heading": label(heading), "numeric": numeric });
    json!({
        "kind": "table",
        "title": label(title),
        "columns": Json::from_iter(columns.iter().map(column)),
        "total": rows.len(),
        "rows": Json::from_iter(rows.take(MAX_CELLS / columns.len().max(1))),
    })
}

fn chart(chart: &Chart) -> Json {
    let total: usize = chart.series.iter().map(|series| series.points.len()).sum();
    let stride = total.div_ceil(MAX_POINTS).max(1);
    let series = chart.series.iter().map(|series| {
        let drawn = series.points.iter().filter(|point| point.x.is_finite() && point.y.is_finite());
        let points = drawn.step_by(stride).map(|point| json!([point.x, point.y, point.case]));
        json!({ "name": label(&series.name), "points": Json::from_iter(points) })
    });
    json!({
        "kind": "chart",
        "title": label(&chart.title),
        "style": chart.style,
        "x_label": label(&chart.x_label),
        "y_label": label(&chart.y_label),
        "categories": chart.categories,
        "stride": stride,
        "series": Json::from_iter(series),
    })
}
