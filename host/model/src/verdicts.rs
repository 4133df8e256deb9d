//! What one metamorphism made of each case: the paper's correctness field, stored by column.

use std::collections::BTreeMap;
use std::ops::{AddAssign, Range};
use std::sync::{Arc, OnceLock};

use crate::{Key, KeySet};

/// The result of applying a metamorphism to a case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// The relation does not hold.
    Fail,
    /// The relation holds.
    Pass,
    /// The metamorphism's premise does not hold.
    Skip,
    /// The case or an origin has no output.
    Unchecked,
    /// The metamorphism itself broke.
    Broken,
}

impl Verdict {
    /// Its name in files and reports.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Fail => "fail",
            Self::Pass => "pass",
            Self::Skip => "skip",
            Self::Unchecked => "unchecked",
            Self::Broken => "broken",
        }
    }
}

/// Verdicts added up.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Counts {
    /// Times that it was applied to a case.
    pub checks: u64,
    /// Checks that failed.
    pub failures: u64,
    /// Checks whose premise did not hold.
    pub skipped: u64,
    /// Times that it was not applied, for want of an output.
    pub unchecked: u64,
    /// Failures that a baseline or a tolerance allows.
    #[serde(skip)]
    pub excused: u64,
}

impl Counts {
    /// The checks that passed or failed.
    pub fn judged(self) -> u64 {
        self.checks - self.skipped
    }
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.checks += other.checks;
        self.failures += other.failures;
        self.skipped += other.skipped;
        self.unchecked += other.unchecked;
        self.excused += other.excused;
    }
}

const PAGE: usize = 4096;

#[derive(Debug, Clone)]
struct Page {
    slots: [Option<Verdict>; PAGE],
    /// Of all its slots. A run asks for its counts several times over.
    counts: OnceLock<Counts>,
}

fn count(verdicts: impl Iterator<Item = Option<Verdict>> + Clone) -> Counts {
    // Narrow sums are done many at a time, and are wide enough for a page.
    let of =
        |wanted| u64::from(verdicts.clone().map(|one| u16::from(one == Some(wanted))).sum::<u16>());
    let [failures, passes, skipped, unchecked] =
        [Verdict::Fail, Verdict::Pass, Verdict::Skip, Verdict::Unchecked].map(of);
    Counts { checks: failures + passes + skipped, failures, skipped, unchecked, excused: 0 }
}

/// One metamorphism's verdicts. It applies to runs of cases, so they are kept in sparse pages.
#[derive(Debug, Clone)]
pub struct Verdicts {
    metamorphism: String,
    message: String,
    pages: Vec<Option<Box<Page>>>,
    reasons: BTreeMap<Key, Arc<str>>,
}

impl Verdicts {
    /// No verdicts yet, for the metamorphism with this label and this message for a failure.
    pub fn new(metamorphism: String, message: String) -> Self {
        Self { metamorphism, message, pages: Vec::new(), reasons: BTreeMap::new() }
    }

    /// No verdicts yet, for the same metamorphism.
    pub fn blank(&self) -> Self {
        Self::new(self.metamorphism.clone(), self.message.clone())
    }

    /// The metamorphism's label.
    pub fn metamorphism(&self) -> &str {
        &self.metamorphism
    }

    /// What to say when it fails.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The verdict on a case, if the metamorphism applies to it.
    #[inline]
    pub fn get(&self, key: Key) -> Option<Verdict> {
        self.pages.get(key.index() / PAGE)?.as_ref()?.slots[key.index() % PAGE]
    }

    /// The reason that the metamorphism gave for failing a case.
    pub fn reason(&self, key: Key) -> Option<&str> {
        self.reasons.get(&key).map(AsRef::as_ref)
    }

    /// Records the verdict on a case.
    #[inline]
    pub fn set(&mut self, key: Key, verdict: Verdict) {
        self.page_from(key)[0] = Some(verdict);
    }

    /// Records the verdict on each of `keys`, which are in order.
    pub fn set_each<V: Copy + Into<Verdict>>(&mut self, mut keys: &[Key], mut verdicts: &[V]) {
        let are_neighbours = keys
            .first()
            .zip(keys.last())
            .is_some_and(|(first, last)| last.index() - first.index() + 1 == keys.len());
        while are_neighbours && !keys.is_empty() {
            let page = self.page_from(keys[0]);
            page.iter_mut().zip(verdicts).for_each(|(slot, &verdict)| *slot = Some(verdict.into()));
            let done = page.len().min(keys.len());
            (keys, verdicts) = (&keys[done..], &verdicts[done..]);
        }
        keys.iter().zip(verdicts).for_each(|(&key, &verdict)| self.set(key, verdict.into()));
    }

