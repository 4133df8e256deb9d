//! Roughly how many bytes of the host's memory a spec's reply takes.

use morphy_model::{Fault, Key, Value};

use crate::report::{Block, Point};
use crate::{Answers, Numbers, Results, Variant};

pub(crate) trait Weight {
    fn weight(&self) -> usize;
}

impl<T: Weight> Weight for Vec<T> {
    fn weight(&self) -> usize {
        self.iter().map(|item| size_of::<T>() + item.weight()).sum()
    }
}

impl Weight for String {
    fn weight(&self) -> usize {
        self.len()
    }
}

impl Weight for (usize, String) {
    fn weight(&self) -> usize {
        self.1.len()
    }
}

impl Weight for (usize, Fault) {
    fn weight(&self) -> usize {
        self.1.weight()
    }
}

impl Weight for Results {
    fn weight(&self) -> usize {
        self.values.byte_len() + self.faults.weight()
    }
}

impl Weight for Numbers {
    fn weight(&self) -> usize {
        self.faults.weight()
    }
}

impl Weight for Answers {
    fn weight(&self) -> usize {
        self.reasons.weight() + self.faults.weight()
    }
}

impl Weight for Variant {
    fn weight(&self) -> usize {
        self.name.len() + self.data.len()
    }
}

impl Weight for Block {
    fn weight(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Table(table) => table.headings.weight() + table.rows.weight(),
            Self::Chart(chart) => {
                let series = chart
                    .series
                    .iter()
                    .map(|one| one.name.len() + size_of::<Point>() * one.points.len());
                chart.categories.weight() + series.sum::<usize>()
            }
        }
    }
}

impl Weight for Value {
    fn weight(&self) -> usize {
        match self {
            Self::Null | Self::Bool(_) | Self::Float(_) => 0,
            Self::Int(int) => int.bits() as usize / 8,
            Self::Text(text) => text.len(),
            Self::Bytes(bytes) => bytes.len(),
            Self::List(items) => items.weight(),
            Self::Map(entries) => {
                entries.iter().map(|(k, v)| 2 * size_of::<Self>() + k.weight() + v.weight()).sum()
            }
        }
    }
}

/// These are not kept.
macro_rules! weightless {
    ($($type:ty),*) => {$(
        impl Weight for $type {
            fn weight(&self) -> usize {
                0
            }
        }
    )*};
}

weightless!((), f64, Key);
