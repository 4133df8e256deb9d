//! Takes a file's cases into a store, one by one, and keeps the store's rules for it.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use morphy_model::{
    Bytes, CaseId, Entry, Fault, Feeder, IdRecipe, Key, KeySet, Ledger, Maker, Name, Store, Value,
    Verdict, Verdicts,
};

use crate::{Flaw, Loaded};

/// The most origins that a datamorphism can take.
const MAX_ORIGINS: usize = 16;

/// The most metamorphisms, metrics or pools in a file. Each costs memory for every case.
const MAX_NAMES: usize = 10_000;

/// How much a store may come to hold.
#[derive(Debug, Clone)]
pub struct Limits {
    /// Cases.
    pub cases: u64,
    /// Bytes of values and messages.
    pub bytes: u64,
    /// Ends the reading when it is set.
    pub interrupt: Arc<AtomicBool>,
}

impl Limits {
    pub(crate) fn may_go_on(&self) -> Result<(), Flaw> {
        match self.interrupt.load(Ordering::Relaxed) {
            true => Err(Flaw::new("reading it was interrupted", "nothing has changed")),
            false => Ok(()),
        }
    }

    pub(crate) fn admit(&self, cases: u64) -> Result<(), Flaw> {
        if cases > self.cases.min(Store::CAPACITY) {
            let cause = format!("this case is past the limit of {}", self.cases);
            return Err(Flaw::new(cause, "load fewer, or raise --max-cases"));
        }
        self.may_go_on()
    }
}

/// A case as a file gives it.
pub(crate) struct Record {
    pub(crate) id: CaseId,
    pub(crate) maker: Maker,
    pub(crate) origins: Vec<CaseId>,
    pub(crate) input: Value,
    pub(crate) outcome: Option<Result<Value, Fault>>,
    pub(crate) expected: Option<Value>,
    pub(crate) random_seed: Option<u64>,
}

pub(crate) struct Intake<'a> {
    pub(crate) limits: &'a Limits,
    cases: Feeder,
    /// How many cases the store had before.
    earlier: usize,
    bytes: u64,
    keys: HashMap<CaseId, Key>,
    /// The cases that the file has given.
    given: KeySet,

    verdicts: Vec<Verdicts>,
    rules: HashMap<String, usize>,
    /// How many cases each metric's measurements have room for.
    measured: HashMap<String, usize>,
    plain: (Maker, IdRecipe, HashMap<CaseId, u32>),
    warnings: Vec<Flaw>,
    pub(crate) is_partial: bool,
}

impl<'a> Intake<'a> {
    pub(crate) fn new(store: Store, limits: &'a Limits) -> Self {
        let cases = (0..store.stored() as u32).map(Key).map(store.cursor());
        let (maker, verdicts) = (Maker::from(Name::own("file")), store.verdicts().to_vec());
        Self {
            limits,
            earlier: store.stored(),
            bytes: store.byte_len() as u64,
            keys: cases.map(|case| (case.id(), case.key())).collect(),
            given: KeySet::new(),
            is_partial: false,
            rules: verdicts.iter().map(|rule| rule.metamorphism().into()).zip(0..).collect(),
            verdicts,
            measured: HashMap::new(),
            plain: (maker.clone(), IdRecipe::new(&maker), HashMap::new()),
            warnings: Vec::new(),
            cases: Feeder::new(store),
        }
    }

    pub(crate) fn warn(&mut self, warning: Flaw) {
        self.warnings.push(warning);
    }

    /// Whether a case with this id can be an origin.
    pub(crate) fn has(&self, id: CaseId) -> bool {
        self.keys.contains_key(&id)
    }

    /// The maker of a case whose file does not name one.
    pub(crate) fn plain_maker(&self) -> Maker {
        self.plain.0.clone()
    }

    /// Adds a seed to the main pool, from a file that gives no ids.
    pub(crate) fn add_seed(&mut self, input: Value, expected: Option<Value>) -> Result<(), Flaw> {
        let ((maker, recipe, repeats), cbor) = (&mut self.plain, input.to_cbor());
        let repeats = repeats.entry(recipe.seed(&cbor, 0)).or_default();
        let (id, maker) =
            (recipe.seed(&cbor, std::mem::replace(repeats, *repeats + 1)), maker.clone());
        let record = Record {
            id,
            maker,
            origins: Vec::new(),
            input,
            outcome: None,
            expected,
            random_seed: None,
        };
        let key = self.add(record)?;
        self.join(key, Name::main_pool())
    }

    /// Stores a case, in no pool. One that the store had before keeps all that it had.
    pub(crate) fn add(&mut self, record: Record) -> Result<Key, Flaw> {
        let origins = self.origins(&record)?;
        let next = Key(self.keys.len() as u32);
        let key = *self.keys.entry(record.id).or_insert(next);
        if self.given.contains(key) {
            let cause = format!("duplicate id: an earlier case is also {}", record.id);
            return Err(Flaw::new(cause, "remove one of the two"));
        }
        self.given.insert(key);
        self.limits.admit(self.keys.len() as u64)?;
        if key == next {
            self.push(key, &origins, record)?;
        }
        Ok(key)
    }

