//! `python:` and `node:`

use std::collections::HashSet;
use std::fs;

use serde_json::json;

use super::{
    Lab, NUMBERS, VALUES, assert_all_pass, assert_fault, changed, error_of_seven, numbers,
    output_for, run,
};
use crate::support::{self, assert_mentions, counts, rows};

#[test]
fn the_combinatorial_triangle_set_costs_a_call_for_each_distinct_input() {
    let arguments = "@triangle --strategy combinatorial --analysers none";
    let summary = run(arguments, "python:functions.py:shape").json(1);
    assert_eq!(counts(&summary, ["cases", "target_calls", "errors"]), [4_194_304, 4_747, 0]);
    assert_eq!(summary["metamorphisms"], support::run(arguments, 1)["metamorphisms"]);
}

#[test]
fn values_come_back_from_python_as_they_went() {
    assert_eq!(changed(&run(VALUES, "python:functions.py:identity").json(0)), [""; 0]);
}

#[test]
fn values_come_back_from_node_but_for_whole_floats_and_the_order_of_numeral_keys() {
    let summary = run(VALUES, "node:functions.mjs:identity").json(0);
    assert_eq!(changed(&summary), ["1.0", r#"{"z":1,"2":2,"1":3}"#]);
}

#[test]
fn what_json_cannot_spell_arrives_as_itself() {
    let inputs = [
        json!({"$float": "NaN"}),
        json!({"$bytes": "AP8="}),
        json!({"$int": "1180591620717411303424"}),
    ];
    for (target, kinds) in [
        ("python:functions.py:kind", ["float", "bytes", "int"]),
        ("node:functions.mjs:kind", ["Number", "Buffer", "BigInt"]),
    ] {
        let summary = run(VALUES, target).json(0);
        assert_eq!(inputs.clone().map(|input| output_for(&summary, input)), kinds);
    }
}

#[test]
fn arrays_sets_and_dataclasses_are_converted() {
    let summary = run(VALUES, "python:functions.py:structured").json(0);
    let expected = json!({"labels": ["a", "b"], "scores": [[0.5, {"$float": "Infinity"}]]});
    assert_eq!(*output_for(&summary, json!(0)), expected);
}

#[test]
fn nothing_that_a_function_prints_is_taken_for_a_reply() {
    assert_all_pass(&numbers("python:functions.py:noisy", ""));
    assert_all_pass(&numbers("node:functions.mjs:noisy", ""));
}

#[test]
fn a_function_that_cannot_be_loaded_dooms_the_run() {
    numbers("python:bad_import.py:predict", "").assert_refused(&[
        "No module named 'no_such_package'",
        "bad_import.py:6",
        "looking for the weights",
        "--python",
    ]);
    numbers("python:functions.py:absent", "").assert_refused(&["no attribute 'absent'"]);
    numbers("python:functions.py:os", "").assert_refused(&["`os` is not a function"]);
    numbers("node:functions.mjs:absent", "").assert_refused(&["exports no function `absent`"]);
    let lab = Lab::new();
    fs::write(lab.path("typo.mjs"), "\nexport function f(x {").unwrap();
    lab.run(NUMBERS, "node:~/typo.mjs:f").assert_refused(&["SyntaxError", "typo.mjs:2"]);
    numbers("python:functions.py:noted", "--python false").assert_refused(&["exited with code 1"]);
}

#[test]
fn an_exception_has_a_repeatable_message_with_its_traceback_beside_it() {
    let error = error_of_seven(&numbers("python:functions.py:raising", ""));
    assert_fault(&error, "error", "ValueError: no sevens for <object object>");
    assert_eq!(error["printed"], "about to refuse");
    assert!(error["backtrace"][0].as_str().unwrap().starts_with("refuse at "), "{error}");

    let error = error_of_seven(&numbers("node:functions.mjs:rejecting", ""));
    assert_fault(&error, "error", "RangeError: no sevens");
    assert_mentions(error["backtrace"][0].as_str().unwrap(), "functions.mjs:");
}

#[test]
fn an_output_that_no_case_can_hold_is_an_error() {
    for (target, phrase) in [
        ("python:functions.py:unspellable", "cannot be of type object"),
        ("node:functions.mjs:forgetful", "cannot be of type Undefined"),
        ("python:functions.py:verbose", "over 10 KiB"),
    ] {
        let error = error_of_seven(&numbers(target, "--max-reply 10KiB"));
        assert_mentions(error["message"].as_str().unwrap(), phrase);
    }
}

#[test]
fn a_process_that_dies_is_replaced() {
    let error = error_of_seven(&numbers("python:functions.py:crashing", ""));
    assert_fault(&error, "crash", "it exited with code 3");
    assert_eq!(error["printed"], "last words");
    let error = error_of_seven(&numbers("node:functions.mjs:exiting", ""));
    assert_fault(&error, "crash", "it exited with code 3");
}

#[test]
fn a_death_among_many_queued_requests_is_blamed_on_the_right_one() {
    let flags = "--set count=3000 --datamorphisms none --metamorphisms none";
    let summary = numbers("python:functions.py:crashing_late", flags).json(1);
    assert_eq!(counts(&summary, ["executions", "errors", "target_calls"]), [3000, 1, 3000]);
    assert_eq!(summary["findings"][0]["input"], 1500);
}

#[test]
fn a_process_that_hangs_is_replaced() {
    let error = error_of_seven(&numbers("python:functions.py:hanging", "--target-timeout 2s"));
    assert_fault(&error, "timeout", "no reply in 2s; --target-timeout allows more");
    assert_eq!(error["printed"], "going to sleep");
}

#[test]
fn a_failing_batch_is_halved_until_one_case_is_to_blame() {
    let lab = Lab::new();
    let finished = lab.run(&format!("{NUMBERS} --target-batch 16"), "python:functions.py:batch");
    assert_eq!(error_of_seven(&finished)["kind"], "error");
    assert_eq!(lab.take_notes().join(" "), "16 8 4 4 2 2 1 1 8 16 8");

    for (function, kind) in [("batch_crashing", "crash"), ("batch_short", "protocol")] {
        let finished = numbers(&format!("python:functions.py:{function}"), "--target-batch 4");
        assert_eq!(error_of_seven(&finished)["kind"], kind);
    }
}

#[test]
fn concurrency_is_the_number_of_processes_whatever_the_jobs() {
    let summary = run(&format!("{VALUES} --jobs 1 --concurrency 3"), "python:functions.py:meeting");
    let summary = summary.json(0);
    let processes = HashSet::<_>::from_iter(rows(&summary).iter().map(|row| row[2].as_u64()));
    assert_eq!(processes.len(), 3);
}

#[test]
fn repeats_find_the_outputs_that_vary() {
    let flags = "--repeat 3 --metamorphisms none";
    let summary = numbers("python:functions.py:varying", flags).json(0);
    assert_eq!(counts(&summary, ["target_calls", "flaky"]), [120, 1]);
    assert_eq!(summary["flakes"][0]["input"], 7);
}
