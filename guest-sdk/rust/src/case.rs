//! A test case, as a morphism sees it.

use std::ops::Deref;
use std::rc::Rc;

use serde::de::DeserializeOwned;

use crate::Verdict;
use crate::guest::sheet::{self, Sheet};

/// An input, and what is known about it. Inside a spec, `Case` needs no type arguments.
///
/// `case.output` is its output. A metamorphism only ever sees cases that have one. Elsewhere,
/// reading it from a case that has none panics, so use [`Case::try_output`].
pub struct Case<I, O> {
    /// What the program under test is given.
    pub input: I,
    pub(crate) executed: Option<Executed<O>>,
    pub(crate) expected: Option<Box<O>>,
    /// The table that it came in, and its position there. A case made in a native test has none.
    pub(crate) place: Option<(Rc<Sheet>, usize)>,
}

/// What a [`Case`] has once it is executed.
pub struct Executed<O> {
    /// What the program under test gave back.
    pub output: O,
}

/// A seed with the output that it should give. A seed maker can return these in place of inputs.
#[derive(Debug, Clone, PartialEq)]
pub struct Seed<I, O> {
    /// What the program under test is given.
    pub input: I,
    /// What it should give back.
    pub expected: O,
}

impl<I, O> Deref for Case<I, O> {
    type Target = Executed<O>;

    #[inline]
    #[track_caller]
    fn deref(&self) -> &Executed<O> {
        self.executed.as_ref().expect("this case has no output; `try_output` allows for that")
    }
}

impl<I, O> Case<I, O> {
    /// A seed that has not been executed, for a native test.
    pub fn new(input: I) -> Self {
        Self { input, executed: None, expected: None, place: None }
    }

    /// The same case with an output.
    pub fn with_output(self, output: O) -> Self {
        Self { executed: Some(Executed { output }), ..self }
    }

    /// The same case with an expected output.
    pub fn with_expected(self, expected: O) -> Self {
        Self { expected: Some(expected.into()), ..self }
    }

    /// Its output, unless it has not been executed or gave an [error](Self::error).
    pub fn try_output(&self) -> Option<&O> {
        self.executed.as_ref().map(|executed| &executed.output)
    }

    /// Why executing it gave no output.
    pub fn error(&self) -> Option<&str> {
        self.place().and_then(|(sheet, position)| sheet.error(position))
    }

    /// The output that its seed maker expects.
    pub fn expected(&self) -> Option<&O> {
        self.expected.as_deref()
    }

    /// Its UUID.
    pub fn id(&self) -> String {
        let id = self.place().map_or(0, |(sheet, position)| sheet.id(position));
        let hex = format!("{id:032x}");
        [&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]].join("-")
    }

    /// The seed maker or datamorphism that made it. The paper calls this the case's type.
    pub fn made_by(&self) -> &str {
        self.place().map_or("", |(sheet, position)| sheet.made_by(position))
    }

    /// Whether a datamorphism made it, and not a seed maker.
    pub fn is_mutant(&self) -> bool {
        !self.origin_keys().is_empty()
    }

    /// The cases that it was made from.
    pub fn origins(&self) -> Vec<Self>
    where
        I: DeserializeOwned,
        O: DeserializeOwned,
    {
        sheet::read(self.origin_keys())
    }

    /// Each metamorphism that has been applied to it, with its verdict. Reasons are left out.
    pub fn verdicts(&self) -> impl Iterator<Item = (&str, Verdict)> {
        self.place().into_iter().flat_map(|(sheet, position)| sheet.verdicts(position))
    }

    /// Whether it has failed any metamorphism.
    pub fn failed(&self) -> bool {
        self.verdicts().any(|(_, verdict)| matches!(verdict, Verdict::Fail(_)))
    }

    #[inline]
    pub(crate) fn key(&self) -> Option<u32> {
        self.place().map(|(sheet, position)| sheet.key(position))
    }

    fn origin_keys(&self) -> &[u32] {
        self.place().map_or(&[], |(sheet, position)| sheet.origins(position))
    }

    #[inline]
    fn place(&self) -> Option<(&Sheet, usize)> {
        self.place.as_ref().map(|(sheet, position)| (&**sheet, *position))
    }
}
