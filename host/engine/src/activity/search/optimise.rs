//! Optimise: a genetic algorithm whose population is the main pool, and whose fitness a set metric.

use morphy_model::{Key, KeySet, Name};

use super::{Dice, Executions};
use crate::activity::derive::Tuples;
use crate::activity::mutate::Tally;
use crate::activity::plan::Step;
use crate::catalogue::Handle;
use crate::{
    Error, Event, Evolution, Generation, Kind, Optimisation, SearchError, Size, Spec, Survival,
    Workbench,
};

/// So many generations in a row with next to no change end the search.
const PATIENCE: usize = 20;

/// Some mutants are declined, discarded or there already, so a generation tries again this often.
const TRIES: usize = 10;

struct Breeder<'a> {
    settings: &'a Optimisation,
    steps: Vec<Step>,
    fitness: Handle,
    /// The set filters, or the case metric, that choose who goes.
    judges: Vec<Handle>,
    executions: Option<Executions>,
    dice: Dice,
    generations: Vec<Generation>,
    /// The fittest generation so far, and its members.
    best: (usize, KeySet),
}

impl Workbench {
    /// The set metric, and the morphisms that choose who goes.
    pub(crate) fn judges_of(
        &self,
        settings: &Optimisation,
    ) -> Result<(Handle, Vec<Handle>), Error> {
        let judges = match &settings.selection {
            Survival::Filter(filters) => self.catalogue.select(&[Kind::SetFilter], filters)?,
            Survival::Weak { metric, .. } | Survival::Strong { metric, .. } => {
                vec![self.catalogue.find(&[Kind::CaseMetric], metric)?]
            }
            Survival::RandomRemove { .. } => Vec::new(),
        };
        Ok((self.catalogue.find(&[Kind::SetMetric], &settings.fitness)?, judges))
    }

    pub(crate) fn optimise(&mut self, settings: &Optimisation) -> Result<(), Error> {
        let ((fitness, judges), before) = (self.judges_of(settings)?, self.store.clone());
        let result = self
            .seed(&self.catalogue.select(&[Kind::SeedMaker], &settings.seeds)?)
            .and_then(|()| {
                let mut breeder = Breeder {
                    settings,
                    steps: self.plan(&settings.datamorphisms)?,
                    fitness,
                    judges,
                    executions: self.can_execute().then(|| self.begin_executions()).transpose()?,
                    dice: self.dice("optimise"),
                    generations: Vec::new(),
                    best: (0, self.store.main().clone()),
                };
                let result = breeder.evolve(self);
                if matches!(result, Ok(()) | Err(Error::Stopped(_))) {
                    breeder.finish(self);
                }
                result
            });
        if !matches!(result, Ok(()) | Err(Error::Stopped(_))) {
            (self.store, self.outputs_are_current) = (before, false);
        }
        result
    }

    /// The size of the largest generation that the main pool could breed, with no new seeds.
    pub(crate) fn size_after_optimising(&self, settings: &Optimisation) -> Size {
        let remove = match settings.selection {
            Survival::Filter(_) => 0.0,
            Survival::Weak { remove, .. }
            | Survival::Strong { remove, .. }
            | Survival::RandomRemove { remove } => remove,
        };
        let (first, limit) = (self.store.main().len(), self.settings.max_cases as usize);
        let grow = |&size: &usize| {
            let next = size - share(remove, size) + share(settings.breed, first);
            (size < next && next <= limit).then_some(next)
        };
        let sizes =
            std::iter::successors(Some(first), grow).take(settings.generations as usize + 1);
        Size::from(sizes.last().unwrap_or(first) as u64)
    }

    /// A set metric's number for the main pool, which a search cannot do without.
    pub(super) fn fitness(&self, metric: &Handle) -> Result<f64, Error> {
        let number = self.ask_of_pool(metric, Spec::measure_set);
        self.may_go_on()?;
        match number {
            None => Err(SearchError::Broken(metric.label.clone()).into()),
            Some(number) if number.is_nan() => {
                Err(SearchError::NotANumber { metric: metric.label.clone(), of: "the pool".into() }
                    .into())
            }
            Some(number) => Ok(number),
        }
    }
}

