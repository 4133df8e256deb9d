//! A finding, as JSON.

use serde_json::{Value as Json, json};

use super::{case, float, merge};
use crate::difference::Difference;
use crate::{Cause, Finding};

/// How many cases of a chain are given, counting back from the example.
const MAX_CHAIN: usize = 200;

pub(super) fn finding(finding: &Finding<'_>) -> Json {
    let example = finding.case;
    let lineage = example.lineage();
    let chain = lineage[lineage.len().saturating_sub(MAX_CHAIN)..].iter().map(|&link| {
        let origins = Vec::from_iter(link.origins().iter().map(|&key| link.relative(key).id()));
        merge(case(link), json!({ "origins": origins }))
    });
    let problem = json!({
        "metamorphism": finding.metamorphism(),
        "count": finding.rate.count,
        "rate": finding.rate.share(),
        "interval": finding.rate.interval(),
        "excused": finding.is_excused(),
        "flaky": finding.is_flaky,
    });
    let cause = match finding.cause {
        Cause::Fails(verdicts, standing) => json!({
            "known": standing.known,
            "tolerance": standing.tolerance,
            "message": verdicts.message(),
            "reason": finding.reason(),
        }),
        Cause::Errs(fault) => json!({ "error": fault }),
    };
    let background = json!({
        "origins": Json::from_iter(example.origins().iter().map(|&key| case(example.relative(key)))),
        "chain": Json::from_iter(chain),
        "difference": Json::from_iter(finding.differences().iter().map(difference)),
        "found": case(finding.found),
        "shrink_executions": finding.effort,
        "replay": finding.replay,
    });
    [case(example), cause, background].into_iter().fold(problem, merge)
}

fn difference(difference: &Difference) -> Json {
    let mut fields = json!({ "path": difference.path });
    let [from, to] =
        [&difference.from, &difference.to].map(|side| side.as_ref().map(|one| json!(one)));
    for (name, value) in [("from", from), ("to", to), ("by", difference.by().map(float))] {
        value.into_iter().for_each(|value| fields[name] = value);
    }
    fields
}
