//! What `--json` prints. Its fields are a promise: `docs/reports.md` lists them.

mod comparison;
mod describe;
mod finding;
mod summary;

pub use comparison::comparison_json;
pub use describe::describe_json;
use morphy_model::{Case, Value};
use serde_json::{Value as Json, json};
pub use summary::summary_json;

use crate::words::clip;

/// The longest that a value's JSON, or any other text, may be.
const MAX_BYTES: usize = 64 << 10;

/// The fields that hold a case's values.
const VALUES: [&str; 6] = ["input", "output", "expected", "response", "from", "to"];

fn merge(mut object: Json, more: Json) -> Json {
    if let (Json::Object(fields), Json::Object(more)) = (&mut object, more) {
        fields.extend(more);
    }
    object
}

fn float(number: f64) -> Json {
    json!(Value::Float(number))
}

/// A case that has no output has no such field, since null is an output.
fn case(case: Case<'_>) -> Json {
    let mut fields = json!({
        "id": case.id(),
        "type": case.maker().to_string(),
        "input": Value::from_cbor(case.input()),
    });
    for (name, value) in [("output", case.output()), ("expected", case.expected())] {
        value.inspect(|value| fields[name] = json!(Value::from_cbor(value)));
    }
    case.error().inspect(|fault| fields["error"] = json!(fault));
    fields
}

/// Clips each long text. A long value gives way to a marker, since part of one could pass for all.
fn cut_to_size(json: Json) -> Json {
    let value = |value: Json| match value.to_string() {
        text if text.len() > MAX_BYTES => {
            json!({ "$cut": { "bytes": text.len(), "start": clip(&text, 1000) } })
        }
        _ => value,
    };
    let field = |(name, json): (String, Json)| {
        let json = if VALUES.contains(&&*name) { value(json) } else { cut_to_size(json) };
        (clip(&name, 1000).into_owned(), json)
    };
    match json {
        Json::String(text) if text.len() > MAX_BYTES => clip(&text, MAX_BYTES / 4).into(),
        Json::Array(items) => items.into_iter().map(cut_to_size).collect(),
        Json::Object(fields) => fields.into_iter().map(field).collect(),
        small => small,
    }
}
