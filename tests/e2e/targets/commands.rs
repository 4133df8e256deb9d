//! `command:`

use serde_json::json;

use super::{Lab, VALUES, assert_all_pass, assert_fault, error_of_seven, numbers, output_for, run};
use crate::support::{counts, finish};

/// A command that runs `mishap` for the input 7, and prints any other.
fn at_seven(mishap: &str) -> String {
    format!(r#"command:sh -c 'if [ "$1" = 7 ]; then {mishap}; fi; echo "$1"' sh {{}}"#)
}

#[test]
fn the_input_goes_to_standard_input_and_the_output_is_json_text_or_bytes() {
    let summary = run(VALUES, "command:cat").json(0);
    for input in [json!({"$float": "NaN"}), json!("naïve 🦀"), json!({"$bytes": "AP8="}), json!([])]
    {
        assert_eq!(*output_for(&summary, input.clone()), input);
    }
}

#[test]
fn fields_fill_their_places() {
    let arguments = "@triangle --datamorphisms none --metamorphisms none --analysers none";
    let lab = Lab::new();
    lab.run(arguments, r#"command:sh -c 'echo "$@" >> "$NOTES"' sh {2} x={0}"#).json(0);
    assert_eq!(lab.take_notes(), ["5 x=5", "7 x=5", "9 x=5", "9 x=3"]);

    let summary = run(arguments, "command:echo {width}").json(1);
    assert_fault(&summary["findings"][0]["error"], "error", "the input has no `width` for {width}");
}

#[test]
fn an_input_that_looks_like_shell_syntax_stays_one_argument() {
    let letters = "; $`'\"*|>\\{";
    let arguments = "@strings --datamorphisms none --metamorphisms none --set length=2";
    let lab = Lab::new();
    let mut command =
        lab.command(arguments, r#"command:sh -c 'printf "%s\n" "$#:$1" >> "$NOTES"' sh {0}"#);
    finish(command.args(["--set", &format!("letters={letters}")])).json(0);

    let singles = letters.chars().map(String::from);
    let pairs = letters.chars().flat_map(|a| letters.chars().map(move |b| format!("{a}{b}")));
    let words = [String::new()].into_iter().chain(singles).chain(pairs);
    assert_eq!(lab.take_notes(), Vec::from_iter(words.map(|word| format!("1:{word}"))));
}

#[test]
fn what_a_failing_command_prints_is_no_output() {
    let error = error_of_seven(&numbers(&at_seven("echo 14; echo why >&2; exit 5"), ""));
    assert_fault(&error, "error", "it exited with code 5");
    assert_eq!(error["printed"], "why");

    let error = error_of_seven(&numbers(&at_seven("kill -s TERM $$"), "--concurrency 4"));
    assert_fault(&error, "crash", "it was killed by SIGTERM");
}

#[test]
fn time_and_output_are_limited() {
    let error = error_of_seven(&numbers(&at_seven("sleep 600"), "--target-timeout 2s"));
    assert_eq!(error["kind"], "timeout");
    let error = error_of_seven(&numbers(&at_seven("yes"), "--max-reply 1MiB"));
    assert_fault(&error, "limit", "its reply is over 1 MiB; --max-reply allows more");
}

#[test]
fn a_grandchild_that_holds_the_output_open_is_not_waited_for() {
    assert_all_pass(&numbers(&at_seven("sleep 600 & true"), ""));
}

#[test]
fn a_command_need_not_read_its_input() {
    assert_eq!(counts(&run(VALUES, "command:echo 1").json(0), ["executions", "errors"]), [27, 0]);
}