    /// The slots of `key` and of those after it on its page.
    #[inline]
    fn page_from(&mut self, key: Key) -> &mut [Option<Verdict>] {
        let page = key.index() / PAGE;
        if page >= self.pages.len() {
            self.pages.resize(page + 1, None);
        }
        let blank = || Page { slots: [None; PAGE], counts: OnceLock::new() }.into();
        let page = self.pages[page].get_or_insert_with(blank);
        page.counts.take();
        &mut page.slots[key.index() % PAGE..]
    }

    /// Records why a case failed.
    pub fn set_reason(&mut self, key: Key, reason: String) {
        self.reasons.insert(key, reason.into());
    }

    /// Gives the case `to` any verdict and reason that `other` has for the case `from`.
    pub(crate) fn copy(&mut self, other: &Self, from: Key, to: Key) {
        if let Some(verdict) = other.get(from) {
            self.set(to, verdict);
            self.reasons.extend(other.reasons.get(&from).map(|reason| (to, reason.clone())));
        }
    }

    /// Forgets the verdict on a case.
    pub(crate) fn clear(&mut self, key: Key) {
        if self.get(key).is_some() {
            self.page_from(key)[0] = None;
        }
        self.reasons.remove(&key);
    }

    /// The cases of `pool` that failed, in order.
    pub fn failures<'a>(&'a self, pool: &'a KeySet) -> impl Iterator<Item = Key> + 'a {
        // Failures are rare, and a block is searched for one many slots at a time.
        const BLOCK: usize = 64;
        let is_failure = |slot: &Option<Verdict>| *slot == Some(Verdict::Fail);
        self.pages()
            .flat_map(|(first, page)| (first..).step_by(BLOCK).zip(page.as_chunks::<BLOCK>().0))
            .filter(move |(_, block)| block.iter().fold(false, |any, slot| any | is_failure(slot)))
            .flat_map(|(first, block)| (first..).map(Key::new).zip(block))
            .filter(move |&(key, slot)| is_failure(slot) && pool.contains(key))
            .map(|(key, _)| key)
    }

    /// Adds up the verdicts on the cases of `pool`.
    pub fn counts(&self, pool: &KeySet) -> Counts {
        self.counts_within(Key(0)..Key::CANDIDATE, pool)
    }

    /// Adds up the verdicts on those of `keys` that are in `pool`.
    pub fn counts_within(&self, keys: Range<Key>, pool: &KeySet) -> Counts {
        let (start, end) = (keys.start.index(), keys.end.index().min(self.pages.len() * PAGE));
        let mut total = Counts::default();
        for number in start / PAGE..end.div_ceil(PAGE) {
            let Some(page) = &self.pages[number] else { continue };
            let span = start.max(number * PAGE)..end.min((number + 1) * PAGE);
            let verdicts = page.slots[span.start % PAGE..][..span.len()].iter().copied();
            let of_member = |(verdict, index): (Option<_>, _)| {
                verdict.filter(|_| pool.contains(Key::new(index)))
            };
            total += match (pool.contains_all(span.clone()), span.len()) {
                (true, PAGE) => *page.counts.get_or_init(|| count(verdicts)),
                (true, _) => count(verdicts),
                (false, _) => count(verdicts.zip(span).map(of_member)),
            };
        }
        total
    }

    /// The size of its reasons.
    pub fn byte_len(&self) -> usize {
        self.reasons.values().map(|reason| reason.len()).sum()
    }

    /// Every verdict, in order of key.
    pub fn iter(&self) -> impl Iterator<Item = (Key, Verdict)> + Clone {
        self.pages().flat_map(|(first, page)| {
            (first..).zip(page).filter_map(|(index, v)| Some((Key::new(index), (*v)?)))
        })
    }

    /// Each page that has any verdict, with the index of its first key.
    fn pages(&self) -> impl Iterator<Item = (usize, &[Option<Verdict>; PAGE])> + Clone {
        self.pages
            .iter()
            .enumerate()
            .filter_map(|(number, page)| Some((number * PAGE, &page.as_ref()?.slots)))
    }
}
