//! Every call of a morphism goes through here, so that the brake sees them all.

use std::sync::Arc;

use morphy_model::{CaseId, Columns, Fault, Key, RandomStream};

use crate::call::Scope;
use crate::weight::Weight;
use crate::workers::Setback;
use crate::{Allowance, Batch, Call, Spec};

/// What the calls of one piece of work share.
pub(super) struct Caller {
    scope: Arc<Scope>,
    stream: RandomStream,
}

impl Caller {
    pub(super) fn new(scope: Scope, stream: RandomStream) -> Self {
        Self { scope: scope.into(), stream }
    }

    /// The stream of the rows' random seeds, if the morphism takes them.
    pub(super) fn random(&self) -> Option<&RandomStream> {
        self.scope.morphisms.iter().any(|morphism| morphism.random).then_some(&self.stream)
    }

    /// Calls `export` on `rows`, which are `width` keys each.
    pub(super) fn on_rows<T: Weight>(
        &self,
        rows: &[Key],
        width: usize,
        export: impl FnOnce(&(dyn Spec + 'static), &Call, Batch) -> Result<T, Fault>,
    ) -> Result<T, Setback> {
        let Scope { morphisms, store, .. } = &*self.scope;
        let columns = morphisms.iter().map(|morphism| morphism.columns).collect();
        let batch = Batch::gather(store, rows, width, columns, self.random())?;
        self.on_batch(batch, rows[..width].iter().map(|&key| store.case(key).id()), export)
    }

    /// Calls `export` on cases that have not been executed, whatever columns the morphism reads.
    pub(super) fn on_inputs<T: Weight>(
        &self,
        keys: &[Key],
        export: impl FnOnce(&(dyn Spec + 'static), &Call, Batch) -> Result<T, Fault>,
    ) -> Result<T, Setback> {
        let store = &self.scope.store;
        let batch = Batch::gather(store, keys, 1, Columns::all(), self.random())?;
        self.on_batch(batch, [store.case(keys[0]).id()].into_iter(), export)
    }

    /// Calls `export` on a batch whose first row has these `ids`.
    pub(super) fn on_batch<T: Weight>(
        &self,
        batch: Batch,
        ids: impl ExactSizeIterator<Item = CaseId>,
        export: impl FnOnce(&(dyn Spec + 'static), &Call, Batch) -> Result<T, Fault>,
    ) -> Result<T, Setback> {
        let is_single = batch.len() == 1 && self.scope.morphisms.len() == 1;
        let allowance = if is_single { Allowance::Row } else { Allowance::Batch };
        self.enter(allowance, self.stream.clone().seed(ids), |spec, call| export(spec, call, batch))
    }

    /// Calls `export` on a whole pool, with its random seed.
    pub(super) fn on_pool<T: Weight>(
        &self,
        export: impl FnOnce(&(dyn Spec + 'static), &Call, u64) -> Result<T, Fault>,
    ) -> Result<T, Setback> {
        let seed = self.stream.clone().seed([].into_iter());
        self.enter(Allowance::Pool, seed, |spec, call| export(spec, call, seed))
    }

    fn enter<T: Weight>(
        &self,
        allowance: Allowance,
        entropy: u64,
        export: impl FnOnce(&(dyn Spec + 'static), &Call) -> Result<T, Fault>,
    ) -> Result<T, Setback> {
        let (morphism, brake) = (&self.scope.morphisms[0], &self.scope.brake);
        if brake.is_on() {
            return Err(Setback::Braked);
        }
        match export(&*morphism.spec, &Call { scope: self.scope.clone(), allowance, entropy }) {
            Ok(reply) if brake.claim(morphism.culprit(), reply.weight()) => {
                brake.note_success();
                Ok(reply)
            }
            Err(fault) if !brake.is_on() => {
                if allowance != Allowance::Batch {
                    brake.note_fault(morphism.culprit(), &fault);
                }
                Err(Setback::Fault(fault))
            }
            _ => Err(Setback::Braked),
        }
    }
}
