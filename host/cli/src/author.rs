//! `morphy new` and `morphy build`

use std::path::{Path, PathBuf};

use morphy_build::{Built, Language, Source, Workshop};

use crate::exit::{Error, Exit};
use crate::{output, setup};

pub(crate) fn new(folder: &Path, language: Language) -> Result<Exit, Error> {
    morphy_build::new_project(folder, language)?;
    let (name, built) = (quoted(folder), quoted(&folder.join("spec.wasm")));
    output::print(format!("Made {name}. Next:\n  morphy build {name}\n  morphy run {built}\n"))?;
    Ok(Exit::Passed)
}

pub(crate) fn build(path: &Path, to: Option<PathBuf>) -> Result<Exit, Error> {
    let source = Source::find(path)?;
    let to = to.unwrap_or_else(|| source.default_output());
    let cache = setup::cache_folder().ok_or(morphy_build::Error::NoCache)?;
    let announce = |what: &str| output::diagnose(output::NOTE, "installing", what);
    output::print(match Workshop::open(&cache, &announce)?.build(&source, &to)? {
        Built::Anew => format!("Built {}\n", quoted(&to)),
        Built::UpToDate => format!("{} is up to date\n", quoted(&to)),
    })?;
    Ok(Exit::Passed)
}

/// A path as it would be typed in a shell.
fn quoted(path: &Path) -> String {
    let text = morphy_report::text::escape(&path.to_string_lossy());
    let text = if text.starts_with('-') { format!("./{text}") } else { text };
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "_-./".contains(c));
    if is_plain { text } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
