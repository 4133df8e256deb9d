//! Problems whose smallest answer can be worked out by hand.

use serde_json::{Value, json};

use super::{FAULTY, desk_with, each, findings, only_finding};
use crate::support::{Desk, counts, morphy, run};

#[track_caller]
fn assert_shrinks(rule: &str, seed: Value, smallest: Value) {
    let finding = only_finding(&desk_with(json!([seed])), &format!("--metamorphisms {rule}"));
    assert_eq!([&finding["input"], &finding["output"]], [&smallest; 2]);
    assert_eq!((&finding["found"]["input"], &finding["flaky"]), (&seed, &json!(false)));
}

#[test]
fn lists_lose_items_and_their_numbers_fall() {
    assert_shrinks("is_palindrome", json!([81, -7, 4000, 12, 12, 9, 55]), json!([0, 1]));
    assert_shrinks("has_no_repeat", json!([5, 931, -2, 77, 931, 8]), json!([0, 0]));
    assert_shrinks("has_few_items", json!([[4], [9, 8, 7, 6, 5], [], [3, 2]]), json!([[0, 0, 0]]));
}

#[test]
fn text_loses_words_and_then_characters() {
    assert_shrinks("has_no_tag", json!("Say héllo to <b>the 世界</b>, twice."), json!("<>"));
}

#[test]
fn nested_maps_lose_entries() {
    let seed = json!({"name": "x", "server": {"tls": true, "listen": {"host": "h", "port": 8443}}});
    assert_shrinks("port_is_low", seed, json!({"server": {"listen": {"port": 1024}}}));
}

#[test]
fn numbers_move_toward_zero() {
    assert_shrinks("is_small_or_even", json!(987_654_321_987_i64), json!(1001));
    assert_shrinks("is_above_minus_17", json!(-40_000), json!(-17));
    assert_shrinks("is_outside_the_gap", json!(0.128_374_651_9), json!(0.121));
}

#[test]
fn two_origins_shrink_apart_and_together() {
    for (rule, smallest) in [("sum_is_under_100", [100, 0]), ("are_not_neighbours", [10, 11])] {
        let flags = format!("--datamorphisms pair --metamorphisms {rule}");
        let finding = only_finding(&desk_with(json!([7000, 7001])), &flags);
        assert_eq!(finding["input"], json!(smallest));
        assert_eq!(each(&finding["chain"], "type"), json!(["shrunk", "shrunk", "pair"]));
    }
}

#[test]
fn steps_are_dropped_from_the_chain() {
    let flags = "--datamorphisms double,increment --strategy order:5 --metamorphisms is_under_100";
    // The first failure is 96 + 1 + 1 + 1 + 1, or 96 doubled; only the second is of order 1.
    let one_step = only_finding(&desk_with(json!([96])), flags);
    assert_eq!(each(&one_step["chain"], "input"), json!([50, 100]));

    // No one step takes 20 to 100, and no seed is larger than the one that was found.
    let three_steps = only_finding(&desk_with(json!([20])), flags);
    assert_eq!(each(&three_steps["chain"], "input"), json!([13, 26, 52, 104]));

    let desk = desk_with(json!([500]));
    desk.json(&format!("run @shrinking --load seeds.json {flags} --save all"), 1);
    let last = desk.cases("all").pop().unwrap();
    let script = format!("loadTestSet(all)\nkeepTestCases([{}])\nshrink()", last["id"]);
    desk.write("last.scr", script);
    let finding = &desk.json("play last.scr --spec @shrinking", 1)["findings"][0];
    assert_eq!(finding["found"]["input"], 505);
    assert_eq!(each(&finding["chain"], "input"), json!([99, 100]));
}

#[test]
fn a_mutant_is_made_again_with_the_same_randomness() {
    let flags = "--datamorphisms push_random --metamorphisms stays_under_1000";
    let finding = only_finding(&desk_with(json!([[1, 2, 3]])), flags);
    assert_eq!(finding["input"], json!([finding["found"]["input"][3]]));
}

