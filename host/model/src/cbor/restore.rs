//! Rewrites any well-formed item in canonical form.

use std::borrow::Cow;

use super::head::{self, Head};
use super::{Error, MAX_DEPTH};

/// The canonical form of the one item in `bytes`.
pub fn restore(mut bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let mut out = Vec::with_capacity(bytes.len());
    item(&mut bytes, &mut out, 0)?;
    if bytes.is_empty() { Ok(out) } else { Err(Error::Trailing) }
}

fn item(bytes: &mut &[u8], out: &mut Vec<u8>, depth: usize) -> Result<(), Error> {
    let head = Head::read(bytes)?;
    match (head.initial, head.major()) {
        (head::FALSE | head::TRUE | head::NULL, _) => out.push(head.initial),
        (head::FLOAT16, _) => head::write_float(out, widen_half(head.argument as u16)),
        (head::FLOAT32, _) => head::write_float(out, f32::from_bits(head.argument as u32).into()),
        (head::FLOAT64, _) => head::write_float(out, f64::from_bits(head.argument)),
        (_, major @ (head::UNSIGNED | head::NEGATIVE)) => head::write(out, major, head.argument),
        (_, major @ (head::BYTES | head::TEXT)) => {
            head::write_string(out, major, &string(bytes, head)?);
        }
        (_, head::LIST | head::MAP) if depth == MAX_DEPTH => return Err(Error::TooDeep),
        (_, head::LIST | head::MAP) => container(bytes, head, out, depth + 1)?,
        (_, head::TAG) if matches!(head.argument, 2 | 3) => {
            let digits = Head::read(bytes)?;
            if digits.major() != head::BYTES {
                return Err(Error::Unexpected(digits.initial));
            }
            head::write_integer(out, head.argument == 3, &string(bytes, digits)?);
        }
        (_, head::TAG) => return Err(Error::Tag(head.argument)),
        (initial, _) => return Err(Error::Unexpected(initial)),
    }
    Ok(())
}

fn container(bytes: &mut &[u8], head: Head, out: &mut Vec<u8>, depth: usize) -> Result<(), Error> {
    let items_per_entry = if head.major() == head::MAP { 2 } else { 1 };
    let entry = |bytes: &mut &[u8], out: &mut Vec<u8>| {
        (0..items_per_entry).try_for_each(|_| item(bytes, out, depth))
    };
    if !head.is_indefinite() {
        head::write(out, head.major(), head.argument);
        return (0..head.argument).try_for_each(|_| entry(bytes, out));
    }
    let (mut entries, mut count) = (Vec::new(), 0);
    while !take_break(bytes) {
        entry(bytes, &mut entries)?;
        count += 1;
    }
    head::write(out, head.major(), count);
    out.append(&mut entries);
    Ok(())
}

/// The content of a byte or text string, with its chunks joined.
fn string<'a>(bytes: &mut &'a [u8], head: Head) -> Result<Cow<'a, [u8]>, Error> {
    if !head.is_indefinite() {
        let content = head::take(bytes, head.argument)?;
        if head.major() == head::TEXT && str::from_utf8(content).is_err() {
            return Err(Error::NotUtf8);
        }
        return Ok(content.into());
    }
    let mut joined = Vec::new();
    while !take_break(bytes) {
        let chunk = Head::read(bytes)?;
        if chunk.major() != head.major() || chunk.is_indefinite() {
            return Err(Error::Unexpected(chunk.initial));
        }
        joined.extend_from_slice(&string(bytes, chunk)?);
    }
    Ok(joined.into())
}

fn take_break(bytes: &mut &[u8]) -> bool {
    bytes.first() == Some(&head::BREAK) && bytes.split_off_first().is_some()
}

fn widen_half(bits: u16) -> f64 {
    let fraction = f64::from(bits & 0x3ff);
    let magnitude = match i32::from(bits >> 10 & 31) {
        0 => fraction * 2f64.powi(-24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        exponent => (fraction + 1024.0) * 2f64.powi(exponent - 25),
    };
    if bits >> 15 == 1 { -magnitude } else { magnitude }
}
