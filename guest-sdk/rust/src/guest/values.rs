//! Reading and writing packed values.

use std::ops::Range;

use serde::Serialize;

use super::data::Values;
use crate::codec;

impl Values {
    pub(crate) fn new() -> Self {
        Self { bytes: Vec::new(), ends: Vec::new() }
    }

    pub(super) fn get(&self, position: usize) -> &[u8] {
        &self.bytes[span(&self.ends, position)]
    }

    /// The values in order. An absent one is empty.
    #[inline(always)]
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        let mut start = 0;
        self.ends
            .iter()
            .map(move |&end| &self.bytes[std::mem::replace(&mut start, end as usize)..end as usize])
    }

    /// Adds a value, or nothing at all if it cannot be serialised.
    #[inline(always)]
    pub(crate) fn push(&mut self, value: &impl Serialize) -> Result<(), String> {
        let start = self.bytes.len();
        if let Err(error) = codec::encode(value, &mut self.bytes) {
            self.bytes.truncate(start);
            return Err(format!("cannot serialise its result: {error}"));
        }
        self.ends.push(self.bytes.len() as u32);
        Ok(())
    }

    /// Adds a value that is encoded already. One of no bytes is absent.
    pub(crate) fn push_encoded(&mut self, value: &[u8]) {
        self.bytes.extend_from_slice(value);
        self.ends.push(self.bytes.len() as u32);
    }
}

/// Where entry `position` lies in a list that is laid end to end.
#[inline]
pub(super) fn span(ends: &[u32], position: usize) -> Range<usize> {
    position.checked_sub(1).map_or(0, |before| ends[before] as usize)..ends[position] as usize
}
