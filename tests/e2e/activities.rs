//! What each activity and flag does, on a spec of squares whose seeds are 1, 2 and 3.

use morphy_engine::{Command, Selection, Strategy};
use serde_json::json;

use crate::support::{
    assert_mentions, at_terminal, column, command, counts, finish, morphy, play, rows, run,
};

const TYPE: usize = 1;
const INPUT: usize = 2;

fn inputs(flags: &str) -> serde_json::Value {
    column(&run(&format!("@features --metamorphisms none {flags}"), 0), INPUT)
}

#[test]
fn results_are_the_same_for_any_jobs_and_batch() {
    for flags in [
        "@features --datamorphisms jitter,sum,halve,feed_back,add --strategy order:2 --metamorphisms coin,shrinks --metrics magnitude,total",
        "@faulty --datamorphisms shift,failing_shift --executer failing",
        "@trig --strategy first-order",
        "@sine --set count=30 --filters sparse",
    ] {
        let with = |work| morphy(&format!("run {flags} --json {work}"));
        let first = with("--jobs 1 --batch 1");
        assert!(first.stdout.len() > 500, "{first:?}");
        for work in ["--jobs 2", "--jobs 7 --batch 3", "--jobs 1 --batch 100000"] {
            assert!(with(work) == first, "{flags} {work}");
        }
    }
}

#[test]
fn the_random_seed_is_reported_and_repeats_a_run() {
    let flags = "@features --datamorphisms jitter --metamorphisms none";
    let drawn = run(&format!("{flags} --random-seed random"), 0);
    assert_eq!(run(&format!("{flags} --random-seed {}", drawn["random_seed"]), 0), drawn);
    assert_ne!(column(&run(flags, 0), INPUT), column(&drawn, INPUT));
    assert_eq!(run(flags, 0)["random_seed"], 0);
}

#[test]
fn each_activity_draws_new_random_numbers_even_after_clean() {
    let seed = || Command::Seed("random_values".parse().unwrap());
    let first_id = |commands: Vec<Command>| {
        let bench = play("trig", commands);
        let store = bench.store();
        (store.main().len(), store.case(store.main().iter().next().unwrap()).id())
    };
    let (once, id) = first_id(vec![seed()]);
    assert_eq!((once, first_id(vec![seed(), seed()])), (20, (40, id)));
    assert_ne!(first_id(vec![seed(), Command::Clean, seed()]).1, id);
}

#[test]
fn only_a_mutant_that_used_randomness_keeps_its_seed() {
    let mutate = Command::Mutate(Strategy::FIRST_ORDER, "negate,jitter".parse().unwrap());
    let bench = play("features", [Command::Seed(Selection::Default), mutate]);
    for case in bench.store().main().iter().map(|key| bench.store().case(key)) {
        assert_eq!(case.random_seed().is_some(), case.maker().name.matches("jitter"));
    }
}

#[test]
fn seeding_twice_adds_nothing_but_a_repeat_within_a_call_is_kept() {
    let set = Command::Set { name: "values".into(), value: "4,4,5".into() };
    let seed = Command::Seed(Selection::Default);
    assert_eq!(play("features", [set, seed.clone(), seed]).store().main().len(), 3);
}

#[test]
fn executing_again_clears_the_verdicts() {
    let checked = [
        Command::Seed(Selection::Default),
        Command::Mutate(Strategy::FIRST_ORDER, Selection::Default),
        Command::Execute,
        Command::Check(Selection::Default),
    ];
    assert_eq!(play("features", checked.clone()).store().verdicts().len(), 1);
    assert!(
        play("features", checked.into_iter().chain([Command::Execute]))
            .store()
            .verdicts()
            .is_empty()
    );
}

#[test]
fn a_datamorphism_can_decline() {
    assert_eq!(inputs("--datamorphisms halve"), json!([1, 2, 3, 1]));
}

#[test]
fn a_datamorphism_that_reads_outputs_has_its_origins_executed_each_round() {
    assert_eq!(
        inputs("--datamorphisms feed_back --strategy order:2"),
        json!([1, 2, 3, 1, 4, 9, 1, 16, 81])
    );
}

#[test]
fn a_filter_sees_the_pool_as_it_was_before() {
    // 1 + 1, 1 + 2 and 2 + 1 are seeds already. All three ways to make 4 are kept.
    let mut found: Vec<i64> = serde_json::from_value(inputs("--datamorphisms sum")).unwrap();
    found.sort();
    assert_eq!(found, [1, 2, 3, 4, 4, 4, 5, 5, 6]);
}

#[test]
fn each_variant_counts_as_a_datamorphism() {
    let all = run(
        "@features --set values=1,2 --datamorphisms add --strategy combinatorial --metamorphisms none",
        0,
    );
    assert_eq!(column(&all, INPUT), json!([1, 2, 11, 12, 21, 22, 31, 32]));
    assert_eq!(rows(&all)[2][TYPE], "add[10]");
    assert_eq!(
        inputs("--datamorphisms add[200] --set factor=100"),
        json!([1, 2, 3, 201, 202, 203])
    );
    morphy("run @features --datamorphisms add[11]")
        .assert_refused(&["no variant named `add[11]`", "add[10]"]);
}

