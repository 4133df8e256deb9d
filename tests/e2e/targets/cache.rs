//! `--cache`

use std::fs;
use std::process::Command;

use super::{Lab, error_of_seven};
use crate::support::{Finished, counts, finish};

const CACHED: &str = "@faulty --cache ~/cache";

#[track_caller]
fn calls_and_hits(finished: Finished) -> [u64; 2] {
    counts(&finished.json(0), ["target_calls", "cache_hits"])
}

fn execute_sql(lab: &Lab, sql: &str) {
    let script = "import sqlite3, sys; db = sqlite3.connect(sys.argv[1]); \
        db.executescript(sys.argv[2]); db.close()";
    let finished =
        finish(Command::new("python3").args(["-c", script]).arg(lab.path("cache")).arg(sql));
    assert_eq!(finished.code, 0, "{}", finished.stderr);
}

#[test]
fn a_killed_run_resumes_and_repeats_only_the_call_in_flight() {
    let lab = Lab::new();
    let mut morphy = lab.stall(CACHED);
    morphy.kill().unwrap();
    morphy.wait().unwrap();
    assert_eq!(lab.take_notes()[..8].join(" "), "0 1 2 3 4 5 6 7");

    assert_eq!(calls_and_hits(lab.run(CACHED, "python:functions.py:stalling")), [33, 7]);
    let rest = Vec::from_iter((7..20).chain(1000..1020).map(|x| x.to_string()));
    assert_eq!(lab.take_notes(), rest);
}

#[test]
fn a_run_that_the_cache_can_answer_starts_no_process() {
    let (lab, target) = (Lab::new(), r#"command:sh -c 'echo >> "$NOTES"; cat'"#);
    assert_eq!(calls_and_hits(lab.run(CACHED, target)), [40, 0]);
    assert_eq!(lab.take_notes().len(), 40);

    // The file has it all, without SQLite's log.
    fs::copy(lab.path("cache"), lab.path("copy")).unwrap();
    assert_eq!(calls_and_hits(lab.run("@faulty --cache ~/copy", target)), [0, 40]);
    assert_eq!(lab.take_notes().len(), 0);
}

#[test]
fn errors_are_not_cached() {
    let lab = Lab::new();
    for asked in [40, 1] {
        error_of_seven(&lab.run(CACHED, "python:functions.py:noted_raising"));
        assert_eq!(lab.take_notes().len(), asked);
    }
}

#[test]
fn the_key_has_the_text_the_file_and_the_cache_key_but_not_the_name() {
    let lab = Lab::new();
    let write = |source| fs::write(lab.path("model.py"), source).unwrap();
    let calls = |flags, target| calls_and_hits(lab.run(&format!("{CACHED}{flags}"), target))[0];
    write("f = g = lambda x: 2 * x");
    assert_eq!(calls("", "python:~/model.py:f"), 40);
    assert_eq!(calls("", "renamed=python:~/model.py:f"), 0);
    assert_eq!(calls(" --set count=21", "python:~/model.py:f"), 2);
    assert_eq!(calls("", "python:~/model.py:g"), 40);
    assert_eq!(calls(" --cache-key v2", "python:~/model.py:f"), 40);
    write("f = g = lambda x: 3 * x");
    assert_eq!(calls("", "python:~/model.py:f"), 40);

    for (script, expected) in [("cat", 40), ("cat", 0), ("exec cat", 40)] {
        fs::write(lab.path("script"), script).unwrap();
        assert_eq!(calls("", "command:sh ~/script"), expected);
    }
}

#[test]
fn a_cached_output_is_the_first_of_the_repeats() {
    let lab = Lab::new();
    let run = |repeat| {
        let arguments = format!("{CACHED} --metamorphisms none --repeat {repeat}");
        counts(
            &lab.run(&arguments, "python:functions.py:varying").json(0),
            ["target_calls", "flaky"],
        )
    };
    assert_eq!([run(1), run(2)], [[40, 0], [40, 1]]);
}

#[test]
fn a_file_that_is_no_cache_is_refused_and_left_alone() {
    let text = |lab: &Lab| fs::write(lab.path("cache"), "my thesis").unwrap();
    let database = |lab: &Lab| execute_sql(lab, "CREATE TABLE customers (name)");
    for make in [text, database] {
        let lab = Lab::new();
        make(&lab);
        let before = fs::read(lab.path("cache")).unwrap();
        lab.run(CACHED, "command:cat").assert_refused(&["has been left alone"]);
        assert_eq!(fs::read(lab.path("cache")).unwrap(), before);
    }
}

#[test]
fn damaged_outputs_are_asked_for_again_and_another_format_is_refused() {
    let lab = Lab::new();
    lab.run(CACHED, "command:cat").json(0);
    execute_sql(&lab, "UPDATE outputs SET cbor = x'ff' WHERE rowid <= 3");
    assert_eq!(calls_and_hits(lab.run(CACHED, "command:cat")), [3, 37]);
    execute_sql(&lab, "PRAGMA user_version = 99");
    lab.run(CACHED, "command:cat").assert_refused(&["its format is 99"]);
}

#[test]
fn runs_can_share_a_new_cache() {
    let lab = Lab::new();
    let run = |key| lab.run(&format!("{CACHED} --cache-key {key}"), "command:cat");
    for expected in [[40, 0], [0, 40]] {
        std::thread::scope(|scope| {
            for running in [1, 2, 3, 4].map(|key| scope.spawn(move || run(key))) {
                assert_eq!(calls_and_hits(running.join().unwrap()), expected);
            }
        });
    }
}
