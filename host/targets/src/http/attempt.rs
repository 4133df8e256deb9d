//! What came of one POST, with no secret left in it.

use std::io::ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};
use std::time::Duration;

use morphy_model::{Fault, FaultKind, Value};
use ureq::http::StatusCode;
use ureq::{Error, Timeout};

use super::endpoint::Reply;
use super::secrets::Secrets;
use crate::Limits;
use crate::channel::{Context, excerpt, to_json};

pub(super) enum Attempt {
    Output(Value),
    /// Another try would end in the same way.
    Failed(Fault),
    /// It answered 401.
    Unauthorised(Fault),
    /// It answered 429, perhaps with a time to wait.
    Throttled(Fault, Option<Duration>),
    /// It answered 5xx, or broke off.
    Faltered(Fault, Option<Duration>),
    /// The request was never sent.
    Unreachable(Fault),
}

impl Attempt {
    pub(super) fn of_reply(reply: Reply, secrets: &Secrets, cx: &Context) -> Self {
        let Reply { status, retry_after, body } = reply;
        let mut value = str::from_utf8(&body).ok().and_then(|text| Value::from_json(text).ok());
        let is_masked = value.as_mut().is_some_and(|value| secrets.mask(value));
        let printed = match value {
            Some(value) if status.is_success() => {
                if is_masked {
                    cx.warn(
                        "sent back part of its URL or a header, which outputs show as [secret]",
                    );
                }
                return Self::Output(value);
            }
            Some(value) => to_json(&value),
            None => secrets.mask_text(&String::from_utf8_lossy(&body)),
        };
        // Bodies hold times and request ids, so they stay out of the message.
        let fault = |kind, more| {
            let message = format!("it answered {status}{more}");
            Fault { printed: excerpt(printed.trim()), ..Fault::new(kind, message) }
        };
        match status {
            StatusCode::UNAUTHORIZED => Self::Unauthorised(fault(FaultKind::Error, "")),
            StatusCode::TOO_MANY_REQUESTS => {
                Self::Throttled(fault(FaultKind::Error, "; --rate slows the calls"), retry_after)
            }
            _ if status.is_server_error() => {
                Self::Faltered(fault(FaultKind::Error, ""), retry_after)
            }
            _ if status.is_success() => {
                Self::Failed(fault(FaultKind::Protocol, ", but not in JSON"))
            }
            _ if status.is_redirection() => {
                Self::Failed(fault(FaultKind::Error, ", and redirects are not followed"))
            }
            _ => Self::Failed(fault(FaultKind::Error, "")),
        }
    }

    pub(super) fn of_error(error: Error, secrets: &Secrets, limits: Limits) -> Self {
        let detail = secrets.mask_text(&match &error {
            Error::Io(error) => error.to_string(),
            other => other.to_string(),
        });
        let broke = |kind, message| Fault { printed: detail.clone(), ..Fault::new(kind, message) };
        let unreachable =
            || Self::Unreachable(Fault::new(FaultKind::Crash, format!("cannot connect: {detail}")));
        match error {
            Error::Timeout(Timeout::Resolve | Timeout::Connect) => unreachable(),
            Error::Timeout(_) => Self::Failed(limits.too_slow()),
            Error::BodyExceedsLimit(_) => Self::Failed(limits.too_long()),
            Error::Protocol(_) | Error::LargeResponseHeader(..) => {
                Self::Failed(broke(FaultKind::Protocol, "its reply is not sound HTTP"))
            }
            Error::Io(error)
                if [UnexpectedEof, ConnectionReset, ConnectionAborted, BrokenPipe]
                    .contains(&error.kind()) =>
            {
                let message = "the connection ended before the reply did";
                Self::Faltered(broke(FaultKind::Crash, message), None)
            }
            _ => unreachable(),
        }
    }
}
