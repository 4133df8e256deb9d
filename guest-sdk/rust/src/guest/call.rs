//! One call of one morphism: where its arguments come from, and where its result goes.

use std::fmt::Display;

use serde::Serialize;

use super::bindings::exports::morphy::spec::morphisms::Variation;
use super::data::{Answers, Note, Numbers, Results, Values};
use super::responses::Responses;
use super::returns::{
    Analysis, Judgement, Kept, Match, Mutant, Number, Output, Sameness, Seeds, Validity,
};
use super::rows::{Row, Rows};
use super::{Value, host, reports};
use crate::{Pool, Verdict, codec};

/// Seeds go to the host whenever this many of them, or of their bytes, are waiting.
const CHUNK_SEEDS: usize = 4096;
const CHUNK_BYTES: usize = 1 << 20;

/// What a morphism's kind gives back.
pub enum Reply {
    Seeded(Result<(), String>),
    Results(Results),
    Answers(Answers),
    Numbers(Numbers),
    Number(Result<f64, String>),
    Kept(Vec<u32>),
    Report(Result<Vec<reports::Block>, String>),
    Variants(Result<Vec<Variation>, String>),
}

pub struct Call<'a, I, O> {
    pub morphism: u32,
    pub(super) rows: &'a Rows<I, O>,
    pub(super) variant: &'a [u8],
    /// Only the second step of an executer that calls a target has these.
    pub(super) responses: Option<Responses>,
}

impl<'a, I: Value, O: Value> Call<'a, I, O> {
    pub(super) fn new(morphism: u32, rows: &'a Rows<I, O>) -> Self {
        Self { morphism, rows, variant: &[], responses: None }
    }

    pub fn has_responses(&self) -> bool {
        self.responses.is_some()
    }

    pub fn parameter<T: Value>(&self, position: usize) -> T {
        let values = host::parameters(self.morphism);
        codec::decode(values.iter().nth(position).unwrap_or_default())
            .expect("parameters were checked")
    }

    pub fn variant<T: Value>(&self) -> T {
        codec::decode(self.variant).expect("a variant has the type that its list gives")
    }

    pub fn pool(&self, name: &'static str) -> Pool<I, O> {
        Pool::named(name)
    }

    pub fn whole(&self) -> Row<'a, I, O> {
        self.rows.whole()
    }

    pub fn seed_maker<How>(&self, pool: &str, seeds: impl Seeds<I, O, How>) -> Reply {
        let emit = || {
            let mut seeds = seeds.into_seeds()?.fuse().peekable();
            loop {
                let (mut inputs, mut outputs) = (Values::new(), Values::new());
                while inputs.ends.len() < CHUNK_SEEDS
                    && inputs.bytes.len() + outputs.bytes.len() < CHUNK_BYTES
                    && let Some((input, expected)) = seeds.next()
                {
                    inputs.push(&input)?;
                    expected.map_or(Ok(()), |expected| outputs.push(&expected))?;
                }
                host::emit(pool, &inputs, &outputs);
                if seeds.peek().is_none() {
                    return Ok(());
                }
            }
        };
        Reply::Seeded(emit())
    }

    pub fn datamorphism<R: Mutant<I>>(&self, mut mutate: impl FnMut(Row<'a, I, O>) -> R) -> Reply {
        Reply::Results(self.rows.results(|row| mutate(row).into_result()))
    }

    pub fn executer<R: Output<O>>(&self, mut execute: impl FnMut(Row<'a, I, O>) -> R) -> Reply {
        Reply::Results(self.rows.results(|row| execute(row).into_result()))
    }

    pub fn request<R: Serialize>(
        &self,
        mut request: impl FnMut(Row<'a, I, O>) -> Result<R, String>,
    ) -> Reply {
        Reply::Results(self.rows.results(|row| request(row).map(Some)))
    }

    pub fn reply<R: Output<O>>(
        &self,
        mut read: impl FnMut(Row<'a, I, O>, &Responses) -> Result<R, String>,
    ) -> Reply {
        let responses = self.responses.as_ref().expect("a reply is given responses");
        Reply::Results(self.rows.results(|row| read(row, responses)?.into_result()))
    }

    /// The second step of an executer that has no `#[reply]`: each response is an output.
    pub fn reply_as_is(&self) -> Reply {
        self.reply(|row, responses| responses.get::<O>(&row))
    }

    pub fn metamorphism<R: Judgement>(&self, mut judge: impl FnMut(Row<'a, I, O>) -> R) -> Reply {
        Reply::Answers(self.rows.answers(|row| judge(row).into_result()))
    }

    pub fn case_filter<R: Match>(&self, mut matches: impl FnMut(Row<'a, I, O>) -> R) -> Reply {
        Reply::Answers(self.rows.answers(|row| matches(row).into_result().map(Verdict::from)))
    }

    pub fn same_class<R: Sameness>(&self, mut compare: impl FnMut(Row<'a, I, O>) -> R) -> Reply {
        Reply::Answers(self.rows.answers(|row| compare(row).into_result().map(Verdict::from)))
    }

    pub fn validity<R: Validity>(&self, mut accepts: impl FnMut(Row<'a, I, O>) -> R) -> Reply {
        Reply::Answers(self.rows.answers(|row| accepts(row).into_result().map(Verdict::from)))
    }

    pub fn case_metric<R: Number>(&self, mut measure: impl FnMut(Row<'a, I, O>) -> R) -> Reply {
        let mut failures = Vec::new();
        let number = |(row, number): (_, Result<_, _>)| {
            number.map_err(|text| failures.push(Note { row, text })).unwrap_or(f64::NAN)
        };
        let values = self.rows.map(|row| measure(row).into_result()).map(number).collect();
        Reply::Numbers(Numbers { values, failures })
    }

    pub fn set_metric(&self, number: impl Number) -> Reply {
        Reply::Number(number.into_result())
    }

    pub fn set_filter(&self, kept: impl Kept<I, O>) -> Reply {
        Reply::Kept(kept.into_keys())
    }

    pub fn analyser(&self, report: impl Analysis) -> Reply {
        Reply::Report(report.into_result().map(|report| report.0))
    }

    pub fn variants(&self, variants: impl IntoIterator<Item: Value + Display>) -> Reply {
        let listed = variants.into_iter().map(|variant| {
            let mut data = Values::new();
            data.push(&variant).map(|()| Variation { name: variant.to_string(), data: data.bytes })
        });
        Reply::Variants(listed.collect())
    }
}
