//! Cases copied out of the store, by column, for a spec to read.

use crate::{Case, Key, Maker, Packed, Store, Verdict};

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

    /// The cases of `keys`, unless their values take more than `room` bytes. It copies by column,
    /// and a stretch of neighbours at once, which is several times faster than case by case.
    pub fn of(store: &Store, keys: Vec<Key>, columns: Columns, mut room: usize) -> Option<Self> {
        let (mut table, mut case, runs) = (Self::new(columns), store.cursor(), Key::runs(&keys));
        for (column, source, packed) in [
            (Columns::INPUT, None, &mut table.inputs),
            (Columns::OUTPUT, Some(&store.outputs), &mut table.outputs),
            (Columns::EXPECTED, Some(&store.expected), &mut table.expected),
        ] {
            if !columns.contains(column) {
                continue;
            }
            let mut stretches = Vec::with_capacity(runs.len());
            for mut left in runs.iter().cloned() {
                while !left.is_empty() {
                    let (from, rows) = source.map_or_else(
                        || case(Key::new(left.start)).inputs_on(left.len()),
                        |source| source.stretch(left.clone()),
                    );
                    left.start += rows.len();
                    stretches.push((from, rows));
                }
            }
            let bytes =
                stretches.iter().filter_map(|(from, rows)| Some((*from)?.span(rows).len())).sum();
            room = room.checked_sub(bytes)?;
            *packed = Packed::with_capacity(keys.len(), bytes);
            for (from, rows) in stretches {
                match from {
                    Some(from) => packed.extend_from(from, rows),
                    None => packed.skip(rows.len()),
                }
            }
        }
        if columns.intersects(Columns::ID | Columns::LINEAGE | Columns::CORRECTNESS)
            || (columns.contains(Columns::OUTPUT) && !store.errors.is_empty())
        {
            (0..).zip(&keys).for_each(|(position, &key)| table.push_details(position, case(key)));
        }
        Some(Self { keys, ..table })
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
    pub fn push(&mut self, case: Case<'_>) -> u32 {
        let position = self.keys.len() as u32;
        self.keys.push(case.key());
        for (column, packed, value) in [
            (Columns::INPUT, &mut self.inputs, Some(case.input())),
            (Columns::OUTPUT, &mut self.outputs, case.output()),
            (Columns::EXPECTED, &mut self.expected, case.expected()),
        ] {
            packed.extend(self.columns.contains(column).then(|| value.unwrap_or_default()));
        }
        self.push_details(position, case);
        position
    }

    /// Adds all of a case but its key and its values.
    fn push_details(&mut self, position: u32, case: Case<'_>) {
        if self.columns.contains(Columns::ID) {
            self.ids.extend_from_slice(case.id().as_bytes());
        }
        if self.columns.contains(Columns::OUTPUT)
            && case.output().is_none()
            && let Some(fault) = case.error()
        {
            self.errors.push((position, fault.message.clone()));
        }
        if self.columns.contains(Columns::LINEAGE) {
            self.lineage.push(case);
        }
        if self.columns.contains(Columns::CORRECTNESS) {
            self.correctness.push(case);
        }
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
