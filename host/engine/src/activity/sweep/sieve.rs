//! Counts the cases of each window, and copies out those that are to be kept.

use morphy_files::set::Keep;
use morphy_model::{Case, Feeder, Key, KeySet, Ledger, Name, Store, Verdicts};

pub(super) struct Sieve {
    keep: Keep,
    kept: Feeder,
    ledger: Ledger,
    /// How many cases were stored at the cut. Their ranks are their keys.
    shared: usize,
    /// The ranks of the later ones.
    ranks: Vec<u64>,
    /// By key, where each case has been copied to.
    copies: Vec<Option<Key>>,
    /// The size of the values and messages that have been copied.
    pub(super) bytes: u64,
}

impl Sieve {
    pub(super) fn new(keep: Keep, store: &Store) -> Self {
        let (kept, ledger, ranks, copies) = Default::default();
        Self { keep, kept, ledger, shared: store.stored(), ranks, copies, bytes: 0 }
    }

    /// How many cases have been kept, origins included.
    pub(super) fn len(&self) -> u64 {
        self.kept.store.ranks.len() as u64
    }

    pub(super) fn rank(&self, key: Key) -> u64 {
        key.index().checked_sub(self.shared).map_or(key.0.into(), |later| self.ranks[later])
    }

    /// Gives the next cases of the store their ranks.
    pub(super) fn add_ranks(&mut self, ranks: impl IntoIterator<Item = u64>) {
        self.ranks.extend(ranks);
    }

    /// Forgets the cases that a rewound store no longer has.
    pub(super) fn rewind(&mut self, store: &Store) {
        self.ranks.truncate(store.stored() - self.shared);
        self.copies.truncate(store.stored());
    }

    /// Takes in the `executed` cases, of which the `members` belong to the main pool. The store has
    /// verdicts on those alone, and `numbers` has each metric's number for each of them.
    pub(super) fn sift(
        &mut self,
        store: &Store,
        executed: &[Key],
        members: &KeySet,
        numbers: &[(&str, Vec<f64>)],
    ) {
        let doubtful = if store.has_all_outputs() { &[] } else { executed };
        let lacking =
            Vec::from_iter(doubtful.iter().copied().filter(|&key| !store.has_output(key)));
        let errors = Vec::from_iter(lacking.iter().copied().filter(|&key| store.is_executed(key)));
        let mut ledger =
            Ledger { datamorphisms: store.counts_by_datamorphism_in(members), ..Ledger::default() };
        ledger.totals.cases = members.len() as u64;
        ledger.totals.seeds = store.seeds_in(members) as u64;
        ledger.totals.executions = (executed.len() - lacking.len() + errors.len()) as u64;
        ledger.totals.errors = errors.len() as u64;

        let mut chosen =
            if self.keep.is_all() { members.clone() } else { KeySet::from_iter(errors) };
        for verdicts in store.verdicts() {
            let counts = verdicts.counts(members);
            ledger.metamorphisms.insert(verdicts.metamorphism().into(), counts);
            verdicts.failures(members).for_each(|key| chosen.insert(key));
            self.bytes += verdicts.byte_len() as u64;
        }
        self.join(Name::main_pool(), store, &chosen);
        let place = |key: Key| chosen.contains(key).then(|| self.copies[key.index()])?;
        self.kept.store.copy_verdicts(
            store,
            &Vec::from_iter(chosen.iter().filter_map(|key| Some((key, place(key)?)))),
        );
        for (metric, numbers) in numbers {
            let spread = ledger.metrics.entry((*metric).into()).or_default();
            for (key, &number) in members.iter().zip(numbers) {
                spread.note(number);
                place(key).inspect(|&copy| self.kept.store.set_measurement(metric, copy, number));
            }
        }
        self.ledger += &ledger;
    }

    /// What was kept, with the auxiliary pools of `store`, and `rules` in their order.
    pub(super) fn finish(mut self, store: &Store, rules: impl Iterator<Item = Verdicts>) -> Store {
        for (name, pool) in store.pools().filter(|(name, _)| *name != Name::main_pool()) {
            self.join(name, store, pool);
        }
        store.bordering().for_each(|key| _ = self.copy(store.case(key)));
        let mut kept = self.kept.finish();
        kept.copy_borders(store, |key| *self.copies.get(key.index())?);
        kept.order_verdicts(rules);
        for verdicts in kept.verdicts() {
            self.ledger.metamorphisms.entry(verdicts.metamorphism().into()).or_default();
        }
        kept.ledger = Some(self.ledger);
        kept
    }

    fn join(&mut self, pool: &Name, store: &Store, keys: &KeySet) {
        let copies = Vec::from_iter(keys.iter().map(store.cursor()).map(|case| self.copy(case)));
        let pool = self.kept.store.pool_mut(pool);
        copies.into_iter().for_each(|copy| pool.insert(copy));
    }

    /// Copies a case, after those of its ancestors that have not been.
    fn copy(&mut self, case: Case<'_>) -> Key {
        self.copies.resize(self.copies.len().max(case.key().index() + 1), None);
        let (mut waiting, mut next) = (Vec::new(), case);
        loop {
            let origins = next.origins().iter().map(|&key| self.copies[key.index()].ok_or(key));
            let copy =
                match (self.copies[next.key().index()], origins.collect::<Result<Vec<_>, _>>()) {
                    (Some(copy), _) => copy,
                    (None, Ok(origins)) => self.copy_alone(next, &origins),
                    (None, Err(origin)) => {
                        waiting.push(std::mem::replace(&mut next, case.relative(origin)));
                        continue;
                    }
                };
            let Some(mutant) = waiting.pop() else { return copy };
            next = mutant;
        }
    }

    fn copy_alone(&mut self, case: Case<'_>, origins: &[Key]) -> Key {
        let (rank, copy) = (self.rank(case.key()), self.kept.copy(case, origins));
        self.kept.store.ranks.push(rank);
        self.copies[case.key().index()] = Some(copy);
        let outcome = case.output().map(<[u8]>::len).or(case.error().map(|fault| fault.weight()));
        self.bytes += (case.input().len() + outcome.unwrap_or_default()) as u64;
        copy
    }
}
