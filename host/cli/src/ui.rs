//! `morphy ui`

use std::io::{self, Write};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, mem, thread};

use morphy_ui::{Server, Session};
use tempfile::NamedTempFile;

use crate::args::UiArgs;
use crate::exit::{Error, Exit};
use crate::output;
use crate::setup::Setup;
use crate::terminal::Voice;

/// How soon a signal is noticed while the page asks for nothing.
const TICK: Duration = Duration::from_millis(100);

pub(crate) fn ui(UiArgs { spec, port, no_open, scripting: args }: &UiArgs) -> Result<Exit, Error> {
    args.keep.check(&args.bench, args.load.checked()?, spec.as_deref())?;
    let server = Server::bind(*port)?;
    let mut setup = Setup::new(&args.bench, Voice::Silent)?;
    if let Err(error) = args.open(&mut setup.bench, spec.as_deref()) {
        return setup.conclude(Err(error), &args.bench);
    }

    let (link, player) = (server.link(), args.player(spec.as_deref()));
    let out = player.folders.out().to_owned();
    let journal = mem::take(&mut *setup.terminal.journal());
    let mut session =
        Session::start(server, &mut setup.bench, player, journal, setup.signals.interrupt.clone())?;
    match args.bench.spec.json {
        true => output::diagnose(output::NOTE, "morphy", &link),
        false => output::print(format!("{link}\n"))?,
    }
    output::diagnose(output::NOTE, "morphy", "the workbench is at that link, until Ctrl-C");
    let warn =
        |why| output::warn(&format!("no browser was started ({why}), so open the link yourself"));
    let _redirect = (!no_open).then(|| open(&link).map_err(warn));

    while setup.signals.exit().is_none() {
        if let Some(bench) = session.step(TICK) {
            // After every command, so that nothing is lost if the terminal goes.
            _ = args.keep.record(bench, Some(&out)).map_err(|error| error.report());
        }
    }
    *setup.terminal.journal() = session.end();
    setup.bench.hand_over(setup.terminal.clone());

    // Ctrl-C is how this command ends, so what it saves is whole.
    setup.signals.forget_ctrl_c();
    match args.keep.write(&mut setup.bench, Ok(()), Some(&out)) {
        Ok(()) if !args.bench.spec.json => {
            setup.write_reports(&args.bench)?;
            Ok(setup.signals.exit().unwrap_or(Exit::Passed))
        }
        result => setup.conclude(result, &args.bench),
    }
}

/// Any user can read a process's arguments, so the browser gets a private file that leads on to
/// the link. The file lasts as long as what is returned.
fn open(link: &str) -> io::Result<NamedTempFile> {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    let browser = match env::var_os("BROWSER") {
        Some(browser) if !browser.is_empty() => browser,
        _ if cfg!(target_os = "macos") => "open".into(),
        // With no display, `xdg-open` would start a browser in this terminal.
        _ if is_set("DISPLAY") || is_set("WAYLAND_DISPLAY") => "xdg-open".into(),
        _ => return Err(io::Error::other("there is no display")),
    };
    let mut page = tempfile::Builder::new().prefix("morphy-").suffix(".html").tempfile()?;
    writeln!(page, r#"<!doctype html><meta http-equiv="refresh" content="0; url={link}">"#)?;
    let mut child = Command::new(browser)
        .arg(page.path())
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        // So that the Ctrl-C that ends Morphy does not reach it.
        .process_group(0)
        .spawn()?;
    thread::Builder::new().spawn(move || child.wait())?;
    Ok(page)
}
