//! Checks a whole batch at once where its values differ only in their floats, as the inputs and
//! outputs of numeric code do. That needs no branch for each item, so it runs on vectors.

use super::head::{self, Head};

/// A mould is repeated until it is this long, so that little time goes between one and the next.
const MIN_BYTES: usize = 256;

/// What canonical values of one shape have in common. Each field has a byte for each of theirs.
pub(super) struct Mould {
    pattern: Vec<u8>,
    /// The bits that must be as in the pattern: all but those of its floats.
    fixed: Vec<u8>,
    /// 1 where a float starts.
    leads: Vec<u8>,
}

impl Mould {
    /// The mould of a canonical value.
    pub(super) fn of(value: &[u8]) -> Self {
        let (mut fixed, mut leads) = (vec![u8::MAX; value.len()], vec![0; value.len()]);
        let mut rest = value;
        while let Ok(head) = Head::read(&mut rest) {
            let end = value.len() - rest.len();
            if head.initial == head::FLOAT64 {
                fixed[end - 8..end].fill(0);
                leads[end - 8] = 1;
            } else if matches!(head.major(), head::BYTES | head::TEXT) {
                rest = &rest[head.argument as usize..];
            }
        }
        let [pattern, fixed, leads] =
            [value, &fixed, &leads].map(|bytes| bytes.repeat(MIN_BYTES.div_ceil(value.len())));
        Self { pattern, fixed, leads }
    }

    /// Whether these values, each as long as the pattern, surely are canonical. Only a NaN has
    /// other spellings, so a float will do unless its exponent starts with seven ones.
    pub(super) fn fits(&self, values: &[u8]) -> bool {
        values.chunks(self.pattern.len()).all(|bytes| {
            let places = bytes.iter().zip(&self.pattern).zip(&self.fixed).zip(&self.leads);
            let flaws = places.map(|(((byte, pattern), fixed), lead)| {
                (byte ^ pattern) & fixed | ((byte & 0x7f) + lead) & 0x80
            });
            flaws.fold(0, |all, flaw| all | flaw) == 0
        })
    }
}
