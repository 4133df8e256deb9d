//! The count, range and mean of many numbers, which do not depend on the order that they come in.

use std::ops::AddAssign;

use num_bigint::BigInt;
use num_traits::float::FloatCore;
use num_traits::{Num, ToPrimitive};
use serde::{Deserialize, Serialize};

/// Every float is a whole multiple of 2 to this power.
const LEAST_EXPONENT: i32 = -1075;

/// With a `count` of 0, the rest are NaN.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(into = "Saved", try_from = "Saved")]
#[allow(missing_docs)]
pub struct Spread {
    pub count: u64,
    pub min: f64,
    pub max: f64,
    /// Of the finite numbers, exactly. A float's sum would differ with how the work was divided.
    sum: BigInt,
}

/// As text, since JSON has no infinities and readers round long numbers.
#[derive(Serialize, Deserialize)]
struct Saved {
    count: u64,
    min: String,
    max: String,
    sum: String,
}

impl Spread {
    /// Takes in a number. NaN stands for none.
    pub fn note(&mut self, number: f64) {
        if !number.is_nan() {
            let (mantissa, exponent, sign) =
                if number.is_finite() { number.integer_decode() } else { (0, 0, 1) };
            let sum = BigInt::from(mantissa as i64 * i64::from(sign))
                << (i32::from(exponent) - LEAST_EXPONENT);
            *self += Self { count: 1, min: number, max: number, sum };
        }
    }

    /// The mean.
    pub fn mean(&self) -> f64 {
        if !(self.min.is_finite() && self.max.is_finite()) || self.count == 0 {
            return self.min + self.max;
        }
        let mean = &self.sum / self.count;
        let dropped = mean.bits().saturating_sub(64).min(4096) as i32;
        // In two halves, either of which a float can hold.
        let half = |exponent: i32| 2f64.powi(exponent);
        let exponent = dropped + LEAST_EXPONENT;
        (mean >> dropped).to_f64().unwrap_or(f64::NAN)
            * half(exponent / 2)
            * half(exponent - exponent / 2)
    }
}

impl Default for Spread {
    fn default() -> Self {
        Self { count: 0, min: f64::NAN, max: f64::NAN, sum: BigInt::ZERO }
    }
}

impl AddAssign for Spread {
    fn add_assign(&mut self, other: Self) {
        self.count += other.count;
        // Adding zero turns -0.0 into 0.0, between which `min` and `max` choose by position.
        (self.min, self.max) = (self.min.min(other.min) + 0.0, self.max.max(other.max) + 0.0);
        self.sum += other.sum;
    }
}

impl From<Spread> for Saved {
    fn from(Spread { count, min, max, sum }: Spread) -> Self {
        Self { count, min: format!("{min:?}"), max: format!("{max:?}"), sum: format!("{sum:x}") }
    }
}

impl TryFrom<Saved> for Spread {
    type Error = &'static str;

    fn try_from(Saved { count, min, max, sum }: Saved) -> Result<Self, Self::Error> {
        match (min.parse(), max.parse(), BigInt::from_str_radix(&sum, 16)) {
            (Ok(min), Ok(max), Ok(sum)) => Ok(Self { count, min, max, sum }),
            _ => Err("a metric's figures must be numbers"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mean(numbers: &[f64]) -> f64 {
        let mut spread = Spread::default();
        numbers.iter().for_each(|&number| spread.note(number));
        serde_json::from_value::<Spread>(serde_json::json!(spread)).unwrap().mean()
    }

    #[test]
    fn the_mean_is_exact_where_a_float_sum_is_not() {
        assert_eq!(mean(&[1e300, 3.0, -1e300, f64::NAN]), 1.0);
        assert_eq!(mean(&[f64::MAX, f64::MAX]), f64::MAX);
        assert_eq!(mean(&[-5e-324, -5e-324]), -5e-324);
        assert_eq!(mean(&[0.1; 10]), 0.1);
        assert_eq!(mean(&[1.0, f64::INFINITY]), f64::INFINITY);
        assert!(mean(&[]).is_nan());
    }
}
