//! A value as a tree, for showing it to people and reading it from them.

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
