//! The JSON summary of a run.

use morphy_engine::report::{Block, Series};
use morphy_engine::{Borders, Breakage, Evolution, Flake, Measurement, Size};
use morphy_model::{Case, Value};
use serde_json::{Map, Value as Json, json};

use super::merge;
use crate::Summary;
use crate::finding::{Errors, Failure};

/// Errors whose messages hold their inputs would otherwise make a finding each.
const MAX_ERROR_FINDINGS: usize = 100;

/// The summary of a run.
pub fn summary_json(summary: &Summary<'_>) -> Json {
    let Summary { journal, total, .. } = summary;
    let cases = match journal.forecast {
        Some(Size(Some(size))) => size as u64,
        _ => summary.cases,
    };
    let metamorphisms =
        summary.metamorphisms.iter().map(|(name, counts)| ((*name).into(), json!(counts)));
    let metrics = journal.metrics.iter().map(|(name, found)| (name.clone(), measurement(*found)));
    let reports = journal.reports.iter().map(|(analyser, report)| {
        json!({ "analyser": analyser, "blocks": Json::from_iter(report.iter().map(block)) })
    });
    let failures = summary.failures.iter().map(|found| failure(summary, found));
    let errors = summary.errors.iter().take(MAX_ERROR_FINDINGS).map(|found| errors(summary, found));
    json!({
        "cases": cases,
        "seeds": summary.seeds,
        "mutants": cases - summary.seeds,
        "executions": summary.executions,
        "errors": summary.error_count(),
        "target_calls": journal.traffic.calls,
        "cache_hits": journal.traffic.cache_hits,
        "flaky": journal.traffic.flaky,
        "checks": total.checks,
        "failures": total.failures,
        "skipped": total.skipped,
        "unchecked": total.unchecked,
        "random_seed": journal.random_seed,
        "executer": journal.executer,
        "stopped": journal.stop.as_ref().map(ToString::to_string),
        "dry_run": journal.forecast.is_some(),
        "metamorphisms": Map::from_iter(metamorphisms),
        "metrics": Map::from_iter(metrics),
        "reports": Json::from_iter(reports),
        "explorations": Json::from_iter(journal.explorations.iter().map(exploration)),
        "optimisations": Json::from_iter(journal.optimisations.iter().map(optimisation)),
        "findings": Json::from_iter(failures.chain(errors)),
        "flakes": Json::from_iter(journal.traffic.flakes.iter().map(flake)),
        "faults": Json::from_iter(journal.breakages.iter().map(breakage)),
    })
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

fn float(number: f64) -> Json {
    json!(Value::Float(number))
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

fn failure(summary: &Summary<'_>, found: &Failure<'_>) -> Json {
    let example = summary.store.case(found.examples[0]);
    let origins = example.origins().iter().map(|&origin| case(summary.store.case(origin)));
    let finding = json!({
        "metamorphism": found.verdicts.metamorphism(),
        "count": found.counts.failures,
        "message": found.verdicts.message(),
        "reason": found.verdicts.reason(example.key()),
        "origins": Json::from_iter(origins),
    });
    merge(finding, case(example))
}

fn errors(summary: &Summary<'_>, found: &Errors<'_>) -> Json {
    let finding = json!({ "metamorphism": null, "count": found.count, "error": found.fault });
    merge(finding, case(summary.store.case(found.examples[0])))
}

/// A case that has no output has no such field, since null is an output.
fn case(case: Case<'_>) -> Json {
    let mut fields = json!({
        "id": case.id(),
        "type": case.maker().to_string(),
        "input": Value::from_cbor(case.input()),
    });
    for (name, value) in [("output", case.output()), ("expected", case.expected())] {
        if let Some(value) = value {
            fields[name] = json!(Value::from_cbor(value));
        }
    }
    fields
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
