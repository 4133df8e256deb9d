//! A case's place in the store, and sets of such places.

use std::ops::Range;

use fixedbitset::FixedBitSet;

/// A case's position in its [`Store`](crate::Store). An origin's is lower than its mutant's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(pub u32);

impl Key {
    /// Stands for a mutant that has not joined the store. No stored case has it.
    pub const CANDIDATE: Self = Self(u32::MAX);

    #[inline]
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Whether each of `keys` is the one after the last. With no early exit, it runs on vectors.
    pub(crate) fn are_neighbours(keys: &[Self]) -> bool {
        let steps = keys.windows(2).map(|pair| pair[1].0.wrapping_sub(pair[0].0));
        steps.fold(true, |all, step| all & (step == 1))
    }

    /// The indices of `keys`, with neighbours joined.
    pub(crate) fn runs(keys: &[Self]) -> Vec<Range<usize>> {
        let mut runs = Vec::<Range<usize>>::new();
        for block in keys.chunks(64) {
            let step = if Self::are_neighbours(block) { block.len() } else { 1 };
            for start in block.iter().step_by(step).map(|key| key.index()) {
                match runs.last_mut() {
                    Some(run) if run.end == start => run.end += step,
                    _ => runs.push(start..start + step),
                }
            }
        }
        runs
    }

    /// The position as an index.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Some of a store's cases, in the order that they were first made. A pool is one of these.
#[derive(Debug, Clone, Default)]
pub struct KeySet(FixedBitSet);

impl KeySet {
    /// The set of no cases.
    pub const fn new() -> Self {
        Self(FixedBitSet::new())
    }

    /// How many cases it holds.
    pub fn len(&self) -> usize {
        self.0.count_ones(..)
    }

    /// Whether it holds none.
    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    /// Whether it holds `key`.
    #[inline]
    pub fn contains(&self, key: Key) -> bool {
        self.0.contains(key.index())
    }

    /// Whether it holds every key whose index is in `range`.
    pub(crate) fn contains_all(&self, range: Range<usize>) -> bool {
        range.end <= self.0.len() && self.0.contains_all_in_range(range)
    }

    /// Its keys in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Key> {
        self.0.ones().map(Key::new)
    }

    /// Its keys as a list, which is quick where they are all neighbours.
    pub fn to_vec(&self) -> Vec<Key> {
        let Range { start, end } = self.span();
        match self.contains_all(start.index()..end.index()) {
            true => (start.0..end.0).map(Key).collect(),
            false => self.iter().collect(),
        }
    }

    /// Its keys from `start` on, in order.
    pub fn starting_at(&self, start: Key) -> impl Iterator<Item = Key> {
        (start.index()..self.0.len()).map(Key::new).filter(|&key| self.contains(key))
    }

    /// Its keys in `range`, in order.
    pub fn within(&self, range: Range<Key>) -> impl Iterator<Item = Key> {
        (range.start.0..range.end.0).map(Key).filter(|&key| self.contains(key))
    }

    /// Adds those same keys to a list, which is quick where it holds them all.
    pub fn append_within(&self, range: Range<Key>, list: &mut Vec<Key>) {
        match self.contains_all(range.start.index()..range.end.index()) {
            true => list.extend((range.start.0..range.end.0).map(Key)),
            false => list.extend(self.within(range)),
        }
    }

    /// The first key that it lacks.
    pub(crate) fn first_gap(&self) -> usize {
        self.0.zeroes().next().unwrap_or(self.0.len())
    }

    /// From its first key to just past its last.
    pub(crate) fn span(&self) -> Range<Key> {
        Key::new(self.0.minimum().unwrap_or(0))
            ..Key::new(self.0.maximum().map_or(0, |last| last + 1))
    }

    /// Adds `key`.
    #[inline]
    pub fn insert(&mut self, key: Key) {
        self.0.grow_and_insert(key.index());
    }

    /// Takes `key` out.
    pub fn remove(&mut self, key: Key) {
        if self.contains(key) {
            self.0.remove(key.index());
        }
    }

    /// Adds all that `other` holds.
    pub fn unite(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    /// Adds every key in `range`.
    pub fn insert_range(&mut self, range: Range<Key>) {
        self.0.grow(range.end.index());
        self.0.insert_range(range.start.index()..range.end.index());
    }
}

impl FromIterator<Key> for KeySet {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        let mut set = Self::new();
        keys.into_iter().for_each(|key| set.insert(key));
        set
    }
}
