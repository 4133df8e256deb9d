//! The shell's own commands. They change no case, so they are not recorded.

use std::path::{Path, PathBuf};

use clap::{CommandFactory, Parser, Subcommand};
use morphy_engine::script::{self, Action, FORMS, Form, Script, Statement};
use morphy_files::{Flaw, Place};
use morphy_report::Summary;
use morphy_report::text::{Described, counted, escape_lines};

use super::{Entry, Shell};
use crate::args::ListArgs;
use crate::exit::Error;
use crate::{cases, ending, output};

/// How many cases `cases` lists at a prompt, unless it is told.
const SCREENFUL: u64 = 40;

#[derive(Parser)]
#[command(multicall = true, disable_help_subcommand = true)]
pub(super) enum Own {
    /// List the cases: --failed, --sort COLUMN, --limit N and more
    Cases(ListArgs),
    /// Show one case, by the start of its id
    Show { id: String },
    /// Show the counts, the reports and what has failed
    Summary,
    /// List the loaded morphisms and their parameters
    Morphisms,
    /// View what has been recorded; also script save, load, view or play FILE
    Script {
        #[command(subcommand)]
        action: Option<ScriptAction>,
    },
    /// List the commands, or explain one
    Help { command: Option<String> },
    /// End the shell
    #[command(alias = "exit")]
    Quit,
}

#[derive(Subcommand)]
pub(super) enum ScriptAction {
    /// Show a script, or what has been recorded
    View { file: Option<PathBuf> },
    /// Save what has been recorded
    Save { file: PathBuf },
    /// Check a script and show it, ready for `script play`
    Load { file: PathBuf },
    /// Play a script, or the one that was loaded
    Play { file: Option<PathBuf> },
}

/// The entry that `line` is, if it starts with the name of one of these commands.
pub(super) fn parse(line: &str) -> Result<Option<Entry>, Flaw> {
    let first = line.split_whitespace().next().unwrap_or_default();
    if Own::command().find_subcommand(first).is_none() {
        return Ok(None);
    }
    let advice = format!("`help {first}` explains it");
    let words = shlex::split(line).ok_or_else(|| Flaw::new("a quote is never closed", &advice))?;
    match Own::try_parse_from(words) {
        Ok(Own::Quit) => Ok(Some(Entry::Quit)),
        Ok(command) => Ok(Some(Entry::Own(command))),
        Err(error) if !error.use_stderr() => {
            Ok(Some(Entry::Own(Own::Help { command: Some(first.into()) })))
        }
        Err(error) => {
            let error = error.to_string();
            Err(Flaw::new(
                error.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default(),
                advice,
            ))
        }
    }
}

pub(super) fn names() -> impl Iterator<Item = String> {
    Vec::from_iter(Own::command().get_subcommands().map(|command| command.get_name().into()))
        .into_iter()
}

impl Shell<'_> {
    pub(super) fn carry_out(&mut self, command: Own) -> Result<(), Error> {
        let bench = &self.setup.bench;
        match command {
            Own::Cases(args) => cases::list(
                bench.store(),
                &args,
                args.limit.or(self.player.undoes.then_some(SCREENFUL)),
            ),
            Own::Show { id } => cases::show_one(bench.store(), &id),
            Own::Summary => {
                output::print(Summary::new(&self.setup.terminal.journal(), bench.store()))
            }
            Own::Morphisms if bench.specs().next().is_none() => {
                Err(morphy_engine::Error::NoSpec.into())
            }
            Own::Morphisms => output::print_pieces(
                bench.specs().map(|(name, spec)| Described(name, spec).to_string()),
            ),
            Own::Script { action } => {
                self.script(action.unwrap_or(ScriptAction::View { file: None }))
            }
            Own::Help { command } => output::print(help(command.as_deref())),
            Own::Quit => Ok(()),
        }
    }

    fn script(&mut self, action: ScriptAction) -> Result<(), Error> {
        let (bench, folders, here) = (&self.setup.bench, &self.player.folders, Path::new(""));
        let place = Place::line(self.lines_read);
        let refuse = |flaw: Flaw| flaw.at(place).of(super::NAME.as_ref());
        let show = |text: &str| output::print(escape_lines(text, "") + "\n");
        let text = |file| Script::text(&folders.find_readable(file, here).map_err(refuse)?);
        let playing = |file| vec![Statement { place, action: Action::Play(file) }];
        match action {
            ScriptAction::View { file: None } => {
                show(&script::recording(bench, here, Some(folders.out())))
            }
            ScriptAction::View { file: Some(file) } => show(&text(&file)?),
            ScriptAction::Save { file } => {
                let file = folders.find_writable(&file).map_err(refuse)?;
                script::make_room_for(&file)?;
                ending::save_script(bench, &file, Some(folders.out()))?;
                show(&format!("  saved the script to {}", file.display()))
            }
            ScriptAction::Load { file } => {
                let size =
                    Script::of(super::NAME.as_ref(), playing(file.clone()), folders)?.size() - 1;
                show(&format!(
                    "{}\n`script play` plays its {}",
                    text(&file)?,
                    counted(size, "command")
                ))?;
                self.loaded = Some(file);
                Ok(())
            }
            ScriptAction::Play { file } => {
                let none =
                    || refuse(Flaw::new("no script is loaded", "name one: script play FILE"));
                self.play(playing(file.or(self.loaded.clone()).ok_or_else(none)?))
            }
        }
    }
}

fn help(topic: Option<&str>) -> String {
    let mut own = Own::command();
    own.build();
    if let Some(form) = topic.and_then(Form::named) {
        let aliases = form.aliases.iter().map(|alias| format!("  Also spelled {alias}.\n"));
        return format!("{}\n  {}.\n{}", form.usage, form.about, String::from_iter(aliases));
    }
    if let Some(command) = topic.and_then(|topic| own.find_subcommand_mut(topic)) {
        return command.render_help().to_string();
    }
    let line = |name: &str, about: &str| format!("  {name:31}{about}\n");
    let recorded = FORMS.iter().map(|form| line(form.name(), form.about));
    let others = own.get_subcommands().map(|command| {
        line(command.get_name(), &command.get_about().unwrap_or_default().to_string())
    });
    format!(
        "Script commands, written as name(arguments). Without its list, one uses the spec's defaults.\n{}\n\
         The shell's own:\n{}\nTry makeSeed(), makeMutants1stOrderComplete(), executeTestCases(), checkMetamorphisms().\n",
        String::from_iter(recorded),
        String::from_iter(others)
    )
}
