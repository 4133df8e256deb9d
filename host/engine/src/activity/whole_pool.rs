//! Filter and analyse: the activities that make one call on a whole pool.

use morphy_model::{Fault, KeySet};

use super::Caller;
use super::breakage::Faults;
use crate::catalogue::Handle;
use crate::weight::Weight;
use crate::workers::Setback;
use crate::{Call, Event, Spec, Workbench};

impl Workbench {
    pub(crate) fn filter(&mut self, filters: &[Handle]) {
        for filter in filters {
            let Some(kept) = self.ask_of_pool(filter, Spec::filter_set) else { continue };
            self.keep_only(&KeySet::from_iter(kept), &filter.label);
        }
        self.count_use(filters);
    }

    pub(crate) fn analyse(&mut self, analysers: &[Handle]) {
        for analyser in analysers {
            if let Some(report) = self.ask_of_pool(analyser, Spec::analyse) {
                self.notify(Event::Analysed { analyser: analyser.label.clone(), report });
            }
        }
        self.count_use(analysers);
    }

    /// Calls `export` for `morphism`, and reports a fault in place of its answer.
    pub(super) fn ask_of_pool<T: Weight + Send>(
        &self,
        morphism: &Handle,
        export: impl FnOnce(&(dyn Spec + 'static), &Call, u64) -> Result<T, Fault> + Send,
    ) -> Option<T> {
        self.settle(morphism, self.on_pool(morphism, &self.caller(morphism), export))
    }

    pub(super) fn on_pool<T: Weight + Send>(
        &self,
        morphism: &Handle,
        caller: &Caller,
        export: impl FnOnce(&(dyn Spec + 'static), &Call, u64) -> Result<T, Fault> + Send,
    ) -> Result<T, Setback> {
        let work = format!("{} {}", morphism.kind(), morphism.label);
        self.showing(work, None, || self.workers.alone(|| caller.on_pool(export)))
    }

    /// The answer of a call on a whole pool, if it gave one. A fault is reported.
    pub(super) fn settle<T>(&self, morphism: &Handle, answer: Result<T, Setback>) -> Option<T> {
        if let Err(Setback::Fault(fault)) = &answer {
            self.report_faults(morphism, Faults::one(fault.clone()));
        }
        answer.ok()
    }
}
