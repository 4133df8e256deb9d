//! A case as a row of the table, and with all that is known of it.

use std::fs;
use std::path::Path;

use morphy_engine::script::Folders;
use morphy_model::{Case, Value, Verdict};
use morphy_report::pictures;
use morphy_report::text::{label, passage, rounded};
use serde_json::{Map, Value as Json, json};

use super::{in_a_cell, in_words};

/// How many characters of a value are shown when its case is shown alone.
const VALUE_CHARS: usize = 20_000;

const MAX_IMAGE_BYTES: u64 = 32 << 20;
const MAX_ACROSS: usize = 50;

pub(crate) fn row(case: Case<'_>) -> Json {
    let judged = |wanted| case.verdicts().filter(move |(_, verdict)| *verdict == wanted);
    let metrics = case.measurements().map(|(name, number)| (name.into(), rounded(number).into()));
    json!({
        "id": case.id(),
        "type": label(&case.maker().to_string()),
        "seed": case.is_seed(),
        "input": in_a_cell(Value::from_cbor(case.input())),
        "output": case.output().map(|output| in_a_cell(Value::from_cbor(output))),
        "error": case.error().map(|fault| fault.kind.to_string()),
        "fails": Json::from_iter(judged(Verdict::Fail).map(|(rule, _)| rule.metamorphism())),
        "passes": judged(Verdict::Pass).count(),
        "skips": judged(Verdict::Skip).count(),
        "metrics": Map::from_iter(metrics),
    })
}

/// Only its own origins come with it. The page asks for theirs as the tree is opened.
pub(crate) fn case(case: Case<'_>, folders: &Folders) -> Json {
    let (shown, prose) = (|cbor| shown(cbor, folders), |text: &str| passage(text, ""));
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

/// A value, with the images that it holds, and those that it names if a script may read them.
fn shown(cbor: &[u8], folders: &Folders) -> Json {
    let read = |name: &str| {
        let fits = |file: &fs::Metadata| file.is_file() && file.len() <= MAX_IMAGE_BYTES;
        folders.may_read(Path::new(name)).ok()?;
        fs::metadata(name).ok().filter(fits).and_then(|_| fs::read(name).ok())
    };
    let value = Value::from_cbor(cbor);
    let images = pictures(&value, &read);
    json!({ "text": in_words(value, VALUE_CHARS), "images": images })
}
