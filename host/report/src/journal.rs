//! The events of a run that its summary needs. The cases themselves stay in the store.

use morphy_engine::report::Block;
use morphy_engine::{Breakage, Event, Measurement, Rule, Size, Stop, Traffic};
use morphy_model::Name;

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
    /// The size that a dry run found.
    pub(crate) forecast: Option<Size>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) metrics: Vec<(String, Measurement)>,
    pub(crate) reports: Vec<(String, Vec<Block>)>,
    pub(crate) breakages: Vec<Breakage>,
    /// Why the run did not reach its end.
    pub stop: Option<Stop>,
}

impl Journal {
    /// Takes note of an event, if it is one that matters afterwards.
    pub fn record(&mut self, event: Event) {
        match event {
            Event::Loaded { spec, joined: true } => self.specs.push(spec),
            Event::Loaded { spec, joined: false } => self.specs = vec![spec],
            Event::Reseeded(seed) => self.random_seed = seed,
            Event::Executed { executer } => self.executer = Some(executer),
            Event::Seeded { .. } | Event::Mutated { .. } | Event::Filtered { .. } => {
                self.steps.push(event)
            }
            Event::Sized { size, .. } => {
                self.forecast = Some(size);
                self.steps.push(event);
            }
            Event::Consulted(Traffic { calls, cache_hits, flaky, flakes }) => {
                self.traffic.calls += calls;
                self.traffic.cache_hits += cache_hits;
                self.traffic.flaky += flaky;
                self.traffic.flakes.extend(flakes);
                self.traffic.flakes.truncate(MAX_FLAKES);
            }
            Event::Checked(rules) => self.rules.extend(rules),
            Event::Measured { metric, measurement } => {
                self.metrics.retain(|(earlier, _)| *earlier != metric);
                self.metrics.push((metric, measurement));
            }
            Event::Analysed { analyser, report } => self.reports.push((analyser, report)),
            Event::Broke(breakage) => self.record_breakage(breakage),
            Event::Started { .. } | Event::Advanced(_) | Event::Finished => {}
            Event::Warning(_) | Event::Log { .. } => {}
        }
    }

    /// A morphism that breaks in many rounds is still one problem.
    fn record_breakage(&mut self, breakage: Breakage) {
        match self.breakages.iter_mut().find(|earlier| earlier.morphism == breakage.morphism) {
            Some(earlier) => earlier.count += breakage.count,
            None => self.breakages.push(breakage),
        }
    }
}
