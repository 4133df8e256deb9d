//! A function in a file, and the shim that makes a worker of it.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Options;
use crate::channel::Doom;
use crate::process::{SHELL, locate, no_file};

/// Moves the protocol to descriptors 3 and 4 before the interpreter starts, so that nothing which
/// uses the standard streams can touch it, in whatever language it is written.
const REWIRE: &str = r#"exec "$@" 3<&0 4>&1 </dev/null >&2"#;

/// The shim travels in a variable, which leaves no file behind and keeps `ps` readable.
const SHIM_VARIABLE: &str = "MORPHY_SHIM";

/// The working folder leaves `sys.path`, where a `json.py` of the user's would break the shim.
const BOOT_PYTHON: &str = "import os, sys; sys.path[:] = filter(None, sys.path); \
    exec(compile(os.environ.pop('MORPHY_SHIM'), '<morphy>', 'exec'))";
const BOOT_NODE: &str =
    "import('data:text/javascript,' + encodeURIComponent(process.env.MORPHY_SHIM))";

#[derive(Clone, Copy)]
pub(crate) enum Language {
    Python,
    JavaScript,
}

#[derive(Clone)]
pub(crate) struct Function {
    language: Language,
    /// As the operator gave it, so that it is the same on every machine.
    pub(crate) interpreter: PathBuf,
    pub(crate) file: PathBuf,
    pub(crate) name: String,
}

impl Function {
    /// Reads `FILE:FUNCTION`.
    pub(crate) fn parse(language: Language, text: &str, options: &Options) -> Result<Self, Doom> {
        let Some((file, name)) = text.rsplit_once(':').filter(|(_, name)| !name.is_empty()) else {
            let advice = "write python:FILE:FUNCTION or node:FILE:FUNCTION";
            return Err(Doom::new("it names no function", advice));
        };
        let file = Path::new(file);
        if !file.is_file() {
            return Err(no_file(file));
        }
        let interpreter = match language {
            Language::Python => options.python.clone().unwrap_or_else(|| "python3".into()),
            Language::JavaScript => "node".into(),
        };
        locate(&interpreter)?;
        Ok(Self { language, interpreter, file: file.into(), name: name.into() })
    }

    pub(super) fn command(&self) -> Command {
        let (flags, shim) = match self.language {
            Language::Python => (["-u", "-c", BOOT_PYTHON], include_str!("../../shims/shim.py")),
            Language::JavaScript => (["-e", BOOT_NODE, "--"], include_str!("../../shims/shim.mjs")),
        };
        let mut command = Command::new(SHELL);
        command.args(["-c", REWIRE, "sh"]).arg(&self.interpreter).args(flags);
        command.arg(&self.file).arg(&self.name).env(SHIM_VARIABLE, shim);
        command
    }

    /// What to do when it does not load.
    pub(super) fn advice(&self) -> &'static str {
        match self.language {
            Language::Python => "mend it, or name the Python that has its packages with --python",
            Language::JavaScript => "see that Node can import the file, and that it exports this",
        }
    }
}
