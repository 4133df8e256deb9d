//! The specs, the pools and the findings: all that changes only when a command has run.

use morphy_engine::Workbench;
use morphy_engine::script::{FORMS, Folders};
use morphy_model::{Store, Value};
use morphy_report::describe_json;
use morphy_report::text::escape;
use serde_json::{Map, Value as Json, json};

use super::{CELL_CHARS, row};
use crate::snapshot;

const COUNTS: [&str; 6] = ["cases", "seeds", "executions", "errors", "checks", "failures"];

/// `summary` is the workbench's JSON summary.
pub(crate) fn overview(bench: &Workbench, summary: &Json, folders: &Folders) -> Json {
    let store = bench.store();
    let pools =
        store.pools().map(|(name, pool)| json!({ "name": name.as_str(), "cases": pool.len() }));
    let findings = summary["findings"].as_array().into_iter().flatten();
    let forms = FORMS.iter().map(|form| json!({ "usage": form.usage, "about": form.about }));
    let mut counts = Map::from_iter(COUNTS.map(|name| (name.into(), summary[name].clone())));
    // After `countMutants`, the summary has the size that was foretold.
    counts["cases"] = store.main().len().into();
    json!({
        "specs": specs(bench),
        "executer": bench.executer().ok(),
        "targets": Json::from_iter(bench.target_names()),
        "random_seed": summary["random_seed"].to_string(),
        "counts": counts,
        "pools": Json::from_iter(pools),
        "measured": Json::from_iter(store.metrics()),
        "findings": Json::from_iter(findings.filter_map(|one| finding(store, one))),
        "out": folders.out().to_string_lossy(),
        "readable": Json::from_iter(folders.readable.iter().map(|path| path.to_string_lossy())),
        "forms": Json::from_iter(forms),
    })
}

/// What `morphy inspect` says, with each morphism's label and the values now in force.
fn specs(bench: &Workbench) -> Json {
    let mut specs = describe_json(bench.specs())["specs"].take();
    let morphisms = items(&mut specs).flat_map(|spec| items(&mut spec["morphisms"]));
    for (morphism, (label, values)) in morphisms.zip(bench.arguments()) {
        morphism["label"] = label.into();
        for (parameter, value) in items(&mut morphism["parameters"]).zip(values) {
            parameter["value"] = as_typed(value).into();
        }
    }
    specs
}

fn items(list: &mut Json) -> impl Iterator<Item = &mut Json> {
    list.as_array_mut().into_iter().flatten()
}

/// What a person would type to set a parameter to `value`.
fn as_typed(value: Value) -> String {
    match value {
        Value::Text(text) => text,
        other => json!(other).to_string(),
    }
}

fn finding(store: &Store, finding: &Json) -> Option<Json> {
    let case = snapshot::find(store, finding["id"].as_str()?.parse().ok()?)?;
    let line = |text: &str| escape(&format!("{text:.CELL_CHARS$}"));
    Some(json!({
        "metamorphism": finding["metamorphism"],
        "count": finding["count"],
        "message": finding["message"].as_str().or(finding["error"]["message"].as_str()).map(line),
        "reason": finding["reason"].as_str().map(line),
        "case": row(case),
    }))
}
