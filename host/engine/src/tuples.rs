//! The tuples that a datamorphism takes, counted and found by index, so that no list of them is
//! ever built and any worker can start anywhere.
//!
//! Tuples are numbered by their greatest member first. So those over the first `m` cases come
//! before all others, and the ones that hold a later case are simply a range of indices.

use crate::Datamorphism;

impl Datamorphism {
    /// How many tuples it takes from `n` cases, unless that overflows.
    pub(crate) fn count(&self, n: u128) -> Option<u128> {
        self.count_of(self.arity, n)
    }

    fn count_of(&self, arity: usize, n: u128) -> Option<u128> {
        (0..arity as u128).try_fold(1u128, |count, taken| {
            let choices = match (self.distinct, self.unordered) {
                (true, _) => n.saturating_sub(taken),
                (false, true) => n.checked_add(taken)?,
                (false, false) => n,
            };
            let count = count.checked_mul(choices)?;
            Some(if self.unordered { count / (taken + 1) } else { count })
        })
    }

    /// The tuples from number `start` on, as positions among the cases.
    pub(crate) fn tuples(self, start: u128) -> Tuples {
        let (greatest, offset) = self.split(self.arity, start);
        Tuples { shape: self, greatest, offset, block: self.block(greatest) }
    }

    /// The greatest member of tuple number `index`, and its number among those that share it.
    fn split(&self, arity: usize, index: u128) -> (u64, u64) {
        let before = |n: u64| self.count_of(arity, n.into()).filter(|&count| count <= index);
        let (mut low, mut high) = (0, 1 << 32);
        while high - low > 1 {
            let middle = u64::midpoint(low, high);
            *(if before(middle).is_some() { &mut low } else { &mut high }) = middle;
        }
        (low, (index - before(low).unwrap_or_default()) as u64)
    }

    /// How many tuples have this greatest member.
    fn block(&self, greatest: u64) -> u64 {
        let count = |n: u64| self.count(n.into()).unwrap_or(u128::MAX);
        (count(greatest + 1) - count(greatest)).try_into().unwrap_or(u64::MAX)
    }
}

pub(crate) struct Tuples {
    shape: Datamorphism,
    greatest: u64,
    offset: u64,
    block: u64,
}

impl Tuples {
    /// Writes the next tuple.
    #[inline]
    pub(crate) fn next_into(&mut self, tuple: &mut [u64]) {
        match self.shape {
            Datamorphism { arity: 1, .. } => {
                tuple[0] = self.greatest;
                self.greatest += 1;
                return;
            }
            Datamorphism { unordered: true, .. } => self.combination(tuple),
            // What `arrangement` gives for a pair, without its divisions.
            Datamorphism { distinct: true, arity: 2, .. } => {
                let place = (self.offset % 2) as usize;
                (tuple[place], tuple[1 - place]) = (self.greatest, self.offset / 2);
            }
            Datamorphism { distinct: true, .. } => self.arrangement(tuple),
            _ => self.word(tuple),
        }
        self.offset += 1;
        if self.offset == self.block {
            self.greatest += 1;
            (self.offset, self.block) = (0, self.shape.block(self.greatest));
        }
    }

    /// Members in rising order: what comes before the greatest is a shorter combination.
    fn combination(&self, tuple: &mut [u64]) {
        let (mut greatest, mut offset) = (self.greatest, self.offset);
        for place in (0..tuple.len()).rev() {
            tuple[place] = greatest;
            (greatest, offset) = match place {
                0 | 1 => (offset, 0),
                _ => self.shape.split(place, offset.into()),
            };
        }
    }

    /// No repeats: the greatest takes one place, and each other takes a member not yet used.
    fn arrangement(&self, tuple: &mut [u64]) {
        let arity = tuple.len() as u64;
        let (place, mut rest) = ((self.offset % arity) as usize, self.offset / arity);
        let others = tuple.len() - 1;
        for (member, unused) in tuple[..others].iter_mut().zip((1..=self.greatest).rev()) {
            (*member, rest) = (rest % unused, rest / unused);
        }
        // Each digit counts among the unused members. This turns such a Lehmer code into members.
        for earlier in (0..others).rev() {
            let taken = tuple[earlier];
            tuple[earlier + 1..others]
                .iter_mut()
                .for_each(|later| *later += u64::from(*later >= taken));
        }
        tuple[others] = self.greatest;
        tuple.swap(place, others);
    }

    /// Repeats allowed: members before the greatest's first place are less than it.
    fn word(&self, tuple: &mut [u64]) {
        let radix = |place: usize, first: usize| self.greatest + u64::from(place > first);
        let (mut first, mut rest) = (0, self.offset);
        loop {
            let others = (0..tuple.len()).filter(|&place| place != first);
            let words = others.fold(1u64, |count, place| count.saturating_mul(radix(place, first)));
            if rest < words {
                break;
            }
            (first, rest) = (first + 1, rest - words);
        }
        for (place, member) in tuple.iter_mut().enumerate() {
            (*member, rest) = match radix(place, first) {
                _ if place == first => (self.greatest, rest),
                radix => (rest % radix, rest / radix),
            };
        }
    }
}
