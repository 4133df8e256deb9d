//! One case, read from the columns of a store.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::{CaseId, Fault, Key, Maker, Name, Packed, Segment, Store, Verdict, Verdicts};

/// A view of a case. Values are canonical CBOR.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub(crate) store: &'a Store,
    pub(crate) segment: &'a Segment,
    pub(crate) row: usize,
    pub(crate) key: Key,
}

impl<'a> Case<'a> {
    /// Its place in the store.
    #[inline]
    pub fn key(self) -> Key {
        self.key
    }

    /// Its UUID.
    #[inline]
    pub fn id(self) -> CaseId {
        self.segment.ids[self.row]
    }

    /// What the program under test is given.
    #[inline]
    pub fn input(self) -> &'a [u8] {
        self.segment.inputs.get(self.row)
    }

    /// Where its input lies, with those of the cases after it in its segment, up to so many in all.
    pub(crate) fn inputs_on(self, most: usize) -> (Option<&'a Packed>, Range<usize>) {
        (Some(&self.segment.inputs), self.row..self.segment.len().min(self.row + most))
    }

    /// What the program gave back, unless it was not executed or gave an [error](Self::error).
    #[inline]
    pub fn output(self) -> Option<&'a [u8]> {
        self.store.outputs.get(self.key)
    }

    /// Why executing it gave no output.
    pub fn error(self) -> Option<&'a Fault> {
        self.store.errors.get(&self.key).map(AsRef::as_ref)
    }

    /// The output that its seed maker expects.
    #[inline]
    pub fn expected(self) -> Option<&'a [u8]> {
        self.store.expected.get(self.key)
    }

    /// The seed maker or datamorphism that made it.
    pub fn maker(self) -> &'a Maker {
        &self.segment.maker
    }

    /// The cases that it was made from, in the order that its datamorphism took them.
    #[inline]
    pub fn origins(self) -> &'a [Key] {
        self.segment.origins(self.row)
    }

    /// Whether it is a seed and not a mutant. The paper calls this the case's feature.
    pub fn is_seed(self) -> bool {
        self.segment.arity == 0
    }

    /// Each metamorphism that has judged it, with the verdict.
    pub fn verdicts(self) -> impl Iterator<Item = (&'a Verdicts, Verdict)> {
        self.store.verdicts().iter().filter_map(move |all| Some((all, all.get(self.key)?)))
    }

    /// Whether it fails a metamorphism, or has an error.
    pub fn has_failed(self) -> bool {
        self.error().is_some() || self.verdicts().any(|(_, verdict)| verdict == Verdict::Fail)
    }

    /// Each case metric that has measured it, with the number.
    pub fn measurements(self) -> impl Iterator<Item = (&'a str, f64)> {
        let store = self.store;
        store
            .metrics()
            .filter_map(move |metric| Some((metric, store.measurement(metric, self.key)?)))
    }

    /// The cases that an exploration found just across a border from it.
    pub fn across(self) -> impl Iterator<Item = Self> {
        let pairs = self.store.borders.range([self.key, Key(0)]..=[self.key, Key::CANDIDATE]);
        pairs.map(move |&[_, other]| self.relative(other))
    }

    /// The pools that it is in.
    pub fn pools(self) -> impl Iterator<Item = &'a Name> {
        self.store.pools().filter(move |(_, pool)| pool.contains(self.key)).map(|(name, _)| name)
    }

    /// Its ancestors, each once and before its own mutants, and then itself.
    pub fn lineage(self) -> Vec<Self> {
        let (mut keys, mut unseen) = (BTreeSet::new(), vec![self.key]);
        while let Some(key) = unseen.pop() {
            if keys.insert(key) {
                unseen.extend(self.relative(key).origins());
            }
        }
        keys.into_iter().map(|key| self.relative(key)).collect()
    }

    /// Another case of its store, such as an origin.
    pub fn relative(self, key: Key) -> Self {
        self.store.case(key)
    }

    /// In a shard, its place among the cases of the whole run.
    pub fn rank(self) -> Option<u64> {
        self.store.ranks.get(self.key.index()).copied()
    }

    /// The random seed that its datamorphism was given, if it takes one.
    pub fn random_seed(self) -> Option<u64> {
        self.segment.random_seeds.get(self.row).copied()
    }
}
