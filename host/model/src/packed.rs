//! Many values in one buffer, as they are stored and as they travel to and from a spec.

use std::ops::Range;

/// Encoded values laid end to end. One of no bytes is absent, which is not the same as null.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Packed {
    bytes: Vec<u8>,
    ends: Vec<u32>,
}

/// The offsets of packed values go backwards, or do not finish where the bytes do.
#[derive(Debug, thiserror::Error)]
#[error("the offsets of its values do not fit their bytes")]
pub struct BadOffsets;

impl Packed {
    /// Room for `values` values, of `bytes` bytes in all.
    pub fn with_capacity(values: usize, bytes: usize) -> Self {
        Self { bytes: Vec::with_capacity(bytes), ends: Vec::with_capacity(values) }
    }

    /// Takes a buffer and the offset at which each value ends. The values are not looked at.
    pub fn from_parts(bytes: Vec<u8>, ends: Vec<u32>) -> Result<Self, BadOffsets> {
        let fits = ends.is_sorted() && ends.last().map_or(0, |&end| end as usize) == bytes.len();
        fits.then_some(Self { bytes, ends }).ok_or(BadOffsets)
    }

    /// The buffer, and the offset at which each value ends.
    pub fn into_parts(self) -> (Vec<u8>, Vec<u32>) {
        (self.bytes, self.ends)
    }

    /// How many values there are, absent ones included.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no values at all.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The size of all the values together.
    pub fn byte_len(&self) -> usize {
        self.bytes.len()
    }

    /// How many values are absent.
    pub fn absent(&self) -> usize {
        self.lengths().filter(|&length| length == 0).count()
    }

    /// The first value and the whole buffer, if all values are as long as that one.
    pub(crate) fn of_one_length(&self) -> Option<(&[u8], &[u8])> {
        let first = *self.ends.first()?;
        let differences = self.lengths().fold(0, |all, length| all | (length ^ first));
        (differences == 0).then(|| (self.get(0), &*self.bytes))
    }

    fn lengths(&self) -> impl Iterator<Item = u32> {
        let later = self.ends.iter().zip(self.ends.get(1..).unwrap_or_default());
        self.ends.first().copied().into_iter().chain(later.map(|(start, end)| end - start))
    }

    /// The value in `row`.
    #[inline]
    pub fn get(&self, row: usize) -> &[u8] {
        let start = row.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start as usize..self.ends[row] as usize]
    }

    /// Where the values of `rows` lie in the buffer.
    pub(crate) fn span(&self, rows: &Range<usize>) -> Range<usize> {
        let end = |row: usize| row.checked_sub(1).map_or(0, |before| self.ends[before] as usize);
        end(rows.start)..end(rows.end)
    }

    /// Adds the values of `rows` of `other`, all at once.
    pub(crate) fn extend_from(&mut self, other: &Self, rows: Range<usize>) {
        let span = other.span(&rows);
        let shift = (self.bytes.len() as u32).wrapping_sub(span.start as u32);
        self.bytes.extend_from_slice(&other.bytes[span]);
        self.ends.extend(other.ends[rows].iter().map(|end| end.wrapping_add(shift)));
    }

    /// Adds so many absent values.
    pub(crate) fn skip(&mut self, count: usize) {
        self.ends.resize(self.ends.len() + count, self.bytes.len() as u32);
    }

    /// The values in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        let mut start = 0;
        self.ends
            .iter()
            .map(move |&end| &self.bytes[std::mem::replace(&mut start, end as usize)..end as usize])
    }

    /// Adds a value.
    ///
    /// # Panics
    /// Past 4 GiB. Batches and segments are capped far below that.
    #[inline]
    pub fn push(&mut self, value: &[u8]) {
        self.bytes.extend_from_slice(value);
        self.ends.push(self.bytes.len().try_into().expect("packed values stay under 4 GiB"));
    }
}

impl<V: AsRef<[u8]>> Extend<V> for Packed {
    fn extend<I: IntoIterator<Item = V>>(&mut self, values: I) {
        values.into_iter().for_each(|value| self.push(value.as_ref()));
    }
}

impl<V: AsRef<[u8]>> FromIterator<V> for Packed {
    fn from_iter<I: IntoIterator<Item = V>>(values: I) -> Self {
        let mut packed = Self::default();
        packed.extend(values);
        packed
    }
}
