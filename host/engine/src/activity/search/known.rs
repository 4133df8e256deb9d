//! All that an exploration's datamorphisms have made, since two walks can make the same case.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use morphy_model::{CaseId, Key};

/// Most cases are the latest origin of only one mutant, which can so be found by position. Those
/// positions are recent, and in the processor's cache, where a table of all ids would not be.
pub(super) struct Known {
    /// How many cases were stored before it began.
    earlier: usize,
    /// For each case since, the first mutant whose latest origin it is.
    firsts: Vec<Option<(CaseId, Key)>>,
    others: HashMap<CaseId, Key, BuildHasherDefault<IdHasher>>,
}

impl Known {
    /// For a store with so many cases, these mutants among them.
    pub(super) fn new(earlier: usize, mutants: impl Iterator<Item = (CaseId, Key)>) -> Self {
        Self { earlier, firsts: Vec::new(), others: mutants.collect() }
    }

    /// The key of the mutant with this id and these origins, which is `next` if it is new.
    pub(super) fn key(&mut self, id: CaseId, origins: &[Key], next: Key) -> Key {
        let latest = origins.iter().max().and_then(|key| key.index().checked_sub(self.earlier));
        if let Some(position) = latest {
            self.firsts.resize(self.firsts.len().max(position + 1), None);
            let (first, key) = *self.firsts[position].get_or_insert((id, next));
            if first == id {
                return key;
            }
        }
        *self.others.entry(id).or_insert(next)
    }
}

/// An id is a hash already.
#[derive(Default)]
struct IdHasher(u64);

impl Hasher for IdHasher {
    fn write(&mut self, _: &[u8]) {
        unreachable!("an id is hashed as one number");
    }

    fn write_u128(&mut self, id: u128) {
        self.0 = (id >> 64) as u64 ^ id as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
