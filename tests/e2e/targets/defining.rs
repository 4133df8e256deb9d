//! What is refused before the run, and how targets are named.

use super::{Lab, NUMBERS, assert_all_pass, numbers};
use crate::support::{counts, finish};

#[test]
fn what_cannot_work_is_refused_before_anything_runs() {
    for (target, flags, phrase) in [
        ("ruby:model.rb:predict", "", "no known kind"),
        ("functions.py", "", "python:FILE:FUNCTION"),
        ("python:functions.py", "", "names no function"),
        ("python:absent.py:predict", "", "there is no file absent.py"),
        ("python:functions.py:noted", "--python python0", "no program `python0` on PATH"),
        ("worker:", "", "names no program"),
        ("worker:absent-program", "", "no program `absent-program` on PATH"),
        ("command:./worker.py", "", "./worker.py is not executable"),
        ("command:echo 'oops", "", "not closed"),
        ("http://", "", "not a URL"),
        ("a b=command:cat", "", "is not a name"),
        ("command:cat", "--target command:cat", "also named `cat`"),
        ("command:cat", "--rate 5", "such as 10/s"),
        ("command:cat", "--repeat 0", "--repeat"),
        ("command:cat", "--cache ~/absent/cache", "cannot be its cache"),
    ] {
        numbers(target, format!("--dry-run {flags}").trim_end()).assert_refused(&[phrase]);
    }
}

#[test]
fn an_unnamed_target_is_named_after_its_function_or_program() {
    let other =
        "--target node:common.cjs:model.scale --target mirror=command:cat --target command:cat";
    for name in ["later", "model-scale", "mirror", "cat"] {
        let finished = numbers("python:functions.py:later", &format!("{other} --executer {name}"));
        assert_all_pass(&finished);
        assert_eq!(finished.json(0)["executer"], name);
    }
}

#[test]
fn a_target_that_is_not_called_is_not_started() {
    let summary = numbers("python:bad_import.py:predict", "--executer double").json(0);
    assert_eq!(counts(&summary, ["checks", "target_calls"]), [20, 0]);
}

#[test]
fn loading_has_a_timeout_of_its_own() {
    for target in ["python:slow_start.py:double", "worker:python3 slow_start.py"] {
        let run = |flags: &str, delay| {
            finish(Lab::new().command(&format!("{NUMBERS} {flags}"), target).env("DELAY", delay))
        };
        assert_all_pass(&run("--target-timeout 2s", "2.5"));
        run("--start-timeout 200ms", "600").assert_refused(&["not ready in 200ms"]);
    }
}
