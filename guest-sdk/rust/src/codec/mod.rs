//! Serde types to and from Morphy's CBOR.
//!
//! Values are shared with other languages, which no serde format quite allows for:
//! an integer must do for a float, bytes for a `Vec<u8>`, and null for `()`.

mod de;
mod ser;
#[cfg(test)]
mod tests;
mod wire;

use std::fmt::{self, Display};

pub(crate) use de::{decode, decode_quickly, split_list};
pub(crate) use ser::encode;

/// Why a value does not fit a type. It is one pointer wide, since every result has room for it.
#[derive(Debug)]
#[allow(clippy::box_collection)]
pub(crate) struct Error(Box<String>);

impl Error {
    #[cold]
    fn new(message: impl Display) -> Self {
        Self(Box::new(message.to_string()))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}

impl serde::ser::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self::new(message)
    }
}

impl serde::de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self::new(message)
    }
}
