//! Sorts millions of items by values, in [`Value::order`]. Trees are large and slow to compare, so
//! each value becomes bytes that compare as it does.

use morphy_model::Value;

/// `items` in the order of their values, and in their own where those are equal. Those that have no
/// value come last, whichever way the others go.
pub(crate) fn sorted<T: Copy>(
    items: &[T],
    mut value: impl FnMut(T) -> Option<Value>,
    reverse: bool,
) -> Vec<T> {
    let (mut bytes, mut ends) = (Vec::new(), vec![0]);
    for &item in items {
        value(item).inspect(|value| write_key(value, &mut bytes));
        ends.push(bytes.len());
    }
    let key = |position: usize| &bytes[ends[position]..ends[position + 1]];
    let (valued, rest): (Vec<_>, Vec<_>) = (0..items.len()).partition(|&at| !key(at).is_empty());

    // Keys tend to start alike, as with a field's name. What follows decides nearly every
    // comparison, so some of it goes in the row, where it is near at hand.
    let shared = valued.iter().map(|&at| key(at)).reduce(shared_start).map_or(0, <[u8]>::len);
    let mut rows = Vec::from_iter(valued.into_iter().map(|at| (head(&key(at)[shared..]), at)));
    rows.sort_by(|&(head_a, a), &(head_b, b)| {
        let order = head_a.cmp(&head_b).then_with(|| key(a).cmp(key(b)));
        if reverse { order.reverse() } else { order }
    });
    rows.into_iter().map(|(_, at)| at).chain(rest).map(|at| items[at]).collect()
}

fn shared_start<'a>(a: &'a [u8], b: &'a [u8]) -> &'a [u8] {
    &a[..a.iter().zip(b).take_while(|(a, b)| a == b).count()]
}

fn head(key: &[u8]) -> u64 {
    u64::from_be_bytes(std::array::from_fn(|at| key.get(at).copied().unwrap_or(0)))
}

/// A key starts with its kind, from 1 up, so the 0 that ends a list sorts before any further item.
fn write_key(value: &Value, key: &mut Vec<u8>) {
    match value {
        Value::Null => key.push(1),
        Value::Bool(bool) => key.extend([2, u8::from(*bool)]),
        Value::Int(_) | Value::Float(_) => write_number(value, key),
        Value::Text(text) => write_string(4, text.as_bytes(), key),
        Value::Bytes(bytes) => write_string(5, bytes, key),
        Value::List(items) => {
            key.push(6);
            items.iter().for_each(|item| write_key(item, key));
            key.push(0);
        }
        Value::Map(entries) => {
            key.push(7);
            entries.iter().flat_map(|(k, v)| [k, v]).for_each(|part| write_key(part, key));
            key.push(0);
        }
    }
}

fn write_number(number: &Value, key: &mut Vec<u8>) {
    let size = number.as_f64().unwrap_or_default();
    // Among negative numbers the larger comes first, so their bits are turned over.
    let flip = if size.is_sign_negative() { u64::MAX } else { 0 };
    key.push(3);
    key.extend((size.to_bits() ^ (flip | 1 << 63)).to_be_bytes());
    key.push(matches!(number, Value::Float(_)).into());
    // Many large integers have one nearest float.
    if let Value::Int(int) = number
        && int.bits() > f64::MANTISSA_DIGITS.into()
    {
        key.extend((int.bits() ^ flip).to_be_bytes());
        key.extend(int.magnitude().to_bytes_be().iter().map(|byte| byte ^ flip as u8));
    }
}

/// Two zeros end it, so a zero within it is followed by a one.
fn write_string(kind: u8, bytes: &[u8], key: &mut Vec<u8>) {
    key.push(kind);
    for &byte in bytes {
        key.push(byte);
        key.extend((byte == 0).then_some(1));
    }
    key.extend([0, 0]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_that_of_the_values_themselves() {
        let json = r#"[null, false, true, 0, 0.0, -0.0, 1, 1.0, -1, -1.5, 2.5, 1e300,
            {"$float": "NaN"}, {"$float": "-Infinity"}, 9007199254740991, 9007199254740992,
            9007199254740993, 9007199254740992.0, -9007199254740992, -9007199254740993,
            18446744073709551615, 18446744073709551616, -18446744073709551615,
            -18446744073709551616, "", "a", "a\u0000", "a\u0000b", "a\u0001", "ab", "é",
            {"$bytes": ""}, {"$bytes": "AA=="}, [], [null], {}, {"a": 1}, {"a": 1, "b": 0}]"#;
        let Ok(Value::List(singles)) = Value::from_json(json) else { panic!("it is a list") };
        let pair = |a: &Value, b: &Value| Value::List(vec![a.clone(), b.clone()]);
        let pairs = singles.iter().flat_map(|a| singles.iter().map(move |b| pair(b, a)));
        let values = Vec::from_iter(pairs.chain(singles.clone()).chain(singles.clone()));

        // The first position has no value.
        let positions = Vec::from_iter(0..values.len());
        let value = |at: usize| (at > 0).then(|| values[at].clone());
        let (mut up, mut down) = (positions[1..].to_vec(), positions[1..].to_vec());
        up.sort_by(|&a, &b| values[a].order(&values[b]));
        down.sort_by(|&a, &b| values[b].order(&values[a]));
        assert_eq!(sorted(&positions, value, false), [up, vec![0]].concat());
        assert_eq!(sorted(&positions, value, true), [down, vec![0]].concat());
    }
}
