//! Where two values differ.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter};

use morphy_model::Value;

use crate::words::{brief, label, rounded};

const MAX_DIFFERENCES: usize = 8;

/// How many characters that two texts share are shown before the first that they do not.
const CONTEXT: usize = 20;

/// One part that is not the same in both.
#[derive(Debug)]
pub(crate) struct Difference {
    /// Such as `.scores[2]`. It is empty for the whole value.
    pub(crate) path: String,
    /// A side that lacks the part has nothing.
    pub(crate) from: Option<Value>,
    pub(crate) to: Option<Value>,
}

/// The first few differences between two encoded values.
pub(crate) fn between(from: &[u8], to: &[u8]) -> Vec<Difference> {
    let (mut found, [from, to]) = (Vec::new(), [from, to].map(Value::from_cbor));
    compare(String::new(), Some(&from), Some(&to), &mut found);
    found
}

fn compare(path: String, from: Option<&Value>, to: Option<&Value>, found: &mut Vec<Difference>) {
    match (from, to) {
        _ if found.len() == MAX_DIFFERENCES => {}
        (Some(Value::List(from)), Some(Value::List(to))) => {
            for at in 0..from.len().max(to.len()) {
                compare(format!("{path}[{at}]"), from.get(at), to.get(at), found);
            }
        }
        (Some(Value::Map(from)), Some(Value::Map(to))) => {
            let mut unmatched: HashMap<_, _> = to.iter().map(|(k, v)| (k.to_cbor(), v)).collect();
            for (key, value) in from {
                compare(field(&path, key), Some(value), unmatched.remove(&key.to_cbor()), found);
            }
            for (key, value) in to.iter().filter(|(key, _)| unmatched.contains_key(&key.to_cbor()))
            {
                compare(field(&path, key), None, Some(value), found);
            }
        }
        // By their encodings, so that NaN is the same as NaN, and 0.0 differs from -0.0.
        _ if from.map(Value::to_cbor) == to.map(Value::to_cbor) => {}
        _ => found.push(Difference { path, from: from.cloned(), to: to.cloned() }),
    }
}

fn field(path: &str, key: &Value) -> String {
    match key {
        Value::Text(name) if name.chars().all(|c| c.is_alphanumeric() || c == '_') => {
            format!("{path}.{}", label(name))
        }
        _ => format!("{path}[{}]", brief(key)),
    }
}

impl Difference {
    /// How much a number rose.
    pub(crate) fn by(&self) -> Option<f64> {
        match (self.from.as_ref()?, self.to.as_ref()?) {
            (Value::Int(from), Value::Int(to)) => Value::Int(to - from).as_f64(),
            (from, to) => Some(to.as_f64()? - from.as_f64()?),
        }
    }

    /// Whether it says more than the two values do side by side.
    pub(crate) fn is_telling(&self) -> bool {
        !self.path.is_empty() || self.by().is_some() || self.shared_start() > 0
    }

    /// How many characters at the start of two texts are not worth showing.
    fn shared_start(&self) -> usize {
        let (Some(Value::Text(from)), Some(Value::Text(to))) = (&self.from, &self.to) else {
            return 0;
        };
        from.chars().zip(to.chars()).take_while(|(a, b)| a == b).count().saturating_sub(CONTEXT)
    }
}

/// `.score: 0.9 → 0.4, by -0.5`
impl Display for Difference {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let skipped = self.shared_start();
        let [from, to] = [&self.from, &self.to].map(|side| match side {
            Some(Value::Text(text)) if skipped > 0 => {
                let rest = text.chars().skip(skipped).take(3 * CONTEXT).collect();
                format!("…{}", brief(&Value::Text(rest)))
            }
            Some(value) => brief(value),
            None => "nothing".into(),
        });
        let by =
            self.by().map(|by| format!("by {}{}", if by > 0.0 { "+" } else { "" }, rounded(by)));
        match (label(&self.path), by) {
            (path, Some(by)) if path.is_empty() => f.write_str(&by),
            (path, Some(by)) => write!(f, "{path}: {from} → {to}, {by}"),
            (path, None) if path.is_empty() => write!(f, "{from} → {to}"),
            (path, None) => write!(f, "{path}: {from} → {to}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_words(from: &str, to: &str) -> Vec<String> {
        let [from, to] = [from, to].map(|json| Value::from_json(json).unwrap().to_cbor());
        between(&from, &to).iter().map(ToString::to_string).collect()
    }

    #[test]
    fn only_the_parts_that_differ_are_named() {
        assert_eq!(
            in_words(
                r#"{"a": [1, 2], "b": "x", "c": 0}"#,
                r#"{"a": [1, 5, 7], "c": 0, "d e": true}"#
            ),
            [
                ".a[1]: 2 → 5, by +3",
                ".a[2]: nothing → 7",
                r#".b: "x" → nothing"#,
                r#"["d e"]: nothing → true"#
            ]
        );
        assert_eq!(in_words("0.75", "0.5"), ["by -0.25"]);
        assert_eq!(in_words("100000000000000000001", "100000000000000000000"), ["by -1"]);
        assert!(in_words(r#"{"$float": "NaN"}"#, r#"{"$float": "NaN"}"#).is_empty());
    }

    #[test]
    fn long_texts_are_shown_from_near_where_they_part() {
        let [from, to] = ["a", "b"].map(|end| format!(r#""{}{end}""#, "x".repeat(5000)));
        assert_eq!(in_words(&from, &to), [format!(r#"…"{0}a" → …"{0}b""#, "x".repeat(CONTEXT))]);
    }
}
