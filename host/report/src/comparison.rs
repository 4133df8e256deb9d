//! What changed from one set to another. Cases are matched by id, and metamorphisms by name.

use std::collections::HashMap;

use morphy_engine::findings::rule_name;
use morphy_model::{Case, Key, Store, Verdict, Verdicts};

/// The main pools of two sets, compared.
pub struct Comparison<'a> {
    old: &'a Store,
    new: &'a Store,
    /// For each metamorphism of the new set, the old set's verdicts by it.
    earlier: Vec<Option<&'a Verdicts>>,
    /// How many cases are in both.
    pub(crate) common: usize,
    /// For each of [`Turn::ALL`], the cases in the old set, if they are there, and in the new.
    turns: [Vec<(Option<Key>, Key)>; 3],
}

/// A way for a case to change. One case can change in several.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Turn {
    Output,
    Passes,
    Fails,
}

/// One case, before and after.
pub(crate) struct Change<'a> {
    pub(crate) old: Option<Case<'a>>,
    pub(crate) new: Case<'a>,
    /// The metamorphisms that newly fail, or newly pass.
    pub(crate) rules: Vec<&'a str>,
}

impl Turn {
    pub(crate) const ALL: [Self; 3] = [Self::Output, Self::Passes, Self::Fails];
}

impl<'a> Comparison<'a> {
    /// Compares every case of `new` with the one of its id in `old`.
    pub fn new(old: &'a Store, new: &'a Store) -> Self {
        let name = |verdicts: &Verdicts| rule_name(verdicts.metamorphism());
        let namesake = |rule| old.verdicts().iter().find(|other| name(other) == name(rule));
        let earlier = new.verdicts().iter().map(namesake).collect();
        let mut this = Self { old, new, earlier, common: 0, turns: Default::default() };
        let by_id: HashMap<_, _> =
            old.main().iter().map(old.cursor()).map(|case| (case.id(), case.key())).collect();
        for case in new.main().iter().map(new.cursor()) {
            let keys = (by_id.get(&case.id()).copied(), case.key());
            this.common += usize::from(keys.0.is_some());
            for turn in Turn::ALL {
                if this.change(turn, keys).is_some() {
                    this.turns[turn as usize].push(keys);
                }
            }
        }
        this
    }

    /// Whether any case fails a metamorphism, or has an error, that it did not before.
    pub fn has_new_failures(&self) -> bool {
        self.count(Turn::Fails) > 0
    }

    /// How many cases are only in the old set, and only in the new.
    pub(crate) fn unmatched(&self) -> [usize; 2] {
        [self.old, self.new].map(|store| store.main().len() - self.common)
    }

    pub(crate) fn count(&self, turn: Turn) -> usize {
        self.turns[turn as usize].len()
    }

    pub(crate) fn changes(&self, turn: Turn) -> impl Iterator<Item = Change<'a>> {
        self.turns[turn as usize].iter().filter_map(move |&keys| self.change(turn, keys))
    }

    fn change(&self, turn: Turn, (old_key, key): (Option<Key>, Key)) -> Option<Change<'a>> {
        let (old, new) = (old_key.map(|key| self.old.case(key)), self.new.case(key));
        let turned = |&(now, before): &(&Verdicts, &Option<&Verdicts>)| {
            let failed = || old_key.and_then(|key| (*before)?.get(key)) == Some(Verdict::Fail);
            match (turn, now.get(key)) {
                (Turn::Fails, Some(Verdict::Fail)) => !failed(),
                (Turn::Passes, Some(Verdict::Pass)) => failed(),
                _ => false,
            }
        };
        let rules = self.new.verdicts().iter().zip(&self.earlier).filter(turned);
        let rules = Vec::from_iter(rules.map(|(verdicts, _)| verdicts.metamorphism()));
        let erred = old.is_some_and(|old| old.error().is_some());
        let has_turned = match turn {
            Turn::Fails => new.error().is_some() && !erred,
            Turn::Passes => erred && new.output().is_some() && !new.has_failed(),
            Turn::Output => {
                old.and_then(Case::output).zip(new.output()).is_some_and(|(a, b)| a != b)
            }
        };
        (has_turned || !rules.is_empty()).then_some(Change { old, new, rules })
    }
}
