//! What a person sees.

use std::fs;
use std::process::Stdio;

use insta::assert_snapshot;

use crate::support::{assert_mentions, at_terminal, command, finish, morphy, portable};

#[test]
fn a_summary_shows_failing_cases_beside_their_origins() {
    let line = "run @triangle --executer direct_faulty --datamorphisms swap_xy,copy_x_to_y,zero_x";
    assert_snapshot!(portable(&morphy(line).stdout));
}

#[test]
fn reports_and_metrics_are_drawn() {
    assert_snapshot!(morphy("run @features --analysers charts --metrics magnitude,total").stdout);
}

#[test]
fn inspect_lists_morphisms_parameters_and_access() {
    assert_snapshot!(morphy("inspect @sine --with @rival").stdout);
    assert_mentions(&morphy("inspect @features").stdout, "It asks to read the folder \"data\".");
}

#[test]
fn a_terminal_gets_colour_unless_it_says_no() {
    assert_mentions(&at_terminal(&command("run @triangle"), ""), "\x1b[32mPassed:");
    assert!(!at_terminal(command("run @triangle").env("NO_COLOR", "1"), "").contains("\x1b[32m"));
    assert!(!morphy("run @triangle").stdout.contains('\x1b'));
}

#[test]
fn long_work_shows_progress_only_at_a_terminal() {
    let line = "run @triangle --strategy combinatorial --jobs 1 --analysers none";
    assert_mentions(&at_terminal(&command(line), ""), " of 4,194,304, ");
    assert_eq!(morphy(line).stderr, "");
}

#[test]
fn a_closed_pipe_keeps_the_exit_code_and_a_full_disk_does_not() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let closed = finish(command("run @triangle --executer direct_faulty").stdout(writer));
    assert_eq!((closed.code, &*closed.stderr), (1, ""));

    let full = Stdio::from(fs::File::create("/dev/full").unwrap());
    finish(command("run @triangle").stdout(full)).assert_refused(&["cannot write the results"]);
}

#[test]
fn a_specs_text_cannot_drive_the_terminal() {
    let line = "run @features --analysers echo --set text=\x1b]0;title\x07\u{9b}2J\u{202e}";
    let shown = finish(command(line).env("CLICOLOR_FORCE", "1"));
    for text in [shown.stdout, shown.stderr] {
        assert_mentions(&text, r"\u{1b}]0;title\u{7}\u{9b}2J\u{202e}");
    }
    assert_mentions(&morphy(&format!("{line} --json")).stdout, r"\u001b]0;title\u0007\u009b2J");
}
