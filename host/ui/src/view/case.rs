//! A case as a row of the table, and with all that is known of it.

use base64::prelude::{BASE64_STANDARD, Engine};
use morphy_model::{Case, Value, Verdict};
use morphy_report::text::{clipped, escape, escape_lines, rounded};
use serde_json::{Map, Value as Json, json};

use super::{CELL_CHARS, cell};

/// How many characters of a value or a message are shown when its case is shown alone.
const VALUE_CHARS: usize = 20_000;

const MAX_IMAGES: usize = 8;
const MAX_ACROSS: usize = 50;

pub(crate) fn row(case: Case<'_>) -> Json {
    let judged = |wanted| case.verdicts().filter(move |(_, verdict)| *verdict == wanted);
    let metrics = case.measurements().map(|(name, number)| (name.into(), rounded(number).into()));
    json!({
        "id": case.id(),
        "type": escape(&format!("{:.CELL_CHARS$}", case.maker().to_string())),
        "seed": case.is_seed(),
        "input": cell(&Value::from_cbor(case.input())),
        "output": case.output().map(|output| cell(&Value::from_cbor(output))),
        "error": case.error().map(|fault| fault.kind.to_string()),
        "fails": Json::from_iter(judged(Verdict::Fail).map(|(rule, _)| rule.metamorphism())),
        "passes": judged(Verdict::Pass).count(),
        "skips": judged(Verdict::Skip).count(),
        "metrics": Map::from_iter(metrics),
    })
}

/// Only its own origins come with it. The page asks for theirs as the tree is opened.
pub(crate) fn case(case: Case<'_>) -> Json {
    let verdicts = case.verdicts().map(|(rule, verdict)| {
        json!({
            "metamorphism": rule.metamorphism(),
            "verdict": verdict.as_str(),
            "message": prose(rule.message()),
            "reason": rule.reason(case.key()).map(prose),
        })
    });
    let fault = case.error().map(|fault| {
        json!({
            "message": prose(&fault.to_string()),
            "printed": prose(&fault.printed),
            "backtrace": prose(&fault.backtrace.join("\n")),
        })
    });
    let editable = case.output().map(|output| json!(Value::from_cbor(output)).to_string());
    json!({
        "row": row(case),
        "input": shown(case.input()),
        "output": case.output().map(shown),
        "expected": case.expected().map(shown),
        "editable": editable.filter(|json| json.len() <= VALUE_CHARS),
        "fault": fault,
        "verdicts": Json::from_iter(verdicts),
        "pools": Json::from_iter(case.pools().map(|pool| pool.as_str())),
        "origins": Json::from_iter(case.origins().iter().map(|&key| row(case.relative(key)))),
        "across": Json::from_iter(case.across().take(MAX_ACROSS).map(row)),
    })
}

fn shown(cbor: &[u8]) -> Json {
    let value = Value::from_cbor(cbor);
    let images = value.images();
    let address = |(media_type, bytes): &(&str, &[u8])| {
        format!("data:{media_type};base64,{}", BASE64_STANDARD.encode(bytes))
    };
    json!({
        // An image's bytes tell a reader nothing.
        "text": clipped(&value, if images.is_empty() { VALUE_CHARS } else { CELL_CHARS }),
        "images": Json::from_iter(images.iter().take(MAX_IMAGES).map(address)),
    })
}

fn prose(text: &str) -> String {
    escape_lines(&format!("{text:.VALUE_CHARS$}"), "")
}
