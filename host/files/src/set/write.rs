//! Writes a set. The bytes depend on nothing but the store and its history.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use morphy_model::{Case, Counts, Name, Store, Totals, Value};
use serde::Serialize;
use serde_json::json;

use super::{FORMAT, Header, History, Rule, VERSION};
use crate::lines::MAX_VALUE_LINE;
use crate::{Error, replace};

/// Whether the run that made a set reached its end.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Extent {
    Whole,
    Partial,
}

/// Where a partial set goes, so that it replaces no whole one.
pub fn partial_path(path: &Path) -> PathBuf {
    path.with_added_extension("partial")
}

/// Saves a set, compressed if its name ends in `.zst`. `advance` hears of each so many cases.
pub fn save(
    path: &Path,
    store: &Store,
    history: &History,
    extent: Extent,
    advance: &dyn Fn(u64),
) -> Result<(), Error> {
    let place = if extent == Extent::Partial { &partial_path(path) } else { path };
    replace(place, |file| match path.extension() {
        Some(extension) if extension.eq_ignore_ascii_case("zst") => {
            let mut packed = zstd::Encoder::new(file, zstd::DEFAULT_COMPRESSION_LEVEL)?;
            packed.include_checksum(true)?;
            write(&mut packed, store, history, extent, advance)?;
            packed.finish().map(drop)
        }
        _ => write(file, store, history, extent, advance),
    })
}

/// Writes the lines of a set.
pub fn write(
    to: &mut dyn Write,
    store: &Store,
    history: &History,
    extent: Extent,
    advance: &dyn Fn(u64),
) -> io::Result<()> {
    let rules = store.verdicts().iter();
    let header = Header {
        format: FORMAT.into(),
        version: VERSION,
        history: history.clone(),
        metamorphisms: rules
            .map(|rule| Rule { name: rule.metamorphism().into(), message: rule.message().into() })
            .collect(),
        ledger: store.ledger.clone(),
    };
    writeln!(to, "{}", json!(header))?;

    let (kept, mut lines, mut count) = (store.kept(), Vec::new(), 0);
    for case in kept.iter().map(store.cursor()) {
        let start = lines.len();
        write_case(&mut lines, case);
        if lines.len() - start > MAX_VALUE_LINE {
            return Err(io::Error::other(format!(
                "the case {} is too large to be read back",
                case.id()
            )));
        }
        count += 1;
        if lines.len() > 256 << 10 {
            to.write_all(&lines)?;
            lines.clear();
            advance(std::mem::take(&mut count));
        }
    }
    to.write_all(&lines)?;
    writeln!(to, "{}", closing(store, kept.len(), extent))
}

fn closing(store: &Store, lines: usize, extent: Extent) -> serde_json::Value {
    let (Totals { cases, seeds, executions, errors }, mut total) =
        (store.totals(), Counts::default());
    store.verdicts().iter().for_each(|verdicts| total += store.counts(verdicts));
    json!({
        "complete": extent == Extent::Whole,
        "stored": lines,
        "cases": cases,
        "seeds": seeds,
        "mutants": cases.saturating_sub(seeds),
        "executions": executions,
        "errors": errors,
        "checks": total.checks,
        "failures": total.failures,
        "skipped": total.skipped,
        "unchecked": total.unchecked,
    })
}

/// The paper's word for whether a case is a seed.
pub fn feature(case: Case<'_>) -> &'static str {
    if case.is_seed() { "original" } else { "mutant" }
}

/// Adds a case's line, with its ending, to `line`.
pub fn write_case(line: &mut Vec<u8>, case: Case<'_>) {
    let mut object = Object::open(line);
    object.field("id", case.id());
    object.field("input", Value::from_cbor(case.input()));
    for (name, value) in [("output", case.output()), ("expected", case.expected())] {
        value.inspect(|value| object.field(name, Value::from_cbor(value)));
    }
    case.error().inspect(|fault| {
        object.field("error", json!({ "kind": fault.kind, "message": fault.message }))
    });
    object.field("feature", feature(case));
    object.field("type", format_args!("{}", case.maker()));
    object.field(
        "origins",
        Vec::from_iter(case.origins().iter().map(|&key| case.relative(key).id())),
    );
    case.random_seed().inspect(|seed| object.field("random_seed", seed.to_string()));

    let verdicts = Vec::from_iter(case.verdicts());
    object.inner(
        "correctness",
        verdicts.iter().map(|(rule, verdict)| (rule.metamorphism(), verdict.as_str())),
    );
    let reasons = verdicts
        .iter()
        .filter_map(|(rule, _)| Some((rule.metamorphism(), rule.reason(case.key())?)));
    object.inner_if_any("reasons", reasons);
    object.inner_if_any(
        "metrics",
        case.measurements().map(|(metric, number)| (metric, Value::Float(number))),
    );
    let across =
        Vec::from_iter(case.across().filter(|other| other.key() < case.key()).map(Case::id));
    if !across.is_empty() {
        object.field("across", across);
    }
    if !case.pools().eq([Name::main_pool()]) {
        object.field("pools", Vec::from_iter(case.pools().map(Name::as_str)));
    }
    case.rank().inspect(|rank| object.field("rank", rank));
    line.extend(b"}\n");
}

/// A JSON object that is written as its fields come.
struct Object<'a> {
    to: &'a mut Vec<u8>,
    is_empty: bool,
}

impl<'a> Object<'a> {
    fn open(to: &'a mut Vec<u8>) -> Self {
        to.push(b'{');
        Self { to, is_empty: true }
    }

    fn field(&mut self, name: &str, value: impl Serialize) {
        self.name(name);
        self.put(value);
    }

    fn inner<'k>(&mut self, name: &str, fields: impl Iterator<Item = (&'k str, impl Serialize)>) {
        self.name(name);
        let mut inner = Object::open(self.to);
        fields.for_each(|(name, value)| inner.field(name, value));
        self.to.push(b'}');
    }

    fn inner_if_any<'k>(
        &mut self,
        name: &str,
        fields: impl Iterator<Item = (&'k str, impl Serialize)>,
    ) {
        let mut fields = fields.peekable();
        if fields.peek().is_some() {
            self.inner(name, fields);
        }
    }

    fn name(&mut self, name: &str) {
        if !std::mem::take(&mut self.is_empty) {
            self.to.push(b',');
        }
        self.put(name);
        self.to.push(b':');
    }

    fn put(&mut self, value: impl Serialize) {
        serde_json::to_writer(&mut *self.to, &value).expect("JSON can spell every value");
    }
}
