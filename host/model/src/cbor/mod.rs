//! Canonical CBOR (RFC 8949), the one form in which values are stored and hashed.
//!
//! Canonical means shortest integers and lengths, 64-bit floats, one NaN, definite lengths, and
//! maps in the order written. The walks here are our own because they face bytes from a stranger:
//! CBOR libraries skip over malformed items, or recurse without a limit.

mod check;
mod head;
mod mould;
mod restore;
mod tree;

pub use check::{are_canonical, is_canonical};
pub use restore::restore;
pub(crate) use tree::{decode, encode};

/// How deep lists and maps may nest.
pub const MAX_DEPTH: usize = 128;

/// Why some bytes are not a value.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum Error {
    #[error("it ends in the middle of an item")]
    Truncated,
    #[error("more bytes follow the item")]
    Trailing,
    #[error("it nests more than {MAX_DEPTH} deep")]
    TooDeep,
    #[error("its text is not UTF-8")]
    NotUtf8,
    #[error("it has the tag {0}, and only those of big integers (2 and 3) are supported")]
    Tag(u64),
    #[error("the byte {0:#04x} does not start a supported item")]
    Unexpected(u8),
}