#[test]
fn errors_are_grouped_and_shrunk_too() {
    let desk = desk_with(json!([[1, 13, 2], [4], [13, 13]]));
    let finding = only_finding(&desk, "--executer superstitious");
    assert_eq!([&finding["count"], &finding["input"]], [&json!(2), &json!([13])]);
    assert_eq!(finding["error"], json!({"kind": "error", "message": "unlucky"}));
}

#[test]
fn shrinking_keeps_to_its_budget_and_can_be_turned_off() {
    let desk = desk_with(json!([987_654_321]));
    let finding = |flags| only_finding(&desk, &format!("--metamorphisms is_small_or_even {flags}"));
    assert_eq!(finding("--shrink-budget 7")["shrink_executions"], 7);
    let whole = finding("--no-shrink");
    assert_eq!([&whole["input"], &whole["shrink_executions"]], [&json!(987_654_321), &json!(null)]);
}

#[test]
fn shrinking_changes_no_count_and_no_case_of_the_main_pool() {
    let desk = Desk::new();
    let [mut shrunk, mut whole] = ["--save shrunk", "--no-shrink --save whole"]
        .map(|flags| desk.json(&format!("run {FAULTY} --strategy order:2 {flags}"), 1));
    let ids = each(&shrunk["findings"].take(), "id");
    whole["findings"].take();
    assert_eq!(shrunk, whole);
    let without_pools = |file| {
        let mut cases = desk.cases(file);
        cases.iter_mut().for_each(|case| _ = case.as_object_mut().unwrap().remove("pools"));
        cases
    };
    assert_eq!(without_pools("shrunk"), without_pools("whole"));
    assert_eq!(each(&desk.cases("shrunk --pool shrunk").into(), "id"), ids);
}

#[test]
fn millions_of_failures_make_one_small_finding_for_each_broken_rule() {
    let flags = format!("{FAULTY} --strategy combinatorial --analysers none");
    let summary = run(&flags, 1);
    let rules = summary["metamorphisms"].as_object().unwrap();
    let broken = rules.iter().filter(|(_, counts)| counts["failures"] != 0);
    assert_eq!(
        each(&summary["findings"], "metamorphism"),
        Value::from_iter(broken.map(|(name, _)| &**name))
    );
    let in_findings: u64 = findings(&summary).iter().map(|one| counts(one, ["count"])[0]).sum();
    assert_eq!(in_findings, counts(&summary, ["failures"])[0]);
    assert!(findings(&summary).iter().all(|one| one["chain"].as_array().unwrap().len() == 2));
    assert!(morphy(&format!("run {flags}")).stdout.lines().count() <= 60);
}

#[test]
fn a_failure_that_does_not_repeat_is_flaky_and_still_fails_the_run() {
    let desk = desk_with(json!([5]));
    desk.write(
        "model.py",
        "answers = iter([-99, *[0] * 99])\ndef once(x):\n    return next(answers)\n",
    );
    let finding =
        only_finding(&desk, "--metamorphisms is_above_minus_17 --target python:model.py:once");
    assert_eq!(
        [&finding["flaky"], &finding["input"], &finding["output"]],
        [&json!(true), &json!(5), &json!(-99)]
    );
}

#[test]
fn a_target_gets_few_calls_for_shrinking() {
    let desk = desk_with(json!([Vec::from_iter(0..200)]));
    desk.write("model.py", "def echo(x):\n    print(file=open('calls', 'a'))\n    return x + [-1] * (len(x) > 99) or [0]\n");
    let flags = "--load seeds.json --metamorphisms is_palindrome --target python:model.py:echo";
    assert_eq!(desk.json(&format!("run @shrinking {flags}"), 1)["target_calls"], 1);
    assert!((3..=51).contains(&desk.read("calls").len()));
}
