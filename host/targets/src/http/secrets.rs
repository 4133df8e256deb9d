//! Takes secrets out of whatever a service sends back.

use std::cmp::Reverse;

use memchr::memmem;
use morphy_model::Value;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use ureq::http::HeaderMap;

use super::Url;

const MASK: &str = "[secret]";

/// Shorter text turns up in honest replies. A user's name or a value in a query is often a plain
/// word, so it must be longer to count.
const SHORTEST_CREDENTIAL: usize = 4;
const SHORTEST_OTHER: usize = 8;

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// Every spelling of every secret, longest first.
pub(super) struct Secrets(Vec<String>);

impl Secrets {
    pub(super) fn new(url: &Url, headers: &HeaderMap) -> Self {
        let userinfo = url.userinfo.as_deref().unwrap_or_default();
        let (user, password) = userinfo.split_once(':').unwrap_or((userinfo, ""));
        let values = || headers.values().filter_map(|value| value.to_str().ok());
        let after_scheme = values().filter_map(|value| value.rsplit(' ').next());
        let credentials = values().chain(after_scheme).chain([password]);
        // Cookies are pairs too.
        let pairs = url.query().split('&').chain(values().flat_map(|value| value.split(';')));
        let paired = pairs.map(|pair| pair.split_once('=').map_or(pair, |(_, value)| value));
        let others = paired.chain([user, url.query()]);

        let secrets = (credentials.filter(|text| text.len() >= SHORTEST_CREDENTIAL))
            .chain(others.filter(|text| text.len() >= SHORTEST_OTHER));
        let mut all = Vec::from_iter(secrets.flat_map(spellings));
        all.sort_by_key(|secret| (Reverse(secret.len()), secret.clone()));
        all.dedup();
        Self(all)
    }

    pub(super) fn mask_text(&self, text: &str) -> String {
        self.0.iter().fold(text.into(), |text, secret| text.replace(secret, MASK))
    }

    /// Masks all that `value` holds, and says whether there was anything to mask.
    pub(super) fn mask(&self, value: &mut Value) -> bool {
        match value {
            _ if self.0.is_empty() => return false,
            Value::List(items) => return items.iter_mut().fold(false, |any, v| any | self.mask(v)),
            Value::Map(entries) => {
                return entries
                    .iter_mut()
                    .fold(false, |any, (k, v)| any | self.mask(k) | self.mask(v));
            }
            Value::Text(text) if self.are_in(text.as_bytes()) => *text = self.mask_text(text),
            Value::Bytes(bytes) if self.are_in(bytes) => *bytes = MASK.into(),
            Value::Int(_) if self.0.contains(&value.to_string()) => {
                *value = Value::Text(MASK.into())
            }
            _ => return false,
        }
        true
    }

    fn are_in(&self, bytes: &[u8]) -> bool {
        self.0.iter().any(|secret| memmem::find(bytes, secret.as_bytes()).is_some())
    }
}

/// `secret` as it was sent, and as a server might write it in a URL, in JSON or in HTML.
fn spellings(secret: &str) -> [String; 7] {
    let plain = percent_decode_str(secret).decode_utf8_lossy();
    let json = plain.replace('\\', r"\\").replace('"', r#"\""#);
    [
        secret.into(),
        percent_decode_str(&secret.replace('+', " ")).decode_utf8_lossy().into(),
        utf8_percent_encode(&plain, RESERVED).to_string(),
        json.replace('/', r"\/"),
        json,
        plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;"),
        plain.into(),
    ]
}
