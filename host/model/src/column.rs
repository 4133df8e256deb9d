//! A column of values that arrive after their cases do: outputs, and expected outputs.

use std::ops::Range;

use crate::{Key, Packed};

const PAGE: usize = 64;

/// Keeps each batch of values as it came, and where each case's value is.
#[derive(Debug, Clone, Default)]
pub(crate) struct Column {
    chunks: Vec<Packed>,
    /// By key, [`PAGE`] at a time.
    pages: Vec<Page>,
    /// How many keys have a value.
    pub(crate) len: usize,
}

#[derive(Debug, Clone, Copy, PartialEq)]
struct Slot {
    chunk: u32,
    row: u32,
}

/// A batch mostly holds neighbours, so few pages need a slot for each key.
#[derive(Debug, Clone)]
enum Page {
    Empty,
    /// Every key has a value, and they lie side by side from this slot on.
    Run(Slot),
    Mixed(Box<[Option<Slot>; PAGE]>),
}

impl Slot {
    fn plus(self, rows: usize) -> Self {
        Self { row: self.row + rows as u32, ..self }
    }
}

impl Page {
    #[inline(always)]
    fn get(&self, place: usize) -> Option<Slot> {
        match self {
            Self::Empty => None,
            Self::Run(first) => Some(first.plus(place)),
            Self::Mixed(slots) => slots[place],
        }
    }

    fn count(&self) -> usize {
        match self {
            Self::Empty => 0,
            Self::Run(_) => PAGE,
            Self::Mixed(slots) => slots.iter().flatten().count(),
        }
    }
}

impl Column {
    #[inline(always)]
    fn slot(&self, index: usize) -> Option<Slot> {
        self.pages.get(index / PAGE)?.get(index % PAGE)
    }

    #[inline(always)]
    pub(crate) fn get(&self, key: Key) -> Option<&[u8]> {
        let Slot { chunk, row } = self.slot(key.index())?;
        Some(self.chunks[chunk as usize].get(row as usize))
    }

    #[inline]
    pub(crate) fn has(&self, key: Key) -> bool {
        self.slot(key.index()).is_some()
    }

    /// Where the values of the first few of `keys` lie side by side, or how many of them have none.
    pub(crate) fn stretch(&self, keys: Range<usize>) -> (Option<&Packed>, Range<usize>) {
        let (first, mut end) = (self.slot(keys.start), keys.start);
        while end < keys.end && self.slot(end) == first.map(|first| first.plus(end - keys.start)) {
            end = match self.pages.get(end / PAGE) {
                Some(Page::Mixed(_)) => end + 1,
                _ => keys.end.min((end + 1).next_multiple_of(PAGE)),
            };
        }
        let row = first.map_or(0, |first| first.row as usize);
        (first.map(|first| &self.chunks[first.chunk as usize]), row..row + (end - keys.start))
    }

    pub(crate) fn byte_len(&self) -> usize {
        self.chunks.iter().map(Packed::byte_len).sum()
    }

    pub(crate) fn chunks(&self) -> usize {
        self.chunks.len()
    }

    /// Goes back to so many keys and chunks. No earlier key may have been set since.
    pub(crate) fn truncate(&mut self, keys: usize, chunks: usize) {
        (keys..keys.next_multiple_of(PAGE)).for_each(|index| self.put(index, None));
        let later = self.pages.drain(keys.div_ceil(PAGE).min(self.pages.len())..);
        self.len -= later.map(|page| page.count()).sum::<usize>();
        self.chunks.truncate(chunks);
    }

    /// Gives each key its value. An absent value clears the key's.
    pub(crate) fn set(&mut self, mut keys: &[Key], values: Packed) {
        if keys.is_empty() {
            return;
        }
        let is_full = values.absent() == 0;
        let mut slot = self.keep(values);
        while let Some(first) = keys.first().map(|key| key.index()) {
            let starts_run = is_full
                && first % PAGE == 0
                && keys.len() >= PAGE
                && Key::are_neighbours(&keys[..PAGE]);
            let taken = if starts_run {
                let old = std::mem::replace(self.page_mut(first), Page::Run(slot));
                self.len += PAGE - old.count();
                PAGE
            } else {
                let value = self.chunks[slot.chunk as usize].get(slot.row as usize);
                self.put(first, Some(slot).filter(|_| !value.is_empty()));
                1
            };
            (keys, slot) = (&keys[taken..], slot.plus(taken));
        }
    }

    /// Takes in a batch, and says where its first value is.
    fn keep(&mut self, values: Packed) -> Slot {
        // Small batches share a chunk, so that they cost no more memory than large ones.
        let is_small = |packed: &Packed| packed.len() < 256 && packed.byte_len() < 1 << 20;
        let row = match self.chunks.last_mut() {
            Some(chunk) if is_small(chunk) && is_small(&values) => {
                let row = chunk.len();
                chunk.extend(values.iter());
                row
            }
            _ => {
                self.chunks.push(values);
                0
            }
        };
        Slot { chunk: self.chunks.len() as u32 - 1, row: row as u32 }
    }

    fn put(&mut self, index: usize, slot: Option<Slot>) {
        let old = self.slot(index);
        if old == slot {
            return;
        }
        self.len = self.len + usize::from(slot.is_some()) - usize::from(old.is_some());
        match self.page_mut(index) {
            Page::Mixed(slots) => slots[index % PAGE] = slot,
            page => {
                let mut slots = std::array::from_fn(|place| page.get(place));
                slots[index % PAGE] = slot;
                *page = Page::Mixed(slots.into());
            }
        }
    }

    fn page_mut(&mut self, index: usize) -> &mut Page {
        self.pages.resize(self.pages.len().max(index / PAGE + 1), Page::Empty);
        &mut self.pages[index / PAGE]
    }
}
