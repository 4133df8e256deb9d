//! The `morphy` command. It turns flags into commands, and a workbench's events into output.

mod again;
mod args;
mod author;
mod cases;
mod config;
mod diff;
mod ending;
mod exit;
mod help;
mod inspect;
mod invocation;
mod merge;
mod output;
mod play;
mod replay;
mod reports;
mod run;
mod search;
mod setup;
mod shell;
mod signals;
mod stock;
mod submit;
mod targets;
mod terminal;
mod ui;
mod units;

use std::process::ExitCode;

use morphy_sandbox::Compiler;

use crate::args::Subcommand;
use crate::exit::Error;

fn main() -> ExitCode {
    dispatch().unwrap_or_else(|error| error.report().into())
}

fn dispatch() -> Result<ExitCode, Error> {
    let exit = match config::parse()?.command {
        Subcommand::New { folder, lang } => author::new(&folder, lang)?,
        Subcommand::Build { path, output } => author::build(&path, output)?,
        Subcommand::Inspect(args) => inspect::inspect(&args)?,
        Subcommand::Run(args) => run::run(&args)?,
        Subcommand::Explore(args) => search::explore(&args)?,
        Subcommand::Optimise(args) => search::optimise(&args)?,
        Subcommand::Minimise(args) => search::minimise(&args)?,
        Subcommand::Play(args) => play::play(&args)?,
        Subcommand::Shell(args) => shell::shell(&args)?,
        Subcommand::Ui(args) => ui::ui(&args)?,
        Subcommand::Cases { list, file } => cases::cases(&file, &list)?,
        Subcommand::Show { file, id } => cases::show(&file, &id)?,
        Subcommand::Replay(args) => replay::replay(&args)?,
        Subcommand::Merge(args) => merge::merge(&args)?,
        Subcommand::Diff(args) => diff::diff(&args)?,
        Subcommand::Submit(args) => submit::submit(*args)?,
        Subcommand::Resubmit(args) => submit::resubmit(&args)?,
        Subcommand::Completions { shell } => help::completions(shell)?,
        Subcommand::Man { folder } => help::man(&folder)?,
        Subcommand::Compile { memory, processor_seconds, fuel } => {
            return Compiler::serve(memory, processor_seconds, fuel)
                .map(ExitCode::from)
                .map_err(Error::Process);
        }
    };
    Ok(exit.into())
}
