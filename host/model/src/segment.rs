//! The part of a case that never changes, stored by column for a run of cases.

use crate::{CaseId, IdRecipe, Key, Maker, Packed, Store};

/// Cases that share a maker and a number of origins.
///
/// Each worker fills a segment from its own batch, and the store takes it without a copy. So
/// nothing serial grows with the number of cases, and no case pays for its maker or its arity.
#[derive(Debug, Clone)]
pub struct Segment {
    pub(crate) maker: Maker,
    pub(crate) arity: usize,
    pub(crate) ids: Vec<CaseId>,
    pub(crate) inputs: Packed,
    origins: Vec<Key>,
    /// Empty unless the maker uses randomness.
    pub(crate) random_seeds: Vec<u64>,
}

impl Segment {
    /// An empty segment for cases with `arity` origins.
    pub fn new(maker: Maker, arity: usize) -> Self {
        let (ids, inputs, origins, random_seeds) = Default::default();
        Self { maker, arity, ids, inputs, origins, random_seeds }
    }

    /// The mutants of some tuples of `store`, which are laid end to end in `origins`. There is an
    /// input for each tuple, and if that is absent, it made no mutant.
    pub fn of_mutants(
        store: &Store,
        maker: Maker,
        origins: Vec<Key>,
        inputs: Packed,
        random_seeds: Vec<u64>,
    ) -> Self {
        let (arity, mut case) = (origins.len() / inputs.len(), store.cursor());
        let rows = origins.chunks_exact(arity).zip(inputs.iter());
        let ids = IdRecipe::new(&maker).mutants(rows, |key| case(key).id());
        let all = Self { maker, arity, ids, inputs, origins, random_seeds };
        match all.inputs.absent() {
            0 => all,
            _ => all.only(|row| !all.inputs.get(row).is_empty()),
        }
    }

    /// Adds a case. Either every case of a segment has a random seed, or none has.
    #[inline(always)]
    pub fn push(&mut self, id: CaseId, origins: &[Key], input: &[u8], random_seed: Option<u64>) {
        debug_assert_eq!(origins.len(), self.arity);
        self.ids.push(id);
        self.origins.extend(origins.iter().copied());
        self.inputs.push(input);
        self.random_seeds.extend(random_seed);
    }

    /// How many cases it holds.
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// Whether it holds no case.
    pub fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    /// The id of the case in `row`.
    pub fn id(&self, row: usize) -> CaseId {
        self.ids[row]
    }

    /// The origins of the case in `row`.
    #[inline]
    pub fn origins(&self, row: usize) -> &[Key] {
        &self.origins[row * self.arity..][..self.arity]
    }

    /// Keeps the cases for whose row and id `keep` holds.
    pub fn retain(&mut self, mut keep: impl FnMut(usize, CaseId) -> bool) {
        *self = self.only(|row| keep(row, self.ids[row]));
    }

    fn only(&self, mut keep: impl FnMut(usize) -> bool) -> Self {
        let mut kept = Self::new(self.maker.clone(), self.arity);
        kept.copy_from(self, (0..self.len()).filter(|&row| keep(row)));
        kept
    }

    /// Takes in `next` if both are small and alike, so that small batches cost no more memory.
    pub(crate) fn absorb(&mut self, next: &Self) -> bool {
        let is_small = |segment: &Self| segment.len() < 1024 && segment.inputs.byte_len() < 1 << 20;
        let alike = (&self.maker, self.arity, self.random_seeds.is_empty())
            == (&next.maker, next.arity, next.random_seeds.is_empty());
        let absorbs = alike && is_small(self) && is_small(next);
        if absorbs {
            self.copy_from(next, 0..next.len());
        }
        absorbs
    }

    fn copy_from(&mut self, other: &Self, rows: impl IntoIterator<Item = usize>) {
        for row in rows {
            let random_seed = other.random_seeds.get(row).copied();
            self.push(other.ids[row], other.origins(row), other.inputs.get(row), random_seed);
        }
    }
}
