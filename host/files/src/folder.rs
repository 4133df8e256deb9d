//! A folder of files, each of which is a case.

use std::ffi::OsStr;
use std::fs::File;
use std::path::Path;

use morphy_model::Value;
use walkdir::WalkDir;

use crate::Flaw;
use crate::intake::Intake;
use crate::source::read_all;

const MAX_FILE: u64 = 64 << 20;

/// What systems leave in folders, besides files whose names start with a dot.
const LITTER: [&str; 3] = ["thumbs.db", "desktop.ini", "__macosx"];

/// Reads the files in order of name, those of inner folders included.
pub(crate) fn read(folder: &Path, as_paths: bool, intake: &mut Intake<'_>) -> Result<(), Flaw> {
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    for entry in entries.filter_entry(|entry| entry.depth() == 0 || !is_litter(entry.file_name())) {
        let entry = entry.map_err(|error| Flaw::new(error, "check its links and permissions"))?;
        if entry.file_type().is_file() {
            let name = entry.path().strip_prefix(folder).unwrap_or(entry.path());
            input(entry.path(), name, as_paths)
                .and_then(|input| intake.add_seed(input, None))
                .map_err(|flaw| Flaw {
                    cause: format!("{}: {}", name.display(), flaw.cause),
                    ..flaw
                })?;
        }
    }
    Ok(())
}

fn input(path: &Path, name: &Path, as_path: bool) -> Result<Value, Flaw> {
    let text = |text: &str| Value::Text(text.into());
    let name = text(name.to_str().ok_or_else(|| Flaw::new("its name is not UTF-8", "rename it"))?);
    if as_path {
        return Ok(name);
    }
    let bytes = read_all(File::open(path)?, MAX_FILE)?;
    Ok(Value::Map(vec![(text("name"), name), (text("bytes"), Value::Bytes(bytes))]))
}

fn is_litter(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
        || LITTER.iter().any(|litter| name.eq_ignore_ascii_case(litter))
}
