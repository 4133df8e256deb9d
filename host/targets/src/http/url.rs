//! A URL, whose user, password and query are secrets.

use std::fmt;
use std::net::IpAddr;

use ureq::http::Uri;

use crate::channel::Doom;

/// It has no `Debug`, and its `Display` leaves the secrets out. With `{:#}` it marks where they were.
pub(crate) struct Url {
    /// Without the user and password.
    pub(super) uri: Uri,
    /// Those, still percent-encoded.
    pub(super) userinfo: Option<String>,
}

impl Url {
    pub(crate) fn parse(text: &str) -> Result<Self, Doom> {
        let refuse = || {
            let advice = "write it as http://HOST:PORT/PATH, and percent-encode odd characters";
            Doom::new("it is not a URL", advice)
        };
        let mut parts = text.parse::<Uri>().map_err(|_| refuse())?.into_parts();
        let authority = parts.authority.take().filter(|_| parts.scheme.is_some());
        let authority = authority.ok_or_else(refuse)?;
        let (userinfo, place) = match authority.as_str().rsplit_once('@') {
            Some((userinfo, place)) => (Some(userinfo.into()), place),
            None => (None, authority.as_str()),
        };
        // What passes for a bad port may be a password with a `/` in it.
        let has_sound_port = place == authority.host() || authority.port_u16().is_some();
        if authority.host().is_empty() || !has_sound_port {
            return Err(refuse());
        }
        parts.authority = Some(place.parse().map_err(|_| refuse())?);
        Ok(Self { uri: Uri::from_parts(parts).map_err(|_| refuse())?, userinfo })
    }

    pub(crate) fn host(&self) -> &str {
        self.uri.host().unwrap_or_default()
    }

    pub(crate) fn query(&self) -> &str {
        self.uri.query().unwrap_or_default()
    }

    pub(super) fn is_loopback(&self) -> bool {
        let host = self.host().trim_matches(['[', ']']);
        host.eq_ignore_ascii_case("localhost")
            || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
    }
}

impl fmt::Display for Url {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (scheme, path) = (self.uri.scheme_str().unwrap_or_default(), self.uri.path());
        let place = self.uri.authority().map_or("", |place| place.as_str());
        let user = if f.alternate() && self.userinfo.is_some() { "…@" } else { "" };
        let query = if f.alternate() && !self.query().is_empty() { "?…" } else { "" };
        write!(f, "{scheme}://{user}{place}{path}{query}")
    }
}
