//! How often something went wrong, and how far that figure can be trusted.

use std::fmt::{self, Display, Formatter};

use morphy_model::Counts;

/// The normal quantile for a two-sided 95% interval.
const Z: f64 = 1.959_963_984_540_054;

/// So many out of so many.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rate {
    pub(crate) count: u64,
    pub(crate) of: u64,
}

/// A share from 0 to 1, which is never rounded to 0% or 100%.
pub(crate) struct Percent(pub(crate) f64);

impl Rate {
    /// NaN, if it is out of none.
    pub(crate) fn share(self) -> f64 {
        self.count as f64 / self.of as f64
    }

    /// Wilson's 95% interval, which stays sound for few trials and for rates near 0 or 1.
    pub(crate) fn interval(self) -> [f64; 2] {
        let (count, of) = (self.count as f64, self.of as f64);
        let reach = Z * (count * (of - count) / of + Z * Z / 4.0).sqrt();
        let end = |reach: f64| (count + Z * Z / 2.0 + reach) / (of + Z * Z);
        [
            if self.count == 0 { 0.0 } else { end(-reach) },
            if self.count == self.of { 1.0 } else { end(reach) },
        ]
    }

    /// `8.1% to 19%`
    pub(crate) fn interval_in_words(self) -> String {
        let [low, high] = self.interval().map(Percent);
        format!("{low} to {high}")
    }
}

/// Failures, out of the checks whose premise held.
impl From<Counts> for Rate {
    fn from(counts: Counts) -> Self {
        Self { count: counts.failures, of: counts.judged() }
    }
}

impl Display for Percent {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let percent = 100.0 * self.0;
        let decimals = match percent.min(100.0 - percent) {
            margin @ 1e-9.. => (1.0 - margin.log10().floor()).max(1.0) as usize,
            _ => 1,
        };
        write!(
            f,
            "{}%",
            format!("{percent:.decimals$}").trim_end_matches('0').trim_end_matches('.')
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The examples of Newcombe, "Two-sided confidence intervals for the single proportion" (1998).
    #[test]
    fn intervals_are_wilsons() {
        for (count, of, expected) in
            [(81, 263, [0.2553, 0.3662]), (0, 20, [0.0, 0.1611]), (1, 29, [0.0061, 0.1718])]
        {
            assert_eq!(
                Rate { count, of }.interval().map(|end| (end * 1e4).round() / 1e4),
                expected
            );
        }
    }

    #[test]
    fn only_none_is_0_and_only_all_is_100_percent() {
        let shown = [0.0, 2e-7, 0.05, 0.125, 0.5, 0.99999, 1.0].map(|x| Percent(x).to_string());
        assert_eq!(shown, ["0%", "0.00002%", "5%", "12.5%", "50%", "99.999%", "100%"]);
    }
}
