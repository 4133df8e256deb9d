//! Cases copied out of the store, by column, for a spec to read.

use crate::{Case, Key, Maker, Packed, Verdict};

bitflags::bitflags! {
    /// Which parts of each case a [`Table`] holds.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
    pub struct Columns: u8 {
        /// The UUID.
        const ID = 1;
        /// The input.
        const INPUT = 1 << 1;
        /// The output, or the error in its place.
        const OUTPUT = 1 << 2;
        /// The expected output.
        const EXPECTED = 1 << 3;
        /// The maker and the origins.
        const LINEAGE = 1 << 4;
        /// The verdicts.
        const CORRECTNESS = 1 << 5;
    }
}

/// The `cases` record of the WIT, which documents its fields.
#[derive(Debug, Clone, Default)]
#[allow(missing_docs)]
pub struct Table {
    pub columns: Columns,
    pub keys: Vec<Key>,
    pub ids: Vec<u8>,
    pub inputs: Packed,
    pub outputs: Packed,
    pub errors: Vec<(u32, String)>,
    pub expected: Packed,
    pub lineage: Lineage,
    pub correctness: Correctness,
}

/// The `lineage` record of the WIT.
#[derive(Debug, Clone, Default)]
#[allow(missing_docs)]
pub struct Lineage {
    pub makers: Vec<Maker>,
    pub made_by: Vec<u32>,
    pub origins: Vec<Key>,
    pub ends: Vec<u32>,
}

/// The `correctness` record of the WIT.
#[derive(Debug, Clone, Default)]
#[allow(missing_docs)]
pub struct Correctness {
    pub metamorphisms: Vec<String>,
    pub judged_by: Vec<u32>,
    pub codes: Vec<u8>,
    pub ends: Vec<u32>,
}

impl Table {
    /// A table stops taking cases once their values pass this size.
    pub const MAX_BYTES: usize = 4 << 20;

    /// The most cases in one page of a pool.
    pub const PAGE: usize = 4096;

    /// An empty table of `columns`.
    pub fn new(columns: Columns) -> Self {
        Self { columns, ..Self::default() }
    }

    /// An empty table with room for rather more than so many cases like `sample`.
    pub fn with_room_for(columns: Columns, cases: usize, sample: Case<'_>) -> Self {
        let cases = cases + cases / 2;
        let room = |column, value: Option<&[u8]>| match columns.contains(column) {
            true => Packed::with_capacity(
                cases,
                Self::MAX_BYTES.min(cases * value.map_or(0, <[u8]>::len)),
            ),
            false => Packed::default(),
        };
        Self {
            keys: Vec::with_capacity(cases),
            inputs: room(Columns::INPUT, Some(sample.input())),
            outputs: room(Columns::OUTPUT, sample.output()),
            expected: room(Columns::EXPECTED, sample.expected()),
            ..Self::new(columns)
        }
    }

    /// As many of `cases` as make one page, and at least one if there are any.
    pub fn page<'a>(columns: Columns, cases: impl Iterator<Item = Case<'a>>) -> Self {
        let mut table = Self::new(columns);
        for case in cases.take(Self::PAGE) {
            table.push(case);
            if table.is_full() {
                break;
            }
        }
        table
    }

    /// Whether its values have passed [`Self::MAX_BYTES`].
    #[inline]
    pub fn is_full(&self) -> bool {
        self.inputs.byte_len() + self.outputs.byte_len() + self.expected.byte_len()
            > Self::MAX_BYTES
    }

    /// Adds a case, and returns its position.
    #[inline(always)]
    pub fn push(&mut self, case: Case<'_>) -> u32 {
        let position = self.keys.len() as u32;
        self.keys.push(case.key());
        if self.columns.contains(Columns::ID) {
            self.ids.extend_from_slice(case.id().as_bytes());
        }
        if self.columns.contains(Columns::INPUT) {
            self.inputs.push(case.input());
        }
        if self.columns.contains(Columns::OUTPUT) {
            let output = case.output();
            self.outputs.push(output.unwrap_or_default());
            if output.is_none()
                && let Some(fault) = case.error()
            {
                self.errors.push((position, fault.message.clone()));
            }
        }
        if self.columns.contains(Columns::EXPECTED) {
            self.expected.push(case.expected().unwrap_or_default());
        }
        if self.columns.contains(Columns::LINEAGE) {
            self.lineage.push(case);
        }
        if self.columns.contains(Columns::CORRECTNESS) {
            self.correctness.push(case);
        }
        position
    }
}

impl Lineage {
    fn push(&mut self, case: Case<'_>) {
        let known = self.makers.iter().rposition(|maker| maker == case.maker());
        self.made_by.push(known.unwrap_or(self.makers.len()) as u32);
        if known.is_none() {
            self.makers.push(case.maker().clone());
        }
        self.origins.extend(case.origins());
        self.ends.push(self.origins.len() as u32);
    }
}

impl Correctness {
    fn push(&mut self, case: Case<'_>) {
        let all = case.store.verdicts();
        if self.metamorphisms.is_empty() {
            self.metamorphisms.extend(all.iter().map(|verdicts| verdicts.metamorphism().into()));
        }
        for (metamorphism, verdicts) in (0..).zip(all) {
            let code = match verdicts.get(case.key()) {
                Some(Verdict::Fail) => 0,
                Some(Verdict::Pass) => 1,
                Some(Verdict::Skip) => 2,
                Some(Verdict::Unchecked | Verdict::Broken) | None => continue,
            };
            self.judged_by.push(metamorphism);
            self.codes.push(code);
        }
        self.ends.push(self.codes.len() as u32);
    }
}
