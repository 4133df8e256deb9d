//! The events of a run that its summary needs. The cases themselves stay in the store.

use std::sync::Arc;

use morphy_engine::report::Block;
use morphy_engine::{
    Borders, Breakage, Event, Evolution, Leniency, Measurement, Shrinkage, Size, Stop, Traffic,
};
use morphy_model::{Counts, Name};

const MAX_FLAKES: usize = 3;

/// What has happened so far.
#[derive(Debug, Default)]
pub struct Journal {
    pub(crate) specs: Vec<Name>,
    pub(crate) random_seed: u64,
    pub(crate) executer: Option<String>,
    pub(crate) traffic: Traffic,
    /// The events that made the pool, in order.
    pub(crate) steps: Vec<Event>,
    /// Those that say what became of it.
    pub(crate) saves: Vec<Event>,
    /// The size that a dry run found.
    pub(crate) forecast: Option<Size>,
    /// Whether it is one shard of a run, which may well have nothing to check.
    pub(crate) is_shard: bool,
    /// Whether any metamorphism has been selected.
    pub(crate) has_rules: bool,
    /// All verdicts and errors, those on pools that a script has since replaced included.
    pub(crate) verdicts: Counts,
    pub(crate) errors: u64,
    pub(crate) metrics: Vec<(String, Measurement)>,
    pub(crate) reports: Vec<(String, Vec<Block>)>,
    pub(crate) explorations: Vec<Borders>,
    pub(crate) optimisations: Vec<Evolution>,
    pub(crate) breakages: Vec<Breakage>,
    pub(crate) shrinkages: Vec<Shrinkage>,
    /// The failures that the operator accepts.
    pub leniency: Arc<Leniency>,
    /// Why the run did not reach its end.
    pub stop: Option<Stop>,
    /// That, or any other error that ended it, in words.
    pub error: Option<String>,
}

impl Journal {
    /// Takes note of an event, if it is one that matters afterwards.
    pub fn record(&mut self, event: Event) {
        match event {
            Event::Loaded { spec, joined: true } => self.specs.push(spec),
            Event::Loaded { spec, joined: false } => self.specs = vec![spec],
            Event::Reseeded(seed) => self.random_seed = seed,
            Event::Cleaned => {
                (self.steps, self.executer, self.metrics, self.shrinkages) = Default::default()
            }
            Event::Read { ref executer, .. } => {
                self.executer = executer.clone().or(self.executer.take());
                self.record_step(event);
            }
            Event::Seeded { .. }
            | Event::Mutated { .. }
            | Event::Filtered { .. }
            | Event::Edited(_)
            | Event::Merged { .. }
            | Event::Sized { .. } => {
                self.record_step(event);
            }
            Event::Swept { shard, .. } => {
                self.is_shard |= shard.is_some();
                self.saves.push(event);
            }
            Event::Explored(ref borders) => {
                self.explorations.push(borders.clone());
                self.record_step(event);
            }
            Event::Optimised(ref evolution) => {
                self.optimisations.push(evolution.clone());
                self.record_step(event);
            }
            Event::Saved { .. } => self.saves.push(event),
            Event::Executed { executer, errors, .. } => {
                self.executer = Some(executer);
                self.shrinkages.clear();
                self.errors += errors as u64;
            }
            Event::Consulted(Traffic { calls, cache_hits, flaky, flakes }) => {
                self.traffic.calls += calls;
                self.traffic.cache_hits += cache_hits;
                self.traffic.flaky += flaky;
                self.traffic.flakes.extend(flakes);
                self.traffic.flakes.truncate(MAX_FLAKES);
            }
            Event::Checked(rules) => {
                self.has_rules |= !rules.is_empty();
                rules.into_iter().for_each(|(_, counts)| self.verdicts += counts);
            }
            Event::Measured { metric, measurement } => {
                self.metrics.retain(|(earlier, _)| *earlier != metric);
                self.metrics.push((metric, measurement));
            }
            Event::Shrunk(shrinkages) => self.shrinkages = shrinkages,
            Event::Analysed { analyser, report } => self.reports.push((analyser, report)),
            Event::Broke(breakage) => breakage.add_to(&mut self.breakages),
            Event::Started { .. } | Event::Advanced(_) | Event::Finished => {}
            Event::Note(_) | Event::Warning(_) | Event::Log { .. } | Event::Message(_) => {}
        }
    }

    fn record_step(&mut self, step: Event) {
        self.forecast = if let Event::Sized { size, .. } = step { Some(size) } else { None };
        self.steps.push(step);
    }
}
