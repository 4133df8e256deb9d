//! The specs, the pools and the findings: all that changes only when a command has run.

use morphy_engine::Workbench;
use morphy_engine::script::{FORMS, Folders};
use morphy_model::Value;
use morphy_report::text::message;
use morphy_report::{Finding, describe_json};
use serde_json::{Map, Value as Json, json};

use super::row;

const COUNTS: [&str; 6] = ["cases", "seeds", "executions", "errors", "checks", "failures"];

/// `summary` is the workbench's JSON summary, which has these `findings`.
pub(crate) fn overview(
    bench: &Workbench,
    findings: &[Finding<'_>],
    summary: &Json,
    folders: &Folders,
) -> Json {
    let store = bench.store();
    let pools =
        store.pools().map(|(name, pool)| json!({ "name": name.as_str(), "cases": pool.len() }));
    let findings = findings.iter().zip(summary["findings"].as_array().into_iter().flatten());
    let forms = FORMS.iter().map(|form| json!({ "usage": form.usage, "about": form.about }));
    let mut counts = Map::from_iter(COUNTS.map(|name| (name.into(), summary[name].clone())));
    // After `countMutants`, the summary has the size that was foretold.
    counts["cases"] = store.main().len().into();
    json!({
        "specs": specs(bench),
        "executer": bench.executer().ok(),
        "executed_by": summary["executer"],
        "targets": Json::from_iter(bench.target_names()),
        "random_seed": summary["random_seed"].to_string(),
        "counts": counts,
        "pools": Json::from_iter(pools),
        "measured": Json::from_iter(store.metrics()),
        "findings": Json::from_iter(findings.map(finding)),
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

fn finding((finding, told): (&Finding<'_>, &Json)) -> Json {
    let prose = |text| message(text, "");
    json!({
        "metamorphism": told["metamorphism"],
        "count": told["count"],
        "excused": told["excused"],
        "message": told["message"].as_str().or(told["error"]["message"].as_str()).map(prose),
        "reason": told["reason"].as_str().map(prose),
        "case": row(finding.case),
    })
}
