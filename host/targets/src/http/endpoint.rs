//! One POST, over a pool of connections.

use std::error::Error;
use std::path::Path;
use std::time::{Duration, SystemTime};
use std::{env, fs};

use base64::prelude::{BASE64_STANDARD, Engine as _};
use percent_encoding::percent_decode_str;
use ureq::Agent;
use ureq::http::header::{ACCEPT, AUTHORIZATION, CONTENT_TYPE, RETRY_AFTER};
use ureq::http::{HeaderMap, HeaderValue, Method, Request, StatusCode, Uri};
use ureq::tls::{PemItem, RootCerts, TlsConfig, parse_pem};

use super::Url;
use super::secrets::Secrets;
use crate::Limits;
use crate::channel::Doom;

const CONNECT_TIME: Duration = Duration::from_secs(10);

/// The client adds its timeout to the clock, which a longer one could overflow.
const FOR_EVER: Duration = Duration::from_secs(u32::MAX as u64);

pub(super) struct Endpoint {
    agent: Agent,
    uri: Uri,
    headers: HeaderMap,
    max_reply: u64,
    pub(super) secrets: Secrets,
}

pub(super) struct Reply {
    pub(super) status: StatusCode,
    pub(super) retry_after: Option<Duration>,
    pub(super) body: Vec<u8>,
}

impl Endpoint {
    pub(super) fn new(url: &Url, mut headers: HeaderMap, limits: Limits) -> Result<Self, Doom> {
        if let Some(userinfo) = &url.userinfo {
            headers.entry(AUTHORIZATION).or_insert_with(|| basic(userinfo));
        }
        let secrets = Secrets::new(url, &headers);
        for header in [CONTENT_TYPE, ACCEPT] {
            headers.entry(header).or_insert(HeaderValue::from_static("application/json"));
        }
        let mut config = Agent::config_builder()
            .user_agent(concat!("morphy/", env!("CARGO_PKG_VERSION")))
            .http_status_as_error(false)
            .max_redirects(0)
            .max_idle_connections(usize::MAX)
            .max_idle_connections_per_host(usize::MAX)
            .timeout_connect(Some(CONNECT_TIME))
            .timeout_global(Some(limits.call.min(FOR_EVER)))
            .tls_config(tls(url)?);
        if url.is_loopback() {
            config = config.proxy(None);
        }
        let (agent, uri) = (config.build().new_agent(), url.uri.clone());
        Ok(Self { agent, uri, headers, max_reply: limits.reply, secrets })
    }

    pub(super) fn post(&self, json: &str) -> Result<Reply, ureq::Error> {
        let mut request = Request::new(json);
        *request.method_mut() = Method::POST;
        *request.uri_mut() = self.uri.clone();
        *request.headers_mut() = self.headers.clone();
        let (head, body) = self.agent.run(request)?.into_parts();
        let retry_after = head.headers.get(RETRY_AFTER).and_then(|value| value.to_str().ok());
        let retry_after = retry_after.and_then(|text| wait_of(text, SystemTime::now()));
        let body = match body.into_with_config().limit(self.max_reply).read_to_vec() {
            // The status says enough.
            Err(_) if !head.status.is_success() => Vec::new(),
            body => body?,
        };
        Ok(Reply { status: head.status, retry_after, body })
    }
}

/// The client would make this header by itself, but without undoing the percent-encoding.
fn basic(userinfo: &str) -> HeaderValue {
    let mut pair = Vec::from_iter(percent_decode_str(userinfo));
    pair.extend((!userinfo.contains(':')).then_some(b':'));
    format!("Basic {}", BASE64_STANDARD.encode(pair)).try_into().expect("base64 is plain ASCII")
}

/// `Retry-After` is a number of seconds, or a date.
fn wait_of(text: &str, now: SystemTime) -> Option<Duration> {
    match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => httpdate::parse_http_date(text).ok()?.duration_since(now).ok(),
    }
}

/// Trusts Mozilla's roots or, as OpenSSL does, those in `SSL_CERT_FILE`.
fn tls(url: &Url) -> Result<TlsConfig, Doom> {
    let roots = match env::var_os("SSL_CERT_FILE").filter(|path| !path.is_empty()) {
        Some(path) if url.uri.scheme_str() == Some("https") => {
            roots_in(path.as_ref()).map_err(|error| {
                let cause = format!("cannot use SSL_CERT_FILE, {}: {error}", path.display());
                Doom::new(cause, "point it at certificates in PEM, or unset it")
            })?
        }
        _ => RootCerts::WebPki,
    };
    Ok(TlsConfig::builder().root_certs(roots).build())
}

fn roots_in(path: &Path) -> Result<RootCerts, Box<dyn Error>> {
    let mut roots = Vec::new();
    for item in parse_pem(&fs::read(path)?) {
        if let PemItem::Certificate(root) = item? {
            roots.push(root);
        }
    }
    if roots.is_empty() { Err("it has no certificate".into()) } else { Ok(roots.into()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn retry_after_is_seconds_or_a_date() {
        let now = SystemTime::UNIX_EPOCH + Duration::from_secs(10);
        let texts =
            ["7", "Thu, 01 Jan 1970 00:01:00 GMT", "Thu, 01 Jan 1970 00:00:01 GMT", "-1", "x"];
        let waits = texts.map(|text| wait_of(text, now).map(|wait| wait.as_secs()));
        assert_eq!(waits, [Some(7), Some(50), None, None, None]);
    }
}
