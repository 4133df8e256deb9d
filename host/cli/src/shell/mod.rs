//! `morphy shell`: script commands one at a time, and a few of its own for looking at things.

mod complete;
mod input;
mod own;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use morphy_engine::Stop;
use morphy_engine::script::{self, Player, Script, Statement};
use morphy_files::Place;

use self::input::{Input, Line};
use self::own::Own;
use crate::args::{ScriptArgs, ShellArgs};
use crate::exit::{Error, Exit};
use crate::output;
use crate::setup::Setup;

/// What errors call the commands that come from standard input.
const NAME: &str = "<stdin>";

struct Shell<'a> {
    args: &'a ScriptArgs,
    setup: Setup,
    player: Player,
    /// The script that `script load` has checked.
    loaded: Option<PathBuf>,
    lines_read: u64,
}

/// What the lines typed so far amount to.
enum Entry {
    Statements(Vec<Statement>),
    Own(Own),
    Quit,
}

pub(crate) fn shell(ShellArgs { spec, scripting: args }: &ShellArgs) -> Result<Exit, Error> {
    args.keep.check(&args.bench, args.load.checked()?, spec.as_deref())?;
    let (setup, player) = (Setup::new(&args.bench, args.voice())?, args.player(spec.as_deref()));
    let mut shell = Shell { args, setup, player, loaded: None, lines_read: 0 };
    let is_interactive = io::stdin().is_terminal();
    let result =
        args.open(&mut shell.setup.bench, spec.as_deref()).and_then(|()| match is_interactive {
            true => shell.converse(),
            false => shell.obey(),
        });

    let Shell { mut setup, player, .. } = shell;
    match args.keep.write(&mut setup.bench, result, Some(player.folders.out())) {
        Ok(()) if is_interactive && !args.bench.spec.json => {
            setup.write_reports(&args.bench)?;
            Ok(setup.signals.exit().unwrap_or(Exit::Passed))
        }
        result => setup.conclude(result, &args.bench),
    }
}

impl Shell<'_> {
    /// With a person, who is told of an error and goes on.
    fn converse(&mut self) -> Result<(), Error> {
        let mut input = Input::prompt()?;
        self.player.undoes = true;
        output::diagnose(
            output::NOTE,
            "morphy",
            "`help` lists the commands, Tab completes them, and Ctrl-D ends",
        );
        while self.setup.signals.exit().is_none() {
            input.learn_names(&self.setup.bench);
            self.lines_read = 0;
            match self.step(&mut input) {
                Ok(true) => {}
                Ok(false) => break,
                Err(error @ Error::Prompt(_)) => return Err(error),
                Err(error) => _ = error.report(),
            }
            self.setup.signals.forget_ctrl_c();
            // After every command, so that nothing is lost if the terminal goes.
            _ = self
                .args
                .keep
                .record(&self.setup.bench, Some(self.player.folders.out()))
                .map_err(|error| error.report());
        }
        Ok(())
    }

    /// With a pipe, whose later commands count on the earlier ones.
    fn obey(&mut self) -> Result<(), Error> {
        let mut input =
            Input::pipe(self.setup.signals.interrupt.clone()).map_err(Error::Process)?;
        while self.step(&mut input)? {}
        match self.setup.signals.interrupt.is_raised() {
            true => Err(Error::Engine(Stop::Interrupted.into())),
            false => Ok(()),
        }
    }

    /// Reads one entry and carries it out. Says whether there may be more.
    fn step(&mut self, input: &mut Input) -> Result<bool, Error> {
        match self.read(input)? {
            Entry::Statements(statements) => self.play(statements)?,
            Entry::Own(command) => self.carry_out(command)?,
            Entry::Quit => return Ok(false),
        }
        Ok(true)
    }

    fn read(&mut self, input: &mut Input) -> Result<Entry, Error> {
        let (mut text, first_line, mut unfinished) = (String::new(), self.lines_read + 1, None);
        loop {
            self.lines_read += 1;
            let place = Place::line(self.lines_read);
            let line = match (input.next(text.is_empty(), place)?, unfinished) {
                (Line::Text(line), _) => line,
                (Line::Cancelled, _) => return Ok(Entry::Statements(Vec::new())),
                (Line::End, None) => return Ok(Entry::Quit),
                (Line::End, Some(error)) => return Err(error),
            };
            if text.is_empty()
                && let Some(entry) =
                    own::parse(&line).map_err(|flaw| flaw.at(place).of(NAME.as_ref()))?
            {
                return Ok(entry);
            }
            text.extend([&line, "\n"]);
            unfinished = match script::parse(&text, first_line) {
                Ok(statements) => return Ok(Entry::Statements(statements)),
                Err(snag) if snag.is_unfinished => Some(snag.flaw.of(NAME.as_ref()).into()),
                Err(snag) => return Err(snag.flaw.of(NAME.as_ref()).into()),
            };
        }
    }

    fn play(&mut self, statements: Vec<Statement>) -> Result<(), Error> {
        let script = Script::of(Path::new(NAME), statements, &self.player.folders)?;
        Ok(self.player.play(&mut self.setup.bench, &script)?)
    }
}
