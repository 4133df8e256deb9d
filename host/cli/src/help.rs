//! Shell completions and man pages, made from the command line's own definition.

use std::path::Path;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::args::Cli;
use crate::exit::{Error, Exit};
use crate::output;

pub(crate) fn completions(shell: Shell) -> Result<Exit, Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "morphy", &mut script);
    output::print(String::from_utf8_lossy(&script))?;
    Ok(Exit::Passed)
}

pub(crate) fn man(folder: &Path) -> Result<Exit, Error> {
    clap_mangen::generate_to(Cli::command(), folder).map_err(Error::Output)?;
    Ok(Exit::Passed)
}
