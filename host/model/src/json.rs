//! Values in JSON. What JSON cannot spell becomes an object of one key: `$float`, `$int`, `$bytes`
//! or `$map`.

use std::collections::HashSet;

use base64::prelude::{BASE64_STANDARD, Engine as _};
use num_bigint::BigInt;
use serde::de::{Deserialize, Deserializer, Error as _, MapAccess, Visitor};
use serde::ser::{Serialize, Serializer};
use serde_json::value::RawValue;
use serde_json::{Error, from_str};

use crate::Value;
use crate::cbor::MAX_DEPTH;
use crate::value::MAX_DECIMAL_BITS;

const ESCAPES: [&str; 4] = ["$float", "$int", "$bytes", "$map"];

/// Past this, a reader that holds numbers as doubles would round an integer.
const MAX_EXACT: i64 = (1 << 53) - 1;

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => to.serialize_unit(),
            Self::Bool(bool) => to.serialize_bool(*bool),
            Self::Int(int) => match i64::try_from(int) {
                Ok(small) if (-MAX_EXACT..=MAX_EXACT).contains(&small) => to.serialize_i64(small),
                _ => to.collect_map([("$int", self.to_string())]),
            },
            Self::Float(float) if float.is_finite() => to.serialize_f64(*float),
            Self::Float(f64::INFINITY) => to.collect_map([("$float", "Infinity")]),
            Self::Float(f64::NEG_INFINITY) => to.collect_map([("$float", "-Infinity")]),
            Self::Float(_) => to.collect_map([("$float", "NaN")]),
            Self::Text(text) => to.serialize_str(text),
            Self::Bytes(bytes) => to.collect_map([("$bytes", BASE64_STANDARD.encode(bytes))]),
            Self::List(items) => to.collect_seq(items),
            Self::Map(entries) if fits_an_object(entries) => {
                to.collect_map(entries.iter().map(|(key, value)| (key, value)))
            }
            Self::Map(entries) => to.collect_map([("$map", entries)]),
        }
    }
}

fn fits_an_object(entries: &[(Value, Value)]) -> bool {
    let mut seen = HashSet::new();
    entries.iter().all(|(key, _)| match key {
        Value::Text(key) => seen.insert(key) && !(entries.len() == 1 && ESCAPES.contains(&&**key)),
        _ => false,
    })
}

impl Value {
    /// Parses JSON. A number with no point or exponent is an integer, however long it is.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::from_raw_json(from_str(text)?)
    }

    /// Like [`Self::from_json`], for a part of something larger.
    pub fn from_raw_json(raw: &RawValue) -> Result<Self, Error> {
        parse(raw, 0)
    }
}

/// Goes by raw text, because serde would hand over a long integer as a rounded float.
fn parse(raw: &RawValue, depth: usize) -> Result<Value, Error> {
    let text = raw.get();
    match text.as_bytes()[0] {
        b'n' => Ok(Value::Null),
        b't' | b'f' => from_str(text).map(Value::Bool),
        b'"' => from_str(text).map(Value::Text),
        b'[' => {
            let (items, depth) = (from_str::<Vec<&RawValue>>(text)?, deeper(depth)?);
            items.iter().map(|item| parse(item, depth)).collect::<Result<_, _>>().map(Value::List)
        }
        b'{' => parse_object(from_str::<Members>(text)?.0, depth),
        _ if text.contains(['.', 'e', 'E']) => from_str(text).map(Value::Float),
        _ => parse_integer(text),
    }
}

fn parse_object(members: Vec<(String, &RawValue)>, depth: usize) -> Result<Value, Error> {
    let escape = match &members[..] {
        [(key, content)] => Some((key.as_str(), content.get())),
        _ => None,
    };
    let entries: Result<_, Error> = match escape {
        Some(("$int", digits)) => return parse_integer(&from_str::<String>(digits)?),
        Some(("$float", word)) => {
            return from_str::<String>(word)?.parse().map(Value::Float).map_err(Error::custom);
        }
        Some(("$bytes", base64)) => {
            let bytes = BASE64_STANDARD.decode(from_str::<String>(base64)?);
            return bytes.map(Value::Bytes).map_err(Error::custom);
        }
        Some(("$map", pairs)) => {
            let (pairs, depth) = (from_str::<Vec<(&RawValue, &RawValue)>>(pairs)?, deeper(depth)?);
            pairs.iter().map(|(k, v)| Ok((parse(k, depth)?, parse(v, depth)?))).collect()
        }
        _ => {
            let depth = deeper(depth)?;
            members.into_iter().map(|(k, v)| Ok((Value::Text(k), parse(v, depth)?))).collect()
        }
    };
    entries.map(Value::Map)
}

fn parse_integer(text: &str) -> Result<Value, Error> {
    let int = match text.split_once("0x") {
        Some((sign @ ("" | "-"), hex)) => {
            BigInt::parse_bytes(format!("{sign}{hex}").as_bytes(), 16)
        }
        _ if text.len() as u64 > MAX_DECIMAL_BITS / 3 => {
            return Err(Error::custom("an integer this long must be given as {\"$int\": \"0x…\"}"));
        }
        _ => text.parse().ok(),
    };
    int.map(Value::Int).ok_or_else(|| Error::custom(format!("{text:?} is not an integer")))
}

fn deeper(depth: usize) -> Result<usize, Error> {
    match depth {
        MAX_DEPTH => Err(Error::custom(format!("the value nests more than {MAX_DEPTH} deep"))),
        _ => Ok(depth + 1),
    }
}

/// An object's members in the order written, repeats included.
#[derive(Default)]
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
