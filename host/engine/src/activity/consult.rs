//! Execution by a target: makes the requests, sends each distinct one once, and reads the responses.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use morphy_model::{Fault, Key, Packed, Table, Value};
use xxhash_rust::xxh3::xxh3_128;

use crate::catalogue::Handle;
use crate::workers::{Piece, Setback, narrow};
use crate::{Error, Event, Flake, Inbox, Kind, Response, Results, Spec, Traffic, Workbench};

/// Cases go to a target a window at a time, so that their requests are never all in memory. A
/// target idles at the end of each, so windows grow to these sizes.
const WINDOW_ROWS: usize = 1 << 16;
const WINDOW_BYTES: usize = 64 << 20;
const FIRST_WINDOW_ROWS: usize = 256;

/// In a sweep, a memo that grows past this starts again.
const MEMO_BYTES: usize = 64 << 20;

const FLAKES_SHOWN: usize = 3;

/// The response to each request that a target has had, by the request's hash.
#[derive(Default)]
pub(crate) struct Memo {
    outcomes: HashMap<u128, Outcome>,
    /// About how much they take.
    bytes: usize,
}

type Request<'a> = Result<Cow<'a, [u8]>, Fault>;
type Outcome = Result<Arc<[u8]>, Arc<Fault>>;

impl Memo {
    /// Lets the next activity try again where this one met an error.
    pub(super) fn forget_errors(&mut self) {
        self.outcomes.retain(|_, outcome| outcome.is_ok());
    }

    fn insert(&mut self, request: u128, outcome: Outcome) {
        const OVERHEAD: usize = 96;
        self.bytes += OVERHEAD
            + outcome.as_ref().map_or_else(|fault| fault.weight(), |response| response.len());
        self.outcomes.insert(request, outcome);
    }
}

impl Workbench {
    pub(super) fn trim_memos(&mut self) {
        let memos = self.targets.iter_mut().map(|target| &mut target.memo);
        memos.filter(|memo| memo.bytes > MEMO_BYTES).for_each(|memo| *memo = Memo::default());
    }

    /// Executes `keys` on a target, through the two steps of an executer if there is one.
    pub(super) fn consult(
        &mut self,
        target: usize,
        steps: Option<&Handle>,
        mut keys: &[Key],
    ) -> Result<(), Error> {
        let (mut traffic, mut rows) = (Traffic::default(), FIRST_WINDOW_ROWS);
        let mut result = Ok(());
        while !keys.is_empty() && !self.brake.is_on() && result.is_ok() {
            let window = keys.split_off(..rows.min(keys.len())).unwrap_or_default();
            let mut memo = std::mem::take(&mut self.targets[target].memo);
            let requests = self.requests(steps, window);
            let bytes: usize = requests.iter().flat_map(|(_, made)| made).map(|r| r.len()).sum();
            let outcomes = self.send(target, requests, &mut memo, &mut traffic);
            self.targets[target].memo = memo;
            result = outcomes.map(|outcomes| self.settle_outcomes(steps, outcomes));
            if steps.is_some() {
                self.brake.release(bytes);
            }
            rows = (window.len() * WINDOW_BYTES / bytes.max(1)).clamp(1, WINDOW_ROWS);
        }
        self.notify(Event::Consulted(traffic));
        result
    }

    /// The request for each of `keys`, or why it has none.
    fn requests(&self, steps: Option<&Handle>, keys: &[Key]) -> Vec<(Key, Request<'_>)> {
        let Some(executer) = steps else {
            let mut case = self.store.cursor();
            return keys.iter().map(|&key| (key, Ok(case(key).input().into()))).collect();
        };
        let caller = self.caller(executer);
        let pieces = self.workers.spread_quietly(keys.len(), &self.brake, |rows| {
            caller.on_rows(&keys[rows], 1, Spec::request)
        });
        let mut requests = Vec::with_capacity(keys.len());
        for (rows, results) in pieces {
            let (Results { values, faults }, first) =
                (results.unwrap_or_else(Results::lost), requests.len());
            let made = values.iter().map(|request| Ok(request.to_vec().into()));
            requests.extend(keys[rows].iter().copied().zip(made));
            faults.into_iter().for_each(|(row, fault)| requests[first + row].1 = Err(fault));
        }
        requests
    }

