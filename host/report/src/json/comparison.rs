//! What changed from one set to another, as JSON.

use morphy_model::Case;
use serde_json::{Value as Json, json};

use super::{case, cut_to_size, merge};
use crate::Comparison;
use crate::comparison::{Change, Turn};

/// A comparison, with at most `limit` cases for each way of changing.
pub fn comparison_json(comparison: &Comparison<'_>, limit: usize) -> Json {
    let [changed, passing, failing] = Turn::ALL.map(|turn| {
        let cases = Json::from_iter(comparison.changes(turn).take(limit).map(change));
        json!({ "count": comparison.count(turn), "cases": cases })
    });
    let [only_old, only_new] = comparison.unmatched();
    cut_to_size(json!({
        "common": comparison.common,
        "only_old": only_old,
        "only_new": only_new,
        "newly_failing": failing,
        "newly_passing": passing,
        "changed_output": changed,
    }))
}

fn change(Change { old, new, rules }: Change<'_>) -> Json {
    let result = |old: Case<'_>| {
        let mut fields = case(old);
        if let Json::Object(fields) = &mut fields {
            fields.retain(|name, _| name == "output" || name == "error");
        }
        fields
    };
    merge(case(new), json!({ "metamorphisms": rules, "old": old.map(result) }))
}
