//! Tells from a set's last line whether the run that saved it finished.

use std::path::Path;

use encoding_rs::UTF_8;
use serde::Deserialize;

use crate::Flaw;
use crate::lines::MAX_VALUE_LINE;
use crate::source::Source;

#[derive(Deserialize)]
struct Closing {
    complete: bool,
}

/// Whether `path` can be read to its end, and that is the closing line of a complete run. It holds
/// one line at a time, and parses no case.
pub fn is_whole(path: &Path) -> bool {
    let closing = last_line(path).ok().and_then(|line| serde_json::from_str(&line).ok());
    matches!(closing, Some(Closing { complete: true }))
}

fn last_line(path: &Path) -> Result<String, Flaw> {
    let mut lines = Source::File(path.into()).lines(UTF_8, MAX_VALUE_LINE)?;
    let mut last = String::new();
    while lines.advance_to_text()? {
        lines.text().clone_into(&mut last);
    }
    Ok(last)
}
