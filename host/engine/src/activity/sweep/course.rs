//! Where a sweep cuts a strategy's rounds, and how large each side of the cut is.

use std::collections::HashSet;

use morphy_files::set::{Keep, Shard};
use morphy_model::Key;

use super::Sweep;
use crate::activity::plan::Step;
use crate::strategy::Round;
use crate::{Error, Event, Share, Size, Workbench};

/// The most cases in a sweep. Their ranks then fit in 64 bits, with room to spare.
const MAX_CASES: u64 = 10u64.pow(15);

/// With this many subtrees each, shards differ little in size.
const SUBTREES_A_SHARD: u128 = 64;

pub(super) struct Course<'a> {
    pub(super) sweep: &'a Sweep,
    pub(super) rounds: Vec<Round<'a, Step>>,
    pub(super) steps: &'a [Step],
    /// The first round that is not made whole. No later one is [wide](is_wide).
    pub(super) cut: usize,
    /// The most cases that the main pool could hold at the cut, and at the end.
    shared: u128,
    total: u128,
}

/// Whether a round needs the whole pool before it, and not just one origin at a time.
pub(super) fn is_wide(round: &Round<'_, Step>) -> bool {
    round.datamorphisms.iter().any(|step| {
        step.shape.arity > 1
            || [&step.morphism].into_iter().chain(&step.filter).any(|one| one.reads_main_pool())
    })
}

impl<'a> Course<'a> {
    pub(super) fn new(
        bench: &Workbench,
        sweep: &'a Sweep,
        steps: &'a [Step],
    ) -> Result<Self, Error> {
        let (strategy, shapes) =
            (sweep.strategy, Vec::from_iter(steps.iter().map(|step| step.shape)));
        let size = strategy.size(bench.store.main().len(), &shapes);
        let total = size
            .0
            .filter(|_| size.fits(MAX_CASES))
            .ok_or(Error::TooManyToSweep { strategy, size })?;
        refuse_restoring(bench, steps)?;
        let mut makers = HashSet::new();
        if let Some(twin) = steps.iter().find(|step| !makers.insert(&step.maker)) {
            return Err(Error::Namesakes(twin.maker.to_string()));
        }

        let (rounds, sizes) =
            (strategy.rounds(steps), strategy.sizes(bench.store.main().len(), &shapes));
        let enough = sweep.shard.map_or(0, |shard| SUBTREES_A_SHARD * u128::from(shard.of()));
        let subtrees = |at: usize| sizes[at] - if rounds[at].only_new { sizes[at - 1] } else { 0 };
        let even = (0..rounds.len())
            .find(|&at| subtrees(at) >= enough)
            .unwrap_or(rounds.len().saturating_sub(1));
        let cut = rounds.iter().rposition(is_wide).unwrap_or_default().max(even);
        let course = Self { sweep, rounds, steps, cut, shared: sizes[cut], total };

        let held = if sweep.keep == Keep::All { course.made() } else { course.shared };
        let (size, limit) = (Size(Some(held)), bench.settings.max_cases);
        if size.fits(limit) { Ok(course) } else { Err(Error::TooManyToHold { size, limit }) }
    }

    pub(super) fn shard(&self) -> Shard {
        self.sweep.shard.unwrap_or(Shard::WHOLE)
    }

    pub(super) fn shared_rounds(&self) -> &[Round<'a, Step>] {
        &self.rounds[..self.cut]
    }

    /// About how many cases this shard counts.
    pub(super) fn share(&self) -> u64 {
        self.total.div_ceil(self.shard().of().into()) as u64
    }

    /// About how many it makes, the shared ones included.
    fn made(&self) -> u128 {
        self.shared + (self.total - self.shared).div_ceil(self.shard().of().into())
    }

    pub(super) fn forecast(&self, bench: &Workbench) -> Event {
        Event::Sized {
            strategy: self.sweep.strategy,
            datamorphisms: self.steps.len(),
            size: Size(Some(self.total)),
            limit: bench.settings.max_cases,
            share: Some(Share {
                shard: self.sweep.shard,
                cases: self.share(),
                held: self.shared as u64,
            }),
        }
    }
}

/// A removed case that is made again keeps its old place, which no window could give it.
fn refuse_restoring(bench: &Workbench, steps: &[Step]) -> Result<(), Error> {
    let (store, main) = (&bench.store, bench.store.main());
    let runs =
        store.runs().filter(|(_, sample)| steps.iter().any(|step| step.maker == *sample.maker()));
    let keys = runs.flat_map(|(run, _)| (run.start.0..run.end.0).map(Key));
    let mut removed = keys.filter(|&key| !main.contains(key)).map(store.cursor());
    match removed.find(|case| case.origins().iter().all(|&origin| main.contains(origin))) {
        Some(case) => Err(Error::WouldRestore(case.id())),
        None => Ok(()),
    }
}
