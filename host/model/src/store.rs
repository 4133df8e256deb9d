//! Every case of a test, and the pools that they belong to.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use crate::column::Column;
use crate::{Case, Fault, Key, KeySet, Ledger, Name, Packed, Segment, Verdicts};

const STRIDE: usize = 256;

/// Cases stored by column. A pool is a set of keys into it, so a case that leaves its pool can
/// still be read as an origin.
#[derive(Debug, Clone, Default)]
pub struct Store {
    segments: Vec<Segment>,
    /// The key of each segment's first case.
    starts: Vec<Key>,
    /// The segment of every [`STRIDE`]th case, which saves a search.
    signposts: Vec<u32>,
    len: usize,
    /// How many segments can take in no later one, so that the store can be rewound to their end.
    sealed: usize,
    pools: BTreeMap<Name, KeySet>,
    pub(crate) outputs: Column,
    pub(crate) errors: BTreeMap<Key, Arc<Fault>>,
    pub(crate) expected: Column,
    verdicts: Vec<Verdicts>,
    metrics: BTreeMap<String, Vec<f64>>,
    /// Pairs that lie across a border, each both ways round.
    pub(crate) borders: BTreeSet<[Key; 2]>,
    /// The counts of its run, if it holds only some of that run's cases.
    pub ledger: Option<Ledger>,
    /// In a shard, by key: numbers that order its cases among those of the other shards.
    pub ranks: Vec<u64>,
}

/// How much a store held at one time.
#[derive(Debug, Clone, Copy)]
pub struct Mark {
    cases: usize,
    segments: usize,
    outputs: usize,
    expected: usize,
}

impl Store {
    /// The most cases that a store can hold.
    pub const CAPACITY: u64 = Key::CANDIDATE.0 as u64;

    /// Whether `key` is a case's, in a pool or not.
    pub fn contains(&self, key: Key) -> bool {
        key.index() < self.len
    }

    /// How many cases were ever added, removed ones included.
    pub fn stored(&self) -> usize {
        self.len
    }

    /// The size of all that specs have put in it: values, reasons and errors.
    pub fn byte_len(&self) -> usize {
        let inputs = self.segments.iter().map(|segment| segment.inputs.byte_len());
        let reasons = self.verdicts.iter().map(Verdicts::byte_len);
        let errors = self.errors.values().map(|fault| fault.weight());
        inputs.chain(reasons).chain(errors).sum::<usize>()
            + self.outputs.byte_len()
            + self.expected.byte_len()
    }

