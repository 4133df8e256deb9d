//! A value of any shape.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde::{Serialize, Serializer};

/// Whatever a file or a model can give. It is written back exactly as it was read.
#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    Null,
    Bool(bool),
    Int(i128),
    Float(f64),
    Text(String),
    Bytes(Vec<u8>),
    List(Vec<Value>),
    Map(Vec<(Value, Value)>),
}

impl Value {
    /// The number that it is, whole or not.
    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Int(int) => Some(int as f64),
            Self::Float(float) => Some(float),
            _ => None,
        }
    }

    /// Whether it is null or NaN.
    pub fn is_missing(&self) -> bool {
        *self == Self::Null || self.number().is_some_and(f64::is_nan)
    }

    /// The values of a map by their keys, or the items of a list by their positions.
    pub fn parts(&self) -> Vec<(Self, &Self)> {
        match self {
            Self::List(items) => (0..).map(Self::Int).zip(items).collect(),
            Self::Map(entries) => entries.iter().map(|(key, value)| (key.clone(), value)).collect(),
            _ => Vec::new(),
        }
    }

    /// The part under a key or at a position.
    pub fn get(&self, key: &Self) -> Option<&Self> {
        match (self, key) {
            (Self::List(items), &Self::Int(at)) => items.get(usize::try_from(at).ok()?),
            (Self::Map(entries), _) => entries.iter().find(|(k, _)| k == key).map(|(_, v)| v),
            _ => None,
        }
    }

    /// Like [`Self::get`], to change it.
    pub fn get_mut(&mut self, key: &Self) -> Option<&mut Self> {
        match (self, key) {
            (Self::List(items), &Self::Int(at)) => items.get_mut(usize::try_from(at).ok()?),
            (Self::Map(entries), _) => entries.iter_mut().find(|(k, _)| k == key).map(|(_, v)| v),
            _ => None,
        }
    }

    /// The part that a path such as `results.0.label` leads to. An empty path leads nowhere else.
    pub fn field(&self, path: &str) -> Option<&Self> {
        let child = |name: &str| {
            self.get(&Self::Text(name.into())).or_else(|| self.get(&Self::Int(name.parse().ok()?)))
        };
        if path.is_empty() {
            return Some(self);
        }
        child(path)
            .or_else(|| path.split_once('.').and_then(|(name, rest)| child(name)?.field(rest)))
    }
}

/// Short enough for a message: the contents of lists, maps and bytes are left out.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(bool) => bool.fmt(f),
            Self::Int(int) => int.fmt(f),
            Self::Float(float) => write!(f, "{float:?}"),
            Self::Text(text) => text.fmt(f),
            Self::Bytes(bytes) => write!(f, "{} bytes", bytes.len()),
            Self::List(items) => write!(f, "a list of {}", items.len()),
            Self::Map(entries) => {
                let keys = Vec::from_iter(entries.iter().map(|(key, _)| key.to_string()));
                write!(f, "{{{}}}", keys.join(", "))
            }
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => to.serialize_unit(),
            Self::Bool(bool) => bool.serialize(to),
            Self::Int(int) => int.serialize(to),
            Self::Float(float) => float.serialize(to),
            Self::Text(text) => text.serialize(to),
            Self::Bytes(bytes) => to.serialize_bytes(bytes),
            Self::List(items) => items.serialize(to),
            Self::Map(entries) => to.collect_map(entries.iter().map(|(key, value)| (key, value))),
        }
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(AnyValue)
    }
}

struct AnyValue;

macro_rules! visits {
    ($($method:ident($type:ty) => $variant:ident,)*) => {$(
        fn $method<E: Error>(self, value: $type) -> Result<Value, E> {
            Ok(Value::$variant(value.into()))
        }
    )*};
}

impl<'de> Visitor<'de> for AnyValue {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    visits! {
        visit_bool(bool) => Bool,
        visit_i64(i64) => Int,
        visit_u64(u64) => Int,
        visit_i128(i128) => Int,
        visit_f64(f64) => Float,
        visit_str(&str) => Text,
        visit_bytes(&[u8]) => Bytes,
    }

    fn visit_u128<E: Error>(self, value: u128) -> Result<Value, E> {
        value.try_into().map(Value::Int).map_err(E::custom)
    }

    fn visit_unit<E: Error>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        let items = std::iter::from_fn(|| items.next_element().transpose());
        items.collect::<Result<_, _>>().map(Value::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let entries = std::iter::from_fn(|| entries.next_entry().transpose());
        entries.collect::<Result<_, _>>().map(Value::Map)
    }
}
