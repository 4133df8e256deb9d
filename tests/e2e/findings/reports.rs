//! The files that a run writes. `tests/ui/report.test.mjs` opens the HTML one in a browser.

use std::process::Command;

use serde_json::{Value, json};

use super::{FAULTY, desk_with, each};
use crate::support::{Desk, assert_mentions, finish, root};

fn xml(desk: &Desk, file: &str) -> Value {
    let reader = root().join("tests/e2e/findings/read_xml.py");
    finish(Command::new("python3").arg(reader).arg(desk.path(file))).json(0)
}

/// The name of each test of a JUnit file that has a child with this tag.
fn tests_with(report: &Value, tag: &str) -> Vec<String> {
    let tests = report["children"][0]["children"].as_array().unwrap().iter();
    let wanted =
        tests.filter(|test| test["tag"] == "testcase" && test["children"][0]["tag"] == tag);
    wanted.map(|test| test["name"].as_str().unwrap().into()).collect()
}

#[test]
fn junit_has_a_test_for_each_metamorphism() {
    let desk = Desk::new();
    let summary = desk.json(&format!("run {FAULTY} --junit r.xml --tolerate zero_x_rule=100%"), 1);
    let report = xml(&desk, "r.xml");
    assert_eq!(report["tests"], summary["metamorphisms"].as_object().unwrap().len().to_string());
    let mut failing = each(&summary["findings"], "metamorphism");
    failing.as_array_mut().unwrap().retain(|name| name != "zero_x_rule");
    assert_eq!(json!(tests_with(&report, "failure")), failing);
    assert_eq!(tests_with(&report, "system-out"), ["zero_x_rule"]);
    assert_mentions(&report.to_string(), " replay ");
}

#[test]
fn junit_is_red_whenever_the_run_is() {
    let desk = desk_with(json!([[13]]));
    desk.write("two.scr", "makeSeed()\nmakeMutants1stOrderComplete()\nexecuteTestCases()\ncheckMetamorphisms()\nclean()");
    for (line, code, culprit) in [
        ("run @shrinking --load seeds.json --executer superstitious", 1, "superstitious"),
        ("run @searched --metrics brittle", 3, "brittle"),
        ("run @triangle --seeds none", 4, "the run"),
        ("run @triangle --executer missing", 2, "the run"),
        ("play two.scr --spec @triangle --executer direct_faulty", 1, "the run"),
    ] {
        desk.json("run @triangle --junit r.xml", 0);
        assert_eq!(desk.morphy(&format!("{line} --junit r.xml")).code, code);
        assert_eq!(tests_with(&xml(&desk, "r.xml"), "error"), [culprit]);
    }
}

#[test]
fn hostile_and_huge_text_stays_text_and_is_cut_in_every_report() {
    let hostile = "=1+1</failure>]]><script>&\u{0}\u{1b}[2J\u{202e}\u{ffff}\n";
    let desk = desk_with(json!([hostile.repeat(50_000)]));
    let line = "run @shrinking --load seeds.json --metamorphisms has_no_tag --no-shrink";
    let line = format!("{line} --analysers echo --junit r.xml --html r.html --export out");
    let (json, text) = (desk.morphy(&format!("{line} --json")), desk.morphy(&line));
    let files = ["r.xml", "r.html", "out/echo.svg"].map(|file| desk.read(file));
    for (report, most) in
        files.iter().chain([&text.stdout]).map(|one| (one, 60_000)).chain([(&json.stdout, 400_000)])
    {
        assert!(report.len() < most, "{} bytes of {report:.200}", report.len());
        assert!(!report.contains(['\0', '\u{1b}', '\u{202e}', '\u{ffff}']));
    }
    assert!(files.iter().all(|file| !file.contains("<script")));
    assert_mentions(&xml(&desk, "r.xml").to_string(), "</failure>]]><script>&");
    assert_mentions(&xml(&desk, "out/echo.svg").to_string(), "</failure>]]><script>&");
    assert!(desk.read("out/echo.csv").starts_with("\"'=1+1"));
    assert!(json.json(1)["findings"][0]["input"]["$cut"]["bytes"].as_u64() > Some(1_000_000));
}

#[test]
fn tables_are_exported_as_csv_and_charts_as_svg() {
    let desk = Desk::new();
    desk.json(&format!("run {FAULTY} --datamorphisms swap_xy,zero_x --export a/b"), 1);
    let rates = desk.read("a/b/datamorphisms.csv");
    let starts =
        Vec::from_iter(rates.lines().map(|line| line.splitn(6, ',').take(5).collect::<Vec<_>>()));
    assert_eq!(starts[1..], [["zero_x", "4", "4", "0", "1.0"], ["swap_xy", "4", "0", "0", "0.0"]]);
    assert_mentions(&desk.read("a/b/metamorphisms.csv"), "\nzero_x_rule,4,4,0,1.0,");

    desk.json("run @features --analysers charts --export c", 0);
    let title = |file| xml(&desk, file)["children"][0]["text"].clone();
    assert_eq!(["c/charts.svg", "c/charts.2.svg"].map(title), ["Line", "Bars"]);
}

#[test]
fn the_report_of_a_million_cases_is_under_2_mb() {
    let desk = Desk::new();
    let pairs = "run @trig --seeds random_values --set count=708 --datamorphisms sum,diff";
    for (line, code) in [(pairs, 1), ("run @classifier --set count=300000 --datamorphisms none", 0)]
    {
        desk.json(&format!("{line} --html r.html"), code);
        assert!(desk.read("r.html").len() < 2_000_000);
    }
}

#[test]
fn a_report_that_cannot_be_written_is_noticed_before_the_run() {
    let desk = desk_with(json!([1]));
    for flags in ["--junit no/r.xml", "--html no/r.html", "--export seeds.json"] {
        desk.morphy(&format!("run @triangle --save set {flags}")).assert_refused(&["cannot"]);
    }
    desk.morphy("run @shrinking --load seeds.json --html seeds.json")
        .assert_refused(&["also uses it"]);
    assert!(!desk.path("set").exists());

    let full = desk.morphy("run @triangle --junit /dev/full --html r.html");
    assert_eq!(full.code, 2);
    assert_mentions(&full.stdout, "Passed");
    assert_mentions(&desk.read("r.html"), "Passed");
}