    /// The case at `key`, which the store must [contain](Self::contains).
    #[inline]
    pub fn case(&self, key: Key) -> Case<'_> {
        let mut segment = self.signposts[key.index() / STRIDE] as usize;
        while self.starts.get(segment + 1).is_some_and(|&start| start <= key) {
            segment += 1;
        }
        let row = key.index() - self.starts[segment].index();
        Case { store: self, segment: &self.segments[segment], row, key }
    }

    /// A faster [`Self::case`] for keys that tend to lie near the one before.
    #[inline(always)]
    pub fn cursor<'a>(&'a self) -> impl FnMut(Key) -> Case<'a> {
        let (mut segment, mut start) = (self.segments.first(), 0);
        #[inline(always)]
        move |key| match segment {
            Some(segment) if key.index().wrapping_sub(start) < segment.len() => {
                Case { store: self, segment, row: key.index() - start, key }
            }
            _ => {
                let case = self.case(key);
                (segment, start) = (Some(case.segment), key.index() - case.row);
                case
            }
        }
    }

    /// A mutant that has not joined the store, seen as a case.
    pub fn candidate<'a>(&'a self, segment: &'a Segment, row: usize) -> Case<'a> {
        Case { store: self, segment, row, key: Key::CANDIDATE }
    }

    /// Each run of cases that share a maker and a number of origins, with one of them as a sample.
    pub fn runs(&self) -> impl Iterator<Item = (Range<Key>, Case<'_>)> {
        self.segments.iter().zip(&self.starts).map(|(segment, &key)| {
            let end = Key::new(key.index() + segment.len());
            (key..end, Case { store: self, segment, row: 0, key })
        })
    }

    /// The parts of those runs that lie between the first and last cases of `pool`.
    pub fn runs_of(&self, pool: &KeySet) -> impl Iterator<Item = (Range<Key>, Case<'_>)> {
        let span = pool.span();
        let clip = move |run: Range<Key>| run.start.max(span.start)..run.end.min(span.end);
        self.runs().map(move |(run, sample)| (clip(run), sample)).filter(|(run, _)| !run.is_empty())
    }

    /// The pool that strategies work on.
    pub fn main(&self) -> &KeySet {
        self.pool(Name::main_pool())
    }

    /// A pool by name. One that nothing has filled is empty.
    pub fn pool(&self, name: &Name) -> &KeySet {
        static EMPTY: KeySet = KeySet::new();
        self.pools.get(name).unwrap_or(&EMPTY)
    }

    /// A pool to put stored cases in, or take them from.
    pub fn pool_mut(&mut self, name: &Name) -> &mut KeySet {
        self.pools.entry(name.clone()).or_default()
    }

    /// Every pool that has been filled, by name.
    pub fn pools(&self) -> impl Iterator<Item = (&Name, &KeySet)> {
        self.pools.iter()
    }

    /// The main pool, and the removed cases that it descends from.
    pub fn live(&self) -> KeySet {
        self.with_ancestors(self.main().clone())
    }

    /// The cases of every pool, and the removed cases that they descend from.
    pub fn kept(&self) -> KeySet {
        let mut members = KeySet::new();
        self.pools.values().for_each(|pool| members.unite(pool));
        self.bordering().for_each(|key| members.insert(key));
        self.with_ancestors(members)
    }

    /// The cases of the border pairs, each once for every pair that it is in.
    pub fn bordering(&self) -> impl Iterator<Item = Key> {
        self.borders.iter().map(|&[key, _]| key)
    }

    /// `keys`, their origins, the origins of those, and so on.
    pub fn with_ancestors(&self, mut keys: KeySet) -> KeySet {
        // Origins come first, so a case before the first gap has all of its own there already.
        let mut case = self.cursor();
        for key in (keys.first_gap()..self.len).rev().map(Key::new) {
            if keys.contains(key) {
                case(key).origins().iter().for_each(|&origin| keys.insert(origin));
            }
        }
        keys
    }

    /// How many cases of `pool` are seeds.
    pub fn seeds_in(&self, pool: &KeySet) -> usize {
        let runs = self.runs_of(pool).filter(|(_, sample)| sample.is_seed());
        runs.map(|(run, _)| pool.within(run).count()).sum()
    }

    /// Stores cases whose ids are new to the store. They are in no pool yet.
    pub fn add(&mut self, segment: Segment) -> Range<Key> {
        let keys = Key::new(self.len)..Key::new(self.len + segment.len());
        self.len += segment.len();
        if !segment.is_empty()
            && !self.segments[self.sealed..].last_mut().is_some_and(|last| last.absorb(&segment))
        {
            self.segments.push(segment);
            self.starts.push(keys.start);
        }
        self.signposts
            .resize(self.len.div_ceil(STRIDE), self.segments.len().saturating_sub(1) as u32);
        keys
    }

    /// A point to [rewind](Self::rewind) to.
    pub fn mark(&mut self) -> Mark {
        self.sealed = self.segments.len();
        Mark {
            cases: self.len,
            segments: self.sealed,
            outputs: self.outputs.chunks(),
            expected: self.expected.chunks(),
        }
    }

    /// Drops the cases that were added since `mark`. All that may have been done meanwhile is to
    /// add them, and to give them outputs, errors and expected outputs.
    pub fn rewind(&mut self, mark: Mark) {
        (self.len, self.sealed) = (mark.cases, mark.segments);
        self.segments.truncate(mark.segments);
        self.starts.truncate(mark.segments);
        self.signposts.truncate(mark.cases.div_ceil(STRIDE));
        self.outputs.truncate(mark.cases, mark.outputs);
        self.expected.truncate(mark.cases, mark.expected);
        self.errors.split_off(&Key::new(mark.cases));
    }

    /// Gives each of `keys` its expected output.
    pub fn set_expected(&mut self, keys: &[Key], expected: Packed) {
        self.expected.set(keys, expected);
    }

    /// Records that the cases of each pair lie close together, and are of different classes.
    pub fn add_borders(&mut self, pairs: &[[Key; 2]]) {
        self.borders.extend(pairs.iter().flat_map(|&[a, b]| [[a, b], [b, a]]));
    }

    /// The output of a case, if it has one.
    #[inline]
    pub fn output(&self, key: Key) -> Option<&[u8]> {
        self.outputs.get(key)
    }

    /// Whether executing the case gave an output.
    #[inline]
    pub fn has_output(&self, key: Key) -> bool {
        self.outputs.has(key)
    }

    /// Whether the case was executed, to an output or an error.
    #[inline]
    pub fn is_executed(&self, key: Key) -> bool {
        self.has_output(key) || self.errors.contains_key(&key)
    }

    /// How many stored cases have an output, and how many an error.
    pub fn outcomes(&self) -> (usize, usize) {
        (self.outputs.len, self.errors.len())
    }

    /// Whether every stored case has an output, which spares asking about each.
    pub fn has_all_outputs(&self) -> bool {
        self.outputs.len == self.stored()
    }

    /// Those of the live cases that have neither an output nor an error.
    pub fn unexecuted(&self) -> Vec<Key> {
        let mut keys = self.live().to_vec();
        if self.outcomes() != (0, 0) {
            keys.retain(|&key| !self.is_executed(key));
        }
        keys
    }

    /// The cases whose execution gave no output, in order.
    pub fn errors(&self) -> impl Iterator<Item = (Key, &Fault)> {
        self.errors.iter().map(|(&key, fault)| (key, &**fault))
    }

    /// Gives each of `keys`, none of which has been executed, its output.
    pub fn set_outputs(&mut self, keys: &[Key], outputs: Packed) {
        self.outputs.set(keys, outputs);
    }

    /// Records why executing a case gave no output.
    pub fn set_error(&mut self, key: Key, fault: Fault) {
        // One bug tends to strike many cases in a row, and they can share its description.
        let same = self.errors.values().next_back().filter(|last| ***last == fault).cloned();
        self.errors.insert(key, same.unwrap_or_else(|| fault.into()));
    }

    /// Replaces one case's output, and forgets what was made of the old one: its measurements, and
    /// the verdicts on it and on its mutants.
    pub fn edit_output(&mut self, key: Key, output: &[u8]) {
        self.outputs.set(&[key], [output].into_iter().collect());
        self.errors.remove(&key);
        let later = (key.index()..self.len).map(Key::new).map(self.cursor());
        let stale = later.filter(|case| case.key == key || case.origins().contains(&key));
        for stale in Vec::from_iter(stale.map(Case::key)) {
            self.verdicts.iter_mut().for_each(|verdicts| verdicts.clear(stale));
        }
        let numbers = self.metrics.values_mut().filter_map(|by_key| by_key.get_mut(key.index()));
        numbers.for_each(|number| *number = f64::NAN);
    }

    /// Forgets every execution, and so every verdict, measurement and shrunk case.
    pub fn clear_executions(&mut self) {
        self.outputs = Column::default();
        self.errors.clear();
        self.verdicts.clear();
        self.metrics.clear();
        self.pools.remove(Name::shrunk_pool());
    }

    /// The verdicts of each metamorphism, in the order that they were first checked.
    pub fn verdicts(&self) -> &[Verdicts] {
        &self.verdicts
    }

    /// The verdicts of one metamorphism, if it has been checked.
    pub fn verdicts_mut(&mut self, metamorphism: &str) -> Option<&mut Verdicts> {
        self.verdicts.iter_mut().find(|verdicts| verdicts.metamorphism() == metamorphism)
    }

    /// Replaces a metamorphism's verdicts.
    pub fn set_verdicts(&mut self, verdicts: Verdicts) {
        match self.verdicts_mut(verdicts.metamorphism()) {
            Some(old) => *old = verdicts,
            None => self.verdicts.push(verdicts),
        }
    }

    /// Keeps the verdicts of these metamorphisms alone, in this order. One that has none is added.
    pub fn order_verdicts(&mut self, blanks: impl IntoIterator<Item = Verdicts>) {
        let old = std::mem::replace(&mut self.verdicts, blanks.into_iter().collect());
        for verdicts in old {
            if let Some(place) = self.verdicts_mut(verdicts.metamorphism()) {
                *place = verdicts;
            }
        }
    }

    /// The case metrics that have been applied.
    pub fn metrics(&self) -> impl Iterator<Item = &str> {
        self.metrics.keys().map(String::as_str)
    }

    /// Records what a case metric made of one case.
    pub fn set_measurement(&mut self, metric: &str, key: Key, number: f64) {
        let by_key = self.metrics.entry(metric.into()).or_default();
        by_key.resize(by_key.len().max(key.index() + 1), f64::NAN);
        by_key[key.index()] = number;
    }

    /// What a case metric made of a case.
    pub fn measurement(&self, metric: &str, key: Key) -> Option<f64> {
        self.metrics.get(metric)?.get(key.index()).copied().filter(|number| !number.is_nan())
    }

    /// Replaces a case metric's measurements, given by key. NaN stands for none.
    pub fn set_measurements(&mut self, metric: String, by_key: Vec<f64>) {
        self.metrics.insert(metric, by_key);
    }
}
