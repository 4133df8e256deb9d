//! A column of values that arrive after their cases do: outputs, and expected outputs.

use std::ops::Range;

use crate::{Key, Packed};

/// Keeps each batch of values as it came, and where each case's value is.
#[derive(Debug, Clone, Default)]
pub(crate) struct Column {
    chunks: Vec<Packed>,
    /// By key: one more than the chunk, or 0 for no value; and the row in that chunk.
    slots: Vec<(u32, u32)>,
    /// How many keys have a value.
    pub(crate) len: usize,
}

impl Column {
    #[inline(always)]
    pub(crate) fn get(&self, key: Key) -> Option<&[u8]> {
        let (chunk, row) = *self.slots.get(key.index())?;
        Some(self.chunks[chunk.checked_sub(1)? as usize].get(row as usize))
    }

    #[inline]
    pub(crate) fn has(&self, key: Key) -> bool {
        self.slots.get(key.index()).is_some_and(|&(chunk, _)| chunk != 0)
    }

    /// Where the values of the first few of `keys` lie side by side, or how many of them have none.
    pub(crate) fn stretch(&self, keys: Range<usize>) -> (Option<&Packed>, Range<usize>) {
        let slots = self.slots.get(keys.start..keys.end.min(self.slots.len())).unwrap_or_default();
        match slots.first() {
            None => (None, keys),
            Some((0, _)) => (None, 0..slots.iter().take_while(|(chunk, _)| *chunk == 0).count()),
            Some(&(chunk, first)) => {
                let len = slots
                    .iter()
                    .zip(first..)
                    .take_while(|&(&slot, row)| slot == (chunk, row))
                    .count();
                (Some(&self.chunks[chunk as usize - 1]), first as usize..first as usize + len)
            }
        }
    }

    pub(crate) fn byte_len(&self) -> usize {
        self.chunks.iter().map(Packed::byte_len).sum()
    }

    pub(crate) fn chunks(&self) -> usize {
        self.chunks.len()
    }

    /// Goes back to so many keys and chunks. No earlier key may have been set since.
    pub(crate) fn truncate(&mut self, keys: usize, chunks: usize) {
        self.len -= self.slots.iter().skip(keys).filter(|(chunk, _)| *chunk != 0).count();
        self.slots.truncate(keys);
        self.chunks.truncate(chunks);
    }

    /// Gives each key its value. An absent value clears the key's.
    pub(crate) fn set(&mut self, keys: &[Key], values: Packed) {
        let Some(first) = keys.first().map(|key| key.index()) else { return };

        // Small batches share a chunk, so that they cost no more memory than large ones.
        let is_small = |packed: &Packed| packed.len() < 256 && packed.byte_len() < 1 << 20;
        let first_row = match self.chunks.last_mut() {
            Some(chunk) if is_small(chunk) && is_small(&values) => {
                let first_row = chunk.len();
                chunk.extend(values.iter());
                first_row
            }
            _ => {
                self.chunks.push(values);
                0
            }
        };
        let chunk = self.chunks.len();
        let rows = self.chunks[chunk - 1].iter().enumerate().skip(first_row);
        let mut present = 0;
        let slots = rows.map(|(row, value)| {
            present += usize::from(!value.is_empty());
            (if value.is_empty() { 0 } else { chunk as u32 }, row as u32)
        });
        let are_neighbours = keys
            .iter()
            .zip(first as u32..u32::MAX)
            .fold(true, |all, (key, next)| all & (key.0 == next));
        if are_neighbours && first == self.slots.len() {
            // As a pool is executed from its start, each slot is then written only once.
            self.slots.extend(slots.take(keys.len()));
        } else {
            for (key, slot) in keys.iter().zip(slots) {
                self.slots.resize(self.slots.len().max(key.index() + 1), (0, 0));
                self.len -=
                    usize::from(std::mem::replace(&mut self.slots[key.index()], slot).0 != 0);
            }
        }
        self.len += present;
    }
}
