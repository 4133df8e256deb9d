//! The paper's case studies. The figures come from the paper and from its authors' Java tool.

use std::collections::HashSet;

use morphy_engine::{Command, Selection, Strategy};
use morphy_model::{Counts, Value};
use serde_json::json;

use crate::support::{counts, morphy, play, rows, run};

#[test]
fn triangle_has_the_figures_of_each_strategy() {
    for (strategy, cases, distinct, correct, faulty) in [
        ("first-order", 84, 67, 0, 24),
        ("order:2", 1684, 479, 2, 504),
        ("combinatorial", 4_194_304, 4747, 635, 4_128_768),
    ] {
        for (executer, failures) in [
            ("direct", correct),
            ("sorted", correct),
            ("direct_faulty", faulty),
            ("sorted_faulty", faulty),
        ] {
            let flags =
                format!("@triangle --strategy {strategy} --executer {executer} --analysers none");
            let summary = run(&flags, i32::from(failures > 0));
            let found = counts(&summary, ["cases", "executions", "checks", "failures"]);
            assert_eq!(found, [cases, cases, cases - 4, failures], "{flags}");
        }

        let mutate = Command::Mutate(strategy.parse().unwrap(), Selection::Default);
        let bench = play("triangle", [Command::Seed(Selection::Default), mutate]);
        let store = bench.store();
        let inputs: HashSet<_> = store.main().iter().map(|key| store.case(key).input()).collect();
        assert_eq!(inputs.len(), distinct, "{strategy}");
    }
}

#[test]
fn a_faulty_triangle_fails_each_negate_and_zero_rule_four_times() {
    let summary = run("@triangle --executer direct_faulty", 1);
    assert_eq!(
        counts(&summary, ["seeds", "mutants", "skipped", "unchecked", "errors"]),
        [4, 80, 24, 0, 0]
    );
    let rules = summary["metamorphisms"].as_object().unwrap();
    assert_eq!(rules.len(), 20);
    for (rule, found) in rules {
        let failures = if rule.starts_with("negate") || rule.starts_with("zero") { 4 } else { 0 };
        assert_eq!(counts(found, ["checks", "failures"]), [4, failures], "{rule}");
    }
}

#[test]
fn order_two_shows_that_the_copy_rule_is_unsound() {
    let finding = &run("@triangle --strategy order:2 --no-shrink", 1)["findings"][0];
    assert_eq!(finding["metamorphism"], "copy_x_to_y_rule");
    assert_eq!(
        (&finding["origins"][0]["input"], &finding["input"]),
        (&json!([5, 7, 10]), &json!([5, 5, 10]))
    );
}

#[test]
fn triangle_statistics_count_by_type_and_output() {
    let summary = run("@triangle", 0);
    assert_eq!(rows(&summary)[0], json!(["make_seeds", 1, 1, 1, 1]));
    assert_eq!(rows(&summary)[20], json!(["zero_z", 0, 0, 0, 4]));
}

#[test]
fn expected_outputs_are_checked_against_the_real_ones() {
    let flags = "@triangle --seeds makeSeedsWithExpectedOutput --metamorphisms expectedOutputRule";
    assert_eq!(counts(&run(flags, 0), ["checks", "failures", "skipped"]), [4, 0, 0]);
    let finding = &run(&format!("{flags} --executer sorted_faulty"), 1)["findings"][0];
    assert_eq!((&finding["count"], &finding["input"]), (&json!(1), &json!([3, 5, 9])));
    assert_eq!(
        (&finding["output"], &finding["expected"]),
        (&json!("scalene"), &json!("not_a_triangle"))
    );
}

#[test]
fn permutation_is_order_n() {
    let summary = run("@triangle --strategy permutation --datamorphisms swapXY,rotateL,negateZ", 0);
    assert_eq!(summary["cases"], 4 * (1 + 3 + 9 + 27));
}

#[test]
fn on_the_special_values_only_identities_of_tan_fail() {
    let summary = run("@trig --seeds special_values", 1);
    assert_eq!(counts(&summary, ["cases", "checks"]), [680, 1989 + 17]);
    assert!((60..=66).contains(&summary["failures"].as_u64().unwrap()));
    for (rule, found) in summary["metamorphisms"].as_object().unwrap() {
        let failures = match &**rule {
            "half_pi_plus_tan" | "half_pi_minus_tan" => 3,
            "pi_plus_tan" | "pi_minus_tan" | "two_pi_plus_tan" | "two_pi_minus_tan" => 2,
            "sum_tan" | "diff_tan" => continue,
            _ => 0,
        };
        assert_eq!(counts(found, ["failures", "skipped"]), [failures, 0], "{rule}");
    }
}

fn mutate(datamorphisms: &str) -> Command {
    Command::Mutate(Strategy::FIRST_ORDER, datamorphisms.parse().unwrap())
}

