//! Reads a set, and trusts none of it.

use std::borrow::Cow;
use std::collections::HashMap;
use std::str::FromStr;

use morphy_model::{Fault, FaultKind, Maker, Name, Value, Verdict};
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::{Header, History, VERSION};
use crate::Flaw;
use crate::intake::{Intake, Record};
use crate::json::{in_line, message};
use crate::lines::Lines;

const ADVICE: &str = "restore the line, or save the set again";

#[derive(Deserialize)]
struct Version {
    version: u64,
}

#[derive(Deserialize)]
struct Closing {
    complete: bool,
    stored: usize,
}

#[derive(Deserialize)]
struct Line<'a> {
    #[serde(borrow)]
    id: Text<'a>,
    input: &'a RawValue,
    #[serde(default, deserialize_with = "even_if_null")]
    output: Option<&'a RawValue>,
    #[serde(default, deserialize_with = "even_if_null")]
    expected: Option<&'a RawValue>,
    error: Option<SavedFault>,
    #[serde(rename = "type")]
    maker: Text<'a>,
    origins: Vec<Text<'a>>,
    random_seed: Option<Text<'a>>,
    correctness: Option<Fields<'a, Verdict>>,
    reasons: Option<Fields<'a, Text<'a>>>,
    metrics: Option<Fields<'a, &'a RawValue>>,
    across: Option<Vec<Text<'a>>>,
    pools: Option<Vec<Text<'a>>>,
    rank: Option<u64>,
}

#[derive(Deserialize)]
struct SavedFault {
    kind: FaultKind,
    message: String,
}

pub(crate) fn read(mut lines: Lines, intake: &mut Intake<'_>) -> Result<History, Flaw> {
    lines.advance_to_text()?;
    let header = header(&lines)?;
    for rule in &header.metamorphisms {
        intake.rule(&rule.name, &rule.message).map_err(|flaw| flaw.at(lines.place()))?;
    }
    intake.set_ledger(header.ledger);
    let mut maker = (String::new(), intake.plain_maker());
    while lines.advance_to_text()? {
        match parse(&lines) {
            Ok(line) => {
                add(line, &lines, &mut maker, intake).map_err(|flaw| flaw.at(lines.place()))?
            }
            Err(flaw) => {
                close(parse(&lines).map_err(|_| flaw)?, &mut lines, intake)?;
                return Ok(header.history);
            }
        }
    }
    Err(cut_off(&lines))
}

fn header(lines: &Lines) -> Result<Header, Flaw> {
    match parse(lines)? {
        Version { version: VERSION } => parse(lines),
        Version { version } => {
            let age = if version > VERSION { "a newer" } else { "an unknown" };
            let cause = format!(
                "the set is in {age} format, version {version}, and this Morphy reads version {VERSION}"
            );
            Err(Flaw::new(cause, "upgrade Morphy").at(lines.place()))
        }
    }
}

fn close(
    Closing { complete, stored }: Closing,
    lines: &mut Lines,
    intake: &mut Intake<'_>,
) -> Result<(), Flaw> {
    if stored != intake.count() {
        let cause = format!("the set was saved with {stored} cases, and has {}", intake.count());
        return Err(Flaw::new(cause, "to remove cases, use deleteTestCases in `morphy shell`")
            .at(lines.place()));
    }
    if lines.advance_to_text()? {
        let advice = "to join sets, give --load once for each";
        return Err(Flaw::new("more follows the set's closing line", advice).at(lines.place()));
    }
    intake.is_partial = !complete;
    if !complete {
        intake.warn(Flaw::new("the set is partial", "the run that saved it did not finish"));
    }
    Ok(())
}

fn cut_off(lines: &Lines) -> Flaw {
    let place = lines.place().after(lines.text());
    Flaw::new("the set is cut off: it has no closing line", "copy or save it again").at(place)
}

fn parse<'a, T: Deserialize<'a>>(lines: &'a Lines) -> Result<T, Flaw> {
    let is_at_the_end =
        |error: &serde_json::Error| !error.is_data() && error.column() >= lines.text().len();
    serde_json::from_str(lines.text()).map_err(|error| {
        match is_at_the_end(&error) && !lines.is_whole() {
            true => cut_off(lines),
            false => in_line(&error, lines, ADVICE),
        }
    })
}

