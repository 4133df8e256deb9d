//! Optimising and minimising a test set.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::support::*;

/// The fitness of each generation, after checking that the pool ended as the best of them.
fn fitnesses(arguments: &str, metric: &str) -> (Vec<f64>, Value) {
    let summary =
        morphy(&format!("optimise {arguments} --fitness {metric} --analysers none --json")).json(0);
    let evolution = &summary["optimisations"][0];
    let best = &evolution["generations"][counts(evolution, ["best"])[0] as usize];
    assert_eq!(
        (&best["fitness"], &best["cases"]),
        (&summary["metrics"][metric], &summary["cases"])
    );
    let all = evolution["generations"]
        .as_array()
        .unwrap()
        .iter()
        .map(|one| one["fitness"].as_f64().unwrap());
    (all.collect(), summary)
}

#[test]
fn the_weak_variant_lifts_coverage_without_growing_the_set() {
    let coverages = (0..10).map(|seed| {
        let (all, summary) = fitnesses(&format!("@sine --random-seed {seed}"), "coverage");
        assert!(all.len() == 201 && all[0] <= 0.5 && counts(&summary, ["cases"])[0] <= 100);
        summary["metrics"]["coverage"].as_f64().unwrap()
    });
    let mean = coverages.sum::<f64>() / 10.0;
    assert!(mean >= 0.75, "{mean}");
}

#[test]
fn every_variant_ends_on_its_best_generation_in_either_direction() {
    for variant in ["weak", "strong", "filter", "random-remove"] {
        for (direction, sign) in [("", 1.0), (" --minimise", -1.0)] {
            let (all, summary) = fitnesses(
                &format!("@sine --strategy {variant} --generations 30{direction}"),
                "avg_distance",
            );
            let last = summary["metrics"]["avg_distance"].as_f64().unwrap();
            assert!(
                all.iter().all(|fitness| sign * fitness <= sign * last),
                "{variant}{direction}"
            );
            assert!(sign < 0.0 || last > all[0], "{variant}");
        }
    }
}

#[test]
fn the_weakest_go_and_the_strongest_breed() {
    let desk = Desk::new();
    let line = "optimise @searched --strategy strong --datamorphisms stride --generations 1 --breed 20 --remove 20";
    desk.json(
        &format!(
            "{line} --fitness total --case-metric size --set values=5,1,9,2,8,3,7,4,6,10 --save set"
        ),
        0,
    );
    let inputs =
        Vec::from_iter(desk.cases("set --sort input").iter().map(|case| case["input"].clone()));
    assert_eq!(json!(inputs), json!([3, 4, 5, 6, 7, 8, 9, 10, 25, 26]));
}

#[test]
fn it_stops_once_fitness_has_long_stood_still() {
    assert_eq!(fitnesses("@sine --min-change 10", "coverage").0.len(), 21);
}

#[test]
fn a_recorded_optimisation_saves_the_same_bytes() {
    let desk = Desk::new();
    desk.json("optimize @sine --fitness coverage --generations 20 --save set --record s.scr", 0);
    assert_mentions(
        &desk.read("s.scr"),
        "GAOptimizeWeak([DEFAULT]; [DEFAULT]; distance; coverage; 20; 10%; 10%; 0)",
    );
    desk.json("play s.scr --jobs 3 --batch 1", 0);
    assert!(desk.read("set") == desk.read("morphy-out/set"));
}

#[test]
fn what_cannot_be_optimised_is_said_plainly_and_the_pool_is_left_alone() {
    for (arguments, message) in [
        ("@sine", "one set metric, and the spec has avg_distance, coverage"),
        ("@sine --fitness coverage --remove 100", "died out in generation 1"),
        ("@sine --fitness coverage --datamorphisms none", "needs a datamorphism"),
        ("@sine --fitness coverage --seeds none", "no cases to optimise"),
        (
            "@searched --fitness short_lived --case-metric size",
            "`short_lived` gave NaN, or no number, for the pool",
        ),
        (
            "@searched --fitness total --case-metric size --set values=1,0",
            "`size` gave NaN, or no number, for the case",
        ),
    ] {
        morphy(&format!("optimise {arguments}")).assert_refused(&[message]);
    }
    let broken =
        morphy("optimise @searched --fitness brittle --strategy random-remove --json").json(3);
    assert_eq!(
        (counts(&broken, ["cases"]), &broken["faults"][0]["morphism"]),
        ([0], &json!("brittle"))
    );
}

fn verdicts(cases: &[Value]) -> BTreeSet<String> {
    let all = cases.iter().flat_map(|case| case["correctness"].as_object().unwrap());
    all.filter(|(_, verdict)| *verdict != "skip")
        .map(|(rule, verdict)| format!("{rule} {verdict}"))
        .collect()
}

#[test]
fn minimising_keeps_each_rules_passes_and_failures() {
    let desk = Desk::new();
    for executer in ["direct_faulty", "direct"] {
        desk.json(
            &format!("run @triangle --strategy order:2 --executer {executer} --save whole"),
            1,
        );
        desk.json("minimise @triangle --load whole --save small", 1);
        let (whole, small) = (desk.cases("whole"), desk.cases("small"));
        // A case has one rule, so each verdict needs a case of its own.
        assert_eq!((whole.len(), small.len()), (1684, verdicts(&whole).len()));
        assert!(small.len() <= 40);
        assert_eq!(verdicts(&small), verdicts(&whole));
        desk.json(
            &format!("minimize @triangle --strategy order:2 --executer {executer} --save direct"),
            1,
        );
        assert_eq!(desk.cases("direct"), small);
    }
    morphy("minimise @triangle --metamorphisms none").assert_refused(&["nothing to preserve"]);
}

#[test]
fn minimising_by_coverage_keeps_one_case_for_each_bin() {
    let sine =
        "@sine --set count=500 --datamorphisms pi_minus --metamorphisms none --metrics coverage";
    let whole = run(sine, 0)["metrics"]["coverage"].as_f64().unwrap();
    for (tolerance, bins_lost) in [(0.0, 0.0), (0.105, 10.0)] {
        let small =
            morphy(&format!("minimise {sine} --preserve coverage --tolerance {tolerance} --json"))
                .json(0);
        let bins = (100.0 * whole).round() - bins_lost;
        assert_eq!(
            (&small["cases"], &small["metrics"]["coverage"]),
            (&json!(bins as u64), &json!(bins / 100.0))
        );
    }
}
