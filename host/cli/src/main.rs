//! The `morphy` command. It turns flags into commands, and a workbench's events into output.

mod args;
mod author;
mod exit;
mod help;
mod inspect;
mod output;
mod run;
mod setup;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use crate::args::{Cli, Subcommand};

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Subcommand::New { folder, lang } => author::new(&folder, lang),
        Subcommand::Build { path, output } => author::build(&path, output),
        Subcommand::Completions { shell } => help::completions(shell),
        Subcommand::Man { folder } => help::man(&folder),
        Subcommand::Inspect(args) => inspect::inspect(&args),
        Subcommand::Run(args) => run::run(&args),
    };
    result.unwrap_or_else(|error| error.report()).into()
}