    pub(crate) fn join(&mut self, key: Key, pool: &Name) -> Result<(), Flaw> {
        self.cases.store.pool_mut(pool).insert(key);
        within_limit("pools", self.cases.store.pools().size_hint().0)
    }

    /// Records that a case lies across a border from an earlier one.
    pub(crate) fn pair(&mut self, key: Key, other: CaseId) -> Result<(), Flaw> {
        let missing = || {
            Flaw::new(
                format!("the case across from this one, {other}, is not before it in the file"),
                "put its line back",
            )
        };
        let other = *self.keys.get(&other).filter(|&&other| other != key).ok_or_else(missing)?;
        self.cases.store.add_borders(&[[key, other]]);
        Ok(())
    }

    /// The position of a metamorphism, which is given `message` if it is new.
    pub(crate) fn rule(&mut self, name: &str, message: &str) -> Result<usize, Flaw> {
        if let Some(&known) = self.rules.get(name) {
            return Ok(known);
        }
        within_limit("metamorphisms", self.rules.len() + 1)?;
        self.rules.insert(name.into(), self.verdicts.len());
        self.verdicts.push(Verdicts::new(name.into(), message.into()));
        Ok(self.verdicts.len() - 1)
    }

    pub(crate) fn judge(
        &mut self,
        key: Key,
        rule: &str,
        verdict: Verdict,
        reason: Option<&str>,
    ) -> Result<(), Flaw> {
        let rule = self.rule(rule, "")?;
        if key.index() >= self.earlier {
            self.verdicts[rule].set(key, verdict);
            reason.inspect(|&reason| self.verdicts[rule].set_reason(key, reason.into()));
        }
        self.claim(reason.map_or(0, str::len))
    }

    pub(crate) fn measure(&mut self, key: Key, metric: &str, number: f64) -> Result<(), Flaw> {
        if key.index() >= self.earlier {
            let room = self.measured.insert(metric.into(), key.index() + 1).unwrap_or_default();
            within_limit("metrics", self.measured.len())?;
            self.claim(size_of::<f64>() * (key.index() + 1).saturating_sub(room))?;
            self.cases.store.set_measurement(metric, key, number);
        }
        Ok(())
    }

    /// How many cases the file has given.
    pub(crate) fn count(&self) -> usize {
        self.given.len()
    }

    /// Takes note of a whole run's counts. They mean nothing for a store that had cases before.
    pub(crate) fn set_ledger(&mut self, ledger: Option<Ledger>) {
        self.cases.store.ledger = ledger.filter(|_| self.earlier == 0);
    }

    /// Gives a shard's case its rank. Those that have one come first.
    pub(crate) fn rank(&mut self, key: Key, rank: u64) {
        let Store { ledger, ranks, .. } = &mut self.cases.store;
        ranks.extend((ledger.is_some() && ranks.len() == key.index()).then_some(rank));
    }

    pub(crate) fn finish(self) -> Loaded {
        let mut store = self.cases.finish();
        self.verdicts.into_iter().for_each(|verdicts| store.set_verdicts(verdicts));
        Loaded { store, history: None, is_partial: self.is_partial, warnings: self.warnings }
    }

    fn origins(&self, Record { id, origins, .. }: &Record) -> Result<Vec<Key>, Flaw> {
        if origins.len() > MAX_ORIGINS {
            let cause =
                format!("the case has {} origins, and the limit is {MAX_ORIGINS}", origins.len());
            return Err(Flaw::new(cause, "no datamorphism can have made it"));
        }
        let key = |origin| {
            self.keys.get(origin).copied().ok_or_else(|| {
                let cause = format!(
                    "dangling origin: {id} comes from {origin}, which is not before it in the file"
                );
                Flaw::new(cause, "put the line of that case back")
            })
        };
        origins.iter().map(key).collect()
    }

    fn push(&mut self, key: Key, origins: &[Key], record: Record) -> Result<(), Flaw> {
        let Record { id, maker, input, outcome, expected, random_seed, .. } = record;
        let encode = |value: Option<Value>| value.map(|value| value.to_cbor()).unwrap_or_default();
        let output = match outcome.transpose() {
            Ok(output) => encode(output),
            Err(fault) => {
                self.claim(fault.weight())?;
                self.cases.store.set_error(key, fault);
                Vec::new()
            }
        };
        let (input, expected) = (input.to_cbor(), encode(expected));
        let bytes = input.len() + output.len() + expected.len();
        self.claim(bytes)?;

        let (maker, input, output, expected) = (&maker, &*input, &*output, &*expected);
        self.cases.push(Entry { id, maker, origins, input, output, expected, random_seed });
        Ok(())
    }

    fn claim(&mut self, bytes: usize) -> Result<(), Flaw> {
        self.bytes += bytes as u64;
        if self.bytes > self.limits.bytes {
            let cause = format!("the cases so far take more than {}", Bytes(self.limits.bytes));
            return Err(Flaw::new(cause, "load fewer, or raise --host-memory"));
        }
        Ok(())
    }
}

fn within_limit(what: &str, count: usize) -> Result<(), Flaw> {
    match count {
        ..=MAX_NAMES => Ok(()),
        _ => Err(Flaw::new(
            format!("it names more than {MAX_NAMES} {what}"),
            "check that it is a test set",
        )),
    }
}