#[test]
fn a_removed_origin_is_executed_and_read_but_not_counted() {
    let summary = run("@features --filters mutants_only --metrics total", 0);
    assert_eq!(
        counts(&summary, ["cases", "seeds", "executions", "checks", "unchecked"]),
        [3, 0, 6, 3, 0]
    );
    assert_eq!(summary["metrics"]["total"], -6.0);
    assert_eq!(column(&summary, 4), json!([[1], [2], [3]]));
}

#[test]
fn an_auxiliary_pool_is_read_but_not_tested() {
    let summary = run("@features --seeds numbers,references --metamorphisms matches_reference", 0);
    assert_eq!(counts(&summary, ["cases", "executions", "checks", "skipped"]), [6, 6, 3, 1]);
}

#[test]
fn a_pool_larger_than_the_sdk_keeps_is_read_whole() {
    let flags = "--seeds range --set range.count=200000 --datamorphisms none --metamorphisms none";
    let summary = run(&format!("@features {flags} --metrics total --analysers none"), 0);
    assert_eq!(summary["metrics"]["total"], 199_999.0 * 100_000.0);
}

#[test]
fn a_case_metric_is_summed_up_over_the_cases_that_it_measures() {
    let summary = run("@features --metrics magnitude", 0);
    assert_eq!(
        summary["metrics"]["magnitude"],
        json!({"count": 3, "min": 1.0, "mean": 2.0, "max": 3.0})
    );
}

#[test]
fn parameters_are_read_as_their_types_want() {
    let echo = |flags: &str| {
        rows(&run(format!("@features --analysers echo {flags}").trim(), 0))[0].clone()
    };
    assert_eq!(echo(""), json!(["hello", 0.5, false, [], null]));
    assert_eq!(
        echo(
            "--set text=007 --set echo.ratio=2 --set FLAG=true --set names=a,7 --set features.echo.limit=1_000"
        ),
        json!(["007", 2.0, true, ["a", "7"], 1000]),
    );
    assert_eq!(
        echo(
            r#"--set text=a=b,"c" --set ratio=-inf --set names=["x,y"] --set limit=1180591620717411303424"#
        ),
        json!(["a=b,\"c\"", {"$float": "-Infinity"}, false, ["x,y"], {"$int": "1180591620717411303424"}]),
    );
}

#[test]
fn a_bare_parameter_sets_all_of_that_name() {
    let flags = "@features --seeds range,references --metamorphisms matches_reference --set";
    assert_eq!(counts(&run(&format!("{flags} count=4"), 0), ["seeds", "skipped"]), [4, 1]);
    assert_eq!(counts(&run(&format!("{flags} range.count=5"), 0), ["seeds", "skipped"]), [5, 3]);
}

#[test]
fn a_flag_given_twice_adds_up_and_a_name_given_twice_does_not() {
    assert_eq!(
        inputs("--datamorphisms halve --datamorphisms Negate,negate"),
        json!([1, 2, 3, 1, -1, -2, -3])
    );
}

#[test]
fn joined_specs_share_one_pool() {
    let flags = "@triangle --with @rival --analysers none";
    let summary = run(
        &format!("{flags} --executer always_scalene --metamorphisms swap_is_a_swap,zero_y_rule"),
        1,
    );
    assert_eq!(counts(&summary, ["cases", "checks", "failures"]), [84, 8, 4]);
    assert_mentions(
        &morphy(&format!("run {flags}")).stderr,
        "to test `always_scalene`, name it with --executer",
    );
}

#[test]
fn a_name_in_two_specs_must_be_qualified() {
    let flags = "@triangle --with @rival --datamorphisms";
    morphy(&format!("run {flags} zeroX")).assert_refused(&["`triangle.zero_x` or `rival.zero_x`"]);
    // The same derivation is the same case, whichever spec makes it.
    assert_eq!(run(&format!("{flags} triangle.zero_x,rival.zero_x"), 0)["mutants"], 4);
}

#[test]
fn a_dry_run_gives_the_size_and_executes_nothing() {
    let summary = run("@triangle --strategy combinatorial --dry-run", 0);
    assert_eq!(counts(&summary, ["cases", "seeds", "executions"]), [4_194_304, 4, 0]);
    assert_mentions(
        &morphy("run @triangle --strategy order:2 --dry-run").stdout,
        "up to 1,684 cases",
    );
}

#[test]
fn a_seed_maker_can_ask_at_a_terminal_and_nowhere_else() {
    let line = "run @triangle --seeds manual_input --datamorphisms swap_xy --json";
    let shown = at_terminal(&command(line), "3 4 5\nthree\n2, 2, 2\n\n");
    assert_mentions(&shown, "\"three\" is not three integers");
    assert_mentions(&shown, r#""cases":4,"seeds":2"#);
    morphy(line).assert_refused(&["`manual_input` asked \"Three sides", "nobody can answer"]);
}

#[test]
fn a_spec_has_no_variables_arguments_or_files() {
    let file = crate::support::root().join("Cargo.toml");
    let mut line = command("run @features --analysers surroundings --json");
    let summary =
        finish(line.arg(format!("--set=path={}", file.display())).env("LANG", "C")).json(0);
    assert_eq!(rows(&summary)[0], json!([0, 0, null]));
}
