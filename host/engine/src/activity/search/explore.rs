//! Explore: walks look for two cases of different classes, and then halve the gap between them.

use morphy_model::{Key, Name};

use super::Dice;
use super::scout::{Pair, Scout};
use crate::activity::plan::Step;
use crate::{Borders, Error, Event, Exploration, SearchError, Size, Walk, Workbench};

/// So many walks advance together: enough to fill every batch, and few enough to stay in cache.
const WAVE: u64 = 1 << 14;

/// A walk that has yet to cross a border.
struct Walker {
    at: Key,
    /// The position of its latest move.
    heading: usize,
}

struct Explorer<'a> {
    scout: Scout<'a>,
    seeds: Vec<Key>,
    moves: &'a [Step],
    midpoint: &'a Step,
    dice: Dice,
}

impl Workbench {
    pub(crate) fn explore(&mut self, exploration: &Exploration) -> Result<(), Error> {
        let Exploration { walk, refinements, budget, .. } = *exploration;
        let (moves, midpoint) = roles(self.plan(&exploration.datamorphisms)?, walk)?;
        let cases = self.store.main().iter().map(self.store.cursor());
        let seeds = Vec::from_iter(cases.filter(|case| case.is_seed()).map(|case| case.key()));
        let (walks, dearest) = self.require_means(exploration, seeds.len(), moves.len())?;

        let (dice, members) = (self.dice("explore"), self.store.main().len());
        let used = Vec::from_iter(moves.iter().chain([&midpoint]));
        let mut explorer = Explorer {
            scout: Scout::new(self, &used)?,
            seeds,
            moves: &moves,
            midpoint: &midpoint,
            dice,
        };
        let (mut begun, mut pairs) = (0, Vec::new());
        let result = (|| {
            if budget.is_none() {
                explorer.scout.execute_pool()?;
            }
            // A walk begins only if the budget can see it through, so no pair is left half refined.
            let affordable = |spent| budget.map_or(WAVE, |budget| (budget - spent) / dearest);
            while let wave @ 1.. =
                (walks - begun).min(WAVE).min(affordable(explorer.scout.executions()))
            {
                let found = explorer.find_pairs(walk, begun, wave as usize)?;
                pairs.extend(explorer.refine(found, refinements)?);
                begun += wave;
            }
            Ok(())
        })();

        let Explorer { scout, seeds, .. } = explorer;
        let (executions, failed_walks) = (scout.executions(), scout.failed_walks);
        let casualties = scout.finish();
        let store = self.store_mut();
        store.add_borders(&pairs);
        for &key in pairs.as_flattened() {
            store.pool_mut(Name::border_pool()).insert(key);
        }
        let pool = store.pool_mut(Name::main_pool());
        pairs.as_flattened().iter().chain(&casualties).for_each(|&key| pool.insert(key));

        let added = (self.store.main().len() - members) as u64;
        let (classes, only_class) = (
            self.count_classes(&pairs),
            self.only_class(&seeds).filter(|_| pairs.is_empty() && result.is_ok()),
        );
        self.notify(Event::Explored(Borders {
            walk,
            walks: begun,
            unwalked: walks - begun,
            failed_walks,
            pairs: pairs.len() as u64,
            executions,
            added,
            classes,
            only_class,
        }));
        result
    }

    /// The most cases that the main pool could hold afterwards: a walk adds at most a pair.
    pub(crate) fn size_after_exploring(&self, exploration: &Exploration) -> Result<Size, Error> {
        let (moves, _) = roles(self.plan(&exploration.datamorphisms)?, exploration.walk)?;
        let pool = self.store.main();
        let (walks, _) = self.require_means(exploration, self.store.seeds_in(pool), moves.len())?;
        let added = walks.saturating_mul(2).min(exploration.budget.unwrap_or(u64::MAX));
        Ok(Size::from(pool.len() as u64 + added))
    }

    /// How many walks there are, and how many executions one can take. Refuses walks that could
    /// fill the store, or a budget too small for one.
    fn require_means(
        &self,
        &Exploration { walk, refinements, budget, .. }: &Exploration,
        seeds: usize,
        moves: usize,
    ) -> Result<(u64, u64), SearchError> {
        if seeds < 2 {
            return Err(SearchError::FewSeeds(seeds));
        }
        let (walks, steps) = match walk {
            Walk::RandomTarget { walks } => (walks, 1),
            Walk::Directed { steps } => ((seeds * moves) as u64, steps),
            Walk::Random { steps, walks } => (walks, steps),
        };
        let dearest = 1 + u64::from(steps) + u64::from(refinements);
        let most =
            (u128::from(walks) * u128::from(dearest)).min(budget.map_or(u128::MAX, u128::from));
        let (size, limit) =
            (Size(Some(most + self.store.stored() as u128)), self.settings.max_cases);
        match budget {
            Some(budget) if budget < dearest => Err(SearchError::SmallBudget { budget, dearest }),
            _ if size.fits(limit) => Ok((walks, dearest)),
            _ => Err(SearchError::TooLarge { size, limit }),
        }
    }
}

