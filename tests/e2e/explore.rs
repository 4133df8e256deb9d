//! Exploring borders. The capabilities are those that the authors of the paper's tool publish.

use std::collections::HashMap;

use serde_json::{Value, json};

use crate::support::*;

/// By executer: random target, directed walk upward, and random walk.
const CAPABILITIES: [(&str, [f64; 3]); 10] = [
    ("box1", [12.7, 3.3, 20.7]),
    ("box2", [50.5, 11.4, 52.0]),
    ("circle1", [21.5, 4.4, 26.0]),
    ("circle2", [48.3, 10.0, 46.0]),
    ("line1", [48.3, 9.9, 40.1]),
    ("line2", [58.4, 19.2, 48.6]),
    ("sin1", [49.8, 8.8, 45.5]),
    ("sin2", [61.8, 15.8, 57.2]),
    ("tri1", [8.3, 2.6, 16.1]),
    ("tri2", [47.0, 11.4, 49.1]),
];

const WALKS: [&str; 3] = [
    "--strategy random-target --walks {}",
    "--strategy directed-walk --datamorphisms upward,mid",
    "--strategy random-walk --walks {}",
];

/// Every case of a saved set by its id, and the ids of its border pairs.
pub fn saved_pairs(text: &str) -> (HashMap<String, Value>, Vec<[String; 2]>) {
    let lines = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let cases: HashMap<_, _> =
        lines.filter_map(|case| Some((case["id"].as_str()?.to_owned(), case))).collect();
    let pairs = cases.iter().flat_map(|(id, case)| {
        let across = case["across"].as_array().into_iter().flatten();
        across.map(move |other| [other.as_str().unwrap().into(), id.clone()])
    });
    let pairs = pairs.collect();
    (cases, pairs)
}

fn point(case: &Value) -> [f64; 2] {
    [0, 1].map(|axis| case["input"][axis].as_f64().unwrap())
}

fn distance(a: &Value, b: &Value) -> f64 {
    let ([x, y], [u, v]) = (point(a), point(b));
    (x - u).hypot(y - v)
}

/// Each border of an executer, as a function that is zero on it and changes sign across it.
fn curves(executer: &str, [x, y]: [f64; 2]) -> Vec<f64> {
    let square = (1.0 - x).max(x - 2.0).max(-0.5 - y).max(y - 0.4);
    let disc = (x - 2.0).powi(2) + (y - 0.2).powi(2) - 0.49;
    let triangle = (y - x + 1.0).max(1.0 - x - y).max(3.0 * x - 5.0 - y);
    // Left of x = 0 the logarithm is NaN, which the classifiers take to be above every point.
    let logarithm = if x > 0.0 { y - x.log10() } else { -1.0 };
    match executer {
        "box1" => vec![square],
        "box2" => vec![square, logarithm],
        "circle1" => vec![disc],
        "circle2" => vec![disc, y - 0.3 * x + 0.4],
        "line1" => vec![y - 0.3 * x + 0.8],
        "line2" => vec![y - 0.3 * x + 0.8, y - 0.3 * x + 1.0],
        "sin1" => vec![y - x.sin()],
        "sin2" => vec![y - x.sin() - 0.2, y - x.sin() + 0.2],
        "tri1" => vec![triangle],
        _ => vec![triangle, logarithm],
    }
}

#[test]
fn all_thirty_capabilities_are_within_three_points_of_the_authors() {
    for (executer, figures) in CAPABILITIES {
        for (walk, figure) in WALKS.iter().zip(figures) {
            let walk = walk.replace("{}", "10000");
            let line = format!(
                "explore @classifier --executer {executer} --set count=10000 {walk} --refinements 0 --analysers none --json"
            );
            let [pairs, walks] =
                counts(&morphy(&line).json(0)["explorations"][0], ["pairs", "walks"]);
            let capability = 100.0 * pairs as f64 / walks as f64;
            assert!(walks == 10_000 && (capability - figure).abs() <= 3.0, "{line}: {capability}");
        }
    }
}

#[test]
fn each_pair_differs_in_class_is_halved_twenty_times_and_straddles_the_true_border() {
    let desk = Desk::new();
    for (executer, _) in CAPABILITIES {
        for walk in WALKS {
            let walk = walk.replace("{}", "200");
            desk.json(
                &format!(
                    "explore @classifier --executer {executer} --set count=300 {walk} --save set"
                ),
                0,
            );
            let (cases, pairs) = saved_pairs(&desk.read("set"));
            assert!(!pairs.is_empty(), "{executer} {walk}");
            for [a, b] in pairs.iter().map(|pair| pair.each_ref().map(|id| &cases[id])) {
                assert_ne!(a["output"], b["output"]);
                assert_eq!(
                    (&a["pools"], &b["pools"]),
                    (&json!(["border", "main"]), &json!(["border", "main"]))
                );
                // Of a midpoint's two origins, one is the midpoint before it, back to the first.
                let origins =
                    |case: &Value| [0, 1].map(|end| &cases[case["origins"][end].as_str().unwrap()]);
                let mut first = origins(b);
                while let Some(midpoint) = first.iter().find(|end| end["type"] == "mid") {
                    first = origins(midpoint);
                }
                let shrinkage = distance(a, b) / distance(first[0], first[1]);
                assert!((shrinkage * 2f64.powi(20) - 1.0).abs() < 1e-6, "{a} {b}");
                let mut sides =
                    curves(executer, point(a)).into_iter().zip(curves(executer, point(b)));
                assert!(sides.any(|(here, there)| here * there <= 0.0), "{executer}: {a} {b}");
            }
        }
    }
}

