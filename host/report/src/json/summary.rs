//! The JSON summary of a run.

use morphy_engine::report::{Block, Series};
use morphy_engine::{Borders, Breakage, Event, Evolution, Flake, Measurement, Share, Size};
use morphy_model::Counts;

use serde_json::{Map, Value as Json, json};

use super::finding::finding;
use super::{cut_to_size, float, merge};
use crate::Summary;

/// The summary of a run.
pub fn summary_json(summary: &Summary<'_>) -> Json {
    let Summary { journal, total, .. } = summary;
    let cases = match journal.forecast {
        Some(Size(Some(size))) => size as u64,
        _ => summary.cases,
    };
    let metamorphisms =
        summary.metamorphisms.iter().map(|&(name, Counts { checks, failures, skipped, .. })| {
            (name.into(), json!({ "checks": checks, "failures": failures, "skipped": skipped }))
        });
    let share = match journal.steps.last() {
        Some(Event::Sized { share: Some(Share { cases, held, .. }), .. }) => {
            json!({ "cases": cases, "held": held })
        }
        _ => Json::Null,
    };
    let metrics = journal.metrics.iter().map(|(name, found)| (name.clone(), measurement(*found)));
    let reports = journal.reports.iter().map(|(analyser, report)| {
        json!({ "analyser": analyser, "blocks": Json::from_iter(report.iter().map(block)) })
    });
    cut_to_size(json!({
        "cases": cases,
        "seeds": summary.seeds,
        "mutants": cases.saturating_sub(summary.seeds),
        "executions": summary.executions,
        "errors": summary.error_count,
        "target_calls": journal.traffic.calls,
        "cache_hits": journal.traffic.cache_hits,
        "flaky": journal.traffic.flaky,
        "checks": total.checks,
        "failures": total.failures,
        "excused": total.excused,
        "skipped": total.skipped,
        "unchecked": total.unchecked,
        "random_seed": journal.random_seed,
        "executer": journal.executer,
        "stopped": journal.stop.as_ref().map(ToString::to_string),
        "dry_run": journal.forecast.is_some(),
        "share": share,
        "metamorphisms": Map::from_iter(metamorphisms),
        "metrics": Map::from_iter(metrics),
        "reports": Json::from_iter(reports),
        "explorations": Json::from_iter(journal.explorations.iter().map(exploration)),
        "optimisations": Json::from_iter(journal.optimisations.iter().map(optimisation)),
        "findings": Json::from_iter(summary.findings.iter().map(finding)),
        "flakes": Json::from_iter(journal.traffic.flakes.iter().map(flake)),
        "faults": Json::from_iter(journal.breakages.iter().map(breakage)),
    }))
}

fn exploration(borders: &Borders) -> Json {
    json!({
        "strategy": borders.walk.to_string(),
        "walks": borders.walks,
        "pairs": borders.pairs,
        "executions": borders.executions,
        "added": borders.added,
        "failed_walks": borders.failed_walks,
        "capability": borders.capability(),
        "cost": borders.cost(),
        "borders": borders.classes,
    })
}

fn optimisation(Evolution { metric, generations, best }: &Evolution) -> Json {
    let generations =
        generations.iter().map(|one| json!({ "cases": one.cases, "fitness": float(one.fitness) }));
    json!({ "metric": metric, "best": best, "generations": Json::from_iter(generations) })
}

fn measurement(measurement: Measurement) -> Json {
    match measurement {
        Measurement::Set(number) => float(number),
        Measurement::Cases { count, min, mean, max } => {
            json!({ "count": count, "min": float(min), "mean": float(mean), "max": float(max) })
        }
    }
}

fn block(block: &Block) -> Json {
    let series = |Series { name, points }: &Series| {
        let points =
            points.iter().map(|p| json!({ "x": float(p.x), "y": float(p.y), "case": p.case }));
        json!({ "name": name, "points": Json::from_iter(points) })
    };
    match block {
        Block::Text(text) => json!({ "kind": "text", "text": text }),
        Block::Table(table) => {
            json!({ "kind": "table", "title": table.title, "headings": table.headings, "rows": table.rows })
        }
        Block::Chart(chart) => json!({
            "kind": "chart",
            "title": chart.title,
            "style": chart.style,
            "x_label": chart.x_label,
            "y_label": chart.y_label,
            "categories": chart.categories,
            "series": Json::from_iter(chart.series.iter().map(series)),
        }),
    }
}

fn flake(Flake { case, results }: &Flake) -> Json {
    let results = results.each_ref().map(|result| match result {
        Ok(response) => json!({ "response": response }),
        Err(error) => json!({ "error": error }),
    });
    merge(json!(case), json!({ "results": results }))
}

fn breakage(Breakage { morphism, count, examples, .. }: &Breakage) -> Json {
    let (error, cases) = &examples[0];
    json!({ "morphism": morphism, "count": count, "error": error, "cases": cases })
}
