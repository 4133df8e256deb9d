//! Headers whose values come from the operator's environment.

use std::env;

use morphy_model::Name;
use ureq::http::{HeaderMap, HeaderName, HeaderValue};

use crate::channel::Doom;
use crate::definition::{Definition, Kind};

const FORM: &str = "write --header-env HEADER=VARIABLE, with the name of a variable and not its \
    value, as in Authorization=API_AUTH";

/// Those of `given`, each a `[TARGET.]HEADER=VARIABLE`, that are for `target`.
pub(crate) fn headers_for(
    target: &Name,
    all: &[Definition],
    given: &[String],
) -> Result<HeaderMap, Doom> {
    let services = || all.iter().filter(|one| matches!(one.kind, Kind::Http(_)));
    let malformed = || Doom::new("a --header-env cannot be understood", FORM);
    let mut headers = HeaderMap::new();
    for text in given {
        let (left, variable) = text.split_once('=').ok_or_else(malformed)?;
        let (owner, header) = left.split_once('.').map_or((None, left), |(a, b)| (Some(a), b));
        let header: HeaderName = header.parse().map_err(|_| malformed())?;
        // One vendor's key must not go to another.
        let mut fitting = services().filter(|one| owner.is_none_or(|name| one.name.matches(name)));
        let (Some(owner), None) = (fitting.next(), fitting.next()) else {
            let names = Vec::from_iter(services().map(|one| one.name.as_str())).join(", ");
            return Err(Doom::new(
                format!("it is not clear which target the header `{header}` is for"),
                format!("write --header-env TARGET.{header}=VARIABLE, with one of: {names}"),
            ));
        };
        if owner.name == *target {
            let value = value_of(variable, &header)?;
            headers.append(header, value);
        }
    }
    Ok(headers)
}

fn value_of(variable: &str, header: &HeaderName) -> Result<HeaderValue, Doom> {
    // The variable goes unnamed, since a slip puts the secret itself in its place.
    let refuse = |how| Doom::new(format!("the variable for the header `{header}` {how}"), FORM);
    let value = env::var_os(variable).ok_or_else(|| refuse("is not set"))?;
    match value.to_str().map(str::trim).filter(|text| text.is_ascii()).map(HeaderValue::from_str) {
        Some(Ok(value)) if value.is_empty() => Err(refuse("is empty")),
        Some(Ok(value)) => Ok(value),
        _ => Err(refuse("is not one line of ASCII")),
    }
}
