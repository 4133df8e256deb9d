//! A type that holds any value, as Python's and JavaScript's do.

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde::{Serialize, Serializer};

#[derive(Debug, Clone)]
pub enum Any {
    Null,
    Bool(bool),
    Int(i128),
    Float(f64),
    Text(String),
    Bytes(Vec<u8>),
    List(Vec<Any>),
    Map(Vec<(Any, Any)>),
}

impl Serialize for Any {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => to.serialize_unit(),
            Self::Bool(bool) => bool.serialize(to),
            Self::Int(int) => int.serialize(to),
            Self::Float(float) => float.serialize(to),
            Self::Text(text) => text.serialize(to),
            Self::Bytes(bytes) => to.serialize_bytes(bytes),
            Self::List(items) => items.serialize(to),
            // A filter hides the length, so the host has an indefinite map to restore.
            Self::Map(entries) => to.collect_map(entries.iter().filter(|_| true).cloned()),
        }
    }
}

impl<'de> Deserialize<'de> for Any {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(Self::Null)
    }
}

macro_rules! visits {
    ($($method:ident($type:ty) => $variant:ident,)*) => {$(
        fn $method<E: Error>(self, value: $type) -> Result<Self, E> {
            Ok(Self::$variant(value.into()))
        }
    )*};
}

impl<'de> Visitor<'de> for Any {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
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

    fn visit_u128<E: Error>(self, value: u128) -> Result<Self, E> {
        value.try_into().map(Self::Int).map_err(E::custom)
    }

    fn visit_unit<E: Error>(self) -> Result<Self, E> {
        Ok(Self::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose())
            .collect::<Result<_, _>>()
            .map(Self::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self, A::Error> {
        std::iter::from_fn(|| entries.next_entry().transpose())
            .collect::<Result<_, _>>()
            .map(Self::Map)
    }
}
