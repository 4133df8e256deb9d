//! The activities, one to a module, and the ways of calling a morphism that they share.

mod breakage;
mod caller;
mod check;
mod consult;
mod derive;
mod edit;
mod execute;
mod files;
mod measure;
mod mutate;
mod plan;
mod preview;
mod remake;
mod search;
mod seed;
mod shrink;
mod sweep;
mod whole_pool;

use std::sync::Arc;

use morphy_model::{Maker, RandomStream, Store};

use self::caller::Caller;
use crate::call::Scope;
use crate::catalogue::Handle;
use crate::{Allowance, Call, Event, Workbench};

pub(crate) use consult::Memo;
pub(crate) use seed::Seeding;
pub use sweep::Sweep;

impl Workbench {
    pub(crate) fn notify(&self, event: Event) {
        self.frontend.notify(event);
    }

    /// Calls have let go of the store by now, so this copies nothing.
    fn store_mut(&mut self) -> &mut Store {
        Arc::make_mut(&mut self.store)
    }

    fn scope(&self, morphisms: Vec<Handle>) -> Scope {
        Scope {
            morphisms,
            store: self.store.clone(),
            frontend: self.frontend.clone(),
            brake: self.brake.clone(),
            seeding: None,
        }
    }

    pub(crate) fn call(&self, morphism: &Handle, allowance: Allowance) -> Call {
        Call { scope: self.scope(vec![morphism.clone()]).into(), allowance, entropy: 0 }
    }

    /// Counts an activity as having used `morphisms`, once it has drawn their random streams.
    fn count_use<'a>(&mut self, morphisms: impl IntoIterator<Item = &'a Handle>) {
        let mut names: Vec<_> = morphisms.into_iter().map(|morphism| &morphism.name).collect();
        names.sort();
        names.dedup();
        names.into_iter().for_each(|name| *self.uses.entry(name.clone()).or_default() += 1);
    }

    fn stream(&self, maker: &Maker) -> RandomStream {
        let uses = self.uses.get(&maker.name).copied().unwrap_or_default();
        RandomStream::new(self.random_seed, maker, uses)
    }

    /// Prepares to call one morphism on batches.
    fn caller(&self, morphism: &Handle) -> Caller {
        self.caller_as(vec![morphism.clone()], &morphism.name.clone().into())
    }

    /// Prepares to call morphisms of one spec together, with the random stream of `maker`.
    fn caller_as(&self, morphisms: Vec<Handle>, maker: &Maker) -> Caller {
        Caller::new(self.scope(morphisms), self.stream(maker))
    }

    /// Does `work` on a thread whose stack is deep enough for it to call specs itself.
    fn on_a_worker<T: Send>(&mut self, work: impl FnOnce(&mut Self) -> T + Send) -> T {
        self.workers.clone().alone(|| work(self))
    }

    /// Tells the front end about `work` while it is done.
    pub(crate) fn showing<T>(
        &self,
        work: String,
        rows: Option<usize>,
        run: impl FnOnce() -> T,
    ) -> T {
        self.notify(Event::Started { work, rows: rows.map(|rows| rows as u64) });
        let result = run();
        self.notify(Event::Finished);
        result
    }
}
