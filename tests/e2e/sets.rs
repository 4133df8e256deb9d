//! `--save`, `--load`, `morphy cases` and `morphy show`.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};

use crate::support::*;

/// Interrupts a command of the `hostile` spec once its analyser has begun, and returns its code.
pub fn interrupted(mut command: Command) -> Option<i32> {
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().contains("attacking")));
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    child.wait().unwrap().code()
}

fn field(cases: &[Value], name: &str) -> Value {
    cases.iter().map(|case| case[name].clone()).collect()
}

#[test]
fn one_saved_set_goes_through_another_executer() {
    let desk = Desk::new();
    desk.json("run @triangle --save set.zst", 0);
    assert!(std::fs::read(desk.path("set.zst")).unwrap().starts_with(&[0x28, 0xb5]));
    let again = desk.json(
        "run @triangle --load set.zst --datamorphisms none --executer sorted_faulty --save set.zst",
        1,
    );
    assert_eq!(counts(&again, ["cases", "seeds", "checks", "failures"]), [84, 4, 80, 24]);
    assert_eq!((desk.cases("set.zst").len(), desk.cases("set.zst --failed").len()), (84, 24));
}

#[test]
fn a_set_keeps_its_history_its_auxiliary_pools_and_removed_origins() {
    let desk = Desk::new();
    desk.json("run @features --seeds numbers,references --filters mutants_only --random-seed 5 --set count=1 --save set", 0);
    let header: Value = serde_json::from_str(desk.read("set").lines().next().unwrap()).unwrap();
    assert_eq!(
        (&header["version"], &header["random_seed"], &header["executer"]),
        (&json!(1), &json!(5), &json!("square"))
    );
    assert_eq!(
        (&header["specs"][0]["name"], &header["parameters"]["references.count"]),
        (&json!("features"), &json!(1))
    );
    assert_eq!(header["steps"][2], "testSetFilter([mutants_only])");
    assert_eq!(field(&desk.cases("set"), "input"), json!([-1, -2, -3]));
    assert_eq!(field(&desk.cases("set --pool squares"), "expected"), json!([1]));

    let again = desk.json("run @features --load set --datamorphisms none", 0);
    assert_eq!(counts(&again, ["cases", "executions", "checks"]), [3, 6, 3]);
}

#[test]
fn files_of_inputs_take_the_place_of_seed_makers() {
    let desk = Desk::new();
    desk.write("sides.csv", "3,4,5,scalene\r\n5,5,5,scalene\r\n");
    desk.write("more.json", "[[3, 4, 5], [2, 2, 3]]");
    let summary = desk.json("run @triangle --load sides.csv --header none --expected 4 --datamorphisms none --metamorphisms expected_output_rule", 1);
    assert_eq!(counts(&summary, ["seeds", "checks", "failures"]), [2, 2, 1]);
    let twice = desk.json("run @triangle --load more.json --load more.json --seeds make_seeds", 0);
    assert_eq!(counts(&twice, ["seeds", "cases"]), [6, 126]);

    let piped =
        finish(&mut within_shell("exec 3<<E\na\nb\nE\n:", &desk.command("cases /dev/fd/3")));
    assert_mentions(&piped.stdout, "2 cases");
    desk.morphy("run @triangle --column x").assert_refused(&["--column", "--load"]);
    desk.morphy("run @triangle --load /dev/zero").assert_refused(&["neither a file nor a pipe"]);
    desk.morphy("run @triangle --load nothing.csv")
        .assert_refused(&["nothing.csv: there is no such file"]);
}

