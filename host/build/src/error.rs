//! Why a spec could not be started or built.

use std::io;
use std::path::{Path, PathBuf};

/// Each error names its cause, and its help says what to do next.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[allow(missing_docs)]
pub enum Error {
    #[error("{}: {cause}", path.display())]
    #[diagnostic(help("check the path and its permissions"))]
    File { path: PathBuf, cause: io::Error },

    #[error("{} exists already, and nothing in it was changed", .0.display())]
    #[diagnostic(help("choose another name, or move it out of the way"))]
    Exists(PathBuf),

    #[error("{} is not a spec's source", .0.display())]
    #[diagnostic(help(
        "name a .py, .js, .ts or .c file, or a folder with spec.py, spec.js, spec.ts, spec.c or \
         Cargo.toml in it; `morphy new` starts one"
    ))]
    NoSource(PathBuf),

    #[error("both {} and {} could be the spec", .0.display(), .1.display())]
    #[diagnostic(help("name the one to build"))]
    TwoSources(PathBuf, PathBuf),

    #[error("{} exists and is not WebAssembly, so it was not overwritten", .0.display())]
    #[diagnostic(help("name another file with -o"))]
    Occupied(PathBuf),

    #[error("building this spec needs `{program}`, which is not on the PATH")]
    #[diagnostic(help("install {package}"))]
    Missing { program: String, package: &'static str },

    #[error("{0} could not be installed")]
    #[diagnostic(help(
        "the installer's messages are above; it needs to reach its package registry"
    ))]
    Install(&'static str),

    #[error("{} did not build", .0.display())]
    #[diagnostic(help("mend what is reported above, and build again"))]
    Failed(PathBuf),

    #[error("{} built, but made no component", .0.display())]
    #[diagnostic(help("put `crate-type = [\"cdylib\"]` under [lib] in the spec's own Cargo.toml"))]
    NoComponent(PathBuf),

    #[error("the compiled C could not be made into a component: {0:#}")]
    #[diagnostic(help("check that it calls nothing but the C library and morphy.h"))]
    Componentise(anyhow::Error),

    #[error("there is no folder to keep build tools in")]
    #[diagnostic(help("set XDG_CACHE_HOME or HOME"))]
    NoCache,
}

/// Says which file an I/O error is about.
pub(crate) trait At<T> {
    fn at(self, path: &Path) -> Result<T, Error>;
}

impl<T, E: Into<io::Error>> At<T> for Result<T, E> {
    fn at(self, path: &Path) -> Result<T, Error> {
        self.map_err(|cause| Error::File { path: path.into(), cause: cause.into() })
    }
}
