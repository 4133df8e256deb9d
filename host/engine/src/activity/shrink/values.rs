//! Smaller values: shorter lists, maps and text, and numbers nearer to zero.
//!
//! Each function offers candidates to a test, goes on from those that it accepts, and returns the
//! last of them. Nothing here knows what is being tested.

use morphy_model::Value;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{FromPrimitive, ToPrimitive};

/// There are no means to test any more.
pub(super) struct Spent;

pub(super) type Test<'a, T> = dyn FnMut(&T) -> Result<bool, Spent> + 'a;

/// The most numbers that are tried two at a time.
const MAX_PAIRED: usize = 8;

pub(super) fn shrink(value: Value, test: &mut Test<'_, Value>) -> Result<Value, Spent> {
    Ok(match inner_part(value, test)? {
        Value::Bool(true) if test(&Value::Bool(false))? => Value::Bool(false),
        Value::Int(int) => Value::Int(integer(int, &mut |int| test(&Value::Int(int.clone())))?),
        Value::Float(number) => {
            Value::Float(float(number, &mut |&number| test(&Value::Float(number)))?)
        }
        Value::Bytes(bytes) => {
            Value::Bytes(shorter(bytes, &mut |bytes| test(&Value::Bytes(bytes.clone())))?)
        }
        Value::Text(text) => {
            let words = Vec::from_iter(text.split_inclusive(char::is_whitespace));
            let words = shorter(words, &mut |words| test(&Value::Text(words.concat())))?;
            let chars = words.concat().chars().collect();
            Value::Text(
                shorter(chars, &mut |chars| test(&Value::Text(chars.iter().collect())))?
                    .into_iter()
                    .collect(),
            )
        }
        Value::List(items) => {
            let test = &mut |items: &Vec<Value>| test(&Value::List(items.clone()));
            Value::List(each(shorter(items, test)?, |item| item, test)?)
        }
        Value::Map(entries) => {
            let test = &mut |entries: &Vec<(Value, Value)>| test(&Value::Map(entries.clone()));
            Value::Map(each(shorter(entries, test)?, |(_, value)| value, test)?)
        }
        least => least,
    })
}

/// Shrinks the value in each item, in turn.
pub(super) fn each<T: Clone>(
    mut items: Vec<T>,
    value: fn(&mut T) -> &mut Value,
    test: &mut Test<'_, Vec<T>>,
) -> Result<Vec<T>, Spent> {
    for position in 0..items.len() {
        let start = value(&mut items[position]).clone();
        let least = shrink(start, &mut |candidate| {
            *value(&mut items[position]) = candidate.clone();
            test(&items)
        })?;
        *value(&mut items[position]) = least;
    }
    Ok(items)
}

/// Lowers integers together, for those that must stay equal or a fixed distance apart.
pub(super) fn together(
    mut values: Vec<Value>,
    test: &mut Test<'_, Vec<Value>>,
) -> Result<(), Spent> {
    let count = integers(&mut values).len();
    let paired = 0..count.min(MAX_PAIRED);
    let pairs = paired.clone().flat_map(|a| paired.clone().skip(a + 1).map(move |b| vec![a, b]));
    for group in (count > 2).then(|| Vec::from_iter(0..count)).into_iter().chain(pairs) {
        let lowered = |values: &Vec<Value>, by: BigUint| {
            let mut values = values.clone();
            let mut all = integers(&mut values);
            group.iter().for_each(|&one| {
                *all[one] = BigInt::from_biguint(all[one].sign(), all[one].magnitude() - &by)
            });
            values
        };
        let all = integers(&mut values);
        let room = group.iter().map(|&one| all[one].magnitude()).min().cloned().unwrap_or_default();
        let least = magnitude(room.clone(), &mut |left| test(&lowered(&values, &room - left)))?;
        values = lowered(&values, room - least);
    }
    Ok(())
}

fn integers(values: &mut [Value]) -> Vec<&mut BigInt> {
    let (mut found, mut unseen) = (Vec::new(), Vec::from_iter(values.iter_mut().rev()));
    while let Some(value) = unseen.pop() {
        match value {
            Value::Int(int) => found.push(int),
            Value::List(items) => unseen.extend(items.iter_mut().rev()),
            Value::Map(entries) => unseen.extend(entries.iter_mut().rev().map(|(_, value)| value)),
            _ => {}
        }
    }
    found
}

/// A branch of a tree in place of the tree: a list or map, one or two levels into one of its kind.
fn inner_part(mut value: Value, test: &mut Test<'_, Value>) -> Result<Value, Spent> {
    'again: loop {
        let parts = value.children().flat_map(|child| [child].into_iter().chain(child.children()));
        for part in Vec::from_iter(
            parts.filter(|part| std::mem::discriminant(*part) == std::mem::discriminant(&value)),
        ) {
            if test(part)? {
                value = part.clone();
                continue 'again;
            }
        }
        return Ok(value);
    }
}

/// Tries it without ever smaller runs of its items, from all of them down to each one alone.
fn shorter<T: Clone>(mut items: Vec<T>, test: &mut Test<'_, Vec<T>>) -> Result<Vec<T>, Spent> {
    let mut run = items.len();
    while run > 0 {
        let mut end = items.len();
        while end > 0 {
            let start = end.saturating_sub(run);
            let rest = [&items[..start], &items[end..]].concat();
            if test(&rest)? {
                items = rest;
            }
            end = start;
        }
        run = if run == 1 { 0 } else { run.div_ceil(2) };
    }
    Ok(items)
}

fn integer(int: BigInt, test: &mut Test<'_, BigInt>) -> Result<BigInt, Spent> {
    let (sign, size) = int.into_parts();
    let sign = if sign == Sign::Minus && test(&size.clone().into())? { Sign::Plus } else { sign };
    let least = magnitude(size, &mut |size| test(&BigInt::from_biguint(sign, size.clone())))?;
    Ok(BigInt::from_biguint(sign, least))
}

/// Climbs from zero by powers of two, and then takes off every power of two that it can. Unlike a
/// bisection, that finds the least odd number past a threshold too.
fn magnitude(mut size: BigUint, test: &mut Test<'_, BigUint>) -> Result<BigUint, Spent> {
    let power = |exponent| BigUint::from(1u8) << exponent;
    for small in [BigUint::ZERO].into_iter().chain((0..size.bits()).map(power)) {
        if small < size && test(&small)? {
            size = small;
        }
    }
    for step in (0..size.bits()).rev().map(power) {
        if step <= size && test(&(&size - &step))? {
            size -= step;
        }
    }
    Ok(size)
}

/// Cuts it to the fewest decimals that will do, and then shrinks its digits as an integer.
fn float(number: f64, test: &mut Test<'_, f64>) -> Result<f64, Spent> {
    for simple in [0.0, 1.0] {
        if (number.is_nan() || simple < number.abs()) && test(&simple)? {
            return Ok(simple);
        }
    }
    for scale in (0..16).map(|decimals| 10f64.powi(decimals)) {
        let Some(digits) = BigInt::from_f64((number * scale).trunc()) else { break };
        let unscaled = |digits: &BigInt| digits.to_f64().unwrap_or(number) / scale;
        if unscaled(&digits) == number
            || (unscaled(&digits).abs() < number.abs() && test(&unscaled(&digits))?)
        {
            let least = integer(digits.clone(), &mut |digits| test(&unscaled(digits)))?;
            return Ok(if least == digits && number == 0.0 { number } else { unscaled(&least) });
        }
    }
    Ok(number)
}
