//! A program and its arguments. They are split as a shell would split them, but no shell runs.

use std::env;
use std::path::{Path, PathBuf};

use rustix::fs::{Access, access};

use crate::channel::Doom;

#[derive(Clone)]
pub(crate) struct CommandLine {
    pub(crate) program: PathBuf,
    pub(crate) arguments: Vec<String>,
}

impl CommandLine {
    pub(crate) fn parse(text: &str) -> Result<Self, Doom> {
        let unclosed = || Doom::new("a quotation is not closed", "quote words as in a shell");
        match &shlex::split(text).ok_or_else(unclosed)?[..] {
            [] => Err(Doom::new("it names no program", "put a command after the colon")),
            [program, arguments @ ..] => {
                Ok(Self { program: locate(program.as_ref())?, arguments: arguments.into() })
            }
        }
    }

    /// The program, and the first argument that names a file, which is usually its script. A later
    /// one may well be a log, which changes with every run.
    pub(crate) fn files(&self) -> Vec<&Path> {
        let script = self.arguments.iter().map(Path::new).find(|path| path.is_file());
        [&*self.program].into_iter().chain(script).collect()
    }
}

/// The file that a shell would run for `program`.
pub(crate) fn locate(program: &Path) -> Result<PathBuf, Doom> {
    let runs = |path: &Path| path.is_file() && access(path, Access::EXEC_OK).is_ok();
    let shown = program.display();
    if program.components().count() == 1 {
        let folders = env::var_os("PATH").unwrap_or_default();
        let mut places = env::split_paths(&folders).map(|folder| folder.join(program));
        places.find(|path| runs(path)).ok_or_else(|| {
            let advice = format!("install it, or give its path, as in ./{shown}");
            Doom::new(format!("there is no program `{shown}` on PATH"), advice)
        })
    } else if runs(program) {
        Ok(program.into())
    } else if program.is_file() {
        let advice = "name its interpreter before it, or use `chmod +x`";
        Err(Doom::new(format!("{shown} is not executable"), advice))
    } else {
        Err(no_file(program))
    }
}

pub(crate) fn no_file(path: &Path) -> Doom {
    let cause = format!("there is no file {}", path.display());
    Doom::new(cause, "check the path, which starts from the working folder")
}
