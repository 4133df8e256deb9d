//! `http://` and `https://`: POSTs JSON, and tries again where that may help.

mod attempt;
mod endpoint;
mod headers;
mod secrets;
mod url;

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use morphy_model::Value;
use ureq::http::HeaderMap;

use self::attempt::Attempt;
use self::endpoint::Endpoint;
pub(crate) use self::headers::headers_for;
pub(crate) use self::url::Url;
use crate::channel::{Answer, Channel, Context, Doom, Halt, Outcome, TICK, to_json};
use crate::{Limits, Options};

/// The pause before a retry doubles from the first to the longest.
const FIRST_PAUSE: Duration = Duration::from_millis(250);
const LONGEST_PAUSE: Duration = Duration::from_secs(30);

/// A `Retry-After` past the first is worth a warning, and one past the second ends the run.
const NOTABLE_WAIT: Duration = Duration::from_secs(5);
const LONGEST_WAIT: Duration = Duration::from_secs(600);

/// What the clients of one URL share.
pub(crate) struct Service {
    endpoint: Arc<Endpoint>,
    limits: Limits,
    retries: u32,
    outputs: AtomicU64,
    was_reached: AtomicBool,
    /// Retries have not reached it, so further requests get one try each until one does.
    is_down: AtomicBool,
}

pub(crate) struct Client(pub(crate) Arc<Service>);

impl Channel for Client {
    fn ask(&mut self, requests: &[Value], cx: &Context, answer: Answer) -> Result<(), Halt> {
        for (position, request) in requests.iter().enumerate() {
            answer(position, self.0.call(&to_json(request).into(), cx)?);
        }
        Ok(())
    }
}

impl Service {
    pub(crate) fn new(url: &Url, headers: HeaderMap, options: &Options) -> Result<Self, Doom> {
        Ok(Self {
            endpoint: Endpoint::new(url, headers, options.limits)?.into(),
            limits: options.limits,
            retries: options.retries,
            outputs: 0.into(),
            was_reached: false.into(),
            is_down: false.into(),
        })
    }

    fn call(&self, json: &Arc<str>, cx: &Context) -> Result<Outcome, Halt> {
        let (mut retries, mut outputs_before) = (0, self.outputs.load(Relaxed));
        // If a request brings the service down, that is its fault, and not the refusals that follow.
        let mut faltering = None;
        loop {
            cx.take_turn()?;
            let attempt = self.attempt(json, cx)?;
            let outputs = self.outputs.load(Relaxed);
            let others_succeed = std::mem::replace(&mut outputs_before, outputs) < outputs;
            let pause =
                FIRST_PAUSE.saturating_mul(2_u32.saturating_pow(retries)).min(LONGEST_PAUSE);
            let is_last = retries == self.retries;
            match attempt {
                Attempt::Output(value) => {
                    self.outputs.fetch_add(1, Relaxed);
                    return Ok(Ok(value));
                }
                Attempt::Unauthorised(fault) if outputs == 0 => {
                    let cause = format!("{}\n{}", fault.message, fault.printed);
                    let advice = "give it a key, as in --header-env Authorization=VARIABLE";
                    return Err(Doom::new(cause.trim_end(), advice).into());
                }
                Attempt::Failed(fault) | Attempt::Unauthorised(fault) => return Ok(Err(fault)),
                Attempt::Throttled(fault, wait) => {
                    hold_all(wait.unwrap_or_default().max(pause), cx)?;
                    // To lose a race for a limited service is not to fail.
                    if others_succeed && self.retries > 0 {
                        continue;
                    } else if is_last {
                        return Ok(Err(fault));
                    }
                }
                Attempt::Faltered(fault, wait) => {
                    wait.map_or(Ok(()), |wait| hold_all(wait, cx))?;
                    if is_last {
                        return Ok(Err(fault));
                    }
                    faltering = Some(fault);
                }
                Attempt::Unreachable(fault) if !self.was_reached.load(Relaxed) => {
                    let advice = "check the URL, and that the service is running";
                    return Err(Doom::new(fault.message, advice).into());
                }
                Attempt::Unreachable(fault) if is_last || self.is_down.load(Relaxed) => {
                    self.is_down.store(true, Relaxed);
                    return Ok(Err(faltering.unwrap_or(fault)));
                }
                Attempt::Unreachable(_) => {}
            }
            cx.sleep(pause)?;
            retries += 1;
        }
    }

    /// The client blocks, so it runs on a thread that can be left behind when the command stops.
    fn attempt(&self, json: &Arc<str>, cx: &Context) -> Result<Attempt, Halt> {
        let (endpoint, json, (sender, receiver)) =
            (self.endpoint.clone(), json.clone(), mpsc::channel());
        let lost = |cause: String| Doom::new(cause, "try a lower --concurrency");
        (thread::Builder::new().name("post".into()))
            .spawn(move || _ = sender.send(endpoint.post(&json)))
            .map_err(|error| lost(format!("cannot start a thread: {error}")))?;
        let secrets = &self.endpoint.secrets;
        let attempt = loop {
            match receiver.recv_timeout(TICK) {
                Ok(Ok(reply)) => break Attempt::of_reply(reply, secrets, cx),
                Ok(Err(error)) => break Attempt::of_error(error, secrets, self.limits),
                Err(mpsc::RecvTimeoutError::Timeout) => cx.go_on()?,
                Err(gone) => return Err(lost(format!("a call was lost: {gone}")).into()),
            }
        };
        if !matches!(attempt, Attempt::Unreachable(_)) {
            self.was_reached.store(true, Relaxed);
            self.is_down.store(false, Relaxed);
        }
        Ok(attempt)
    }
}

/// A service that asks one client to wait means all of them.
fn hold_all(wait: Duration, cx: &Context) -> Result<(), Doom> {
    if wait > LONGEST_WAIT {
        let cause = format!("it asks for a wait of {} minutes", wait.as_secs().div_ceil(60));
        return Err(Doom::new(cause, "run again later; with --cache, no call is paid for twice"));
    }
    if wait > NOTABLE_WAIT {
        cx.warn("makes calls wait; --rate may avoid that");
    }
    cx.pace.hold(wait);
    Ok(())
}
