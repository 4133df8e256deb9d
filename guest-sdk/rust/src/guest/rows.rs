//! A decoded batch, and the loops that apply a morphism to its rows.

use serde::Serialize;

use super::data::{Answers, Batch, Note, Results, Values};
use super::{Value, sheet};
use crate::{Case, Rng, Verdict};

/// A batch with its cases decoded.
pub(super) struct Rows<I, O> {
    cases: Vec<Result<Case<I, O>, String>>,
    has_misfits: bool,
    width: usize,
    positions: Vec<u32>,
    random_seeds: Vec<u64>,
}

impl<I: Value, O: Value> Rows<I, O> {
    pub(super) fn new(Batch { cases, width, rows, random_seeds }: Batch) -> Self {
        let cases = sheet::decode(cases);
        let has_misfits = cases.iter().any(Result::is_err);
        Self { cases, has_misfits, width: width as usize, positions: rows, random_seeds }
    }

    /// What a call on a whole pool has: no rows, and one random seed.
    pub(super) fn none(random_seed: u64) -> Self {
        let (cases, positions) = Default::default();
        Self { cases, has_misfits: false, width: 1, positions, random_seeds: vec![random_seed] }
    }

    /// The one row of such a call, which has no cases.
    pub(super) fn whole(&self) -> Row<'_, I, O> {
        Row { rows: self, number: 0, positions: &[] }
    }

    /// Applies `morphism` to each row whose cases fit the spec's types.
    #[inline(always)]
    pub(super) fn map<'a, T>(
        &'a self,
        mut morphism: impl FnMut(Row<'a, I, O>) -> Result<T, String>,
    ) -> impl ExactSizeIterator<Item = (u32, Result<T, String>)> {
        self.positions.chunks_exact(self.width).enumerate().map(move |(number, positions)| {
            let misfit = |&position: &u32| self.cases[position as usize].as_ref().err().cloned();
            let result = match self.has_misfits.then(|| positions.iter().find_map(misfit)) {
                Some(Some(misfit)) => Err(misfit),
                _ => morphism(Row { rows: self, number, positions }),
            };
            (number as u32, result)
        })
    }

    #[inline]
    pub(super) fn answers<'a>(
        &'a self,
        judge: impl FnMut(Row<'a, I, O>) -> Result<Verdict, String>,
    ) -> Answers {
        let mut notes = Vec::new();
        let code = |(row, verdict)| {
            let (code, text) = match verdict {
                Ok(Verdict::Fail(reason)) => (0, reason),
                Ok(Verdict::Pass) => return 1,
                Ok(Verdict::Skip) => return 2,
                Err(message) => (3, message),
            };
            notes.extend((code == 3 || !text.is_empty()).then_some(Note { row, text }));
            code
        };
        Answers { codes: self.map(judge).map(code).collect(), notes }
    }

    #[inline]
    pub(super) fn results<'a, T: Serialize>(
        &'a self,
        make: impl FnMut(Row<'a, I, O>) -> Result<Option<T>, String>,
    ) -> Results {
        let (mut values, mut failures) = (Values::new(), Vec::new());
        let rows = self.map(make);
        values.ends.reserve(rows.len());
        values.bytes.reserve(64 * rows.len());
        for (row, result) in rows {
            match result.and_then(|value| value.map(|value| values.push(&value)).transpose()) {
                Ok(Some(())) => continue,
                Ok(None) => {}
                Err(text) => failures.push(Note { row, text }),
            }
            values.push_encoded(&[]);
        }
        Results { values, failures }
    }
}

/// The arguments that differ from row to row.
pub struct Row<'a, I, O> {
    rows: &'a Rows<I, O>,
    pub(super) number: usize,
    positions: &'a [u32],
}

impl<'a, I, O> Row<'a, I, O> {
    #[inline(always)]
    pub fn case(&self, place: usize) -> &'a Case<I, O> {
        self.rows.cases[self.positions[place] as usize].as_ref().expect("the row's cases fit")
    }

    pub fn rng(&self) -> Rng {
        Rng::new(self.rows.random_seeds[self.number])
    }
}
