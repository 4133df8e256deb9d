//! `morphy play`

use std::path::Path;

use morphy_engine::Workbench;
use morphy_engine::script::{Folders, Player, Script};
use morphy_report::text::{counted, escape};

use crate::args::{PlayArgs, ScriptArgs};
use crate::exit::{Error, Exit};
use crate::output;
use crate::setup::Setup;
use crate::terminal::Voice;

pub(crate) fn play(
    PlayArgs { script: path, spec, check, scripting: args }: &PlayArgs,
) -> Result<Exit, Error> {
    let mut player = args.player(spec.as_deref());
    let script = Script::open(path, &mut player.folders)?;
    if *check {
        let size = counted(script.size(), "command");
        match args.bench.spec.json {
            true => output::print_json(&serde_json::json!({ "commands": script.size() }))?,
            false => {
                output::print(format!("{} parses: {size}\n", escape(&path.to_string_lossy())))?
            }
        }
        return Ok(Exit::Passed);
    }
    args.keep.check(
        &args.bench,
        args.load.checked()?,
        spec.as_deref().into_iter().chain([&**path]),
    )?;
    let mut setup = Setup::new(&args.bench, args.voice())?;
    let result = args
        .open(&mut setup.bench, spec.as_deref())
        .and_then(|()| Ok(player.play(&mut setup.bench, &script)?));
    let result = args.keep.write(&mut setup.bench, result, Some(player.folders.out()));
    setup.conclude(result, &args.bench)
}

impl ScriptArgs {
    /// Flags such as `--set` are about the spec that the operator names or, if they name none,
    /// about each that a script loads.
    pub(crate) fn player(&self, spec: Option<&Path>) -> Player {
        let (out, specs) = (self.out.clone(), self.spec_path.clone());
        let mut player = Player::new(Folders {
            out,
            specs,
            readable: self.bench.host.sandbox.allow_read.clone(),
        });
        if spec.is_none() {
            player.after_loading.extend(self.bench.spec.joining().chain(self.bench.spec.choices()));
        }
        player
    }

    pub(crate) fn voice(&self) -> Voice {
        if self.bench.spec.json { Voice::Silent } else { Voice::Narrating }
    }

    /// Loads the spec and the cases that flags name.
    pub(crate) fn open(&self, bench: &mut Workbench, spec: Option<&Path>) -> Result<(), Error> {
        let mut commands = self.bench.spec.opening(spec).into_iter().chain(self.load.commands());
        Ok(commands.try_for_each(|command| bench.apply(&command))?)
    }
}
