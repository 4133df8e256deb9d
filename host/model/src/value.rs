//! A value as a tree, for showing it to people and reading it from them.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;

use crate::cbor;

/// An input, an output or a parameter. Pools hold these as canonical CBOR, not as trees.
#[derive(Debug, Clone, PartialEq)]
#[allow(missing_docs)]
pub enum Value {
    Null,
    Bool(bool),
    Int(BigInt),
    Float(f64),
    Text(String),
    Bytes(Vec<u8>),
    List(Vec<Value>),
    Map(Vec<(Value, Value)>),
}

/// Writing an integer in decimal takes quadratic time, so longer ones are written in hexadecimal.
pub(crate) const MAX_DECIMAL_BITS: u64 = 1 << 16;

impl Value {
    /// Decodes canonical CBOR.
    ///
    /// # Panics
    /// If it is not canonical. Whatever comes from a spec or a file is restored on its way in.
    pub fn from_cbor(mut canonical: &[u8]) -> Self {
        cbor::decode(&mut canonical, 0).expect("stored values are canonical")
    }

    /// The canonical CBOR of this value.
    pub fn to_cbor(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        cbor::encode(self, &mut bytes);
        bytes
    }

    /// A number as a float, or the nearest float to it.
    pub fn as_f64(&self) -> Option<f64> {
        match self {
            Self::Float(float) => Some(*float),
            Self::Int(int) => num_traits::ToPrimitive::to_f64(int),
            _ => None,
        }
    }

    /// The items of a list, or the values of a map.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        let (items, entries): (&[_], &[_]) = match self {
            Self::List(items) => (items, &[]),
            Self::Map(entries) => (&[], entries),
            _ => (&[], &[]),
        };
        items.iter().chain(entries.iter().map(|(_, value)| value))
    }

    /// The bytes in it that start like an image file, each with its media type.
    pub fn images(&self) -> Vec<(&'static str, &[u8])> {
        match self {
            Self::Bytes(bytes) => Vec::from_iter(image_type(bytes).map(|kind| (kind, &bytes[..]))),
            _ => self.children().flat_map(Self::images).collect(),
        }
    }

    /// A total order: numbers by size, text by code point, lists and maps item by item, and
    /// values of different kinds by kind.
    pub fn order(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Bool(a), Self::Bool(b)) => a.cmp(b),
            (Self::Int(a), Self::Int(b)) => a.cmp(b),
            (Self::Text(a), Self::Text(b)) => a.cmp(b),
            (Self::Bytes(a), Self::Bytes(b)) => a.cmp(b),
            (Self::List(a), Self::List(b)) => item_by_item(a, b, Self::order),
            (Self::Map(a), Self::Map(b)) => {
                item_by_item(a, b, |(k, v), (l, w)| k.order(l).then_with(|| v.order(w)))
            }
            _ => {
                let by_size = self.as_f64().zip(other.as_f64()).map(|(a, b)| a.total_cmp(&b));
                by_size.unwrap_or(Ordering::Equal).then(self.rank().cmp(&other.rank()))
            }
        }
    }

    fn rank(&self) -> u8 {
        match self {
            Self::Null => 0,
            Self::Bool(_) => 1,
            Self::Int(_) => 2,
            Self::Float(_) => 3,
            Self::Text(_) => 4,
            Self::Bytes(_) => 5,
            Self::List(_) => 6,
            Self::Map(_) => 7,
        }
    }
}

fn image_type(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => Some("image/png"),
        [0xff, 0xd8, 0xff, ..] => Some("image/jpeg"),
        [b'G', b'I', b'F', b'8', ..] => Some("image/gif"),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some("image/webp"),
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => Some("image/bmp"),
        [b'P', b'5' | b'6', b'\n' | b'\r' | b' ', ..] => Some("image/x-portable-anymap"),
        _ => None,
    }
}

fn item_by_item<T>(a: &[T], b: &[T], order: fn(&T, &T) -> Ordering) -> Ordering {
    let first_difference = a.iter().zip(b).map(|(a, b)| order(a, b)).find(|order| order.is_ne());
    first_difference.unwrap_or(a.len().cmp(&b.len()))
}

/// One line, much as a programmer would type it: `{x: 1, y: -0.0, label: "a"}`.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |position| if position == 0 { "" } else { ", " };
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(bool) => write!(f, "{bool}"),
            Self::Int(int) if int.bits() > MAX_DECIMAL_BITS => write!(f, "{int:#x}"),
            Self::Int(int) => write!(f, "{int}"),
            Self::Float(float) => write!(f, "{float:?}"),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Bytes(bytes) => write!(f, "b\"{}\"", bytes.escape_ascii()),
            Self::List(items) => {
                f.write_str("[")?;
                for (position, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", comma(position))?;
                }
                f.write_str("]")
            }
            Self::Map(entries) => {
                f.write_str("{")?;
                for (position, (key, value)) in entries.iter().enumerate() {
                    match key {
                        Self::Text(key) if is_word(key) => write!(f, "{}{key}", comma(position))?,
                        key => write!(f, "{}{key}", comma(position))?,
                    }
                    write!(f, ": {value}")?;
                }
                f.write_str("}")
            }
        }
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !matches!(text, "null" | "true" | "false" | "inf" | "NaN")
}
