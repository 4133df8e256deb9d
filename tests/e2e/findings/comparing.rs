//! Tolerances, baselines and `morphy diff`.

use serde_json::json;

use super::{FAULTY, desk_with, each};
use crate::support::{Desk, assert_mentions, counts};

const RULE: &str = "run @shrinking --load seeds.json --metamorphisms is_above_minus_17";

/// Twenty seeds, of which the first `failing` fail [`RULE`].
fn seeds(failing: i32) -> serde_json::Value {
    (0..20).map(|n| if n < failing { -100 - n } else { n }).collect()
}

#[test]
fn a_rate_up_to_its_tolerance_passes_and_comes_with_an_interval() {
    let desk = desk_with(seeds(1));
    for (tolerance, code) in [("5%", 0), ("4.9%", 1), ("isAboveMinus17=0.05", 0), ("5%,", 2)] {
        assert_eq!(desk.morphy(&format!("{RULE} --tolerate {tolerance}")).code, code);
    }
    assert_eq!(
        desk.morphy(&format!("{RULE} --tolerate is_above_minus_17=0% --tolerate 50%")).code,
        1
    );
    let summary = desk.json(&format!("{RULE} --tolerate 5%"), 0);
    assert_eq!(counts(&summary, ["failures", "excused"]), [1, 1]);
    // Wilson's interval for 1 in 20 is 0.0089 to 0.2361.
    let text = desk.morphy(&format!("{RULE} --tolerate 5%")).stdout;
    assert_mentions(&text, "5% (95% interval 0.89% to 23.6%) is within the 5% that is tolerated");

    desk.write("c.toml", "[tolerate]\nis_above_minus_17 = '5%'");
    assert_eq!(desk.morphy(&format!("{RULE} --config c.toml")).code, 0);
    desk.morphy(&format!("{RULE} --tolerate is_above_minus_71=5%"))
        .assert_refused(&["did you mean"]);
}

#[test]
fn only_failures_that_the_baseline_lacks_fail_the_run() {
    let desk = desk_with(seeds(2));
    desk.json(&format!("{RULE} --save old"), 1);
    let known = desk.morphy(&format!("{RULE} --baseline old"));
    assert_eq!((known.code, &*known.stderr), (0, ""));
    assert_mentions(&known.stdout, "failed 2 of 20 checks (10%), as in the baseline");

    desk.write("seeds.json", seeds(3).to_string());
    let finding = &desk.json(&format!("{RULE} --baseline old"), 1)["findings"][0];
    assert_eq!(counts(finding, ["count", "known"]), [3, 2]);
    assert_eq!(finding["found"]["input"], -102);
    // The tolerance is for the new ones.
    desk.json(&format!("{RULE} --baseline old --tolerate 5%"), 0);
    desk.morphy(&format!("{RULE} --baseline old --save old")).assert_refused(&["also uses it"]);
}

#[test]
fn a_known_case_that_fails_another_rule_is_new() {
    let desk = desk_with(json!([[1, 1, 2]]));
    desk.json("run @shrinking --load seeds.json --metamorphisms has_no_repeat --save old", 1);
    let both = "--metamorphisms has_no_repeat,is_palindrome";
    let summary = desk.json(&format!("run @shrinking --load seeds.json {both} --baseline old"), 1);
    assert_eq!(each(&summary["findings"], "excused"), json!([true, false]));
}

#[test]
fn a_diff_lists_what_newly_fails_newly_passes_and_changed() {
    let desk = desk_with(json!([1, 2, 3, 4, 5]));
    desk.write("m.py", "def old(x):\n    return [0, -99, -99, 3, 4, 5][x]\n\ndef new(x):\n    return [0, 1, -99, -50, 7][x]\n");
    for name in ["old", "new"] {
        desk.json(&format!("{RULE} --target python:m.py:{name} --save {name}"), 1);
    }
    let diff = desk.json("diff old new", 1);
    let inputs = |turn: &str| each(&diff[turn]["cases"], "input");
    assert_eq!(
        ["newly_failing", "newly_passing", "changed_output"].map(inputs),
        [json!([3, 5]), json!([1]), json!([1, 3, 4])]
    );
    assert_eq!(
        each(&diff["newly_failing"]["cases"], "metamorphisms"),
        json!([["is_above_minus_17"], []])
    );
    assert_eq!(diff["newly_passing"]["cases"][0]["old"], json!({"output": -99}));
    assert_eq!(counts(&diff, ["common", "only_old", "only_new"]), [5, 0, 0]);
    insta::assert_snapshot!(desk.morphy("diff old new --limit 2").stdout);
    assert_eq!(desk.json("diff old old", 0)["changed_output"]["count"], 0);
}

#[test]
fn sets_of_different_specs_or_random_seeds_say_so() {
    let desk = desk_with(seeds(0));
    desk.json(&format!("run {FAULTY} --save triangles"), 1);
    let run = desk.morphy(&format!("{RULE} --baseline triangles --save numbers"));
    assert_mentions(
        &run.stderr,
        "the baseline is of the spec `triangle`, and this run of `shrinking`",
    );
    assert_mentions(
        &desk.morphy("diff numbers triangles").stderr,
        "of the spec `shrinking`, and the new one of `triangle`",
    );
    desk.morphy(&format!("{RULE} --keep failures --save few"));
    assert_mentions(&desk.morphy("diff numbers few").stderr, "has only its failures");
    let reseeded = desk.morphy(&format!("{RULE} --baseline numbers --random-seed 3"));
    assert_mentions(&reseeded.stderr, "the baseline has the random seed 0, and this run 3");
}

#[test]
fn a_baseline_or_a_side_of_a_diff_must_be_a_saved_set() {
    let desk = Desk::new();
    desk.write("rows.csv", "a\n1\n");
    desk.morphy("run @triangle --baseline rows.csv")
        .assert_refused(&["rows.csv", "not a saved test set"]);
    desk.morphy("run @triangle --baseline missing").assert_refused(&["missing"]);
    desk.morphy("diff rows.csv rows.csv").assert_refused(&["not a saved test set"]);
}
