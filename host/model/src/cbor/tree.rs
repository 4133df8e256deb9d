//! Between canonical bytes and the [`Value`] tree.

use num_bigint::{BigInt, Sign};

use super::head::{self, Head};
use super::{Error, MAX_DEPTH};
use crate::Value;

/// Reads one canonical item.
pub(crate) fn decode(bytes: &mut &[u8], depth: usize) -> Result<Value, Error> {
    let head = Head::read(bytes)?;
    let count = 0..head.argument;
    Ok(match (head.initial, head.major()) {
        (head::NULL, _) => Value::Null,
        (head::FALSE | head::TRUE, _) => Value::Bool(head.initial == head::TRUE),
        (head::FLOAT64, _) => Value::Float(f64::from_bits(head.argument)),
        (head::BIG_UNSIGNED | head::BIG_NEGATIVE, _) => {
            let len = Head::read(bytes)?.argument;
            let n = BigInt::from_bytes_be(Sign::Plus, head::take(bytes, len)?);
            Value::Int(if head.initial == head::BIG_NEGATIVE { -1 - n } else { n })
        }
        (_, head::UNSIGNED) => Value::Int(head.argument.into()),
        (_, head::NEGATIVE) => Value::Int((-1 - i128::from(head.argument)).into()),
        (_, head::BYTES) => Value::Bytes(head::take(bytes, head.argument)?.into()),
        (_, head::TEXT) => {
            let text = str::from_utf8(head::take(bytes, head.argument)?);
            Value::Text(text.map_err(|_| Error::NotUtf8)?.into())
        }
        _ if depth == MAX_DEPTH => return Err(Error::TooDeep),
        (_, head::LIST) => {
            Value::List(count.map(|_| decode(bytes, depth + 1)).collect::<Result<_, _>>()?)
        }
        (_, head::MAP) => {
            let entry = |_| Ok((decode(bytes, depth + 1)?, decode(bytes, depth + 1)?));
            Value::Map(count.map(entry).collect::<Result<_, _>>()?)
        }
        (initial, _) => return Err(Error::Unexpected(initial)),
    })
}

pub(crate) fn encode(value: &Value, out: &mut Vec<u8>) {
    match value {
        Value::Null => out.push(head::NULL),
        Value::Bool(bool) => out.push(if *bool { head::TRUE } else { head::FALSE }),
        Value::Int(int) if int.sign() == Sign::Minus => {
            head::write_integer(out, true, &(int.magnitude() - 1u8).to_bytes_be());
        }
        Value::Int(int) => head::write_integer(out, false, &int.magnitude().to_bytes_be()),
        Value::Float(float) => head::write_float(out, *float),
        Value::Text(text) => head::write_string(out, head::TEXT, text.as_bytes()),
        Value::Bytes(bytes) => head::write_string(out, head::BYTES, bytes),
        Value::List(items) => {
            head::write(out, head::LIST, items.len() as u64);
            items.iter().for_each(|item| encode(item, out));
        }
        Value::Map(entries) => {
            head::write(out, head::MAP, entries.len() as u64);
            for (key, value) in entries {
                encode(key, out);
                encode(value, out);
            }
        }
    }
}
