//! A pool of cases, read from the host a page at a time.

use std::cell::OnceCell;
use std::rc::Rc;

use serde::de::DeserializeOwned;

use crate::Case;
use crate::guest::{decoding, host, sheet};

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
    first: Link<I, O>,
}

/// A page that is read when an iterator first reaches it. Past the last there is none.
type Link<I, O> = OnceCell<Option<Rc<Page<I, O>>>>;

struct Page<I, O> {
    cases: Vec<Rc<Case<I, O>>>,
    end: Position,
    next: Link<I, O>,
}

/// A place in a pool, and how much comes before it.
#[derive(Clone, Copy, Default)]
struct Position {
    key: u32,
    cases: usize,
    bytes: usize,
}

impl<I: DeserializeOwned, O: DeserializeOwned> Pool<I, O> {
    pub(crate) fn named(name: &'static str) -> Self {
        Self { name: Some(name), first: Link::new() }
    }

    /// How many cases it holds.
    pub fn len(&self) -> usize {
        self.name.map_or_else(|| self.iter().count(), |name| host::pool_size(name) as usize)
    }

    /// Whether it holds none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Its cases, in the order that they were made.
    pub fn iter(&self) -> impl Iterator<Item = Rc<Case<I, O>>> {
        let mut page = None;
        let pages = std::iter::from_fn(move || {
            page = self.page_after(page.as_deref());
            page.clone()
        });
        pages.flat_map(|page| (0..page.cases.len()).map(move |at| page.cases[at].clone()))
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

    fn page_after(&self, previous: Option<&Page<I, O>>) -> Option<Rc<Page<I, O>>> {
        let (link, start) =
            previous.map_or((&self.first, Position::default()), |page| (&page.next, page.end));
        if start.cases < KEPT_CASES && start.bytes < KEPT_BYTES {
            link.get_or_init(|| self.read(start)).clone()
        } else {
            self.read(start)
        }
    }

    fn read(&self, start: Position) -> Option<Rc<Page<I, O>>> {
        let page = host::read_pool(self.name?, start.key, sheet::VALUES);
        let end = Position {
            key: page.keys.last()? + 1,
            cases: start.cases + page.keys.len(),
            bytes: start.bytes.saturating_add(page.inputs.bytes.len() + page.outputs.bytes.len()),
        };
        Some(Page::new(decoding::all_cases(page), end))
    }
}

impl<I, O> Page<I, O> {
    fn new(cases: impl IntoIterator<Item = Case<I, O>>, end: Position) -> Rc<Self> {
        Rc::new(Self { cases: cases.into_iter().map(Rc::new).collect(), end, next: Link::new() })
    }
}

impl<I, O> FromIterator<Case<I, O>> for Pool<I, O> {
    fn from_iter<C: IntoIterator<Item = Case<I, O>>>(cases: C) -> Self {
        Self { name: None, first: Some(Page::new(cases, Position::default())).into() }
    }
}