/// Stores one case. `maker` is that of the one before, as text and parsed, and most often its own.
fn add(
    line: Line<'_>,
    lines: &Lines,
    maker: &mut (String, Maker),
    intake: &mut Intake<'_>,
) -> Result<(), Flaw> {
    let value = |raw: &RawValue| {
        Value::from_raw_json(raw).map_err(|error| flaw_in(raw.get(), message(&error), lines))
    };
    if maker.0 != line.maker.0 || maker.0.is_empty() {
        *maker = (line.maker.0.to_string(), line.maker.parse(lines)?);
    }
    let outcome = match (line.output, line.error) {
        (Some(output), None) => Some(Ok(value(output)?)),
        (None, error) => error.map(|error| Err(Fault::new(error.kind, error.message))),
        (Some(output), Some(_)) => {
            return Err(flaw_in(output.get(), "the case has both an output and an error", lines));
        }
    };
    let key = intake.add(Record {
        id: line.id.parse(lines)?,
        maker: maker.1.clone(),
        origins: line.origins.iter().map(|id| id.parse(lines)).collect::<Result<_, _>>()?,
        input: value(line.input)?,
        outcome,
        expected: line.expected.map(value).transpose()?,
        random_seed: line.random_seed.map(|seed| seed.parse(lines)).transpose()?,
    })?;

    line.rank.inspect(|&rank| intake.rank(key, rank));
    line.across.iter().flatten().try_for_each(|other| intake.pair(key, other.parse(lines)?))?;
    match line.pools {
        None => intake.join(key, Name::main_pool())?,
        Some(pools) => pools.iter().try_for_each(|pool| intake.join(key, &pool.parse(lines)?))?,
    }
    let reasons =
        HashMap::<_, _>::from_iter(Fields::of(line.reasons).map(|(rule, reason)| (rule, reason.0)));
    for (rule, verdict) in Fields::of(line.correctness) {
        intake.judge(key, &rule, verdict, reasons.get(&rule).map(|reason| &**reason))?;
    }
    for (metric, raw) in Fields::of(line.metrics) {
        let number = match value(raw)? {
            Value::Float(number) => Ok(number),
            _ => raw
                .get()
                .parse()
                .map_err(|_| flaw_in(raw.get(), "a measurement must be a number", lines)),
        };
        intake.measure(key, &metric, number?)?;
    }
    Ok(())
}

/// A flaw in `part`, which is placed exactly if it is a slice of the current line.
fn flaw_in(part: &str, cause: impl ToString, lines: &Lines) -> Flaw {
    let offset = part.as_ptr().addr().wrapping_sub(lines.text().as_ptr().addr());
    Flaw::new(cause, ADVICE).at(lines.place().after(lines.text().get(..offset).unwrap_or_default()))
}

/// A null output is an output.
fn even_if_null<'de, D: Deserializer<'de>>(from: D) -> Result<Option<&'de RawValue>, D::Error> {
    <&RawValue>::deserialize(from).map(Some)
}

/// A string that is copied only if it has escapes.
#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

impl Text<'_> {
    fn parse<T: FromStr<Err: ToString>>(&self, lines: &Lines) -> Result<T, Flaw> {
        self.0.parse().map_err(|error| flaw_in(&self.0, error, lines))
    }
}

/// An object's fields in the order written.
struct Fields<'a, V>(Vec<(Text<'a>, V)>);

impl<'a, V> Fields<'a, V> {
    fn of(object: Option<Self>) -> impl Iterator<Item = (Cow<'a, str>, V)> {
        object.into_iter().flat_map(|fields| fields.0).map(|(name, value)| (name.0, value))
    }
}

impl<'de: 'a, 'a, V: Deserialize<'de>> Deserialize<'de> for Fields<'a, V> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(Self(Vec::new()))
    }
}

impl<'de: 'a, 'a, V: Deserialize<'de>> Visitor<'de> for Fields<'a, V> {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(field) = map.next_entry()? {
            self.0.push(field);
        }
        Ok(self)
    }
}