/// The moves and the midpoint among `steps`.
fn roles(steps: Vec<Step>, walk: Walk) -> Result<(Vec<Step>, Step), SearchError> {
    let (moves, mut others): (Vec<_>, Vec<_>) =
        steps.into_iter().partition(|step| step.shape.arity == 1);
    others.retain(|step| step.shape.arity == 2);
    match (others.len(), walk) {
        (0, _) => Err(SearchError::NoMidpoint),
        (2.., _) => Err(SearchError::WhichMidpoint(
            others.iter().map(|step| step.maker.to_string()).collect(),
        )),
        (_, Walk::RandomTarget { .. }) => Ok((Vec::new(), others.remove(0))),
        _ if moves.is_empty() => Err(SearchError::NoMove),
        _ => Ok((moves, others.remove(0))),
    }
}

impl Explorer<'_> {
    /// The first pair of each of `count` walks that finds one.
    fn find_pairs(&mut self, walk: Walk, first: u64, count: usize) -> Result<Vec<Pair>, Error> {
        let (seeds, moves, dice) = (&self.seeds, self.moves.len(), &mut self.dice);
        match walk {
            Walk::RandomTarget { .. } => {
                let targets =
                    (0..count).map(|_| dice.distinct(seeds, 2)).map(|two| ([two[0], two[1]], ()));
                let (crossing, _) = self.scout.compare(targets.collect())?;
                Ok(crossing.into_iter().map(|(pair, ())| pair).collect())
            }
            Walk::Directed { steps } => {
                let walker = |number| Walker { at: seeds[number / moves], heading: number % moves };
                let walkers = (first as usize..).take(count).map(walker).collect();
                self.walk(walkers, steps, false)
            }
            Walk::Random { steps, .. } => {
                let walker =
                    |_| Walker { at: seeds[dice.below(seeds.len())], heading: dice.below(moves) };
                let walkers = (0..count).map(walker).collect();
                self.walk(walkers, steps, true)
            }
        }
    }

    fn walk(
        &mut self,
        mut walkers: Vec<Walker>,
        steps: u32,
        is_random: bool,
    ) -> Result<Vec<Pair>, Error> {
        let mut pairs = Vec::new();
        for _ in 0..steps {
            if walkers.is_empty() {
                break;
            }
            if is_random {
                // One more face than there are moves, which means the last one again.
                for walker in &mut walkers {
                    walker.heading = Some(self.dice.below(self.moves.len() + 1))
                        .filter(|&face| face < self.moves.len())
                        .unwrap_or(walker.heading);
                }
            }
            walkers.sort_by_key(|walker| walker.heading);
            let (mut strides, mut blocked) = (Vec::new(), Vec::new());
            for group in walkers.chunk_by(|a, b| a.heading == b.heading) {
                let (heading, places) =
                    (group[0].heading, Vec::from_iter(group.iter().map(|walker| walker.at)));
                for (&at, next) in
                    places.iter().zip(self.scout.derive(&self.moves[heading], &places)?)
                {
                    match next {
                        Some(next) => strides.push(([at, next], heading)),
                        None if is_random => blocked.push(Walker { at, heading }),
                        None => {}
                    }
                }
            }
            walkers = blocked;
            let (crossing, inside) = self.scout.compare(strides)?;
            pairs.extend(crossing.into_iter().map(|(pair, _)| pair));
            walkers.extend(inside.into_iter().map(|([_, at], heading)| Walker { at, heading }));
        }
        Ok(pairs)
    }

    /// Replaces an end of each pair with its midpoint, for as long as that moves and the ends differ.
    fn refine(&mut self, mut pairs: Vec<Pair>, refinements: u32) -> Result<Vec<Pair>, Error> {
        let mut settled = Vec::new();
        for _ in 0..refinements {
            if pairs.is_empty() {
                break;
            }
            let mut first_halves = Vec::with_capacity(pairs.len());
            for (middle, whole) in
                self.scout.derive(self.midpoint, pairs.as_flattened())?.into_iter().zip(pairs)
            {
                match middle {
                    Some(middle) => first_halves.push(([whole[0], middle], whole)),
                    None => settled.push(whole),
                }
            }
            let (firsts, others) = self.scout.compare(first_halves)?;
            let second_halves =
                others.into_iter().map(|([_, middle], whole)| ([middle, whole[1]], whole));
            // A spec's own idea of a class can put the midpoint in with both ends.
            let (seconds, neither) = self.scout.compare(second_halves.collect())?;
            settled.extend(neither.into_iter().map(|(_, whole)| whole));
            pairs = firsts.into_iter().chain(seconds).map(|(half, _)| half).collect();
        }
        settled.append(&mut pairs);
        Ok(settled)
    }
}
