//! What differs from one language to the next.

mod c;
mod interpreted;
pub(crate) mod rust;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::str::FromStr;

use crate::process::{PYTHON, run};
use crate::{Error, Source, Workshop};

/// A language that has an SDK.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Language {
    Rust,
    Python,
    JavaScript,
    C,
}

/// One build.
pub(crate) struct Job<'a> {
    pub(crate) workshop: &'a Workshop<'a>,
    pub(crate) source: &'a Source,
    /// Where the WIT and the SDKs are unpacked.
    pub(crate) bundle: &'a Path,
    /// An empty folder, which goes when the build ends.
    pub(crate) scratch: &'a Path,
}

pub(crate) struct Product {
    pub(crate) component: Vec<u8>,
    /// The files that went in, unless the language's own tool keeps track of them.
    pub(crate) inputs: Option<Vec<PathBuf>>,
}

impl Language {
    /// Its folder in `guest-sdk`.
    pub(crate) fn folder(self) -> &'static str {
        match self {
            Self::Rust => "rust",
            Self::Python => "python",
            Self::JavaScript => "js",
            Self::C => "c",
        }
    }

    /// The bundled folders that a new project needs, and where in it they go.
    pub(crate) fn sdk(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Rust => &[("guest-sdk/rust", "morphy/guest-sdk/rust"), ("wit", "morphy/wit")],
            Self::Python => &[("guest-sdk/python/morphy", "morphy")],
            Self::JavaScript => &[("guest-sdk/js/morphy", "morphy")],
            Self::C => &[("guest-sdk/c/morphy", "morphy")],
        }
    }

    /// What its own tools leave in a project, as lines of `.gitignore`.
    pub(crate) fn ignored(self) -> &'static str {
        match self {
            Self::Rust => "/target\n",
            Self::Python => "/.venv\n__pycache__/\n",
            Self::JavaScript => "/node_modules\n",
            Self::C => "/test_spec\n",
        }
    }

    /// All that decides which files a build reads.
    pub(crate) fn recipe(self, source: &Source) -> Result<Vec<OsString>, Error> {
        let mut recipe = vec![source.absolute()?.into()];
        match self {
            Self::Python => recipe.extend(interpreted::python_environment(source)),
            Self::C => recipe.extend(c::sources(source)?.into_iter().map(Into::into)),
            Self::Rust | Self::JavaScript => {}
        }
        Ok(recipe)
    }

    pub(crate) fn compile(self, job: &Job<'_>) -> Result<Product, Error> {
        match self {
            Self::Rust => rust::compile(job),
            Self::Python => interpreted::compile_python(job),
            Self::JavaScript => interpreted::compile_javascript(job),
            Self::C => c::compile(job),
        }
    }
}

impl FromStr for Language {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match &*text.to_lowercase() {
            "rust" | "rs" => Ok(Self::Rust),
            "python" | "py" => Ok(Self::Python),
            "js" | "javascript" => Ok(Self::JavaScript),
            "c" => Ok(Self::C),
            _ => Err("the languages are rust, python, js and c"),
        }
    }
}

/// The interpreter of a Python environment with the packages that the bundled file `pins` lists.
fn python_tool(job: &Job<'_>, name: &'static str, pins: &str) -> Result<PathBuf, Error> {
    let mut python = PYTHON.command()?;
    let folder = job.workshop.tool(name, pins, |folder| {
        run(python.args(["-I", "-m", "venv"]).arg(folder), Error::Install(name))?;
        let mut pip = Command::new(folder.join("bin/python"));
        pip.args([
            "-I",
            "-m",
            "pip",
            "install",
            "--quiet",
            "--disable-pip-version-check",
            "--requirement",
        ]);
        run(pip.arg(job.bundle.join(pins)), Error::Install(name))
    })?;
    Ok(folder.join("bin/python"))
}
