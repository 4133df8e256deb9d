//! Collects a morphism's faults, so that a million of them make one event.

use std::sync::PoisonError;

use morphy_model::{Case, Fault};

use crate::catalogue::Handle;
use crate::{Breakage, Event, Witness, Workbench};

const EXAMPLES: usize = 3;

#[derive(Default)]
pub(super) struct Faults {
    count: u64,
    examples: Vec<(Fault, Vec<Witness>)>,
}

impl Faults {
    pub(super) fn one(fault: Fault) -> Self {
        Self { count: 1, examples: vec![(fault, Vec::new())] }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Notes a fault on a row of `cases`.
    pub(super) fn add<'a>(&mut self, fault: Fault, cases: impl IntoIterator<Item = Case<'a>>) {
        self.count += 1;
        if self.examples.len() < EXAMPLES {
            self.examples.push((fault, cases.into_iter().map(Witness::from).collect()));
        }
    }

    /// Takes in the faults of later rows.
    pub(super) fn append(&mut self, later: Self) {
        self.count += later.count;
        self.examples.extend(later.examples);
        self.examples.truncate(EXAMPLES);
    }
}

impl Workbench {
    pub(super) fn report_faults(&self, morphism: &Handle, Faults { count, examples }: Faults) {
        if count > 0 {
            let (morphism, kind) = (morphism.label.clone(), morphism.kind());
            let breakage = Breakage { morphism, kind, count, examples };
            breakage
                .clone()
                .add_to(&mut self.breakages.lock().unwrap_or_else(PoisonError::into_inner));
            self.notify(Event::Broke(breakage));
        }
    }

    pub(super) fn has_broken(&self, morphism: &Handle) -> bool {
        let all = self.breakages.lock().unwrap_or_else(PoisonError::into_inner);
        all.iter().any(|breakage| breakage.morphism == morphism.label)
    }

    /// What has broken since this was last asked.
    pub(super) fn take_breakages(&mut self) -> Vec<Breakage> {
        std::mem::take(self.breakages.get_mut().unwrap_or_else(PoisonError::into_inner))
    }
}