impl Breeder<'_> {
    fn evolve(&mut self, bench: &mut Workbench) -> Result<(), Error> {
        let litter = share(self.settings.breed, bench.store.main().len());
        if self.steps.is_empty() {
            return Err(SearchError::NoBreeder.into());
        }
        self.measure(bench)?;
        for _ in 0..self.settings.generations {
            let survivors = self.cull(bench)?;
            self.breed(bench, &survivors, litter)?;
            self.measure(bench)?;
            if self.has_settled() {
                break;
            }
        }
        Ok(())
    }

    /// Takes cases out of the pool, and returns the rest: the strongest first, if they were ranked.
    fn cull(&mut self, bench: &mut Workbench) -> Result<Vec<Key>, Error> {
        let mut members = bench.store.main().to_vec();
        let remove = match &self.settings.selection {
            Survival::Filter(_) => {
                for filter in &self.judges {
                    let kept = bench.ask_of_pool(filter, Spec::filter_set);
                    bench.may_go_on()?;
                    let kept = KeySet::from_iter(
                        kept.ok_or_else(|| SearchError::Broken(filter.label.clone()))?,
                    );
                    members.retain(|&key| kept.contains(key));
                    *bench.store_mut().pool_mut(Name::main_pool()) =
                        members.iter().copied().collect();
                }
                0.0
            }
            Survival::Weak { remove, .. } | Survival::Strong { remove, .. } => {
                let strength = self.strengths(bench, &members)?;
                members.sort_by(|a, b| strength[b.index()].total_cmp(&strength[a.index()]));
                *remove
            }
            Survival::RandomRemove { remove } => {
                members.sort_by_cached_key(|_| self.dice.next());
                *remove
            }
        };
        members.truncate(members.len() - share(remove, members.len()));
        *bench.store_mut().pool_mut(Name::main_pool()) = members.iter().copied().collect();
        match members.is_empty() {
            true => Err(SearchError::DiedOut(self.generations.len()).into()),
            false => Ok(members),
        }
    }

    /// By key.
    fn strengths(&self, bench: &Workbench, members: &[Key]) -> Result<Vec<f64>, Error> {
        let metric = &self.judges[0];
        let (strengths, has_broken) = bench.measure_each(metric);
        bench.may_go_on()?;
        let metric = metric.label.clone();
        match members.iter().find(|key| strengths[key.index()].is_nan()) {
            None => Ok(strengths),
            Some(_) if has_broken => Err(SearchError::Broken(metric).into()),
            Some(&key) => Err(SearchError::NotANumber {
                metric,
                of: format!("the case {}", bench.store.case(key).id()),
            }
            .into()),
        }
    }

    fn breed(
        &mut self,
        bench: &mut Workbench,
        survivors: &[Key],
        litter: usize,
    ) -> Result<(), Error> {
        let (size, limit) =
            (Size::from((bench.store.stored() + litter) as u64), bench.settings.max_cases);
        if !size.fits(limit) {
            return Err(SearchError::TooLarge { size, limit }.into());
        }
        for tries in 1..=TRIES {
            let wanted = survivors.len() + litter - bench.store.main().len();
            if wanted == 0 {
                break;
            }
            let parents = match self.settings.selection {
                // Those next in strength come in once the strongest have nothing new to give.
                Survival::Strong { .. } => &survivors[..survivors.len().min(litter.max(2) * tries)],
                _ => survivors,
            };
            let mut families = vec![Vec::new(); self.steps.len()];
            for _ in 0..wanted {
                let step = self.dice.below(self.steps.len());
                families[step].extend(self.parents(step, parents));
            }
            let mut new = KeySet::new();
            for (step, mut tuples) in self.steps.iter().zip(families) {
                tuples.sort_unstable();
                tuples.dedup();
                if !tuples.is_empty() {
                    bench.take_step(
                        step,
                        Tuples::Given(&tuples.concat()),
                        &mut new,
                        &mut Tally::default(),
                    );
                }
            }
            bench.store_mut().pool_mut(Name::main_pool()).unite(&new);
            bench.count_steps(&self.steps);
            bench.may_go_on()?;
        }
        Ok(())
    }

    /// A random tuple for a step, unless there are too few `parents`.
    fn parents(&mut self, step: usize, parents: &[Key]) -> Option<Vec<Key>> {
        let shape = self.steps[step].shape;
        let mut tuple = match shape.distinct {
            true if parents.len() < shape.arity => return None,
            true => self.dice.distinct(parents, shape.arity),
            false => (0..shape.arity).map(|_| parents[self.dice.below(parents.len())]).collect(),
        };
        if shape.unordered {
            tuple.sort_unstable();
        }
        Some(tuple)
    }

    fn measure(&mut self, bench: &mut Workbench) -> Result<(), Error> {
        let members = bench.store.main().clone();
        if members.is_empty() {
            return Err(SearchError::NoCases.into());
        }
        if let Some(executions) = &mut self.executions {
            bench.execute_new(bench.store.live().iter(), executions)?;
        }
        let fitness = bench.fitness(&self.fitness)?;
        bench.count_use(self.judges.iter().chain([&self.fitness]));
        self.generations.push(Generation { cases: members.len() as u64, fitness });
        let best = self.generations[self.best.0].fitness;
        let is_better = if self.settings.minimise { fitness < best } else { fitness > best };
        if is_better {
            self.best = (self.generations.len() - 1, members);
        }
        Ok(())
    }

    fn has_settled(&self) -> bool {
        let Some([first, later @ ..]) = self.generations.last_chunk::<{ PATIENCE + 1 }>() else {
            return false;
        };
        later
            .iter()
            .all(|generation| (generation.fitness - first.fitness).abs() < self.settings.min_change)
    }

    fn finish(self, bench: &mut Workbench) {
        let (best, members) = self.best;
        *bench.store_mut().pool_mut(Name::main_pool()) = members;
        self.executions.into_iter().for_each(|executions| bench.end_executions(executions));
        if !self.generations.is_empty() {
            bench.notify(Event::Optimised(Evolution {
                metric: self.fitness.label.clone(),
                generations: self.generations,
                best,
            }));
        }
    }
}

/// So many percent of `count`, and at least one unless that is none.
fn share(percent: f64, count: usize) -> usize {
    ((percent * count as f64 / 100.0).ceil() as usize).min(count)
}
