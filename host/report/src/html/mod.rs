//! One HTML file that needs no other, runs no script, and stays under 2 MB.

mod finding;
mod picture;
mod tables;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use morphy_engine::report::Block;

use self::picture::Gallery;
pub use self::picture::pictures;
use crate::text::{measured, step};
use crate::words::{counted, joined, label, number, passage};
use crate::{Outcome, Summary, exhibit, svg};

const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/// The bytes that each part of the page may take. The findings' include their images.
const FINDINGS_ROOM: usize = 950_000;
const REPORTS_ROOM: usize = 650_000;
const SMALL_ROOM: usize = 70_000;

/// The report of a run. `read` gives the file that a text in a case names, if it may be shown.
pub fn html(summary: &Summary<'_>, read: &dyn Fn(&str) -> Option<Vec<u8>>) -> String {
    let journal = summary.journal;
    let specs = label(&joined(&journal.specs, " with "));
    let (class, verdict) = match summary.outcome() {
        _ if journal.stop.is_some() => ("bad", "Stopped early"),
        Outcome::SpecBroke => ("bad", "Broken"),
        Outcome::Failed => ("bad", "Failed"),
        Outcome::NothingChecked => ("doubtful", "Nothing was checked"),
        Outcome::Passed if summary.total.checks == 0 => ("good", "Done"),
        Outcome::Passed => ("good", "Passed"),
    };
    let mut gallery = Gallery::new(read);
    let (excused, failing): (Vec<_>, Vec<_>) =
        summary.findings.iter().partition(|one| one.is_excused());
    let findings =
        failing.into_iter().chain(excused).map(|one| finding::card(one, journal, &mut gallery));
    let problems = journal.breakages.iter().map(finding::breakage).chain(findings);
    let rules = summary.metamorphisms.iter().map(|&(name, counts)| (name.into(), counts));
    let reports = exhibit::blocks(summary).map(|(source, found)| block(source, &found));
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (verdict) ": " (specs) " · Morphy" }
                style { (PreEscaped(include_str!("report.css"))) }
            }
            body {
                header {
                    h1 { (specs) " " span class={ "badge " (class) } { (verdict) } }
                    p { (summary.facts()) ". Random seed " (journal.random_seed) "." }
                    @if let Some(stop) = &journal.stop { p { (label(&stop.to_string())) } }
                }
                (section("Findings", fit(problems, FINDINGS_ROOM)))
                (section("Metamorphisms", tables::rates(rules.collect())))
                (section("Failures by datamorphism", tables::rates(exhibit::by_datamorphism(summary.store))))
                (section("Reports", fit(reports, REPORTS_ROOM)))
                (section("Metrics", fit(journal.metrics.iter().map(|(name, found)| line(name, &measured(found))), SMALL_ROOM)))
                (section("What was done", fit(steps(summary), SMALL_ROOM)))
            }
        }
    };
    page.into_string()
}

fn section(title: &str, content: Markup) -> Markup {
    html! { @if !content.0.is_empty() { section { h2 { (title) } (content) } } }
}

/// As many of `parts` as there is room for, and a note of how many there is not.
fn fit(parts: impl Iterator<Item = Markup>, room: usize) -> Markup {
    let (mut taken, mut left_out) = (String::new(), 0);
    for PreEscaped(part) in parts {
        if taken.len() + part.len() <= room { taken += &part } else { left_out += 1 }
    }
    html! { (PreEscaped(taken)) (more(left_out, "other")) }
}

fn more(count: usize, noun: &str) -> Markup {
    html! { @if count > 0 { p.dim { "And " (counted(count as u64, noun)) "; see --json or --export." } } }
}

fn line(name: &str, text: &str) -> Markup {
    html! { p.line { span.dim { (label(name)) } span { (text) } } }
}

fn steps(summary: &Summary<'_>) -> impl Iterator<Item = Markup> {
    let journal = summary.journal;
    let steps = journal.steps.iter().filter_map(step).chain(summary.execution());
    let steps = steps.chain(journal.saves.iter().filter_map(step));
    steps.map(|(verb, count, how)| line(verb, &format!("{} {how}", number(count))))
}

fn block(source: &str, block: &Block) -> Markup {
    html! {
        figure {
            @match block {
                Block::Text(text) => pre { (passage(text, "")) },
                Block::Table(table) => (tables::table(table)),
                Block::Chart(chart) => (svg::chart(chart)),
            }
            figcaption.dim { (label(source)) }
        }
    }
}
