//! Minimise: keeps a small part of the main pool that shows as much as the whole did.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use morphy_model::{FaultKind, Key, KeySet, Name, Verdict};

use crate::catalogue::Handle;
use crate::{Error, SearchError, Spec, Workbench};

/// Something that a case shows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Trait<'a> {
    Passes(&'a str),
    Fails(&'a str),
    Errs(FaultKind),
}

impl Workbench {
    /// Keeps a case that passes each metamorphism, one that fails it, and one of each kind of error.
    pub(crate) fn minimise_by_verdicts(&mut self) -> Result<(), Error> {
        // Of cases that show the same things, the earliest is of the lowest order.
        let mut earliest = HashMap::new();
        for case in self.store.main().iter().map(self.store.cursor()) {
            let verdicts = case.verdicts().filter_map(|(rule, verdict)| match verdict {
                Verdict::Pass => Some(Trait::Passes(rule.metamorphism())),
                Verdict::Fail => Some(Trait::Fails(rule.metamorphism())),
                _ => None,
            });
            let traits =
                Vec::from_iter(verdicts.chain(case.error().map(|fault| Trait::Errs(fault.kind))));
            earliest.entry(traits).or_insert(case.key());
        }
        let (mut unshown, mut kept) =
            (HashSet::<_>::from_iter(earliest.keys().flatten()), KeySet::new());
        let gain = |traits: &[Trait<'_>], unshown: &HashSet<_>| {
            traits.iter().filter(|one| unshown.contains(one)).count()
        };
        while let Some((traits, &key)) = (earliest.iter())
            .max_by_key(|&(traits, &key)| (gain(traits, &unshown), Reverse(key)))
            .filter(|_| !unshown.is_empty())
        {
            unshown.retain(|one| !traits.contains(one));
            kept.insert(key);
        }
        if kept.is_empty() {
            return Err(SearchError::NoVerdicts.into());
        }
        self.keep_only(&kept, "minimising");
        Ok(())
    }

    /// Tries the pool without ever smaller runs of its cases, down to each one alone.
    pub(crate) fn minimise_by_metric(
        &mut self,
        metric: &Handle,
        tolerance: f64,
    ) -> Result<(), Error> {
        let (whole, wanted) = (self.store.main().clone(), self.fitness(metric)?);
        let mut kept = whole.to_vec();
        let mut run = kept.len();
        while run > 1 && !self.brake.is_on() {
            run = run.div_ceil(2);
            // From the end, where the cases of the highest order are.
            let mut end = kept.len();
            while end > 0 && !self.brake.is_on() {
                let start = end.saturating_sub(run);
                let rest = [&kept[..start], &kept[end..]].concat();
                if self
                    .measure_part(metric, &rest)
                    .is_some_and(|number| number == wanted || (number - wanted).abs() <= tolerance)
                {
                    kept = rest;
                }
                end = start;
            }
        }
        *self.store_mut().pool_mut(Name::main_pool()) = whole;
        self.keep_only(&kept.into_iter().collect(), "minimising");
        self.count_use([metric]);
        Ok(())
    }

    /// A metric need not make sense of every part of a pool, so its faults here are not reported.
    fn measure_part(&mut self, metric: &Handle, part: &[Key]) -> Option<f64> {
        part.first()?;
        *self.store_mut().pool_mut(Name::main_pool()) = part.iter().copied().collect();
        self.on_pool(metric, &self.caller(metric), Spec::measure_set).ok()
    }
}