    /// Sends the requests that `memo` lacks. If the brake goes on, some cases get no outcome.
    fn send(
        &self,
        target: usize,
        requests: Vec<(Key, Request<'_>)>,
        memo: &mut Memo,
        traffic: &mut Traffic,
    ) -> Result<Vec<(Key, Outcome)>, Error> {
        let hashes = Vec::from_iter(requests.iter().map(|(_, r)| r.as_deref().map(xxh3_128)));
        let (mut seen, mut fresh) = (HashSet::new(), Vec::new());
        for ((key, request), hash) in requests.iter().zip(&hashes) {
            if let (Ok(request), Ok(hash)) = (request, hash)
                && !memo.outcomes.contains_key(hash)
                && seen.insert(*hash)
            {
                fresh.push((*key, *hash, &**request));
            }
        }
        self.notify(Event::Advanced((requests.len() - fresh.len()) as u64));

        let named = &self.targets[target];
        let slots = fresh.iter().map(|_| OnceLock::new()).collect();
        let inbox = Slots { bench: self, target: named.name.as_str(), slots };
        if !fresh.is_empty() {
            named
                .target
                .call(&Vec::from_iter(fresh.iter().map(|&(.., request)| request)), &inbox)?;
        }
        for (&(key, hash, _), slot) in fresh.iter().zip(inbox.slots) {
            if let Some(response) = slot.into_inner() {
                self.count(key, &response, traffic);
                memo.insert(hash, response.value.map(Arc::from).map_err(Arc::new));
            }
        }

        let outcome = |hash: &Result<u128, &Fault>| match hash {
            Ok(hash) => memo.outcomes.get(hash).cloned(),
            Err(fault) => Some(Err(Arc::new((*fault).clone()))),
        };
        let outcomes = requests.iter().zip(&hashes);
        Ok(outcomes.filter_map(|((key, _), hash)| Some((*key, outcome(hash)?))).collect())
    }

    fn count(&self, key: Key, response: &Response, traffic: &mut Traffic) {
        traffic.calls += u64::from(response.calls);
        traffic.cache_hits += u64::from(response.calls == 0 && response.value.is_ok());
        let Some(variation) = &response.variation else { return };
        traffic.flaky += 1;
        if traffic.flakes.len() < FLAKES_SHOWN {
            let results = [&response.value, variation]
                .map(|result| result.as_deref().map(Value::from_cbor).map_err(Fault::clone));
            traffic.flakes.push(Flake { case: self.store.case(key).into(), results });
        }
    }

    /// Stores each error, and the output that each response stands for.
    fn settle_outcomes(&mut self, steps: Option<&Handle>, outcomes: Vec<(Key, Outcome)>) {
        let (mut keys, mut responses) = (Vec::new(), Vec::new());
        for (key, outcome) in outcomes {
            match outcome {
                Ok(response) => {
                    keys.push(key);
                    responses.push(response);
                }
                Err(fault) => self.store_mut().set_error(key, Arc::unwrap_or_clone(fault)),
            }
        }
        let pieces = self.outputs(steps, &keys, &responses);
        self.store_results(&keys, pieces);
    }

    fn outputs(
        &self,
        steps: Option<&Handle>,
        keys: &[Key],
        responses: &[Arc<[u8]>],
    ) -> Vec<Piece<Results>> {
        let pack = |responses: &[Arc<[u8]>]| {
            let bytes: usize = responses.iter().map(|response| response.len()).sum();
            let fits = responses.len() == 1 || bytes <= Table::MAX_BYTES;
            if fits { Ok(Packed::from_iter(responses)) } else { Err(Setback::TooBig) }
        };
        let Some(executer) = steps else {
            // Not under the brake: what has been paid for is kept.
            let mut pieces = Vec::new();
            let copy = |rows: Range<usize>| {
                Ok(Results { values: pack(&responses[rows])?, faults: Vec::new() })
            };
            narrow(0..keys.len(), &copy, &mut pieces);
            return pieces;
        };
        let caller = self.caller(executer);
        self.workers.spread_quietly(keys.len(), &self.brake, |rows| {
            let responses = pack(&responses[rows.clone()])?;
            caller.on_rows(&keys[rows], 1, |spec, call, batch| spec.reply(call, batch, responses))
        })
    }
}

/// The inbox of one window.
struct Slots<'a> {
    bench: &'a Workbench,
    target: &'a str,
    slots: Vec<OnceLock<Response>>,
}

impl Inbox for Slots<'_> {
    fn deliver(&self, request: usize, response: Response) {
        let (brake, culprit) = (&self.bench.brake, (Kind::Executer, self.target));
        match &response.value {
            Ok(value) => {
                brake.claim(culprit, value.len());
                brake.note_success();
            }
            Err(fault) => brake.note_fault(culprit, fault),
        }
        _ = self.slots[request].set(response);
        self.bench.notify(Event::Advanced(1));
    }

    fn is_closed(&self) -> bool {
        self.bench.brake.is_on()
    }

    fn warn(&self, message: String) {
        if self.bench.brake.is_news(&message) {
            self.bench.notify(Event::Warning(message));
        }
    }
}