#[test]
fn the_report_counts_each_border_and_charts_the_pairs() {
    let summary = morphy("explore @classifier --executer line2 --walks 300 --json").json(0);
    let found = &summary["explorations"][0];
    let [pairs, executions, added] = counts(found, ["pairs", "executions", "added"]);
    let borders = found["borders"].as_array().unwrap();
    assert_eq!(
        (borders.len(), borders.iter().map(|border| counts(border, ["pairs"])[0]).sum()),
        (2, pairs)
    );
    assert!(
        borders
            .iter()
            .all(|border| border["classes"].as_array().unwrap().contains(&json!("black")))
    );
    assert_eq!(
        (&found["capability"], &found["cost"]),
        (&json!(pairs as f64 / 300.0), &json!(executions as f64 / added as f64))
    );
    let points = |report: usize| {
        let series = summary["reports"][report]["blocks"][0]["series"].as_array().unwrap();
        series.iter().map(|one| one["points"].as_array().unwrap().len() as u64).sum::<u64>()
    };
    assert_eq!([points(0), points(1)], [100 + added, added]);
}

#[test]
fn results_do_not_depend_on_the_workers_and_a_script_gives_the_same() {
    let desk = Desk::new();
    desk.json("explore @classifier --strategy random-walk --walks 200 --steps 9 --refinements 5 --save set --record s.scr", 0);
    assert_mentions(&desk.read("s.scr"), "randomWalkExplore([DEFAULT]; 9; 200; refinements=5)");
    desk.json("play s.scr --jobs 3 --batch 7", 0);
    assert!(desk.read("set") == desk.read("morphy-out/set"));
}

#[test]
fn a_budget_bounds_the_executions_and_leaves_no_pair_half_refined() {
    let desk = Desk::new();
    let summary = desk
        .json("explore @classifier --set count=5000 --budget 500 --analysers none --save set", 0);
    let [walks, executions] = counts(&summary["explorations"][0], ["walks", "executions"]);
    assert!(walks < 1000 && (479..=500).contains(&executions), "{summary}");
    let (cases, pairs) = saved_pairs(&desk.read("set"));
    assert!(!pairs.is_empty() && pairs.iter().all(|[a, b]| distance(&cases[a], &cases[b]) < 7e-6));
}

#[test]
fn integers_are_refined_until_they_are_neighbours_by_the_specs_own_classes() {
    let desk = Desk::new();
    let summary = desk.json(
        "explore @searched --strategy directed-walk --steps 9 --set values=0,100 --save set",
        0,
    );
    let (cases, pairs) = saved_pairs(&desk.read("set"));
    let mut inputs =
        Vec::from_iter(pairs.iter().flatten().map(|id| cases[id]["input"].as_i64().unwrap()));
    inputs.sort();
    assert_eq!(inputs, [49, 50, 149, 150]);
    // Two seeds, four strides each, and at most four halvings of a stride of 16.
    assert!(counts(&summary["explorations"][0], ["executions"])[0] <= 2 + 2 * (4 + 4));
}

#[test]
fn a_walk_that_meets_an_error_is_reported_and_the_others_go_on() {
    let summary = morphy("explore @searched --strategy directed-walk --steps 9 --set values=0,100 --set crash_on=32 --json").json(1);
    assert_eq!(counts(&summary["explorations"][0], ["walks", "failed_walks", "pairs"]), [2, 1, 1]);
    assert_eq!(
        (&summary["findings"][0]["input"], &summary["findings"][0]["error"]["kind"]),
        (&json!(32), &json!("crash"))
    );
}

#[test]
fn a_target_is_explored_with_one_call_for_each_input() {
    let desk = Desk::new();
    desk.write("model.py", "def side(point):\n    return point[0] > 1\n");
    let summary = desk.json(
        "explore @classifier --target python:model.py:side --walks 50 --analysers none --save set",
        0,
    );
    assert_eq!(summary["target_calls"], summary["explorations"][0]["executions"]);
    let (cases, pairs) = saved_pairs(&desk.read("set"));
    assert!(
        !pairs.is_empty()
            && pairs.iter().flatten().all(|id| (point(&cases[id])[0] - 1.0).abs() < 7e-6)
    );
}

#[test]
fn a_script_explores_with_the_executer_that_it_last_chose() {
    let desk = Desk::new();
    desk.write("s.scr", "makeSeed()\nexecuteTestCases()\nsetExecuter(line1)\nrandomPairs(100, mid)\nexplore([mid, upward, leftward])");
    let found = desk.json("play s.scr --spec @classifier", 0)["explorations"].clone();
    assert_eq!(
        (found[0]["borders"].as_array().unwrap().len(), &found[1]["walks"]),
        (1, &json!(200))
    );
}

#[test]
fn what_cannot_be_explored_is_said_plainly() {
    for (arguments, message) in [
        ("@classifier --datamorphisms upward", "no selected datamorphism takes two origins"),
        ("@trig", "the midpoint could be `sum` or `diff`"),
        ("@classifier --datamorphisms mid --strategy random-walk", "a walk needs moves"),
        ("@classifier --set count=1", "at least two seeds, and the pool has 1"),
        ("@classifier --budget 21", "cannot cover one walk, which may take 22"),
        ("@classifier --walks 1000000000", "could make 22,000,000,100 cases"),
        ("@classifier --steps 3", "--steps does not apply"),
    ] {
        morphy(&format!("explore {arguments}")).assert_refused(&[message]);
    }
    let one_class = morphy("explore @searched --set values=1,2,3");
    assert_eq!(one_class.code, 4);
    assert_mentions(&one_class.stdout, "the program gave only one class");
    assert_eq!(
        counts(&morphy("explore @searched --set values=1,2,3 --json").json(4), ["cases"]),
        [3]
    );
}
