//! Who is let in. Other users of the machine can reach the port, and so can any site that the
//! operator's browser has open.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use axum::body::{Body, HttpBody};
use axum::extract::{Request, State};
use axum::http::{HeaderName, HeaderValue, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use http_body_util::{BodyExt, LengthLimitError, Limited};
use subtle::ConstantTimeEq;

use crate::refusal::Refusal;

/// The most bytes in a request's body.
pub(crate) const MAX_BODY: usize = 4 << 20;

/// How long the rest of an oversized body is waited for.
const LINGER: Duration = Duration::from_secs(2);

/// With trusted types, the browser refuses to turn any text into markup, whatever the page does.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

const HEADERS: [(&str, &str); 6] = [
    ("content-security-policy", POLICY),
    ("cache-control", "no-store"),
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
];

/// What a request must know.
pub(crate) struct Gate {
    pub(crate) port: u16,
    pub(crate) token: String,
}

impl Gate {
    pub(crate) fn new(port: u16) -> io::Result<Self> {
        let mut secret = [0; 16];
        getrandom::fill(&mut secret).map_err(|error| io::Error::other(error.to_string()))?;
        Ok(Self { port, token: format!("{:032x}", u128::from_le_bytes(secret)) })
    }

    fn check(&self, request: &Request) -> Result<(), Refusal> {
        let text = |name| request.headers().get(name).map(|value| value.to_str().unwrap_or("?"));

        // A site can point its own name at loopback, but its requests still carry that name.
        let host = text(header::HOST).filter(|host| self.is_own(host)).ok_or(Refusal::Host)?;
        if text(header::ORIGIN).is_some_and(|origin| origin.strip_prefix("http://") != Some(host)) {
            return Err(Refusal::Origin);
        }

        let is_private = request.uri().path().starts_with("/api/");
        match text(header::AUTHORIZATION).and_then(|value| value.split_once(' ')) {
            _ if !is_private => Ok(()),
            Some((scheme, token)) if scheme.eq_ignore_ascii_case("bearer") && self.takes(token) => {
                Ok(())
            }
            _ => Err(Refusal::Token),
        }
    }

    fn is_own(&self, host: &str) -> bool {
        let (name, port) = host.rsplit_once(':').unwrap_or((host, "80"));
        matches!(name, "127.0.0.1" | "localhost") && port == self.port.to_string()
    }

    fn takes(&self, token: &str) -> bool {
        token.as_bytes().ct_eq(self.token.as_bytes()).into()
    }
}

/// Passes on the requests that the gate lets in, and marks every response for the browser.
pub(crate) async fn admit(State(gate): State<Arc<Gate>>, request: Request, next: Next) -> Response {
    let mut response = match gate.check(&request) {
        Ok(()) => next.run(request).await,
        Err(refusal) => refusal.into_response(),
    };
    let headers = HEADERS
        .map(|(name, value)| (HeaderName::from_static(name), HeaderValue::from_static(value)));
    response.headers_mut().extend(headers);
    response
}

/// Reads a body whole, unless it is too large.
pub(crate) async fn limit_body(request: Request, next: Next) -> Result<Response, Refusal> {
    let (head, mut body) = request.into_parts();
    // Only the holder of the token may have the server keep anything.
    let limit = if head.uri.path().starts_with("/api/") { MAX_BODY } else { 0 };
    let is_too_large = body.size_hint().lower() > limit as u64;
    if !is_too_large {
        match Limited::new(&mut body, limit).collect().await {
            Ok(all) => {
                return Ok(next.run(Request::from_parts(head, Body::from(all.to_bytes()))).await);
            }
            Err(error) if !error.is::<LengthLimitError>() => return Err(Refusal::malformed(error)),
            Err(_) => {}
        }
    }
    // A client that is cut off while it sends sees a broken connection, and not the reason.
    _ = tokio::time::timeout(LINGER, async { while let Some(Ok(_)) = body.frame().await {} }).await;
    Err(Refusal::TooLarge)
}
