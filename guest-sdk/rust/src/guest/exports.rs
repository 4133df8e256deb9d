//! The exports of the WIT, for any [`Definition`].

use std::marker::PhantomData;
use std::sync::Once;

use super::bindings::exports::morphy::spec::morphisms::{Guest, Variation};
use super::catalogue::Description;
use super::data::{Answers, Batch, Numbers, Results, Values};
use super::reports::Block;
use super::responses::Responses;
use super::rows::Rows;
use super::{Call, Definition, Reply, host};
use crate::Verdict;

pub struct Exports<D>(PhantomData<D>);

/// Runs a morphism, and takes the reply that its kind gives.
macro_rules! run {
    ($kind:ident, $morphism:expr, $rows:expr) => {
        run!($kind, Call::new($morphism, $rows))
    };
    ($kind:ident, $call:expr) => {
        match D::run(&$call) {
            Reply::$kind(reply) => reply,
            _ => wrong_kind(),
        }
    };
}

fn wrong_kind() -> ! {
    unreachable!("the host only calls a morphism as the kind that it was described as")
}

impl<D: Definition> Exports<D> {
    fn rows(batch: Batch) -> Rows<D::Input, D::Output> {
        report_panics();
        Rows::new(batch)
    }

    fn whole(random_seed: u64) -> Rows<D::Input, D::Output> {
        report_panics();
        Rows::none(random_seed)
    }
}

/// A panic ends in a bare trap, so its message has to go ahead of it.
fn report_panics() {
    static ONCE: Once = Once::new();
    if !cfg!(target_family = "wasm") {
        return; // A native test has no host to tell.
    }
    ONCE.call_once(|| {
        std::panic::set_hook(Box::new(|panic| {
            let message = panic.payload_as_str().unwrap_or("it panicked");
            let place = panic.location().map(|place| format!(" (at {place})")).unwrap_or_default();
            host::log(host::Level::Fatal, &format!("{message}{place}"));
        }));
    });
}

impl<D: Definition> Guest for Exports<D> {
    fn describe() -> Description {
        report_panics();
        D::describe()
    }

    fn check_parameter(morphism: u32, parameter: u32, value: Vec<u8>) -> Result<(), String> {
        report_panics();
        D::check_parameter(morphism, parameter, &value)
    }

    fn make_seeds(morphism: u32, random_seed: u64) -> Result<(), String> {
        run!(Seeded, morphism, &Self::whole(random_seed))
    }

    fn mutate(morphism: u32, data: Vec<u8>, batch: Batch) -> Results {
        run!(Results, Call { variant: &data, ..Call::new(morphism, &Self::rows(batch)) })
    }

    fn check(morphisms: Vec<u32>, batch: Batch) -> Vec<Answers> {
        let rows = Self::rows(batch);
        morphisms.into_iter().map(|morphism| run!(Answers, morphism, &rows)).collect()
    }

    fn measure_cases(morphism: u32, batch: Batch) -> Numbers {
        run!(Numbers, morphism, &Self::rows(batch))
    }

    fn filter_cases(morphism: u32, batch: Batch) -> Answers {
        run!(Answers, morphism, &Self::rows(batch))
    }

    fn measure_set(morphism: u32, random_seed: u64) -> Result<f64, String> {
        run!(Number, morphism, &Self::whole(random_seed))
    }

    fn filter_set(morphism: u32, random_seed: u64) -> Result<Vec<u32>, String> {
        Ok(run!(Kept, morphism, &Self::whole(random_seed)))
    }

    fn execute(morphism: u32, batch: Batch) -> Results {
        run!(Results, morphism, &Self::rows(batch))
    }

    fn analyse(morphism: u32, random_seed: u64) -> Result<Vec<Block>, String> {
        run!(Report, morphism, &Self::whole(random_seed))
    }

    fn request(morphism: u32, batch: Batch) -> Results {
        run!(Results, morphism, &Self::rows(batch))
    }

    fn reply(morphism: u32, batch: Batch, responses: Values) -> Results {
        let responses = Some(Responses(responses));
        run!(Results, Call { responses, ..Call::new(morphism, &Self::rows(batch)) })
    }

    fn list_variants(helper: u32, random_seed: u64) -> Result<Vec<Variation>, String> {
        run!(Variants, helper, &Self::whole(random_seed))
    }

    fn same_class(helper: u32, batch: Batch) -> Answers {
        run!(Answers, helper, &Self::rows(batch))
    }

    fn validate(helper: Option<u32>, batch: Batch) -> Answers {
        let rows = Self::rows(batch);
        match helper {
            Some(helper) => run!(Answers, helper, &rows),
            None => rows.answers(|_| Ok(Verdict::Pass)),
        }
    }
}
