//! The specs that come with Morphy, for an installation that has no built copy of them.

use std::path::Path;
use std::{fmt, fs};

use crate::error::At;
use crate::language::rust;
use crate::{Error, Source, bundle};

/// A stock spec.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stock(&'static str);

impl Stock {
    /// Each has a folder in `stock`.
    pub const ALL: [Self; 3] = [Self("image"), Self("table"), Self("text")];

    /// The one that goes by `name`, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|spec| spec.0.eq_ignore_ascii_case(name))
    }

    /// What its component is called.
    pub fn file_name(self) -> String {
        format!("{self}.wasm")
    }

    /// Builds it in an empty folder. The carried `Cargo.lock` fixes its dependencies' versions.
    pub(crate) fn compile(self, scratch: &Path) -> Result<Vec<u8>, Error> {
        bundle::unpack(scratch)?;
        let (stock, manifest) = (scratch.join("stock"), scratch.join("Cargo.toml"));
        fs::rename(stock.join("Cargo.toml.in"), &manifest).at(&manifest)?;
        rust::build(&Source::find(&stock.join(self.0))?, scratch, &["--quiet"])
    }
}

impl fmt::Display for Stock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}
