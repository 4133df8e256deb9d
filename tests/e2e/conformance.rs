//! One suite for every SDK. Each language has its own `features`, `values` and `triangle`, and
//! they must do what the Rust ones do, which the other tests hold to their definitions.

use serde_json::{Value, json};

use crate::support::{
    Desk, assert_mentions, at_terminal, column, command, counts, morphy, peak_memory, root, rows,
    run,
};

/// Between them, these use every kind of morphism and every import but `ask`.
const RUNS: [&str; 12] = [
    "--strategy order:2",
    "--datamorphisms halve,feed_back,sum --metamorphisms none",
    "--datamorphisms add --set factor=7 --strategy combinatorial --metamorphisms none",
    "--filters mutants_only --metrics total,magnitude",
    "--seeds numbers,references --metamorphisms matches_reference,busy",
    "--metamorphisms even,shrinks",
    "--executer fussy",
    "--set values=4,4,-9007199254740991 --datamorphisms none --metamorphisms none --metrics total --analysers none",
    "--seeds range --set range.count=10000 --metrics total --analysers none",
    "--analysers charts,surroundings",
    "--analysers echo",
    "--analysers echo --set text=007 --set ratio=-0.25 --set flag=true --set names=a,b --set limit=7",
];

/// A summary without what each language words in its own way, or what repeats the command line.
fn outcome(arguments: &str) -> (i32, Value) {
    let finished = morphy(&format!("run {arguments} --json"));
    let mut summary = finished.json(finished.code);
    for finding in summary["findings"].as_array_mut().unwrap() {
        finding
            .as_object_mut()
            .unwrap()
            .retain(|field, _| !["reason", "error", "replay"].contains(&&**field));
    }
    (finished.code, summary)
}

fn does_what_rust_does(suffix: &str) {
    for flags in RUNS {
        let expected = outcome(&format!("@features {flags}"));
        assert_eq!(
            outcome(&format!("@features{suffix} {flags} --batch 1000")),
            expected,
            "{flags}"
        );
    }
}

fn keeps_every_value(suffix: &str) {
    let int = |digits: &str| json!({"$int": digits});
    let float = |word: &str| json!({"$float": word});
    let mut awkward = json!([
        null, true, false, 0, 1, -1,
        int("9007199254740993"), int("-18446744073709551616"),
        int("1180591620717411303424"), int("-1180591620717411303424"),
        1.0, 0.1, -0.0, float("NaN"), float("Infinity"), float("-Infinity"),
        "", "naïve 🦀", {"$bytes": ""}, {"$bytes": "AP8="},
        [], {}, [[null, {"a": []}]], {"z": 1, "2": 2, "1": 3},
        {"$map": [[1, "one"], [null, "none"], [[1, 2], "pair"]]},
        {"$map": [["$float", "NaN"]]}, {"__proto__": 1},
    ]);
    // As text, since -0.0 equals 0.0 and objects are equal in any order.
    let flags = "--datamorphisms none --analysers values.dump";
    let ours = format!("values{suffix}");
    let line = match suffix {
        "" => format!("@values {flags}"),
        _ => format!(
            "@values --with @{ours} {flags} --seeds {ours}.awkward --executer {ours}.identity"
        ),
    };
    let summary = run(&line, 0);
    assert_eq!(column(&summary, 1).to_string(), awkward.to_string());
    assert_eq!(column(&summary, 0), column(&run(&format!("@values {flags}"), 0), 0));
    if suffix == "_js" {
        awkward[10] = json!(1);
    }
    assert_eq!(column(&summary, 2).to_string(), awkward.to_string());
}

fn draws_the_same_numbers_for_any_batch(suffix: &str) {
    let with = |flags| {
        outcome(&format!(
            "@features{suffix} --datamorphisms jitter --strategy order:2 --metamorphisms coin {flags}"
        ))
    };
    assert_eq!(with("--batch 1"), with("--batch 100 --jobs 1"));
    assert_ne!(column(&with("--random-seed 1").1, 2), column(&with("--random-seed 2").1, 2));
}