#[test]
fn the_papers_failing_angle_fails() {
    let seed = Command::Seed("special_values".parse().unwrap());
    let check = Command::Check("half_pi_plus_tan".parse().unwrap());
    let bench = play("trig", [seed, mutate("halfPiPlus"), Command::Execute, check]);
    let store = bench.store();
    let mut inputs = store.verdicts()[0].failures(store.main()).map(|key| store.case(key).input());
    assert!(inputs.any(|input| Value::from_cbor(input) == Value::Float(4.712_388_980_384_69)));
}

#[test]
fn the_two_stage_process_has_the_papers_error_rate() {
    let percent = |seeds: &str, random_seed| {
        let bench = play(
            "trig",
            [
                Command::RandomSeed(random_seed),
                Command::Seed(seeds.parse().unwrap()),
                mutate("halfPiPlus"),
                mutate("piPlus"),
                mutate("halfPiMinus,piMinus,twoPiPlus,twoPiMinus,sum,diff,negate"),
                Command::Execute,
                Command::Check(Selection::Default),
            ],
        );
        let (store, mut total) = (bench.store(), Counts::default());
        store.verdicts().iter().for_each(|verdicts| total += verdicts.counts(store.main()));
        100.0 * total.failures as f64 / total.checks as f64
    };
    // Twenty angles are a small sample, so the rate is the mean of several.
    let mean = |seeds| (0..8).map(|seed| percent(seeds, seed)).sum::<f64>() / 8.0;
    let (with, without) = (mean("special_values,random_values"), mean("random_values"));
    assert!((0.85..1.25).contains(&with), "{with}");
    assert!((0.5..0.7).contains(&without), "{without}");
}

#[test]
fn trig_pairs_has_its_figures() {
    let summary = run(
        "@trig --seeds random_values --set count=700 --datamorphisms sum,diff --analysers none",
        1,
    );
    let [cases, checks, skipped, failures] =
        counts(&summary, ["cases", "checks", "skipped", "failures"]);
    assert_eq!([cases, checks - skipped], [979_300, 2_935_800]);
    assert!((0.14..0.18).contains(&(100.0 * failures as f64 / 2_935_800.0)), "{failures}");
}

#[test]
fn sine_uses_all_nine_kinds() {
    let described = morphy("inspect @sine --json").json(0);
    let morphisms = described["specs"][0]["morphisms"].as_array().unwrap();
    assert_eq!(morphisms.iter().map(|morphism| &morphism["kind"]).collect::<HashSet<_>>().len(), 9);

    let summary = run("@sine --filters sparse", 0);
    assert!(summary["metrics"]["distance"]["min"].as_f64().unwrap() >= 1e-5);
    // The midpoints of (a, b) and (b, a) are the same, so half of the 9,900 must go.
    assert!((4500..=5150).contains(&summary["cases"].as_u64().unwrap()));

    // 100 angles in the lower 50 bins fill 50 × (1 − 0.98¹⁰⁰) = 43 of them, on average.
    let seeds = run("@sine --datamorphisms none --metamorphisms none", 0);
    assert!((0.37..=0.49).contains(&seeds["metrics"]["coverage"].as_f64().unwrap()));
}

#[test]
fn midpoints_turn_100_points_into_10_000() {
    assert_eq!(
        counts(&run("@classifier --datamorphisms mid", 0), ["seeds", "cases"]),
        [100, 10_000]
    );
}

/// Two random points differ in class as often as the authors' random target strategy succeeds.
#[test]
fn the_classifiers_divide_the_plane_as_the_authors_do() {
    let capabilities = [12.7, 50.5, 21.5, 48.3, 48.3, 58.4, 49.8, 61.8, 8.3, 47.0];
    let executers = "box1 box2 circle1 circle2 line1 line2 sin1 sin2 tri1 tri2".split(' ');
    for (executer, capability) in executers.zip(capabilities) {
        let summary = run(
            &format!("@classifier --set count=10000 --datamorphisms none --executer {executer}"),
            0,
        );
        let classes = summary["reports"][0]["blocks"][0]["series"].as_array().unwrap();
        let shares =
            classes.iter().map(|class| class["points"].as_array().unwrap().len() as f64 / 1e4);
        let differ = 100.0 * (1.0 - shares.map(|share| share * share).sum::<f64>());
        assert!((differ - capability).abs() < 3.0, "{executer}: {differ}");
    }
}

#[test]
fn only_optimal_string_alignment_breaks_the_triangle_inequality() {
    for executer in ["levenshtein", "damerau_levenshtein"] {
        let summary = run(&format!("@strings --executer {executer}"), 0);
        assert_eq!(summary["checks"], 40 * 41 / 2 + 40 * 39 * 38);
    }
    let summary = run("@strings --executer osa", 1);
    assert_eq!(summary["metamorphisms"]["symmetry"]["failures"], 0);
    assert_eq!(summary["findings"][0]["metamorphism"], "triangle_inequality");
    assert_eq!(summary["findings"][0]["reason"], "3 > 1 + 1");
}
