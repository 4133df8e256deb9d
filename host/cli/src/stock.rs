//! Lets the stock specs be loaded by name: `morphy run text`.

use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use miette::Diagnostic;
use morphy_build::{Error, Stock, Workshop};
use morphy_engine::{LoadError, Loader, Spec};

use crate::{output, setup};

/// A loader that takes a stock spec's name for that spec, unless a file has the name.
pub(crate) struct WithStock<L>(pub(crate) L);

impl<L: Loader> Loader for WithStock<L> {
    fn load(&self, path: &Path) -> Result<Arc<dyn Spec>, LoadError> {
        match file_of(path)? {
            Some(file) => self.0.load(&file),
            None => self.0.load(path).map_err(mention_stock),
        }
    }

    fn grants_variable(&self, name: &str) -> bool {
        self.0.grants_variable(name)
    }
}

/// The built file of the stock spec that `path` stands for, if it stands for one.
pub(crate) fn file_of(path: &Path) -> Result<Option<PathBuf>, LoadError> {
    let spec = path.to_str().filter(|_| !path.is_file()).and_then(Stock::named);
    spec.map(|spec| installed(spec).map_or_else(|| build(spec), Ok)).transpose()
}

/// The copy under the prefix that the binary is installed in.
fn installed(spec: Stock) -> Option<PathBuf> {
    let binary = env::current_exe().ok()?;
    let copy = binary.parent()?.with_file_name("share/morphy/stock").join(spec.file_name());
    copy.is_file().then_some(copy)
}

fn build(spec: Stock) -> Result<PathBuf, LoadError> {
    let announce = |what: &str| output::diagnose(output::NOTE, "building", what);
    let cache = setup::cache_folder().ok_or(Error::NoCache);
    cache.and_then(|cache| Workshop::open(&cache, &announce)?.stock(spec)).map_err(|error| {
        let remedy = match (&error, error.help()) {
            (Error::Failed(_), _) | (_, None) => "check that Cargo can reach its registry".into(),
            (_, Some(help)) => help.to_string(),
        };
        LoadError {
            path: spec.to_string().into(),
            cause: format!("no built copy came with this installation, and {error}"),
            advice: format!(
                "{remedy}; or install Morphy from its wheel or archive, which have one"
            ),
            broke: false,
        }
    })
}

/// A bare name that is no file may be a slip for a stock spec's.
fn mention_stock(mut error: LoadError) -> LoadError {
    let path = &error.path;
    if path.file_stem() == Some(path.as_os_str()) && !path.exists() {
        let names = Stock::ALL.map(|spec| spec.to_string()).join(", ");
        error.advice = format!("{}, or name a stock spec: {names}", error.advice);
    }
    error
}
