//! The fast path for values from a spec: most are canonical already.

use super::MAX_DEPTH;
use super::head::{self, Head};
use super::mould::Mould;
use crate::Packed;

/// The first bytes of text and maps whose length is in that same byte.
const SHORT_TEXT: u8 = head::TEXT << 5;
const LONG_TEXT: u8 = SHORT_TEXT + 24;
const SHORT_MAP: u8 = head::MAP << 5;
const LONG_MAP: u8 = SHORT_MAP + 24;

/// Whether `bytes` is exactly one item, in canonical form.
#[inline]
pub fn is_canonical(bytes: &[u8]) -> bool {
    after_items(bytes, 1, 0).is_some_and(<[u8]>::is_empty)
}

/// Whether each of `values` is canonical or absent.
pub fn are_canonical(values: &Packed) -> bool {
    // Making a mould costs as much as checking several values.
    let alike = values.of_one_length().filter(|_| values.len() >= 16);
    alike.is_some_and(|(first, all)| is_canonical(first) && Mould::of(first).fits(all))
        || values.iter().all(|value| value.is_empty() || is_canonical(value))
}

/// What follows `count` items, if they are all canonical.
fn after_items(mut bytes: &[u8], count: u64, depth: usize) -> Option<&[u8]> {
    for _ in 0..count {
        bytes = match bytes.split_first()? {
            (&head::FLOAT64, rest) => {
                let (bits, rest) = rest.split_first_chunk()?;
                require(!f64::from_be_bytes(*bits).is_nan() || *bits == head::NAN.to_be_bytes())?;
                rest
            }
            (initial @ SHORT_TEXT..LONG_TEXT, rest) => {
                after_text(rest, (initial - SHORT_TEXT).into())?
            }
            (initial @ SHORT_MAP..LONG_MAP, rest) if depth < MAX_DEPTH => {
                after_items(rest, 2 * u64::from(initial - SHORT_MAP), depth + 1)?
            }
            (..24 | &(head::FALSE | head::TRUE | head::NULL), rest) => rest,
            _ => after_rarer_item(bytes, depth)?,
        };
    }
    Some(bytes)
}

#[inline(always)]
fn after_rarer_item(mut bytes: &[u8], depth: usize) -> Option<&[u8]> {
    let head = Head::read(&mut bytes).ok()?;
    match (head.initial, head.major()) {
        (head::BIG_UNSIGNED | head::BIG_NEGATIVE, _) => {
            let digits = Head::read(&mut bytes).ok()?;
            require(digits.major() == head::BYTES && digits.is_shortest() && digits.argument > 8)?;
            (head::take(&mut bytes, digits.argument).ok()?[0] != 0).then_some(bytes)
        }
        _ if !head.is_shortest() => None,
        (_, head::UNSIGNED | head::NEGATIVE) => Some(bytes),
        (_, head::BYTES) => head::take(&mut bytes, head.argument).ok().and(Some(bytes)),
        (_, head::TEXT) => after_text(bytes, head.argument),
        _ if depth == MAX_DEPTH => None,
        (_, head::LIST) => after_items(bytes, head.argument, depth + 1),
        (_, head::MAP) => after_items(bytes, head.argument.checked_mul(2)?, depth + 1),
        _ => None,
    }
}

#[inline(always)]
fn after_text(mut bytes: &[u8], len: u64) -> Option<&[u8]> {
    // A short word is tested in one step, with what follows it masked off.
    let word = bytes.first_chunk().filter(|_| len < 8).map(|word| u64::from_le_bytes(*word));
    let is_ascii =
        word.is_some_and(|word| word & 0x8080_8080_8080_8080 & ((1 << (8 * len)) - 1) == 0);
    let text = head::take(&mut bytes, len).ok()?;
    (is_ascii || text.is_ascii() || str::from_utf8(text).is_ok()).then_some(bytes)
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}
