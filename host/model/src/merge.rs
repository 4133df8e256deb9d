//! Puts the parts of a run together, in the order that one whole run would have made them.

use crate::{CaseId, Feeder, Key, Name, Store};

/// Parts that cannot be of one run.
#[derive(Debug, thiserror::Error)]
#[error("they disagree on which case is made in the place of {0}")]
pub struct Clash(CaseId);

impl Store {
    /// The [ranked](Self::ranks) cases of all `parts`, each once. A case has the verdicts and
    /// measurements of the part whose main pool it is in. Shrunk cases are not carried over.
    pub fn merged(parts: &[Self]) -> Result<Self, Clash> {
        let (mut merged, places) = Self::cases_of(parts)?;
        for (part, places) in parts.iter().zip(places) {
            let place = |key: Key| places.get(key.index()).copied();
            merged.copy_verdicts(
                part,
                &Vec::from_iter(part.main().iter().filter_map(|key| Some((key, place(key)?)))),
            );
            for (name, pool) in part.pools().filter(|(name, _)| *name != Name::shrunk_pool()) {
                let united = merged.pool_mut(name);
                pool.iter().filter_map(place).for_each(|key| united.insert(key));
            }
            merged.copy_borders(part, place);
            for metric in part.metrics() {
                for (key, &place) in (0..).map(Key).zip(&places) {
                    part.measurement(metric, key)
                        .inspect(|&n| merged.set_measurement(metric, place, n));
                }
            }
            part.ledger
                .as_ref()
                .inspect(|&ledger| *merged.ledger.get_or_insert_default() += ledger);
        }
        Ok(merged)
    }

    /// Also returns, for each part, the new key of each of its cases.
    fn cases_of(parts: &[Self]) -> Result<(Self, Vec<Vec<Key>>), Clash> {
        let mut copies = Vec::with_capacity(parts.iter().map(|part| part.ranks.len()).sum());
        for (position, part) in (0u32..).zip(parts) {
            copies
                .extend((0..).map(Key).zip(&part.ranks).map(|(key, &rank)| (rank, position, key)));
        }
        copies.sort_unstable();

        let mut places =
            Vec::from_iter(parts.iter().map(|part| vec![Key::CANDIDATE; part.ranks.len()]));
        let (mut merged, mut origins) = (Feeder::default(), Vec::new());
        for same in copies.chunk_by(|a, b| a.0 == b.0) {
            let cases =
                same.iter().map(|&(_, part, key)| (part as usize, &parts[part as usize], key));
            // Where a target's answers vary, the output that counts is the one that was checked.
            let best = cases
                .clone()
                .max_by_key(|(_, part, key)| (part.main().contains(*key), part.is_executed(*key)));
            let Some((position, case)) = best.map(|(at, part, key)| (at, part.case(key))) else {
                continue;
            };
            let place = |origin: &Key| {
                places[position].get(origin.index()).copied().unwrap_or(Key::CANDIDATE)
            };
            origins.clear();
            origins.extend(case.origins().iter().map(place));
            if origins.contains(&Key::CANDIDATE)
                || cases.clone().any(|(_, part, key)| part.case(key).id() != case.id())
            {
                return Err(Clash(case.id()));
            }
            let copy = merged.copy(case, &origins);
            merged.store.ranks.push(same[0].0);
            cases.for_each(|(position, _, key)| places[position][key.index()] = copy);
        }
        Ok((merged.finish(), places))
    }

    /// Takes over the verdicts on some cases of `other`, given their keys there and here.
    pub fn copy_verdicts(&mut self, other: &Self, cases: &[(Key, Key)]) {
        for theirs in other.verdicts() {
            if self.verdicts_mut(theirs.metamorphism()).is_none() {
                self.set_verdicts(theirs.blank());
            }
            let Some(ours) = self.verdicts_mut(theirs.metamorphism()) else { continue };
            cases.iter().for_each(|&(from, to)| ours.copy(theirs, from, to));
        }
    }

    /// Takes over each border pair of `other` whose cases have a `place` here.
    pub fn copy_borders(&mut self, other: &Self, place: impl Fn(Key) -> Option<Key>) {
        self.borders
            .extend(other.borders.iter().filter_map(|&[a, b]| Some([place(a)?, place(b)?])));
    }
}
