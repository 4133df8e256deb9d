//! What each kind of morphism may return. The notes are what a wrong signature is told.

use std::borrow::Borrow;
use std::fmt::Display;

use crate::{Case, Chart, Report, Seed, Table, Verdict};

/// Declares a trait for the return types of one kind.
macro_rules! returns {
    ($trait:ident $(<$param:ident>)? -> $value:ty, $message:literal, $note:literal) => {
        #[diagnostic::on_unimplemented(message = $message, label = "wrong return type", note = $note)]
        pub trait $trait $(<$param>)? {
            fn into_result(self) -> Result<$value, String>;
        }
    };
}

macro_rules! convert {
    ($(impl[$($generics:tt)*] $trait:path, $type:ty => $value:ty = |$this:ident| $body:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $trait for $type {
            #[inline]
            fn into_result(self) -> Result<$value, String> {
                let $this = self;
                $body
            }
        }
    )*};
}

fn message(error: impl Display) -> String {
    error.to_string()
}

returns!(Mutant<I> -> Option<I>, "a datamorphism cannot return `{Self}`",
    "return the spec's input, `{I}`; an `Option` of it, to decline; or a `Result` of it");
returns!(Output<O> -> Option<O>, "an executer cannot return `{Self}`",
    "return the spec's output, `{O}`, or a `Result` of it");
returns!(Judgement -> Verdict, "a metamorphism cannot return `{Self}`",
    "return a `bool` or a `Verdict`; an `Option` of either, to skip; or a `Result` of any of these");
returns!(Match -> bool, "a case filter cannot return `{Self}`", "return a `bool`, or a `Result` of one");
returns!(Sameness -> bool, "`#[same_class]` cannot return `{Self}`", "return a `bool`, or a `Result` of one");
returns!(Validity -> bool, "`#[validity]` cannot return `{Self}`", "return a `bool`, or a `Result` of one");
returns!(Number -> f64, "a metric cannot return `{Self}`",
    "return an `f64`, an `Option` of one, or a `Result` of either");
returns!(Analysis -> Report, "an analyser cannot return `{Self}`",
    "return a `Report`, a `Table`, a `Chart` or a `String`, or a `Result` of one");

convert! {
    impl[I] Mutant<I>, I => Option<I> = |input| Ok(Some(input));
    impl[I] Mutant<I>, Option<I> => Option<I> = |input| Ok(input);
    impl[I, E: Display] Mutant<I>, Result<I, E> => Option<I> = |input| input.map(Some).map_err(message);
    impl[I, E: Display] Mutant<I>, Result<Option<I>, E> => Option<I> = |input| input.map_err(message);

    impl[O] Output<O>, O => Option<O> = |output| Ok(Some(output));
    impl[O, E: Display] Output<O>, Result<O, E> => Option<O> = |output| output.map(Some).map_err(message);

    impl[] Judgement, bool => Verdict = |holds| Ok(holds.into());
    impl[] Judgement, Verdict => Verdict = |verdict| Ok(verdict);
    impl[J: Judgement] Judgement, Option<J> => Verdict = |it| it.map_or(Ok(Verdict::Skip), J::into_result);
    impl[J: Judgement, E: Display] Judgement, Result<J, E> => Verdict = |it| it.map_err(message)?.into_result();

    impl[] Match, bool => bool = |matches| Ok(matches);
    impl[E: Display] Match, Result<bool, E> => bool = |matches| matches.map_err(message);

    impl[] Sameness, bool => bool = |is_same| Ok(is_same);
    impl[E: Display] Sameness, Result<bool, E> => bool = |is_same| is_same.map_err(message);

    impl[] Validity, bool => bool = |is_valid| Ok(is_valid);
    impl[E: Display] Validity, Result<bool, E> => bool = |is_valid| is_valid.map_err(message);

    impl[] Number, f64 => f64 = |number| Ok(number);
    impl[] Number, Option<f64> => f64 = |number| Ok(number.unwrap_or(f64::NAN));
    impl[N: Number, E: Display] Number, Result<N, E> => f64 = |it| it.map_err(message)?.into_result();

    impl[] Analysis, Report => Report = |report| Ok(report);
    impl[] Analysis, Table => Report = |table| Ok(table.into());
    impl[] Analysis, Chart => Report = |chart| Ok(chart.into());
    impl[] Analysis, String => Report = |text| Ok(text.into());
    impl[A: Analysis, E: Display] Analysis, Result<A, E> => Report = |it| it.map_err(message)?.into_result();
}

/// What a `#[request]` returned. Serde can serialise a `Result` too, so no trait can tell one from
/// a plain request. Method lookup can, as it tries the inherent method first.
pub struct Request<R>(pub R);

impl<T, E> Request<Result<T, E>> {
    // On the `impl`, this bound would let a `Result` that fails it pass for a plain request.
    pub fn into_result(self) -> Result<T, String>
    where
        E: Display,
    {
        self.0.map_err(message)
    }
}

pub trait PlainRequest<T> {
    fn into_result(self) -> Result<T, String>;
}

impl<T> PlainRequest<T> for Request<T> {
    fn into_result(self) -> Result<T, String> {
        Ok(self.0)
    }
}

/// These tell apart implementations that would otherwise overlap. The compiler infers which fits.
pub struct Inputs;
pub struct WithExpected;
pub struct Fallible<How>(How);

#[diagnostic::on_unimplemented(
    message = "a seed maker cannot return `{Self}`",
    label = "wrong return type",
    note = "return a collection or iterator of `{I}` or of `Seed<{I}, {O}>`, or a `Result` of one"
)]
pub trait Seeds<I, O, How> {
    fn into_seeds(self) -> Result<impl Iterator<Item = (I, Option<O>)>, String>;
}

#[diagnostic::do_not_recommend]
impl<I, O, C: IntoIterator<Item = I>> Seeds<I, O, Inputs> for C {
    fn into_seeds(self) -> Result<impl Iterator<Item = (I, Option<O>)>, String> {
        Ok(self.into_iter().map(|input| (input, None)))
    }
}

#[diagnostic::do_not_recommend]
impl<I, O, C: IntoIterator<Item = Seed<I, O>>> Seeds<I, O, WithExpected> for C {
    fn into_seeds(self) -> Result<impl Iterator<Item = (I, Option<O>)>, String> {
        Ok(self.into_iter().map(|seed| (seed.input, Some(seed.expected))))
    }
}

#[diagnostic::do_not_recommend]
impl<I, O, How, S: Seeds<I, O, How>, E: Display> Seeds<I, O, Fallible<How>> for Result<S, E> {
    fn into_seeds(self) -> Result<impl Iterator<Item = (I, Option<O>)>, String> {
        self.map_err(message)?.into_seeds()
    }
}

#[diagnostic::on_unimplemented(
    message = "a set filter cannot return `{Self}`",
    label = "wrong return type",
    note = "return the cases to keep, as a collection or iterator of what `pool.iter()` gives"
)]
pub trait Kept<I, O> {
    fn into_keys(self) -> Vec<u32>;
}

#[diagnostic::do_not_recommend]
impl<I, O, C: IntoIterator<Item: Borrow<Case<I, O>>>> Kept<I, O> for C {
    fn into_keys(self) -> Vec<u32> {
        self.into_iter().filter_map(|case| case.borrow().key()).collect()
    }
}
