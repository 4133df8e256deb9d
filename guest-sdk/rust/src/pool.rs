//! A pool of cases, read from the host a page at a time.

use std::cell::OnceCell;
use std::rc::Rc;

use serde::de::DeserializeOwned;

use crate::Case;
use crate::guest::{host, sheet};

/// The start of a pool is kept once read, up to these sizes, for morphisms that go over it for
/// every case. The rest is read afresh each time, so that a pool can be larger than the sandbox.
const KEPT_CASES: usize = 1 << 17;
const KEPT_BYTES: usize = 16 << 20;

/// The main pool or an auxiliary one. Inside a spec, `Pool` needs no type arguments.
///
/// A native test makes one by collecting cases.
pub struct Pool<I, O> {
    /// `None` if the cases were collected natively.
    name: Option<&'static str>,
    start: OnceCell<Start<I, O>>,
}

struct Start<I, O> {
    cases: Vec<Rc<Case<I, O>>>,
    /// The key at which the rest begins, if there is more.
    rest: Option<u32>,
}

impl<I: DeserializeOwned, O: DeserializeOwned> Pool<I, O> {
    pub(crate) fn named(name: &'static str) -> Self {
        Self { name: Some(name), start: OnceCell::new() }
    }

    /// How many cases it holds.
    pub fn len(&self) -> usize {
        self.name.map_or_else(|| self.start().cases.len(), |name| host::pool_size(name) as usize)
    }

    /// Whether it holds none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Its cases, in the order that they were made.
    pub fn iter(&self) -> impl Iterator<Item = Rc<Case<I, O>>> {
        let (cases, mut rest) = (&self.start().cases, self.start().rest);
        let pages = std::iter::from_fn(move || self.page(&mut rest).map(|(cases, _)| cases));
        cases.iter().cloned().chain(pages.flatten().map(Rc::new))
    }

    /// Its cases that have an output.
    pub fn executed(&self) -> impl Iterator<Item = Rc<Case<I, O>>> {
        self.iter().filter(|case| case.try_output().is_some())
    }

    /// Its cases, apart from `case` itself.
    pub fn others(&self, case: &Case<I, O>) -> impl Iterator<Item = Rc<Case<I, O>>> {
        let key = case.key();
        self.iter().filter(move |other| match key {
            Some(_) => other.key() != key,
            None => !std::ptr::eq(&**other, case),
        })
    }

    fn start(&self) -> &Start<I, O> {
        self.start.get_or_init(|| {
            let (mut start, mut bytes) = (Start { cases: Vec::new(), rest: Some(0) }, 0);
            while start.cases.len() < KEPT_CASES
                && bytes < KEPT_BYTES
                && let Some((cases, size)) = self.page(&mut start.rest)
            {
                start.cases.extend(cases.into_iter().map(Rc::new));
                bytes += size;
            }
            start
        })
    }

    /// The page at `next` and its encoded size. Moves `next` past it.
    fn page(&self, next: &mut Option<u32>) -> Option<(Vec<Case<I, O>>, usize)> {
        let page = host::read_pool(self.name?, (*next)?, sheet::VALUES);
        *next = page.keys.last().map(|last| last + 1);
        let bytes = page.inputs.bytes.len() + page.outputs.bytes.len();
        next.map(|_| (sheet::decode_all(page), bytes))
    }
}

impl<I, O> FromIterator<Case<I, O>> for Pool<I, O> {
    fn from_iter<C: IntoIterator<Item = Case<I, O>>>(cases: C) -> Self {
        let start = Start { cases: cases.into_iter().map(Rc::new).collect(), rest: None };
        Self { name: None, start: start.into() }
    }
}
