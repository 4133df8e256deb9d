//! `worker:`

use super::{VALUES, assert_all_pass, assert_fault, changed, error_of_seven, numbers, run};
use crate::support::{Finished, assert_mentions};

fn worker(mode: &str, flags: &str) -> Finished {
    numbers(&format!("worker:python3 worker.py {mode}"), flags)
}

#[test]
fn values_come_back_as_they_went() {
    assert_eq!(changed(&run(VALUES, "worker:python3 worker.py echo").json(0)), [""; 0]);
}

#[test]
fn other_lines_are_its_log() {
    assert_all_pass(&worker("logging", ""));
    let error = error_of_seven(&worker("error", ""));
    assert_fault(&error, "error", "no sevens");
    assert_eq!(error["printed"], "thinking");
}

#[test]
fn replies_out_of_order_go_to_their_own_cases() {
    let reversing = "worker:python3 worker.py reversing";
    assert_eq!(changed(&run(&format!("{VALUES} --target-batch 3"), reversing).json(0)), [""; 0]);
}

#[test]
fn a_reply_to_nothing_is_no_output() {
    let error = error_of_seven(&worker("stray", ""));
    assert_fault(&error, "protocol", "it replied to an id that it was not sent");

    let finished = worker("twice", "");
    assert_all_pass(&finished);
    assert_mentions(&finished.stderr, "replied twice");
}

#[test]
fn half_a_reply_is_an_error() {
    assert_fault(&error_of_seven(&worker("half", "")), "protocol", "its reply is cut short");
    let error = error_of_seven(&worker("half_and_exit", ""));
    assert_fault(&error, "crash", "it exited with code 0 in the middle of a reply");
    assert_eq!(error["printed"], r#"{"id": 8, "output": 1"#);
}

#[test]
fn a_bare_nan_is_an_error_that_gives_the_spelling() {
    let error = error_of_seven(&worker("nan", ""));
    assert_mentions(error["message"].as_str().unwrap(), r#"{"$float": "NaN"}"#);
}

#[test]
fn a_worker_that_dies_or_hangs_is_replaced() {
    let error = error_of_seven(&worker("crash", ""));
    assert_fault(&error, "crash", "it was killed by SIGKILL");
    assert_eq!(error["printed"], "last words");

    let error = error_of_seven(&worker("hang", "--target-timeout 2s"));
    assert_eq!([&error["kind"], &error["printed"]], ["timeout", "going to sleep"]);
}

#[test]
fn requests_that_were_in_flight_together_are_tried_alone() {
    for (mode, kind) in [("crash", "crash"), ("nan", "protocol")] {
        assert_eq!(error_of_seven(&worker(mode, "--target-batch 10"))["kind"], kind);
    }
}

#[test]
fn no_case_is_blamed_for_an_exit_between_requests() {
    assert_eq!(worker("retiring", "--set count=2").json(0)["checks"], 2);
}

#[test]
fn a_worker_that_dies_before_it_reads_dooms_the_run() {
    numbers("worker:python3 bad_import.py", "").assert_refused(&[
        "it did not start: it exited with code 1",
        "No module named 'no_such_package'",
    ]);
}
