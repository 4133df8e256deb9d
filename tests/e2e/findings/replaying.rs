//! The command that a finding prints is given to a real shell.

use std::process::Command;

use serde_json::{Value, json};

use super::{FAULTY, desk_with, each, findings, only_finding};
use crate::support::{Desk, assert_mentions, counts, finish};

/// The summary of the finding's command, which must end with `code`.
#[track_caller]
fn again(desk: &Desk, finding: &Value, code: i32) -> Value {
    let line = format!("{} --json", finding["replay"].as_str().unwrap());
    finish(Command::new("sh").args(["-c", &line]).current_dir(desk.path("."))).json(code)
}

#[track_caller]
fn assert_repeats(desk: &Desk, finding: &Value, phrase: &str) {
    assert_mentions(finding["replay"].as_str().unwrap(), phrase);
    let essence =
        |one: &Value| ["metamorphism", "input", "output", "error"].map(|field| one[field].clone());
    let summary = again(desk, finding, 1);
    assert!(findings(&summary).iter().any(|one| essence(one) == essence(finding)), "{summary}");
}

#[test]
fn every_finding_runs_again_whether_or_not_the_set_was_saved() {
    let desk = Desk::new();
    for (flags, phrase) in [("--strategy order:2", " --case "), ("--save set", " set ")] {
        let summary = desk.json(&format!("run {FAULTY} {flags}"), 1);
        assert!(findings(&summary).len() >= 6);
        findings(&summary).iter().for_each(|finding| assert_repeats(&desk, finding, phrase));
    }
}

#[test]
fn a_merges_finding_runs_again_with_the_shards_executer() {
    let desk = Desk::new();
    desk.json(&format!("run {FAULTY} --shard 1/1 --save 1"), 1);
    for (flags, phrase) in [("", "mktemp"), (" --save all", " all ")] {
        assert_repeats(
            &desk,
            &desk.json(&format!("merge 1 --spec @triangle{flags}"), 1)["findings"][0],
            phrase,
        );
    }
}

#[test]
fn a_recipe_holds_random_seeds_errors_and_text_that_a_shell_would_obey() {
    let random =
        "--datamorphisms push_random --metamorphisms stays_under_1000 --random-seed random";
    for (seed, flags) in [
        (json!([1]), random),
        (json!([13]), "--executer superstitious"),
        (json!(-20), "--metamorphisms is_above_minus_17"),
        (
            json!("<'; touch x; $(touch x) \"\\\n\u{1b}\u{202e}>"),
            "--metamorphisms has_no_tag --no-shrink",
        ),
    ] {
        let desk = desk_with(json!([seed]));
        assert_repeats(&desk, &only_finding(&desk, flags), " --case");
        assert!(!desk.path("x").exists());
    }
}

#[test]
fn a_case_too_large_to_print_is_found_again_by_the_whole_run() {
    let desk = desk_with(json!([format!("<{}>", "x".repeat(3000))]));
    let finding = only_finding(&desk, "--metamorphisms has_no_tag --no-shrink --junit out.xml");
    std::fs::remove_file(desk.path("out.xml")).unwrap();
    assert_repeats(&desk, &finding, " --load seeds.json");
    assert!(!desk.path("out.xml").exists());

    desk.write(
        "typed",
        "loadTestSet(seeds.json)\nexecuteTestCases()\ncheckMetamorphisms([has_no_tag])\n",
    );
    let typed = std::fs::File::open(desk.path("typed")).unwrap();
    let summary = finish(desk.command("shell @shrinking --json").stdin(typed)).json(1);
    assert_repeats(&desk, &summary["findings"][0], "| ");
}

#[test]
fn a_target_from_a_config_file_is_called_again_and_a_mended_one_passes() {
    let desk = desk_with(json!([5]));
    desk.write("c.toml", "target = ['python:model.py:f']\ncache = 'cache'");
    for flags in ["--no-shrink", "--save set"] {
        desk.write("model.py", "def f(x):\n    return -99\n");
        let finding = only_finding(
            &desk,
            &format!("--metamorphisms is_above_minus_17 --config c.toml {flags}"),
        );
        assert_repeats(&desk, &finding, "--target python:model.py:f");
        desk.write("model.py", "def f(x):\n    return 0\n");
        assert_eq!(counts(&again(&desk, &finding, 0), ["checks", "target_calls"]), [1, 1]);
    }
    desk.morphy("replay @shrinking set").assert_refused(&["`f`", "--target"]);
}

#[test]
fn a_sets_failures_are_replayed_as_it_was_made_unless_flags_say_otherwise() {
    let desk = Desk::new();
    desk.json(&format!("run {FAULTY} --save set"), 1);
    let fields = ["cases", "failures"];
    assert_eq!(counts(&desk.json("replay @triangle set", 1), fields), [24, 24]);
    assert_eq!(counts(&desk.json("replay @triangle set --executer direct", 0), fields), [24, 0]);

    desk.json("run @searched --set crash_on=2 --random-seed 9 --save crashed", 1);
    let replayed = desk.json("replay @searched crashed", 1);
    assert_eq!(
        (each(&replayed["findings"], "input"), &replayed["random_seed"]),
        (json!([2]), &json!(9))
    );
    assert_eq!(desk.json("replay @searched crashed --set crash_on=99", 0)["errors"], 0);

    desk.json("run @triangle --save sound", 0);
    assert_eq!(desk.json("replay @triangle sound", 0)["cases"], 0);
}

#[test]
fn what_cannot_be_replayed_is_named() {
    let desk = desk_with(json!([1]));
    desk.json(&format!("run {FAULTY} --save set"), 1);
    desk.morphy("replay @triangle set ffffffffffff").assert_refused(&["no case has an id"]);
    desk.morphy("replay @triangle seeds.json").assert_refused(&["not a saved test set"]);
    desk.morphy("replay @triangle missing").assert_refused(&["missing"]);
    desk.morphy("replay @shrinking --case doubel(1)").assert_refused(&["did you mean `double`"]);
    desk.morphy("replay @shrinking --case pair(1)").assert_refused(&["arity is 2, not 1"]);
    desk.morphy("replay @shrinking --case double(1").assert_refused(&["should close"]);
    desk.morphy("replay @shrinking --case double(true)").assert_refused(&["declined"]);
}
