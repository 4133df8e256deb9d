//! What `--json` prints. Its fields are a promise: `docs/commands.md` lists them.

mod describe;
mod summary;

pub use describe::describe_json;
use serde_json::Value as Json;
pub use summary::summary_json;

fn merge(mut object: Json, more: Json) -> Json {
    if let (Json::Object(fields), Json::Object(more)) = (&mut object, more) {
        fields.extend(more);
    }
    object
}
