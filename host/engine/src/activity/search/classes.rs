//! Which outputs are of one class: those that are equal, unless a spec says otherwise.

use std::collections::BTreeMap;

use morphy_model::{Key, Value};

use super::scout::Pair;
use crate::activity::breakage::Faults;
use crate::catalogue::Handle;
use crate::{Answer, Answers, Border, Event, Role, Spec, Workbench};

/// A program with more classes than this most likely gives scores.
const MAX_CLASSES: usize = 100;

impl Workbench {
    /// The last spec's helper, if any has one.
    pub(super) fn same_class(&self) -> Option<Handle> {
        self.catalogue.all().filter(|one| matches!(one.role, Role::SameClass)).last()
    }

    /// For each pair of cases with outputs, whether they are of one class, unless the helper broke.
    pub(super) fn are_same(&self, pairs: &[Pair]) -> Vec<Option<bool>> {
        let Some(helper) = self.same_class() else {
            return pairs
                .iter()
                .map(|&[a, b]| Some(self.store.output(a) == self.store.output(b)))
                .collect();
        };
        let caller = self.caller(&helper);
        let pieces = self.workers.spread_quietly(pairs.len(), &self.brake, |rows| {
            caller.on_rows(pairs[rows].as_flattened(), 2, Spec::same_class)
        });
        let (mut sameness, mut faults) = (vec![None; pairs.len()], Faults::default());
        for (rows, answers) in pieces {
            let Answers { answers, faults: lost, .. } = answers.unwrap_or_else(Answers::lost);
            for (is_same, answer) in sameness[rows.clone()].iter_mut().zip(answers) {
                *is_same =
                    matches!(answer, Answer::Yes | Answer::No).then_some(answer == Answer::Yes);
            }
            for (row, fault) in lost {
                faults.add(fault, pairs[rows.start + row].map(|key| self.store.case(key)));
            }
        }
        self.report_faults(&helper, faults);
        sameness
    }

    /// How many of `pairs` lie between each two classes, most first.
    pub(super) fn count_classes(&self, pairs: &[Pair]) -> Vec<Border> {
        let (classes, count) = self.classify(pairs.as_flattened());
        if count == MAX_CLASSES {
            self.notify(Event::Warning(format!(
                "the outputs fall in {MAX_CLASSES} classes or more; if they are scores, have the spec say which are the same class"
            )));
        }
        let mut borders = BTreeMap::new();
        for (&(mut pair), classes) in pairs.iter().zip(classes.as_chunks().0) {
            let [Some(a), Some(b)] = *classes else { continue };
            if a > b {
                pair.reverse();
            }
            borders.entry([a.min(b), a.max(b)]).or_insert((pair, 0)).1 += 1;
        }
        let border = |(pair, pairs): (Pair, u64)| Border {
            classes: pair.map(|key| self.output(key)),
            example: pair.map(|key| self.store.case(key).into()),
            pairs,
        };
        let mut borders = Vec::from_iter(borders.into_values().map(border));
        borders.sort_by_key(|border| std::cmp::Reverse(border.pairs));
        borders
    }

    /// The one class of all the `cases` that have outputs, if they have but one.
    pub(super) fn only_class(&self, cases: &[Key]) -> Option<Value> {
        let executed =
            Vec::from_iter(cases.iter().copied().filter(|&key| self.store.has_output(key)));
        let pairs = Vec::from_iter(executed.iter().map(|&key| [executed[0], key]));
        let first = executed
            .first()
            .filter(|_| self.are_same(&pairs).iter().all(|&is_same| is_same == Some(true)));
        first.map(|&key| self.output(key))
    }

    /// A number for the class of each case, and how many classes there are, up to the limit.
    fn classify(&self, cases: &[Key]) -> (Vec<Option<usize>>, usize) {
        let (mut classes, mut rest) = (vec![None; cases.len()], Vec::from_iter(0..cases.len()));
        for class in 0..MAX_CLASSES {
            let Some(&first) = rest.first() else { return (classes, class) };
            let pairs = Vec::from_iter(rest.iter().map(|&other| [cases[first], cases[other]]));
            for (&other, is_same) in rest.iter().zip(self.are_same(&pairs)) {
                classes[other] = (other == first || is_same == Some(true)).then_some(class);
            }
            rest.retain(|&other| classes[other].is_none());
        }
        (classes, MAX_CLASSES)
    }

    fn output(&self, key: Key) -> Value {
        self.store.output(key).map_or(Value::Null, Value::from_cbor)
    }
}
