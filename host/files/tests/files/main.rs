//! The readers and writers of files, on bytes that the tests make up.

mod others;
mod sets;
mod spreadsheet;
mod tables;

use morphy_files::{Error, Limits, Loaded, Options, load_bytes};
use morphy_model::Value;

fn limits() -> Limits {
    Limits { cases: 1000, bytes: 1 << 30, interrupt: Default::default() }
}

/// Loads a file, with options given as `name=value name=value`.
fn load(name: &str, bytes: impl AsRef<[u8]>, options: &str) -> Result<Loaded, Error> {
    let mut all = Options::default();
    for (name, value) in options.split_whitespace().filter_map(|option| option.split_once('=')) {
        all.set(name, value).unwrap();
    }
    load_bytes(name.as_ref(), bytes.as_ref(), &all, &limits())
}

/// Each case of the main pool as `input`, or as `input => expected`.
#[track_caller]
fn inputs(name: &str, bytes: impl AsRef<[u8]>, options: &str) -> Vec<String> {
    let store = load(name, bytes, options).unwrap().store;
    let cases = store.main().iter().map(store.cursor());
    let expected = |cbor| format!(" => {}", Value::from_cbor(cbor));
    cases
        .map(|case| {
            format!(
                "{}{}",
                Value::from_cbor(case.input()),
                case.expected().map_or(String::new(), expected)
            )
        })
        .collect()
}

/// The error, and its advice.
#[track_caller]
fn refusal(name: &str, bytes: impl AsRef<[u8]>, options: &str) -> String {
    load(name, bytes, options).map(|_| ()).unwrap_err().flaw.as_warning(name.as_ref())
}

#[track_caller]
fn warnings(name: &str, bytes: impl AsRef<[u8]>, options: &str) -> String {
    let loaded = load(name, bytes, options).unwrap();
    loaded.warnings.iter().map(|flaw| flaw.as_warning(name.as_ref())).collect()
}

#[track_caller]
fn assert_starts(text: String, start: &str) {
    assert!(text.starts_with(start), "{text:?} does not start with {start:?}");
}
