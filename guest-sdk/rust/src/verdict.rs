//! What a metamorphism says when `true` or `false` is not enough.

use std::fmt::Debug;

/// The result of one check.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Verdict {
    /// The relation holds.
    Pass,
    /// It does not, for this reason, which may be empty.
    Fail(String),
    /// The premise does not hold, so there is nothing to check.
    Skip,
}

impl Verdict {
    /// Passes if the two are equal, and otherwise shows both.
    pub fn equal<T: PartialEq + Debug>(actual: T, expected: T) -> Self {
        match actual == expected {
            true => Self::Pass,
            false => Self::Fail(format!("expected {expected:?}, got {actual:?}")),
        }
    }

    /// Passes if the two are equal or differ by at most `tolerance`. NaN is close to nothing.
    #[inline]
    pub fn close(actual: f64, expected: f64, tolerance: f64) -> Self {
        #[cold]
        #[inline(never)]
        fn apart(actual: f64, expected: f64, gap: f64) -> Verdict {
            // The gap between equal infinities is NaN.
            if actual == expected {
                return Verdict::Pass;
            }
            Verdict::Fail(format!("expected {expected:?}, got {actual:?}, which is {gap:.1e} away"))
        }
        let gap = (actual - expected).abs();
        if gap <= tolerance { Self::Pass } else { apart(actual, expected, gap) }
    }
}

impl From<bool> for Verdict {
    #[inline]
    fn from(holds: bool) -> Self {
        if holds { Self::Pass } else { Self::Fail(String::new()) }
    }
}
