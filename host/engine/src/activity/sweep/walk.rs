//! Goes through the rounds from the cut on, a window at a time and depth first.
//!
//! Each case gets a *rank*, which orders it as a whole run would have. It is the place that the
//! case would have in a pool where no datamorphism ever declined.

use std::collections::HashMap;
use std::ops::Range;

use morphy_model::{CaseId, Key, KeySet, Maker, Mark, Store};

use super::course::{Course, is_wide};
use super::muffle::Muffle;
use super::sieve::Sieve;
use crate::activity::check::blank_verdicts;
use crate::activity::derive::Tuples;
use crate::activity::mutate::Tally;
use crate::activity::plan::Step;
use crate::catalogue::Handle;
use crate::program::Program;
use crate::workers::MAX_ROWS;
use crate::{Error, Settings, Size, Stop, Workbench};

/// For each job, the most batches and bytes in a window. The first is small, since sizes are unknown.
const WINDOW_BATCHES: usize = 8;
const WINDOW_BYTES: usize = 8 << 20;
const FIRST_WINDOW: usize = 64;

/// What is done to each case.
pub(super) struct Judges<'a> {
    pub(super) program: &'a Program,
    pub(super) rules: &'a [Handle],
    pub(super) metrics: &'a [Handle],
}

pub(super) struct Walk<'a> {
    bench: &'a mut Workbench,
    course: &'a Course<'a>,
    judges: Judges<'a>,
    muffle: &'a Muffle,
    sieve: Sieve,
    tally: Tally,
    /// The mutants that were stored at the cut, which are not to be made twice.
    known: HashMap<&'a Maker, HashMap<CaseId, Key>>,
    /// For each round, the first of its ranks, and the ranks that its origins lie within.
    ranks: HashMap<usize, (u64, Range<u64>)>,
    /// How many cases the next window may have.
    window: usize,
}

/// Cases that wait to go through a round.
struct Level {
    round: usize,
    origins: Vec<Key>,
    taken: usize,
    /// What to go back to when they all have.
    exit: Option<Bookmark>,
}

#[derive(Clone, Copy)]
struct Bookmark {
    mark: Mark,
    held: u64,
    kept: u64,
}

impl<'a> Walk<'a> {
    pub(super) fn new(
        bench: &'a mut Workbench,
        course: &'a Course<'a>,
        judges: Judges<'a>,
        muffle: &'a Muffle,
        tally: Tally,
    ) -> Self {
        let known = course
            .steps
            .iter()
            .map(|step| (&step.maker, bench.store.made_by(&step.maker)))
            .collect();
        let sieve = Sieve::new(course.sweep.keep, &bench.store);
        Self {
            bench,
            course,
            judges,
            muffle,
            sieve,
            tally,
            known,
            ranks: HashMap::new(),
            window: FIRST_WINDOW,
        }
    }

    /// `new` is what the round before the cut added.
    pub(super) fn run(&mut self, new: &KeySet) -> Result<(), Error> {
        let (cut, store) = (self.course.cut, &self.bench.store);
        let round = self.course.rounds.get(cut);
        let (own, wide) = (self.share_of(&store.live()), round.filter(|round| is_wide(round)));
        let roots = match (round, wide) {
            (Some(round), None) if round.only_new => self.share_of(new),
            _ => self.share_of(store.main()),
        };
        // No stored case may be given an output once a window is open.
        let needed = if wide.is_some() {
            store.live()
        } else {
            store.with_ancestors(own.iter().chain(&roots).copied().collect())
        };
        let own_set = KeySet::from_iter(own.iter().copied());
        let others = Vec::from_iter(needed.iter().filter(|&key| !own_set.contains(key)));
        self.bench.execute(self.judges.program, &others)?;
        self.muffle.counting(|| self.bench.execute(self.judges.program, &own))?;
        for cases in own.chunks(self.largest_window()) {
            let members = cases
                .iter()
                .copied()
                .filter(|&key| self.bench.store.main().contains(key))
                .collect();
            self.judge(cases, &members);
        }

        let stored = self.bench.store.stored() as u64;
        let Some(round) = wide else {
            self.rank_rounds(cut, 0..stored)?;
            return self.descend(cut, roots, None);
        };
        let members = self.bench.members(round, new);
        let tuples = |step: &Step| members[usize::from(step.reads_outputs())].tuples();
        let count = |step: &Step| tuples(step).count(step.shape) as u64;
        self.rank_rounds(
            cut + 1,
            stored..stored + round.datamorphisms.iter().map(count).sum::<u64>(),
        )?;
        let mut first_rank = stored;
        for step in round.datamorphisms {
            self.take_wide_step(step, tuples(step), first_rank)?;
            first_rank += count(step);
        }
        let takes_all = self.course.rounds.get(cut + 1).is_some_and(|next| !next.only_new);
        self.descend(cut + 1, if takes_all { roots } else { Vec::new() }, None)
    }

    pub(super) fn finish(self, rules: &[Handle]) -> (Store, Tally) {
        (self.sieve.finish(&self.bench.store, rules.iter().map(blank_verdicts)), self.tally)
    }

    fn largest_window(&self) -> usize {
        let Settings { jobs, batch, .. } = self.bench.settings;
        jobs.get() * WINDOW_BATCHES * batch.map_or(MAX_ROWS, |batch| batch.get().min(MAX_ROWS))
    }

    fn share_of(&self, pool: &KeySet) -> Vec<Key> {
        let share = self.course.shard().share(pool.len());
        pool.iter().skip(share.start).take(share.len()).collect()
    }

