//! Findings: shrinking them, running them again, excusing them, comparing them and reporting them.

mod comparing;
mod replaying;
mod reports;
mod shrinking;

use serde_json::Value;

use crate::support::Desk;

const FAULTY: &str = "@triangle --executer direct_faulty";

/// A desk with these seeds in `seeds.json`.
fn desk_with(seeds: Value) -> Desk {
    let desk = Desk::new();
    desk.write("seeds.json", seeds.to_string());
    desk
}

/// The only finding of a run of `shrinking` on those seeds.
#[track_caller]
fn only_finding(desk: &Desk, flags: &str) -> Value {
    let summary = desk.json(&format!("run @shrinking --load seeds.json {flags}"), 1);
    assert_eq!(findings(&summary).len(), 1, "{}", summary["findings"]);
    summary["findings"][0].clone()
}

fn findings(summary: &Value) -> &[Value] {
    summary["findings"].as_array().unwrap()
}

/// One field of each item of a list.
fn each(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}
