//! Makes a sweep's thousands of small activities look like one piece of work.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::{Event, Frontend, NobodyToAsk, Workbench};

pub(super) struct Muffle {
    frontend: Arc<dyn Frontend>,
    is_counting: AtomicBool,
}

impl Muffle {
    /// Takes the place of the workbench's front end, for work on so many cases.
    pub(super) fn over(bench: &mut Workbench, cases: u64) -> Arc<Self> {
        bench.notify(Event::Started { work: "testing".into(), rows: Some(cases) });
        let muffle = Arc::new(Self { frontend: bench.frontend.clone(), is_counting: false.into() });
        bench.hand_over(muffle.clone());
        muffle
    }

    pub(super) fn lift(&self, bench: &mut Workbench) {
        bench.hand_over(self.frontend.clone());
        bench.notify(Event::Finished);
    }

    /// Does the part of the work whose rows are the progress that is shown.
    pub(super) fn counting<T>(&self, work: impl FnOnce() -> T) -> T {
        self.is_counting.store(true, Relaxed);
        let result = work();
        self.is_counting.store(false, Relaxed);
        result
    }
}

impl Frontend for Muffle {
    fn notify(&self, event: Event) {
        match event {
            // Breakages are added up, and told at the end.
            Event::Started { .. } | Event::Finished | Event::Broke(_) => {}
            Event::Advanced(_) if !self.is_counting.load(Relaxed) => {
                self.frontend.notify(Event::Advanced(0))
            }
            event => self.frontend.notify(event),
        }
    }

    fn ask(&self, prompt: &str) -> Result<Option<String>, NobodyToAsk> {
        self.frontend.ask(prompt)
    }
}
