//! From the value columns of a table to a spec's own types, one tight loop for each column.

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;

use super::data::{Cases, Values};
use super::sheet::Sheet;
use crate::{Case, Executed, codec};

/// By position, why each case that does not fit the spec's types does not.
#[derive(Default)]
pub(super) struct Misfits(BTreeMap<usize, String>);

impl Misfits {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The reason for the first of `positions` that is a misfit's.
    pub(super) fn among(&self, positions: &[u32]) -> Option<&String> {
        positions.iter().find_map(|&position| self.0.get(&(position as usize)))
    }

    /// The inputs, each made into a `T`. A misfit leaves a gap.
    #[inline(always)]
    pub(super) fn inputs<I: DeserializeOwned, T>(
        &mut self,
        inputs: &Values,
        make: impl Fn(usize, I) -> T,
    ) -> Vec<Option<T>> {
        let quickly = |(position, bytes)| Some(make(position, codec::decode_quickly(bytes)?));
        let mut all = Vec::from_iter(inputs.iter().enumerate().map(quickly));
        for (position, gap) in all.iter_mut().enumerate().filter(|(_, one)| one.is_none()) {
            let input = self.decode("input", position, inputs.get(position));
            *gap = input.map(|input| make(position, input));
        }
        all
    }

    /// The cases of a table. One whose input is a misfit leaves a gap.
    pub(super) fn cases<I: DeserializeOwned, O: DeserializeOwned>(
        &mut self,
        mut table: Cases,
    ) -> Vec<Option<Case<I, O>>> {
        let [inputs, outputs, expected] =
            [&mut table.inputs, &mut table.outputs, &mut table.expected]
                .map(|values| std::mem::replace(values, Values::new()));
        let sheet = Sheet::new(table);
        let mut cases = self.inputs(&inputs, |position, input| Case {
            input,
            executed: None,
            expected: None,
            place: Some((sheet.clone(), position)),
        });
        self.fill(&mut cases, "output", &outputs, |case, output| {
            case.executed = Some(Executed { output });
        });
        self.fill(&mut cases, "expected output", &expected, |case, expected| {
            case.expected = Some(Box::new(expected));
        });
        cases
    }

    /// Gives each case its value in a column, if it has one.
    #[inline(always)]
    fn fill<C, T: DeserializeOwned>(
        &mut self,
        cases: &mut [Option<C>],
        column: &str,
        values: &Values,
        give: impl Fn(&mut C, T),
    ) {
        if values.bytes.is_empty() {
            return;
        }
        for (position, (case, bytes)) in cases.iter_mut().zip(values.iter()).enumerate() {
            let (Some(case), [_, ..]) = (case, bytes) else { continue };
            if let Some(value) = codec::decode_quickly(bytes) {
                give(case, value);
            } else if let Some(value) = self.decode(column, position, bytes) {
                give(case, value);
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn decode<T: DeserializeOwned>(
        &mut self,
        column: &str,
        position: usize,
        bytes: &[u8],
    ) -> Option<T> {
        let note = |error| {
            let reason =
                format!("an {column} does not fit `{}`: {error}", std::any::type_name::<T>());
            self.0.entry(position).or_insert(reason);
        };
        codec::decode(bytes).map_err(note).ok()
    }
}

/// The cases of a table that a morphism asked for, where no row can take the blame for a misfit.
pub(crate) fn all_cases<I: DeserializeOwned, O: DeserializeOwned>(table: Cases) -> Vec<Case<I, O>> {
    let mut misfits = Misfits::default();
    let cases = misfits.cases(table);
    if let Some(reason) = misfits.0.values().next() {
        panic!("{reason}");
    }
    cases.into_iter().flatten().collect()
}
