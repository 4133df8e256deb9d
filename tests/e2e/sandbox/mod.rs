//! Hostile specs. `hostile` attacks the input 7 among 0 to 9, `liar` breaks the interface, and the
//! rest are written in WAT.

mod access;
mod by_hand;
mod lies;
mod limits;
mod machine;

use serde_json::Value;

use crate::support::{Finished, assert_mentions, command, counts, finish, rows};

/// A run of `hostile` that reports what its attack gained.
fn attack(flags: &str) -> std::process::Command {
    command(&format!("run @hostile --analysers outputs --json --set attack={flags}"))
}

impl Finished {
    /// What the attack gained, in a run where nothing went wrong.
    #[track_caller]
    fn gained(&self) -> String {
        rows(&self.json(0))[0][0].as_str().unwrap().into()
    }
}

/// Asserts that only the input 7 was lost, to an error of `kind`, and returns that error.
#[track_caller]
fn assert_blamed(flags: &str, kind: &str, message: &str) -> Value {
    assert_blames(&finish(&mut attack(flags)), kind, message)
}

#[track_caller]
fn assert_blames(finished: &Finished, kind: &str, message: &str) -> Value {
    let summary = finished.json(1);
    assert_eq!(counts(&summary, ["executions", "errors", "checks"]), [10, 1, 9]);
    let finding = &summary["findings"][0];
    assert_eq!(
        (&finding["input"], &finding["error"]["kind"]),
        (&7.into(), &kind.into()),
        "{finding}"
    );
    assert_mentions(finding["error"]["message"].as_str().unwrap(), message);
    finding["error"].clone()
}

/// Asserts that a run whose output is not a terminal sent no control character but newlines.
#[track_caller]
fn assert_harmless(finished: &Finished) {
    let is_harmful = |c: char| (c.is_control() && c != '\n') || c == '\u{202e}';
    assert!(
        !finished.stdout.contains(is_harmful) && !finished.stderr.contains(is_harmful),
        "{finished:?}"
    );
}
