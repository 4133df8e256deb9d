//! `morphy new`: a small spec, with its own copy of the SDK so that it names no path outside itself.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use crate::error::At;
use crate::{Error, Language, bundle};

/// Words that cannot name a Rust module or package.
const RESERVED: &str = "abstract alloc as async await become box break build const continue core \
    crate deps do dyn else enum examples extern false final fn for gen if impl in incremental let \
    loop macro match mod morphy move mut override priv pub ref return self serde static std struct \
    super test tests trait true try type typeof unsafe unsized use virtual where while yield";

/// Makes a project in `folder`, which must be new or empty.
pub fn new_project(folder: &Path, language: Language) -> Result<(), Error> {
    match fs::read_dir(folder).map(|mut entries| entries.next().is_none()) {
        Ok(true) => {}
        Err(error) if error.kind() == ErrorKind::NotFound => {
            fs::create_dir_all(folder).at(folder)?
        }
        Err(error) if error.kind() != ErrorKind::NotADirectory => return Err(error).at(folder),
        _ => return Err(Error::Exists(folder.into())),
    }

    let name = identifier(
        &folder.canonicalize().at(folder)?.file_name().unwrap_or_default().to_string_lossy(),
    );
    for (path, bytes) in bundle::under(&format!("guest-sdk/{}/template", language.folder())) {
        // A real Cargo.toml in the template would be taken for a package of Morphy's own.
        let path = if path.extension().is_some_and(|last| last == "in") {
            &path.with_extension("")
        } else {
            path
        };
        bundle::write(
            &folder.join(path),
            String::from_utf8_lossy(bytes).replace("__NAME__", &name),
        )?;
    }
    for (from, to) in language.sdk() {
        let sdk = bundle::under(from).filter(|(path, _)| !path.starts_with("template"));
        sdk.into_iter()
            .try_for_each(|(path, bytes)| bundle::write(&folder.join(to).join(path), bytes))?;
    }
    bundle::write(&folder.join(".gitignore"), format!("/spec.wasm\n{}", language.ignored()))
}

/// A name that every language accepts, as near to `text` as may be.
fn identifier(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut name = words.collect::<Vec<_>>().join("_").to_lowercase();
    name.truncate(60);
    let is_usable = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && !RESERVED.split(' ').any(|word| word == name);
    if is_usable { name } else { format!("spec_{name}").trim_end_matches('_').into() }
}

#[cfg(test)]
mod tests {
    #[test]
    fn any_folder_gives_a_usable_name() {
        let names = ["My First-Spec", "3d", "type", "試験"].map(super::identifier);
        assert_eq!(names, ["my_first_spec", "spec_3d", "spec_type", "spec"]);
    }
}