fn asks_logs_and_refuses_parameters(suffix: &str) {
    let shown = at_terminal(
        &command(&format!("run @features{suffix} --seeds typed --analysers echo --json")),
        "5\nfive\n6\n\n",
    );
    ["A number", "not a number", "hello", r#""seeds":2"#]
        .iter()
        .for_each(|phrase| assert_mentions(&shown, phrase));
    morphy(&format!("run @features{suffix} --set range.count=many"))
        .assert_refused(&["`range.count` cannot be `many`"]);
}

/// The flag that makes a function of `target.py` a target. `name` is empty, or ends with `=`.
fn target(name: &str, function: &str) -> String {
    let file = root().join("tests/conformance/target.py");
    format!("--target {name}python:{}:{function}", file.display())
}

/// The input and the error of each case that has one, in order of input.
fn errors(summary: &Value) -> Vec<(i64, &str)> {
    let findings = summary["findings"].as_array().unwrap().iter();
    let mut errors = Vec::from_iter(findings.map(|finding| {
        (finding["input"].as_i64().unwrap(), finding["error"]["message"].as_str().unwrap())
    }));
    errors.sort();
    errors
}

fn calls_a_target_in_two_steps(suffix: &str) {
    let summary = run(&format!("@features{suffix} --executer remote {}", target("", "cube_x")), 1);
    assert_eq!(column(&summary, 2), json!([1, 2, 3, -1, -2, -3]));
    assert_eq!(column(&summary, 3), json!([1, 8, 27, -1, -8, -27]));
    assert_eq!(counts(&summary, ["target_calls", "errors", "failures"]), [6, 0, 3]);
}

fn calls_the_target_that_it_names(suffix: &str) {
    let targets = [target("other=", "cube_x"), target("model=", "triple")].join(" ");
    let summary = run(&format!("@features{suffix} --executer remote_named {targets}"), 1);
    assert_eq!(column(&summary, 3), json!([3, 6, 9, -3, -6, -9]));
}

fn gives_each_step_its_parameters_and_its_errors(suffix: &str) {
    let flags = "--executer remote_fussy --set scale=10 --set offset=5 --metamorphisms none";
    let summary = run(&format!("@features{suffix} {flags} {}", target("scaled=", "triple")), 1);
    assert_eq!(column(&summary, 3), json!([8, null, null, 2, -1, -4]));
    assert_eq!(errors(&summary), [(2, "no twos"), (3, "no threes")]);
    assert_eq!(summary["target_calls"], 5);
}

fn loses_one_row_to_a_response_that_does_not_fit(suffix: &str) {
    let flags = format!("--executer remote --datamorphisms none {}", target("", "text_for_two"));
    let summary = run(&format!("@features{suffix} {flags}"), 1);
    assert_eq!(column(&summary, 3), json!([1, null, 27]));
    let [(2, message)] = errors(&summary)[..] else { panic!("{summary}") };
    // JavaScript has no types to check, so its reply looks for itself.
    let phrase =
        if suffix == "_js" { "the response has no y" } else { "the response does not fit" };
    assert_mentions(message, phrase);
}

fn has_the_same_triangle(suffix: &str) {
    let verdicts = |spec: &str| {
        let flags = "--strategy order:2 --executer direct_faulty --analysers ids";
        let summary = run(&format!("{spec} --with @rival {flags}"), 1);
        let by_rule: Vec<_> =
            summary["metamorphisms"].as_object().unwrap().values().cloned().collect();
        (rows(&summary).to_vec(), by_rule)
    };
    let (cases, by_rule) = verdicts(&format!("@triangle{suffix}"));
    assert_eq!((cases.len(), by_rule.len()), (1684, 20));
    assert_eq!(cases[0], json!(["10df0eab-1b54-8b12-83a2-08400148f718", false]));
    assert!(cases.contains(&json!(["06217a5f-1ff8-8b2f-b1a8-fdd67e687a84", true])));
    assert_eq!((cases, by_rule), verdicts("@triangle"));
}

/// Some runtimes leak, but an instance is replaced once it has grown by 16 MiB.
fn holds_its_memory_over_20_000_calls(suffix: &str) {
    let peak = |count| {
        let flags =
            "--seeds range,references --metamorphisms busy --analysers none --batch 1 --jobs 1";
        peak_memory(
            &command(&format!("run @features{suffix} {flags} --set range.count={count}")),
            0,
        )
    };
    peak(1); // Compiling takes more memory than running.
    let (short, long) = (peak(2000), peak(20_000));
    assert!(long < short + 20, "{short} MiB, then {long} MiB");
}

/// `is_small` fails from 500 on. The helper says no up to 599, and goes wrong up to 699.
fn shrinks_to_the_smallest_valid_input(suffix: &str) {
    let desk = Desk::new();
    desk.write("large.json", "[98765]");
    let flags = "--load large.json --seeds none --datamorphisms none --metamorphisms is_small";
    let summary = desk.json(&format!("run @features{suffix} {flags}"), 1);
    let [finding] = &summary["findings"].as_array().unwrap()[..] else { panic!("{summary}") };
    assert_eq!([&finding["found"]["input"], &finding["input"]], [98765, 700]);
    assert_eq!(counts(&summary, ["cases", "failures", "errors"]), [1, 1, 0]);
}

macro_rules! suite {
    ($($language:ident $suffix:literal),*) => {$(
        mod $language {
            suite!($suffix: does_what_rust_does, keeps_every_value, draws_the_same_numbers_for_any_batch,
                asks_logs_and_refuses_parameters, has_the_same_triangle, holds_its_memory_over_20_000_calls,
                calls_a_target_in_two_steps, calls_the_target_that_it_names,
                gives_each_step_its_parameters_and_its_errors, loses_one_row_to_a_response_that_does_not_fit,
                shrinks_to_the_smallest_valid_input);
        }
    )*};
    ($suffix:literal: $($test:ident),*) => {$(
        #[test]
        fn $test() {
            super::$test($suffix);
        }
    )*};
}

suite!(rust "", python "_py", javascript "_js");

#[test]
fn without_a_reply_a_response_must_have_the_type_of_an_output() {
    for spec in ["@features", "@features_py"] {
        let flags = format!("--executer remote_named --set values=1 {}", target("model=", "spell"));
        let summary = run(&format!("{spec} {flags} --datamorphisms none"), 1);
        let [(1, message)] = errors(&summary)[..] else { panic!("{summary}") };
        assert_mentions(message, "the response does not fit");
    }
}

#[test]
fn a_c_executer_joins_the_rust_triangle() {
    let flags = "@triangle --with @triangle_c --strategy order:2";
    let ((code, in_c), (_, in_rust)) =
        (outcome(flags), outcome(&format!("{flags} --executer direct")));
    assert_eq!((code, &in_c["executer"]), (1, &json!("in_c")));
    assert_eq!((&in_c["findings"], &in_c["reports"]), (&in_rust["findings"], &in_rust["reports"]));
    assert!(
        run("@triangle --with @triangle_c --executer in_c_faulty", 1)["failures"].as_u64()
            > Some(0)
    );
}

#[test]
fn c_has_its_four_kinds() {
    let summary = run("@features_c", 1);
    assert_eq!(
        counts(&summary, ["seeds", "mutants", "checks", "failures", "skipped"]),
        [10_000, 5000, 20_000, 1, 1]
    );
    assert_eq!(summary["findings"][0]["reason"], "8 is unlucky");
}

#[test]
fn c_reads_and_writes_every_type() {
    let flags = "@features_c --seeds record --datamorphisms none";
    assert_eq!(run(&format!("{flags} --executer rebuild"), 0)["checks"], 1);
    let misread = &run(&format!("{flags} --executer clumsy"), 1)["findings"][0];
    let rest = json!([null, true, -0.5, {"$bytes": "AP8="}, {"$int": "-9223372036854775808"}]);
    assert_eq!(misread["input"], json!({"rest": rest, "name": "🦀"}));
    assert_eq!(misread["error"]["message"], "expected an int64_t, found a map");
}

#[test]
fn a_mistake_in_c_costs_one_row() {
    let summary = run("@features_c --executer clumsy --datamorphisms none", 1);
    assert_eq!(counts(&summary, ["errors", "checks", "failures"]), [7, 9993, 0]);
    let messages = [
        "unfinished",
        "more than one value",
        "expected text, found an integer",
        "`.random = true`",
        "é ???? ?",
        "no output",
        "unreachable",
    ];
    for (finding, message) in summary["findings"].as_array().unwrap().iter().zip(messages) {
        assert_mentions(finding["error"]["message"].as_str().unwrap(), message);
    }
}

#[test]
fn c_shrinks_to_the_smallest_valid_input() {
    shrinks_to_the_smallest_valid_input("_c");
}

#[test]
fn c_calls_targets() {
    let flags = "@features_c --datamorphisms none --metamorphisms unchanged";
    let with = |executer, target| run(&format!("{flags} --executer {executer} {target}"), 1);
    // Of 0 to 9,999, only 0 and 1 are their own cubes, and only 0 is its own triple.
    let in_two_steps = with("remote", target("", "text_for_two"));
    assert_eq!(counts(&in_two_steps, ["errors", "checks", "failures"]), [1, 9999, 9997]);
    let in_one = with("remote_named", target("model=", "triple"));
    assert_eq!(counts(&in_one, ["errors", "checks", "failures"]), [0, 10_000, 9999]);
}

#[test]
fn c_holds_its_memory_over_20_000_calls() {
    let peak = |batch| {
        peak_memory(
            &command(&format!("run @features_c --metamorphisms unchanged --batch {batch}")),
            0,
        )
    };
    peak(100);
    assert!(peak(1) < peak(100) + 20);
}
