//! The tables and charts of a run, for a page or for files of their own.

use std::borrow::Cow;
use std::collections::HashMap;

use morphy_engine::report::{Block, Chart, Point, Series, Style, Table};
use morphy_engine::{Border, Borders, Evolution};
use morphy_files::spreadsheet;
use morphy_model::{Counts, Store, Value};

use crate::rate::Rate;
use crate::{Summary, svg};

/// Each table as CSV and each chart as SVG, with a name for its file.
pub fn exports(summary: &Summary<'_>) -> Vec<(String, String)> {
    let rules = summary.metamorphisms.iter().map(|&(name, counts)| (name.into(), counts));
    let own = [
        ("metamorphisms", rates("metamorphism", rules.collect())),
        ("datamorphisms", rates("datamorphism", by_datamorphism(summary.store))),
    ];
    let own = own.into_iter().filter(|(_, table)| !table.rows.is_empty());
    let own = own.map(|(name, table)| (name, Cow::Owned(Block::Table(table))));

    let mut taken = HashMap::new();
    let file = |(source, block): (&str, Cow<'_, Block>)| {
        let (extension, text) = match &*block {
            Block::Table(table) => ("csv", csv(table)),
            Block::Chart(chart) => ("svg", svg::chart(chart).into_string()),
            Block::Text(_) => return None,
        };
        // A name cannot have a dot and then a digit, so no analyser's is taken by a repeat.
        match taken.entry((source.to_lowercase(), extension)).and_modify(|n| *n += 1).or_insert(1) {
            1 => Some((format!("{source}.{extension}"), text)),
            repeat => Some((format!("{source}.{repeat}.{extension}"), text)),
        }
    };
    own.chain(blocks(summary)).filter_map(file).collect()
}

/// What searches and analysers made, each with the name of its source.
pub(crate) fn blocks<'a>(summary: &Summary<'a>) -> impl Iterator<Item = (&'a str, Cow<'a, Block>)> {
    let journal = summary.journal;
    let borders = journal.explorations.iter().map(|one| ("borders", Block::Table(borders(one))));
    let fitness = journal.optimisations.iter().map(|one| ("fitness", Block::Chart(fitness(one))));
    let reports = journal.reports.iter().flat_map(|(analyser, blocks)| {
        blocks.iter().map(move |block| (&**analyser, Cow::Borrowed(block)))
    });
    borders.chain(fitness).map(|(name, block)| (name, Cow::Owned(block))).chain(reports)
}

/// The checks on the mutants of each datamorphism, those that fail most often first.
pub(crate) fn by_datamorphism(store: &Store) -> Vec<(String, Counts)> {
    let mut rows = Vec::from_iter(store.counts_by_datamorphism());
    rows.retain(|(_, counts)| counts.judged() > 0);
    let share = |counts: &Counts| Rate::from(*counts).share();
    rows.sort_by(|(a, of_a), (b, of_b)| share(of_b).total_cmp(&share(of_a)).then(a.cmp(b)));
    rows
}

/// The fitness of each generation.
pub fn fitness(Evolution { metric, generations, .. }: &Evolution) -> Chart {
    let point = |(number, y): (u32, f64)| Point { x: number.into(), y, case: None };
    let points = (0..).zip(generations.iter().map(|one| one.fitness)).map(point).collect();
    Chart {
        title: "Fitness".into(),
        style: Style::Line,
        x_label: "generation".into(),
        y_label: metric.clone(),
        categories: Vec::new(),
        series: vec![Series { name: metric.clone(), points }],
    }
}

fn borders(found: &Borders) -> Table {
    let row = |Border { classes: [a, b], pairs, example: [near, far] }: &Border| {
        [a, b, &Value::Int((*pairs).into()), &near.input, &far.input].map(Value::clone).into()
    };
    Table {
        title: format!("Borders by {}", found.walk),
        headings: ["class", "other class", "pairs", "input", "other input"].map(Into::into).into(),
        rows: found.classes.iter().map(row).collect(),
    }
}

fn rates(heading: &str, rows: Vec<(String, Counts)>) -> Table {
    let row = |(name, counts): (String, Counts)| {
        let (rate, Counts { checks, failures, skipped, .. }) = (Rate::from(counts), counts);
        let [low, high] = rate.interval();
        let share = |share| if rate.of == 0 { Value::Null } else { Value::Float(share) };
        let counts = [checks, failures, skipped].map(|count| Value::Int(count.into()));
        let shares = [rate.share(), low, high].map(share);
        [Value::Text(name)].into_iter().chain(counts).chain(shares).collect()
    };
    let headings = [heading, "checks", "failures", "skipped", "rate", "low", "high"];
    let rows = rows.into_iter().map(row).collect();
    Table { title: String::new(), headings: headings.map(Into::into).into(), rows }
}

fn csv(table: &Table) -> String {
    let headings = Vec::from_iter(table.headings.iter().cloned().map(Value::Text));
    [&headings].into_iter().chain(&table.rows).map(spreadsheet::line).collect()
}