#[test]
fn cases_are_sorted_and_written_as_safe_csv() {
    let desk = Desk::new();
    desk.json("run @features --set values=2,10,-1 --datamorphisms none --metamorphisms none --metrics magnitude --save set", 0);
    assert_eq!(field(&desk.cases("set --sort input"), "input"), json!([-1, 2, 10]));
    assert_eq!(field(&desk.cases("set --sort Magnitude --reverse"), "input"), json!([10, 2, -1]));
    desk.morphy("cases set --sort size").assert_refused(&["no column named `size`", "magnitude"]);

    desk.write("texts.txt", "=1+1\n\u{1b}[31m\u{9b}red\n");
    let csv = desk.morphy("cases texts.txt --format csv").stdout;
    assert!(csv.starts_with("id,input,output,"), "{csv}");
    assert_mentions(&csv, ",'=1+1,,,,original,file,,\n");
    for format in ["table", "jsonl"] {
        assert!(
            !desk
                .morphy(&format!("cases texts.txt --format {format}"))
                .stdout
                .contains(['\u{1b}', '\u{9b}'])
        );
    }
}

#[test]
fn a_case_is_shown_with_its_verdicts_and_origins() {
    let desk = Desk::new();
    let run = "run @triangle --datamorphisms swap_xy,zero_x --strategy combinatorial --executer direct_faulty --save set";
    desk.json(run, 1);
    let last = desk.cases("set --failed --reverse --limit 1").remove(0);
    insta::assert_snapshot!(
        desk.morphy(&format!("show set {:.6}", last["id"].as_str().unwrap())).stdout
    );
    desk.morphy("show set 00000000")
        .assert_refused(&["no case has an id that starts with `00000000`"]);
    desk.morphy("show set xyz").assert_refused(&["not the start of an id"]);
}

#[test]
fn a_path_that_cannot_be_saved_to_is_refused_before_the_run() {
    let desk = Desk::new();
    desk.write("data.txt", "mine");
    let spinning = "run @hostile --analysers attacking --set late_attack=spin";
    desk.morphy(&format!("{spinning} --save missing/set"))
        .assert_refused(&["missing/set: it cannot be written", "folder"]);
    desk.morphy(&format!("{spinning} --record .")).assert_refused(&["is a directory"]);
    desk.morphy(&format!("{spinning} --load data.txt --save ./data.txt"))
        .assert_refused(&["also uses it"]);
    assert_eq!(desk.read("data.txt"), "mine");
}

#[test]
fn a_save_that_is_killed_or_finds_no_room_leaves_the_old_file_whole() {
    let desk = Desk::new();
    desk.json("run @triangle --save set", 0);
    let (old, larger) =
        (desk.read("set"), desk.command("run @triangle --strategy order:2 --save set"));

    let full = finish(&mut within_shell("trap '' XFSZ && ulimit -f 100", &larger));
    full.assert_refused(&["set: it cannot be written", "make room"]);
    assert_eq!(std::fs::read_dir(desk.path("")).unwrap().count(), 1);
    let killed = within_shell("ulimit -c 0 && ulimit -f 100", &larger).output().unwrap();
    assert_eq!((killed.status.code(), desk.read("set")), (None, old));
}

#[test]
fn an_interrupted_run_saves_what_it_has_beside_the_whole_file() {
    let desk = Desk::new();
    desk.json("run @hostile --set count=2 --save set.zst", 0);
    let run =
        desk.command("run @hostile --analysers attacking --set late_attack=spin --save set.zst");
    assert_eq!(interrupted(run), Some(130));
    assert_eq!((desk.cases("set.zst").len(), desk.cases("set.zst.partial").len()), (2, 10));
    assert_mentions(
        &desk.morphy("run @hostile --load set.zst.partial").stderr,
        "the set is partial",
    );
}

#[test]
fn loaded_cases_that_the_spec_cannot_decode_are_refused_once_with_the_likely_cause() {
    let desk = Desk::new();
    desk.write("rows.csv", "n,note\n4,a\n");
    desk.morphy("run @searched --load rows.csv")
        .assert_refused(&[r#"such as {n: 4, note: "a"}"#, "--column"]);
    assert_eq!(desk.json("run @searched --load rows.csv --column n", 0)["seeds"], 1);
}
