//! Numbers as tables spell them.

use morphy_model::Value;

use crate::Mark;

/// A longer number after a `+` is a telephone's.
const MAX_SIGNED_DIGITS: usize = 6;

/// The number that `text` spells, if it is one. `007` is not, since its zeros would be lost.
pub(crate) fn read(text: &str, mark: Mark) -> Option<Value> {
    let (sign, rest) = match text.strip_prefix(['-', '−']) {
        Some(rest) => ("-", rest),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    };
    let (mantissa, exponent) = split(rest, &['e', 'E']);
    let (whole, fraction) = split(mantissa, &[mark.char()]);
    let whole = ungrouped(whole, mark)?;
    let is_padded = whole.len() > 1 && whole.starts_with('0');
    if is_padded
        || whole.len() + fraction.map_or(0, str::len) == 0
        || !fraction.is_none_or(is_digits)
    {
        return None;
    }
    match (fraction, exponent) {
        (None, None) if text.starts_with('+') && whole.len() > MAX_SIGNED_DIGITS => None,
        (None, None) => Value::from_json(&format!("{sign}{whole}")).ok(),
        _ => {
            let (fraction, exponent) = (fraction.unwrap_or_default(), exponent.unwrap_or("0"));
            let float: f64 = format!("{sign}0{whole}.{fraction}e{exponent}").parse().ok()?;
            float.is_finite().then_some(Value::Float(float))
        }
    }
}

/// NaN or an infinity, as programs write them.
pub(crate) fn special(text: &str) -> Option<f64> {
    let is_word = text.ends_with(char::is_alphabetic);
    text.parse().ok().filter(|_| is_word)
}

fn split<'a>(text: &'a str, at: &[char]) -> (&'a str, Option<&'a str>) {
    text.split_once(at).map_or((text, None), |(before, after)| (before, Some(after)))
}

/// The digits of a whole number that may be in groups of three.
fn ungrouped(whole: &str, mark: Mark) -> Option<String> {
    let other = if mark == Mark::Point { ',' } else { '.' };
    let separator = [other, '\u{a0}', '\u{202f}'];
    let mut groups = whole.split(separator);
    let first = groups.next().unwrap_or_default();
    let is_sound = first.len() == whole.len()
        || ((1..=3).contains(&first.len()) && groups.all(|group| group.len() == 3));
    Some(whole.replace(separator, "")).filter(|digits| is_sound && is_digits(digits))
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
