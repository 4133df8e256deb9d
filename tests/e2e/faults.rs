//! Morphisms that go wrong: who is blamed, what is kept, and the exit code.

use serde_json::json;

use crate::support::{assert_mentions, counts, morphy, run};

#[test]
fn a_crash_in_the_executer_is_one_cases_error() {
    let summary = run("@faulty --executer panicking --set count=5000", 1);
    assert_eq!(
        counts(&summary, ["executions", "errors", "checks", "unchecked"]),
        [10_000, 1, 4999, 1]
    );
    let finding = &summary["findings"][0];
    assert_eq!((&finding["input"], &finding["error"]["kind"]), (&json!(7), &json!("crash")));
    assert!(finding.get("output").is_none());
    assert_mentions(
        finding["error"]["message"].as_str().unwrap(),
        "no sevens (at tests/specs/faulty/src/lib.rs:",
    );
}

#[test]
fn an_error_from_the_executer_reaches_the_summary_and_analysers() {
    let summary = run("@faulty --executer failing --analysers errors", 1);
    assert_eq!(summary["findings"][0]["error"], json!({"kind": "error", "message": "no sevens"}));
    assert_eq!(summary["reports"][0]["blocks"][0]["text"], "7 no sevens");
}

#[test]
fn any_other_morphism_is_blamed_on_its_row_and_the_rest_are_kept() {
    for (flags, morphism, inputs, cases, checks) in [
        ("--datamorphisms shift,panicking_shift", "panicking_shift", json!([7]), 59, 20),
        ("--datamorphisms shift,failing_shift", "failing_shift", json!([7]), 59, 20),
        ("--datamorphisms shift,filtered_copy", "panicking_filter", json!([7]), 50, 20),
        ("--metamorphisms grows,panicking_rule", "panicking_rule", json!([1007, 7]), 40, 39),
        ("--metrics panicking_metric", "panicking_metric", json!([7]), 40, 20),
        ("--seeds panicking_seeds,numbers", "panicking_seeds", json!([]), 40, 20),
        ("--metrics failing_set_metric", "failing_set_metric", json!([]), 40, 20),
        ("--filters panicking_set_filter", "panicking_set_filter", json!([]), 40, 20),
        (
            "--executer failing --analysers careless_analyser",
            "careless_analyser",
            json!([]),
            40,
            19,
        ),
    ] {
        let summary = run(&format!("@faulty --batch 16 {flags}"), 3);
        assert_eq!(counts(&summary, ["cases", "checks"]), [cases, checks], "{flags}");
        let [fault] = &summary["faults"].as_array().unwrap()[..] else { panic!("{summary}") };
        assert_eq!((&fault["morphism"], &fault["count"]), (&json!(morphism), &json!(1)));
        let blamed = fault["cases"].as_array().unwrap().iter().map(|case| case["input"].clone());
        assert_eq!(blamed.collect::<serde_json::Value>(), inputs, "{flags}");
    }
}

#[test]
fn a_panic_is_shown_with_its_input_and_what_that_row_printed() {
    let shown = morphy("run @faulty --datamorphisms shift,panicking_shift --batch 20").stdout;
    assert_mentions(
        &shown,
        "✗ datamorphism panicking_shift crashed: no sevens (at tests/specs/faulty/",
    );
    assert_mentions(&shown, "input  7\n  it printed:\n    shifting 7\n");
    assert_mentions(&shown, "Broken: 59 cases");
}

#[test]
fn a_value_of_another_specs_type_is_named() {
    let summary = run(
        "@triangle --with @strings --seeds make_seeds --datamorphisms none --executer osa --analysers none",
        1,
    );
    assert_eq!(summary["errors"], 4);
    let message = summary["findings"][0]["error"]["message"].as_str().unwrap();
    assert_mentions(message, "an input does not fit");
    assert_mentions(message, "invalid type: integer `5`, expected a string");
}

#[test]
fn checking_nothing_is_not_a_pass() {
    for flags in ["--datamorphisms none", "--seeds none"] {
        assert_eq!(run(&format!("@faulty {flags}"), 4)["checks"], 0);
    }
    assert_eq!(run("@faulty --datamorphisms none --metamorphisms none", 0)["executions"], 20);
}

#[test]
fn a_rule_that_tests_nothing_gets_a_warning() {
    for (flags, warning) in [
        ("--datamorphisms none --metamorphisms grows", "`grows` was never applied"),
        (
            "--metamorphisms grows,never_relevant",
            "`never_relevant` tested nothing: its premise never held",
        ),
        (
            "--metamorphisms grows,misspelled",
            "`misspelled` follows `shfit`, which is not a datamorphism",
        ),
    ] {
        assert_mentions(&morphy(&format!("run @faulty {flags}")).stderr, warning);
    }
    assert_eq!(morphy("run @faulty").stderr, "");
}
