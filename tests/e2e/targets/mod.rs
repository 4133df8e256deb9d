//! Programs outside the sandbox: real processes from `tests/targets`, and servers on loopback.

mod cache;
mod commands;
mod defining;
mod functions;
mod http;
mod lifetime;
mod server;
mod workers;

use std::fs;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{Finished, command, counts, finish, root, rows};

/// The numbers from 0 to 19, and those plus 1,000, whose outputs must be greater.
const NUMBERS: &str = "@faulty";

/// Awkward values, whose report shows each input beside its output.
const VALUES: &str = "@values --datamorphisms none";

/// A folder for a test's files, among them the notes that its targets take.
struct Lab(TempDir);

impl Lab {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Gives `command` a target, and the folder of the test programs to work in.
    fn aim<'a>(&self, command: &'a mut Command, target: &str) -> &'a mut Command {
        command.args(["--target", target]).current_dir(root().join("tests/targets"));
        command.env("NOTES", self.path("notes")).env("PYTHONDONTWRITEBYTECODE", "1")
    }

    /// `morphy run` with no calls for shrinking, where `~` stands for this lab's folder.
    fn command(&self, arguments: &str, target: &str) -> Command {
        let place = |text: &str| text.replace('~', self.0.path().to_str().unwrap());
        let mut command = command(&format!("run {} --no-shrink --json", place(arguments)));
        self.aim(&mut command, &place(target));
        command
    }

    fn run(&self, arguments: &str, target: &str) -> Finished {
        finish(&mut self.command(arguments, target))
    }

    /// The lines that have been noted since this was last called.
    fn take_notes(&self) -> Vec<String> {
        let notes = fs::read_to_string(self.path("notes")).unwrap_or_default();
        fs::write(self.path("notes"), "").unwrap();
        notes.lines().map(String::from).collect()
    }

    /// Starts a run, and returns once its call for 7 has stalled.
    fn stall(&self, arguments: &str) -> Child {
        let mut command = self.command(arguments, "python:functions.py:stalling");
        let child = command.env("STALL", "1").stdout(Stdio::piped()).spawn().unwrap();
        wait_until("the target stalls", || {
            fs::read_to_string(self.path("notes")).is_ok_and(|notes| notes.contains("stalled"))
        });
        child
    }
}

fn run(arguments: &str, target: &str) -> Finished {
    Lab::new().run(arguments, target)
}

/// Runs [`NUMBERS`] with more flags.
fn numbers(target: &str, flags: &str) -> Finished {
    run(format!("{NUMBERS} {flags}").trim_end(), target)
}

#[track_caller]
fn assert_all_pass(finished: &Finished) {
    let fields = ["errors", "checks", "failures", "target_calls"];
    assert_eq!(counts(&finished.json(0), fields), [0, 20, 0, 40]);
}

/// The error of the input 7, which must be the only case to go wrong, and have no output.
#[track_caller]
fn error_of_seven(finished: &Finished) -> Value {
    let summary = finished.json(1);
    let fields = ["errors", "checks", "failures", "unchecked"];
    assert_eq!(counts(&summary, fields), [1, 19, 0, 1], "{}", summary["findings"]);
    let finding = &summary["findings"][0];
    assert_eq!((&finding["input"], finding.get("output")), (&json!(7), None));
    finding["error"].clone()
}

#[track_caller]
fn assert_fault(error: &Value, kind: &str, message: &str) {
    assert_eq!([&error["kind"], &error["message"]], [kind, message]);
}

/// The output that a run of [`VALUES`] has for `input`.
#[track_caller]
fn output_for(summary: &Value, input: Value) -> &Value {
    &rows(summary).iter().find(|row| row[1] == input).unwrap()[2]
}

/// The inputs of a run of [`VALUES`] that did not come back as themselves.
fn changed(summary: &Value) -> Vec<String> {
    assert_eq!(rows(summary).len(), 27);
    let texts = rows(summary).iter().map(|row| [&row[1], &row[2]].map(Value::to_string));
    texts.filter(|[input, output]| input != output).map(|[input, _]| input).collect()
}

#[track_caller]
fn wait_until(event: &str, has_happened: impl Fn() -> bool) {
    let start = Instant::now();
    while !has_happened() {
        assert!(start.elapsed() < Duration::from_secs(60), "gave up waiting until {event}");
        std::thread::sleep(Duration::from_millis(10));
    }
}