    /// Lays out the ranks of the rounds from `first` on, given those of the round before it.
    fn rank_rounds(&mut self, first: usize, mut latest: Range<u64>) -> Result<(), Error> {
        for (position, round) in self.course.rounds.iter().enumerate().skip(first) {
            let origins = if round.only_new { latest.clone() } else { 0..latest.end };
            let size = (origins.end - origins.start).checked_mul(round.datamorphisms.len() as u64);
            let end = size.and_then(|size| size.checked_add(latest.end));
            let (strategy, size) = (self.course.sweep.strategy, Size(None));
            latest = latest.end..end.ok_or(Error::TooManyToSweep { strategy, size })?;
            self.ranks.insert(position, (latest.start, origins));
        }
        Ok(())
    }

    /// Takes this shard's share of a step's tuples, and follows their mutants through later rounds.
    fn take_wide_step(
        &mut self,
        step: &Step,
        tuples: Tuples<'_>,
        first_rank: u64,
    ) -> Result<(), Error> {
        let mut rows = self.course.shard().share(tuples.count(step.shape));
        let mut rank = first_rank + rows.start as u64;
        while !rows.is_empty() && !self.bench.brake.is_on() {
            let (exit, window) =
                (self.bookmark(), rows.start..rows.end.min(rows.start + self.window));
            rows.start = window.end;
            let mut mutants = KeySet::new();
            self.bench.take_rows(
                step,
                tuples,
                window,
                &self.known[&step.maker],
                &mut mutants,
                &mut self.tally,
            );
            let made = mutants.len() as u64;
            self.sieve.add_ranks(rank..rank + made);
            rank += made;
            let mutants = self.test(&mutants, exit)?;
            self.descend(self.course.cut + 1, mutants, Some(exit))?;
        }
        Ok(())
    }

    /// Takes `origins` through every round from `round` on, all of which are unary.
    fn descend(
        &mut self,
        round: usize,
        origins: Vec<Key>,
        exit: Option<Bookmark>,
    ) -> Result<(), Error> {
        let (rounds, mut levels) =
            (&self.course.rounds, vec![Level { round, origins, taken: 0, exit }]);
        while let Some(level) = levels.last_mut() {
            let steps = rounds.get(level.round).map_or(&[][..], |round| round.datamorphisms);
            if steps.is_empty() || level.taken == level.origins.len() || self.bench.brake.is_on() {
                levels.pop().and_then(|level| level.exit).inspect(|&exit| self.rewind(exit));
                continue;
            }
            let end = level.origins.len().min(level.taken + self.window.div_ceil(steps.len()));
            let (origins, round) =
                (&level.origins[std::mem::replace(&mut level.taken, end)..end], level.round);
            let exit = self.bookmark();
            let mutants = self.take_round(round, origins);
            let mut next = self.test(&mutants, exit)?;
            if rounds.get(round + 1).is_some_and(|next| !next.only_new) {
                next.splice(..0, origins.iter().copied());
            }
            levels.push(Level { round: round + 1, origins: next, taken: 0, exit: Some(exit) });
        }
        Ok(())
    }

    fn take_round(&mut self, round: usize, origins: &[Key]) -> KeySet {
        let ((first_rank, within), mut mutants) = (self.ranks[&round].clone(), KeySet::new());
        for (position, step) in (0..).zip(self.course.rounds[round].datamorphisms) {
            let is_fit = |&key: &Key| !step.reads_outputs() || self.bench.store.has_output(key);
            let (fit, first) =
                (Vec::from_iter(origins.iter().copied().filter(is_fit)), self.bench.store.stored());
            let known = &self.known[&step.maker];
            self.bench.take_rows(
                step,
                Tuples::Given(&fit),
                0..fit.len(),
                known,
                &mut mutants,
                &mut self.tally,
            );
            let (store, start) =
                (&self.bench.store, first_rank + position * (within.end - within.start));
            for case in (first as u32..store.stored() as u32).map(Key).map(store.cursor()) {
                self.sieve.add_ranks([start + self.sieve.rank(case.origins()[0]) - within.start]);
            }
        }
        mutants
    }

    /// Executes and judges the mutants that were made since `start`, and sizes the next window.
    fn test(&mut self, mutants: &KeySet, start: Bookmark) -> Result<Vec<Key>, Error> {
        let keys = mutants.to_vec();
        self.muffle.counting(|| self.bench.execute(self.judges.program, &keys))?;
        self.bench.trim_memos();
        self.judge(&keys, mutants);
        let (bytes, jobs) =
            (self.bench.brake.held().saturating_sub(start.held), self.bench.settings.jobs.get());
        let fitting = (keys.len() * WINDOW_BYTES * jobs).checked_div(bytes as usize);
        self.window = fitting.unwrap_or(2 * self.window).clamp(jobs, self.largest_window());
        Ok(keys)
    }

    fn judge(&mut self, executed: &[Key], members: &KeySet) {
        self.bench.judge(self.judges.rules, members);
        let measure =
            |metric: &'a Handle| (&*metric.label, self.bench.measure_pool(metric, members).0);
        let numbers = Vec::from_iter(self.judges.metrics.iter().map(measure));
        self.sieve.sift(&self.bench.store, executed, members, &numbers);
        self.bench.store_mut().order_verdicts([]);
        let limit = self.bench.settings.max_cases;
        if self.sieve.len() > limit {
            self.bench.brake.halt(Stop::Full { limit: limit.into() });
        }
    }

    fn bookmark(&mut self) -> Bookmark {
        Bookmark {
            mark: self.bench.store_mut().mark(),
            held: self.bench.brake.held(),
            kept: self.sieve.bytes,
        }
    }

    fn rewind(&mut self, Bookmark { mark, held, kept }: Bookmark) {
        self.bench.store_mut().rewind(mark);
        self.sieve.rewind(&self.bench.store);
        self.bench.brake.hold(held + (self.sieve.bytes - kept));
    }
}
