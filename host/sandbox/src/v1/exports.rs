//! The [`Spec`] trait as calls of a component's exports.

use std::collections::HashSet;

use morphy_engine::report::Block;
use morphy_engine::{Answers, Batch, Call, Description, Numbers, Results, Role, Spec, Variant};
use morphy_model::{Fault, Key, Packed};
use wasmtime::Store;

use super::wit::data as wit;
use super::{Guest, WasmSpec, breach, clip, failure, replies, reports, requests};
use crate::instance::State;

const MAX_VARIANTS: usize = 10_000;
const MAX_VARIANT_NAME: usize = 200;

impl WasmSpec {
    /// Calls an export, giving it the index of the called morphism.
    fn enter<T>(
        &self,
        call: &Call,
        export: impl Fn(&Guest, &mut Store<State>, u32) -> wasmtime::Result<T>,
    ) -> Result<T, Fault> {
        self.instances
            .enter(Some(call), |guest, store| export(guest, store, call.morphism() as u32))
    }

    /// Calls an export on a batch, and has `read` check that its reply is for as many rows.
    fn on_batch<T, R>(
        &self,
        call: &Call,
        batch: Batch,
        export: impl Fn(&Guest, &mut Store<State>, u32, &wit::Batch) -> wasmtime::Result<T>,
        read: impl FnOnce(T, usize) -> Result<R, Fault>,
    ) -> Result<R, Fault> {
        let (rows, batch) = (batch.len(), requests::batch(batch));
        read(self.enter(call, |guest, store, m| export(guest, store, m, &batch))?, rows)
    }
}

impl Spec for WasmSpec {
    fn description(&self) -> &Description {
        &self.description
    }

    fn hash(&self) -> &str {
        &self.hash
    }

    fn check_parameter(
        &self,
        call: &Call,
        parameter: usize,
        value: &[u8],
    ) -> Result<Result<(), String>, Fault> {
        let (parameter, value) = (parameter as u32, value.to_vec());
        let verdict =
            self.enter(call, |g, store, m| g.call_check_parameter(store, m, parameter, &value))?;
        Ok(verdict.map_err(clip))
    }

    fn make_seeds(&self, call: &Call, seed: u64) -> Result<(), Fault> {
        self.enter(call, |guest, store, m| guest.call_make_seeds(store, m, seed))?.map_err(failure)
    }

    fn list_variants(&self, call: &Call, seed: u64) -> Result<Vec<Variant>, Fault> {
        let listed =
            self.enter(call, |guest, store, m| guest.call_list_variants(store, m, seed))?;
        let listed = listed.map_err(failure)?;
        if listed.len() > MAX_VARIANTS {
            return Err(breach(format!(
                "it listed {} variants, and the limit is {MAX_VARIANTS}",
                listed.len()
            )));
        }
        let mut seen = HashSet::new();
        (listed.into_iter())
            .map(|variant| match variant.name {
                name if !(1..=MAX_VARIANT_NAME).contains(&name.len()) => {
                    Err(breach(format!("a variant's name must be 1 to {MAX_VARIANT_NAME} bytes")))
                }
                name if !seen.insert(name.clone()) => {
                    Err(breach(format!("two variants are named {name:?}")))
                }
                name => Ok(Variant { name, data: replies::value(&variant.data)? }),
            })
            .collect()
    }

    fn mutate(&self, call: &Call, data: &[u8], batch: Batch) -> Result<Results, Fault> {
        let data = data.to_vec();
        self.on_batch(call, batch, |g, s, m, b| g.call_mutate(s, m, &data, b), replies::results)
    }

    fn check(&self, call: &Call, batch: Batch) -> Result<Vec<Answers>, Fault> {
        let morphisms: Vec<_> = call.morphisms().map(|index| index as u32).collect();
        let read = |all: Vec<_>, rows| {
            replies::require_count("lists of answers", all.len(), morphisms.len())?;
            all.into_iter().map(|answers| replies::answers(answers, rows)).collect()
        };
        self.on_batch(call, batch, |g, s, _, b| g.call_check(s, &morphisms, b), read)
    }

    fn measure_cases(&self, call: &Call, batch: Batch) -> Result<Numbers, Fault> {
        self.on_batch(call, batch, |g, s, m, b| g.call_measure_cases(s, m, b), replies::numbers)
    }

    fn filter_cases(&self, call: &Call, batch: Batch) -> Result<Answers, Fault> {
        self.on_batch(call, batch, |g, s, m, b| g.call_filter_cases(s, m, b), replies::answers)
    }

    fn measure_set(&self, call: &Call, seed: u64) -> Result<f64, Fault> {
        self.enter(call, |guest, store, m| guest.call_measure_set(store, m, seed))?.map_err(failure)
    }

    fn filter_set(&self, call: &Call, seed: u64) -> Result<Vec<Key>, Fault> {
        let kept = self.enter(call, |guest, store, m| guest.call_filter_set(store, m, seed))?;
        let kept: Vec<_> = kept.map_err(failure)?.into_iter().map(Key).collect();
        call.verify_keys(&kept).map(|()| kept)
    }

    fn execute(&self, call: &Call, batch: Batch) -> Result<Results, Fault> {
        self.on_batch(call, batch, |g, s, m, b| g.call_execute(s, m, b), replies::outputs)
    }

    fn request(&self, call: &Call, batch: Batch) -> Result<Results, Fault> {
        self.on_batch(call, batch, |g, s, m, b| g.call_request(s, m, b), replies::outputs)
    }

    fn reply(&self, call: &Call, batch: Batch, responses: Packed) -> Result<Results, Fault> {
        let responses = requests::values(responses);
        self.on_batch(call, batch, |g, s, m, b| g.call_reply(s, m, b, &responses), replies::outputs)
    }

    fn same_class(&self, call: &Call, batch: Batch) -> Result<Answers, Fault> {
        self.on_batch(call, batch, |g, s, m, b| g.call_same_class(s, m, b), replies::answers)
    }

    fn validate(&self, call: &Call, batch: Batch) -> Result<Answers, Fault> {
        let is_helper = matches!(self.description.morphisms[call.morphism()].role, Role::Validity);
        self.on_batch(
            call,
            batch,
            |g, s, m, b| g.call_validate(s, is_helper.then_some(m), b),
            replies::answers,
        )
    }

    fn analyse(&self, call: &Call, seed: u64) -> Result<Vec<Block>, Fault> {
        let blocks = self.enter(call, |guest, store, m| guest.call_analyse(store, m, seed))?;
        reports::blocks(blocks.map_err(failure)?, call)
    }
}
