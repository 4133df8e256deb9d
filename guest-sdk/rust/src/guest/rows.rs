//! A decoded batch, and the loops that apply a morphism to its rows.

use serde::Serialize;

use super::Value;
use super::data::{Answers, Batch, Columns, Note, Results, Values};
use super::decoding::Misfits;
use crate::{Case, Rng, Verdict};

/// A batch, decoded.
pub(super) struct Rows<I, O> {
    /// If the batch has only inputs, they are not made into cases, and `cases` is empty.
    inputs: Vec<Option<I>>,
    cases: Vec<Option<Case<I, O>>>,
    misfits: Misfits,
    width: usize,
    positions: Vec<u32>,
    random_seeds: Vec<u64>,
}

impl<I: Value, O: Value> Rows<I, O> {
    pub(super) fn new(Batch { cases: table, width, rows, random_seeds }: Batch) -> Self {
        let mut misfits = Misfits::default();
        let (inputs, cases) = match table.columns == Columns::INPUT {
            true => (misfits.inputs(&table.inputs, |_, input| input), Vec::new()),
            false => (Vec::new(), misfits.cases(table)),
        };
        Self { inputs, cases, misfits, width: width as usize, positions: rows, random_seeds }
    }

    /// What a call on a whole pool has: no rows, and one random seed.
    pub(super) fn none(random_seed: u64) -> Self {
        let (inputs, cases, misfits, positions) = Default::default();
        Self { inputs, cases, misfits, width: 1, positions, random_seeds: vec![random_seed] }
    }

    /// The one row of such a call, which has no cases.
    pub(super) fn whole(&self) -> Row<'_, I, O> {
        let Self { inputs, cases, random_seeds, .. } = self;
        Row { inputs, cases, random_seeds, number: 0, positions: &[] }
    }

    /// Applies `morphism` to each row whose cases fit the spec's types.
    #[inline(always)]
    pub(super) fn map<'a, T>(
        &'a self,
        mut morphism: impl FnMut(Row<'a, I, O>) -> Result<T, String>,
    ) -> impl ExactSizeIterator<Item = (u32, Result<T, String>)> {
        let (whole, misfits) = (self.whole(), Some(&self.misfits).filter(|all| !all.is_empty()));
        self.positions.chunks_exact(self.width).enumerate().map(move |(number, positions)| {
            let result = match misfits.and_then(|misfits| misfits.among(positions)) {
                Some(reason) => Err(reason.clone()),
                None => morphism(Row { number, positions, ..whole }),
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
    inputs: &'a [Option<I>],
    cases: &'a [Option<Case<I, O>>],
    random_seeds: &'a [u64],
    pub(super) number: usize,
    positions: &'a [u32],
}

impl<'a, I, O> Row<'a, I, O> {
    #[inline(always)]
    pub fn input(&self, place: usize) -> &'a I {
        match self.inputs.get(self.positions[place] as usize) {
            Some(input) => input.as_ref().expect("the row's inputs fit"),
            None => &self.case(place).input,
        }
    }

    #[inline(always)]
    pub fn case(&self, place: usize) -> &'a Case<I, O> {
        self.cases[self.positions[place] as usize].as_ref().expect("the row's cases fit")
    }

    pub fn rng(&self) -> Rng {
        Rng::new(self.random_seeds[self.number])
    }
}
