//! The combination strategies of the paper's section 4, and how large they grow.

use std::fmt;
use std::str::FromStr;

use crate::Datamorphism;

/// A way to combine datamorphisms. Each starts from the whole main pool.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    /// K rounds of every datamorphism (Definition 4). One round is Algorithm 1.
    Order(u16),
    /// As many rounds as there are datamorphisms.
    Permutation,
    /// Each datamorphism in turn, on everything so far (Algorithm 2).
    Combinatorial,
}

/// One application of some datamorphisms to the pool as it then stands.
pub(crate) struct Round<'a, T> {
    pub(crate) datamorphisms: &'a [T],
    /// Whether to take only tuples that hold a mutant of the round before. The others were taken.
    pub(crate) only_new: bool,
}

impl Strategy {
    /// Algorithm 1.
    pub const FIRST_ORDER: Self = Self::Order(1);

    pub(crate) fn rounds<T>(self, datamorphisms: &[T]) -> Vec<Round<'_, T>> {
        let order = |k| (0..k).map(|round| Round { datamorphisms, only_new: round > 0 }).collect();
        match self {
            Self::Order(k) => order(k.into()),
            Self::Permutation => order(datamorphisms.len()),
            Self::Combinatorial => {
                let alone = |datamorphisms| Round { datamorphisms, only_new: false };
                datamorphisms.chunks(1).map(alone).collect()
            }
        }
    }

    /// How many cases `start` would grow to if no mutant were declined, discarded or there already.
    pub(crate) fn size(self, start: usize, datamorphisms: &[Datamorphism]) -> Size {
        Size(self.sizes(start, datamorphisms).get(self.rounds(datamorphisms).len()).copied())
    }

    /// The same before each round and after the last, for as long as it can be counted.
    pub(crate) fn sizes(self, start: usize, datamorphisms: &[Datamorphism]) -> Vec<u128> {
        let grow = |(before, now): &mut (u128, u128), round: Round<'_, Datamorphism>| {
            let old = if round.only_new { *before } else { 0 };
            let add =
                |size: u128, d: &Datamorphism| size.checked_add(d.count(*now)? - d.count(old)?);
            (*before, *now) = (*now, round.datamorphisms.iter().try_fold(*now, add)?);
            Some(*now)
        };
        let later = self.rounds(datamorphisms).into_iter().scan((0, start as u128), grow);

        [start as u128].into_iter().chain(later).collect()
    }
}

impl FromStr for Strategy {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = morphy_model::Name::normalise(text);
        match (name.as_str(), text.to_lowercase().strip_prefix("order:")) {
            ("firstorder", _) => Ok(Self::FIRST_ORDER),
            ("permutation", _) => Ok(Self::Permutation),
            ("combinatorial", _) => Ok(Self::Combinatorial),
            (_, Some(order)) => match order.parse() {
                Ok(order @ 1..) => Ok(Self::Order(order)),
                _ => Err(format!("K in order:K is a whole number from 1 to {}", u16::MAX)),
            },
            _ => {
                Err("the strategies are first-order, order:K, permutation and combinatorial".into())
            }
        }
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Order(1) => f.write_str("first-order"),
            Self::Order(k) => write!(f, "order:{k}"),
            Self::Permutation => f.write_str("permutation"),
            Self::Combinatorial => f.write_str("combinatorial"),
        }
    }
}

/// A number of cases, which may be too large to count.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Size(pub Option<u128>);

impl Size {
    /// Whether it is at most `limit`.
    pub fn fits(self, limit: u64) -> bool {
        self.0.is_some_and(|size| size <= limit.into())
    }
}

impl From<u64> for Size {
    fn from(size: u64) -> Self {
        Self(Some(size.into()))
    }
}

/// In groups of three digits.
impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            None => f.write_str("more than 10^36"),
            Some(size @ ..1000) => write!(f, "{size}"),
            Some(size) => write!(f, "{},{:03}", Self(Some(size / 1000)), size % 1000),
        }
    }
}
