//! Running the compilers and installers. All that they print goes to standard error.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::Error;
use crate::error::At;

/// A program that the user must have installed, and the package that gives it.
#[derive(Clone, Copy)]
pub(crate) struct Prerequisite(pub(crate) &'static str, pub(crate) &'static str);

pub(crate) const PYTHON: Prerequisite =
    Prerequisite("python3", "Python 3.10 or later, with venv and pip");
pub(crate) const NODE: Prerequisite = Prerequisite("node", "Node.js 20.16 or later");
pub(crate) const NPM: Prerequisite = Prerequisite("npm", "Node.js 20.16 or later, with npm");
pub(crate) const CARGO: Prerequisite = Prerequisite("cargo", "Rust, with rustup");
pub(crate) const BASH: Prerequisite = Prerequisite("bash", "bash");

impl Prerequisite {
    /// A command to run it, once it is known to be there.
    pub(crate) fn command(self) -> Result<Command, Error> {
        let Self(program, package) = self;
        match Command::new(program).arg("--version").stdin(Stdio::null()).output() {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                Err(Error::Missing { program: program.into(), package })
            }
            _ => Ok(Command::new(program)),
        }
    }
}

/// Runs `command`, and returns `failure` if it does not succeed.
pub(crate) fn run(command: &mut Command, failure: Error) -> Result<(), Error> {
    capture(command.stdout(io::stderr()), failure).map(drop)
}

/// Like [`run`], but returns what it writes to standard output.
pub(crate) fn capture(command: &mut Command, failure: Error) -> Result<String, Error> {
    let output = command.stdin(Stdio::null()).stderr(Stdio::inherit()).output();
    let output = output.at(Path::new(command.get_program()))?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into()).ok_or(failure)
}
