//! A process lasts as long as the run, and no longer.

use std::fs;

use rustix::process::{Pid, Signal, kill_process};

use super::{Lab, NUMBERS, wait_until};
use crate::support::{command, counts, finish};

/// `note` ends with the ids of a target's process and its child.
#[track_caller]
fn assert_both_end(note: &str) {
    for id in note.rsplit(' ').take(2).map(|id| id.parse::<u32>().unwrap()) {
        // A dead process has no command line, even before it is reaped.
        wait_until("the process ends", || {
            fs::read(format!("/proc/{id}/cmdline")).unwrap_or_default().is_empty()
        });
    }
}

#[test]
fn children_and_grandchildren_end_with_the_run() {
    let lab = Lab::new();
    lab.run(&format!("{NUMBERS} --set count=1"), "python:functions.py:parent").json(0);
    let notes = lab.take_notes();
    assert_eq!(notes.len(), 2);
    notes.iter().for_each(|note| assert_both_end(note));
}

#[test]
fn one_process_serves_every_command_of_a_script() {
    let lab = Lab::new();
    let script = "makeSeed([numbers])\nexecuteTestCases()\n\
        makeMutants1stOrderComplete([shift])\nexecuteTestCases()";
    fs::write(lab.path("script"), script).unwrap();
    let mut play = command("play --spec @faulty --set count=1 --json");
    let target = "python:functions.py:parent";
    finish(lab.aim(play.arg(lab.path("script")), target)).json(0);
    let notes = lab.take_notes();
    let [first, second] = &notes[..] else { panic!("{notes:?} are not two calls") };
    assert_eq!(first.split(' ').next(), second.split(' ').next());
}

#[test]
fn they_end_when_morphy_is_killed() {
    let lab = Lab::new();
    let mut morphy = lab.stall(NUMBERS);
    morphy.kill().unwrap();
    morphy.wait().unwrap();
    assert_both_end(lab.take_notes().last().unwrap());
}

#[test]
fn an_interrupt_gives_up_the_call_in_flight_and_blames_nobody() {
    let lab = Lab::new();
    let morphy = lab.stall(NUMBERS);
    kill_process(Pid::from_child(&morphy), Signal::INT).unwrap();
    let output = morphy.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    let summary = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(counts(&summary, ["executions", "errors"]), [7, 0]);
    assert_both_end(lab.take_notes().last().unwrap());
}
