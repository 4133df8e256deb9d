//! Answers requests from the cache, and shares the rest among a target's channels.

use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;

use morphy_engine::{Inbox, Response, Target, TargetError};
use morphy_model::{Fault, Value};

use crate::Options;
use crate::cache::Shelf;
use crate::channel::{Channel, Context, Halt};
use crate::pace::Pace;

pub(crate) struct Dispatcher {
    label: String,
    channels: Mutex<Vec<Box<dyn Channel>>>,
    shelf: Option<Shelf>,
    pace: Pace,
    repeat: u32,
}

/// A request that needs at least one more call.
struct Job<'a> {
    position: usize,
    request: &'a [u8],
    /// Its response so far.
    response: Option<Response>,
    calls_left: u32,
}

impl Target for Dispatcher {
    fn call(&self, requests: &[&[u8]], inbox: &dyn Inbox) -> Result<(), TargetError> {
        let cx = Context { label: &self.label, inbox, pace: &self.pace, doom: OnceLock::new() };
        let jobs = self.jobs(requests, &cx);
        let mut channels = self.channels.lock().unwrap_or_else(PoisonError::into_inner);
        let mut needed = channels.iter_mut().take(jobs.len());
        let Some(first) = needed.next() else { return Ok(()) };

        let queue = Mutex::new(jobs.into_iter());
        let serve = |channel: &mut dyn Channel| {
            if let Err(Halt::Doomed(doom)) = self.serve(channel, &queue, &cx) {
                _ = cx.doom.set(doom);
            }
        };
        thread::scope(|scope| {
            for channel in needed {
                let lane = thread::Builder::new().name("target".into());
                if let Err(error) = lane.spawn_scoped(scope, || serve(&mut **channel)) {
                    cx.warn(&format!("gets fewer calls at once than it may: {error}"));
                }
            }
            serve(&mut **first);
        });
        self.shelf.iter().for_each(Shelf::settle);
        cx.doom.into_inner().map_or(Ok(()), |doom| Err(doom.of(&self.label)))
    }
}

impl Dispatcher {
    pub(crate) fn new(
        label: String,
        channels: Vec<Box<dyn Channel>>,
        shelf: Option<Shelf>,
        options: &Options,
    ) -> Self {
        let (pace, repeat) = (Pace::new(options.interval), options.repeat.get());
        Self { label, channels: channels.into(), shelf, pace, repeat }
    }

    /// Delivers what the cache can settle, and returns the rest.
    fn jobs<'a>(&self, requests: &[&'a [u8]], cx: &Context) -> Vec<Job<'a>> {
        let mut jobs = Vec::new();
        for (position, &request) in requests.iter().enumerate() {
            let kept = self.shelf.as_ref().and_then(|shelf| shelf.get(request, cx));
            let response = kept.map(|kept| Response { value: Ok(kept), calls: 0, variation: None });
            match (self.repeat - u32::from(response.is_some()), response) {
                (0, Some(response)) => cx.inbox.deliver(position, response),
                (calls_left, response) => {
                    jobs.push(Job { position, request, response, calls_left })
                }
            }
        }
        jobs
    }

    /// Keeps one channel busy until the queue is empty.
    fn serve<'a>(
        &self,
        channel: &mut dyn Channel,
        queue: &Mutex<impl Iterator<Item = Job<'a>>>,
        cx: &Context,
    ) -> Result<(), Halt> {
        let mut jobs = Vec::new();
        loop {
            cx.go_on()?;
            if jobs.is_empty() {
                let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
                jobs.extend(queue.by_ref().take(channel.appetite()));
            }
            if jobs.is_empty() {
                return Ok(());
            }
            let requests = Vec::from_iter(jobs.iter().map(|job| Value::from_cbor(job.request)));
            channel.ask(&requests, cx, &mut |at, outcome| {
                self.record(&mut jobs[at], outcome.map(|value| value.to_cbor()), cx);
            })?;
            jobs.retain(|job| job.calls_left > 0);
        }
    }

    /// Notes the result of one call, and delivers the response if no other is due.
    fn record(&self, job: &mut Job, result: Result<Vec<u8>, Fault>, cx: &Context) {
        let mut response = match job.response.take() {
            Some(first) if first.variation.is_some() || agree(&first.value, &result) => first,
            Some(first) => Response { variation: Some(result), ..first },
            None => {
                if let (Some(shelf), Ok(output)) = (&self.shelf, &result) {
                    shelf.put(job.request, output, cx);
                }
                Response { value: result, calls: 0, variation: None }
            }
        };
        response.calls += 1;
        job.calls_left -= 1;
        match job.calls_left {
            0 => cx.inbox.deliver(job.position, response),
            _ => job.response = Some(response),
        }
    }
}

/// What two faults printed is no part of them.
fn agree(one: &Result<Vec<u8>, Fault>, other: &Result<Vec<u8>, Fault>) -> bool {
    match (one, other) {
        (Err(one), Err(other)) => (one.kind, &one.message) == (other.kind, &other.message),
        _ => one == other,
    }
}
