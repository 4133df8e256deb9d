//! The columns of a table that do not hold values. They are seldom read, so each is fetched for
//! the whole table when one of its cases first needs it.

use std::cell::OnceCell;
use std::rc::Rc;

use serde::de::DeserializeOwned;

use super::data::{Cases, Columns};
use super::values::span;
use super::{decoding, host};
use crate::{Case, Verdict};

/// The columns that hold values.
pub const VALUES: Columns = Columns::INPUT.union(Columns::OUTPUT).union(Columns::EXPECTED);

/// Replies to `read-cases` that together cover a table.
type Pages = OnceCell<Vec<Cases>>;

pub(crate) struct Sheet {
    given: Cases,
    ids: Pages,
    lineage: Pages,
    correctness: Pages,
}

pub(crate) fn read<I: DeserializeOwned, O: DeserializeOwned>(keys: &[u32]) -> Vec<Case<I, O>> {
    fetch(keys, VALUES).into_iter().flat_map(decoding::all_cases).collect()
}

fn fetch(mut keys: &[u32], columns: Columns) -> Vec<Cases> {
    let mut pages = Vec::new();
    while !keys.is_empty() {
        let page = host::read_cases(keys, columns);
        keys = &keys[page.keys.len()..];
        pages.push(page);
    }
    pages
}

impl Sheet {
    pub(super) fn new(given: Cases) -> Rc<Self> {
        let (ids, lineage, correctness) = Default::default();
        Self { given, ids, lineage, correctness }.into()
    }

    #[inline]
    pub(crate) fn key(&self, position: usize) -> u32 {
        self.given.keys[position]
    }

    pub(crate) fn error(&self, position: usize) -> Option<&str> {
        let errors = &self.given.errors;
        Some(&errors[errors.binary_search_by_key(&(position as u32), |note| note.row).ok()?].text)
    }

    pub(crate) fn id(&self, position: usize) -> u128 {
        let (page, position) = self.find(Columns::ID, &self.ids, position);
        u128::from_be_bytes(page.ids.as_chunks().0[position])
    }

    pub(crate) fn made_by(&self, position: usize) -> &str {
        let (Cases { lineage, .. }, position) =
            self.find(Columns::LINEAGE, &self.lineage, position);
        &lineage.makers[lineage.made_by[position] as usize]
    }

    pub(crate) fn origins(&self, position: usize) -> &[u32] {
        let (Cases { lineage, .. }, position) =
            self.find(Columns::LINEAGE, &self.lineage, position);
        &lineage.origins[span(&lineage.ends, position)]
    }

    pub(crate) fn verdicts(&self, position: usize) -> impl Iterator<Item = (&str, Verdict)> {
        let (page, position) = self.find(Columns::CORRECTNESS, &self.correctness, position);
        let all = &page.correctness;
        span(&all.ends, position).map(|at| {
            let verdict =
                if all.codes[at] == 2 { Verdict::Skip } else { (all.codes[at] == 1).into() };
            (&*all.metamorphisms[all.judged_by[at] as usize], verdict)
        })
    }

    /// The table that has `column` for the case at `position`, and the case's position in it.
    fn find<'a>(
        &'a self,
        column: Columns,
        pages: &'a Pages,
        mut position: usize,
    ) -> (&'a Cases, usize) {
        if self.given.columns.contains(column) {
            return (&self.given, position);
        }
        for page in pages.get_or_init(|| fetch(&self.given.keys, column)) {
            match position.checked_sub(page.keys.len()) {
                Some(further) => position = further,
                None => return (page, position),
            }
        }
        unreachable!("the pages cover the table")
    }
}
