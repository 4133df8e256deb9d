//! Tells a worker's replies from its log.

use std::collections::BTreeMap;

use morphy_model::{Fault, FaultKind, Value};
use serde_json::value::RawValue;

use crate::channel::{Outcome, excerpt};

#[derive(Debug, PartialEq)]
pub(super) enum Reply {
    To(u64, Outcome),
    /// It was meant as a reply, but it cannot be read. To wait for a better one would only cost a
    /// timeout, and hide the cause.
    Garbled(&'static str),
}

impl Reply {
    /// The reply that `line` is, unless it is part of the log.
    pub(super) fn parse(line: &[u8]) -> Option<Self> {
        let inside = line.trim_ascii_start().strip_prefix(b"{")?.trim_ascii_start();
        let fields: BTreeMap<String, &RawValue> = match serde_json::from_slice(line) {
            Ok(fields) => fields,
            Err(_) if !starts_like_a_reply(inside) => return None,
            Err(error) if error.is_eof() => return Some(Self::Garbled("its reply is cut short")),
            Err(_) => {
                return Some(Self::Garbled(
                    r#"its reply is not JSON in UTF-8; NaN, say, is written {"$float": "NaN"}"#,
                ));
            }
        };
        let field = |name| fields.get(name).map(|raw| raw.get());
        let outcome = match field("error").filter(|&error| error != "null") {
            Some(error) => Err(fault(error, field("backtrace"))),
            None => Value::from_json(field("output")?).map_err(|error| {
                let message = format!("its output is not a value: {error}");
                Fault::new(FaultKind::Protocol, excerpt(&message))
            }),
        };
        Some(match field("id")?.parse() {
            Ok(id) => Self::To(id, outcome),
            Err(_) => Self::Garbled("the id of its reply is not the number that it was sent"),
        })
    }
}

/// A worker may well log a request, which starts in the same way.
fn starts_like_a_reply(inside: &[u8]) -> bool {
    let keys = [r#""id""#, r#""output""#, r#""error""#];
    let second = inside.splitn(2, |&byte| byte == b',').nth(1).unwrap_or_default();
    keys.iter().any(|key| inside.starts_with(key.as_bytes()))
        && !second.trim_ascii_start().starts_with(br#""input""#)
}

fn fault(error: &str, backtrace: Option<&str>) -> Fault {
    const MAX_FRAMES: usize = 10;
    let message = serde_json::from_str(error).unwrap_or_else(|_| error.to_owned());
    let frames: Vec<String> =
        backtrace.and_then(|frames| serde_json::from_str(frames).ok()).unwrap_or_default();
    let backtrace = frames.iter().take(MAX_FRAMES).map(|frame| excerpt(frame)).collect();
    Fault { backtrace, ..Fault::new(FaultKind::Error, excerpt(&message)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Option<Reply> {
        Reply::parse(line.as_bytes())
    }

    #[test]
    fn only_an_id_with_an_output_or_an_error_is_a_reply() {
        let log = [
            "loading",
            "[1, 2]",
            "{'id': 1, 'output': 2}",
            r#"{"id": 1, "level": "info"}"#,
            r#"{"error": "no GPU, so using the CPU"}"#,
            r#"{"id": 1, "input": [1, 2"#,
            r#"sent {"id": 1, "output": 2}"#,
        ];
        assert_eq!(log.map(parse), log.map(|_| None));
    }

    #[test]
    fn null_is_an_output_but_no_error() {
        let reply = parse(r#" {"error": null, "output": null, "id": 3}"#);
        assert_eq!(reply, Some(Reply::To(3, Ok(Value::Null))));
    }

    #[test]
    fn an_error_outweighs_an_output() {
        let reply = parse(r#"{"id": 3, "output": 0, "error": {"code": 5}}"#);
        assert_eq!(reply, Some(Reply::To(3, Err(Fault::new(FaultKind::Error, r#"{"code": 5}"#)))));
    }
}
