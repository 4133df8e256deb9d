//! `morphy play`, and the scripts that `--record` writes.

use std::os::unix::fs::symlink;

use crate::sets::interrupted;
use crate::support::*;

/// A desk with `script` in `s.scr`, and the `features` spec beside it.
fn desk_with(script: &str) -> Desk {
    let desk = Desk::new();
    desk.write("s.scr", script);
    symlink(spec("features"), desk.path("features.wasm")).unwrap();
    desk
}

#[test]
fn a_recorded_run_saves_the_same_bytes_however_the_work_is_divided() {
    for (run, code) in [
        ("@triangle --executer direct_faulty --strategy order:2", 1),
        ("@trig --random-seed random --set count=9 --metamorphisms none", 0),
        ("@sine --filters sparse --set count=12 --metrics distance,coverage", 0),
        (
            "@features --with @rival --executer fussy --seeds features.numbers,references --datamorphisms jitter,add,feed_back --metamorphisms coin --analysers none --strategy combinatorial",
            1,
        ),
        (
            "@features --load in/numbers.csv --column N --seeds range --datamorphisms jitter --metamorphisms none",
            0,
        ),
    ] {
        let desk = Desk::new();
        desk.write("in/numbers.csv", "n;x\n4;a\n4;b\n");
        desk.write("scripts/other", "");
        let recorded = desk.json(&format!("run {run} --save set --record scripts/s.scr"), code);
        for work in ["--jobs 1 --batch 1", "--jobs 3 --batch 7"] {
            let played = desk.json(&format!("play scripts/s.scr {work}"), code);
            assert_eq!(essence(played), essence(recorded.clone()), "{run}");
            assert!(desk.read("morphy-out/set") == desk.read("set"), "{run}");
        }
    }
}

#[test]
fn a_recording_is_readable_and_holds_the_answers_that_were_typed() {
    let desk = desk_with("");
    let run = desk.command(
        "run features.wasm --seeds typed --set text=a;b --analysers none --save set --record s.scr",
    );
    assert_mentions(&at_terminal(&run, "7\n8\n\n"), "Passed");
    insta::assert_snapshot!(desk.read("s.scr"));
    assert_eq!(counts(&desk.json("play s.scr", 0), ["seeds"]), [2]);
    assert_eq!(desk.read("morphy-out/set"), desk.read("set"));

    desk.write("s.scr", "makeSeed([typed])");
    desk.morphy("play s.scr --spec features.wasm --json").assert_refused(&[
        "s.scr:1:1",
        "nobody can answer",
        "answer(text)",
    ]);
}

#[test]
fn a_script_in_the_form_of_the_papers_takes_one_set_through_four_executers() {
    let desk = Desk::new();
    desk.json("run @triangle --metamorphisms none --save TriangleExp1", 0);
    desk.write("specs/other", "");
    symlink(spec("triangle"), desk.path("specs/TriangleTest.wasm")).unwrap();
    let block = |executer| {
        format!(
            "//Testing {executer}\r\nsaveMessage(ExpDataFile.csv;\r\n  {executer}, first order)\r\n\
             loadTestSpec(file:C:\\Users\\Tester\\bin\r\n  \\examples\\TriangleTest.class)\r\n\
             loadTestSet(C:\\Users\\Tester\\ExpData\r\n  \\TriangleExp1)\r\n\
             setExecuter({executer})\r\nexecuteTestCases() \r\ncheckMetamorphisms()\r\n\
             analyse([statistics])\r\nsaveReport(statistics; ExpDataFile.csv)\r\n\r\n"
        )
    };
    desk.write("s.scr", ["directFaulty", "sortedFaulty", "direct", "sorted"].map(block).concat());
    assert_eq!(desk.morphy("play s.scr --check").stdout, "s.scr parses: 32 commands\n");

    let summary = desk.json("play s.scr --spec-path specs", 1);
    assert_eq!(counts(&summary, ["cases", "checks", "failures"]), [84, 80, 0]);
    let not_triangles = |report: &serde_json::Value| {
        report["blocks"][0]["rows"].as_array().unwrap().iter().any(|row| row[4] != 0)
    };
    assert_eq!(
        Vec::from_iter(summary["reports"].as_array().unwrap().iter().map(not_triangles)),
        [false, false, true, true]
    );
    let data = desk.read("morphy-out/ExpDataFile.csv");
    assert!(data.starts_with("directFaulty, first order\ntype,equilateral,"), "{data}");
    assert_eq!(data.lines().count(), 1 + 4 * (1 + 21));
    assert_mentions(
        &desk.morphy("play s.scr --spec-path specs").stdout,
        "0 failures at the end; 48 failures and 0 errors in all",
    );
}

#[test]
fn repeats_nest_and_draw_new_numbers_and_scripts_play_their_neighbours() {
    let desk = desk_with(
        "makeSeed([numbers])\nrepeat(2)\n repeat(2)\n  playTestScript(inner\\a.scr)\n endRepeat()\nendRepeat()\nsample(20)",
    );
    desk.write("inner/a.scr", "playTestScript(b.scr)");
    desk.write("inner/b.scr", "makeMutants1stOrderComplete([jitter])\nsaveMessage(log.txt; again)");
    let played = desk.morphy("play s.scr --spec features.wasm --out results/today");
    assert_mentions(&played.stdout, "removed       28  by sampling");
    assert_mentions(&played.stdout, "Done: 20 cases");
    assert_eq!(desk.read("results/today/log.txt"), "again\n".repeat(4));
}

#[test]
fn flags_follow_each_spec_that_a_script_loads_and_its_own_saves_come_first() {
    let desk = desk_with(
        "loadTestSpec(features.wasm)\nmakeSeed()\nsaveTestSet(set)\nclean()\nloadTestSet(set)",
    );
    desk.write("set", "a line of another file");
    assert_eq!(counts(&desk.json("play s.scr --set values=1,2", 0), ["cases"]), [2]);
}

#[test]
fn a_slip_anywhere_is_found_before_anything_runs() {
    for (slip, message) in [
        ("makeSeed([a", "s.scr:3:9: this `(` is never closed"),
        ("checkMetamorphisms([evn])", "s.scr:3:1: there is no metamorphism named `evn`"),
        ("setParameter(count; many)", "s.scr:3:1: `range.count` cannot be `many`"),
        ("loadTestSet(missing)", "s.scr:3:1: there is no file missing"),
        ("loadTestSpec(C:\\Box.class)", "s.scr:3:1: there is no spec Box.wasm"),
        ("playTestScript(broken.scr)", "broken.scr:2:2: there is no command named `nonsense`"),
        ("playTestScript(./s.scr)", "s.scr:3:1: ./s.scr is being played already"),
        ("playTestScript(0.scr)", "14.scr:1:1: scripts play each other more than 16 deep"),
        ("playTestScript(5.scr)", "it has more than 1,000,000 commands"),
        (
            "repeat(1001) repeat(1000) clean() endRepeat() endRepeat()",
            "s.scr:3:27: with its repeats",
        ),
        (&"x".repeat((1 << 20) + 1), "s.scr:3:1: this line is longer than the limit of 1 MiB"),
    ] {
        let desk =
            desk_with(&format!("loadTestSpec(features.wasm)\nsaveMessage(log.txt; begun)\n{slip}"));
        desk.write("broken.scr", "clean()\n nonsense()");
        (0..16).for_each(|n| {
            desk.write(&format!("{n}.scr"), format!("playTestScript({}.scr)\n", n + 1).repeat(9))
        });
        desk.write("16.scr", "");
        desk.morphy("play s.scr").assert_refused(&[message]);
        assert!(!desk.path("morphy-out").exists(), "{slip}");
    }
}

#[test]
fn a_script_cannot_reach_outside_its_folders() {
    let elsewhere = Desk::new();
    elsewhere.write("secret.txt", "clean()");
    let (outside, secret) =
        (elsewhere.path("").display().to_string(), elsewhere.path("secret.txt"));
    for (script, message) in [
        ("saveTestSet(../set)".into(), "may write only under morphy-out"),
        (format!("saveMessage({outside}secret.txt; x)"), "may write only under morphy-out"),
        ("saveMessage(link; x)".into(), "goes through a link"),
        ("saveTestSet(door/set)".into(), "goes through a link"),
        (format!("loadTestSet({outside}secret.txt)"), "--allow-read"),
        (format!("playTestScript({outside}secret.txt)"), "--allow-read"),
        ("addTestCases(morphy-out/link)".into(), "--allow-read"),
        ("addTestCases(morphy-out)".into(), "--allow-read"),
    ] {
        let desk = desk_with(&script);
        desk.write("morphy-out/other", "");
        symlink(&secret, desk.path("morphy-out/link")).unwrap();
        symlink(&outside, desk.path("morphy-out/door")).unwrap();
        desk.morphy("play s.scr").assert_refused(&["s.scr:1:1", message]);
        let granted = desk.morphy(&format!("play s.scr --allow-read {outside}"));
        assert_eq!(granted.code, if message == "--allow-read" { 0 } else { 2 }, "{script}");
    }
    let desk = desk_with("saveMessage(secret.txt; x)");
    symlink(&outside, desk.path("morphy-out")).unwrap();
    desk.morphy("play s.scr").assert_refused(&["through that link"]);
    assert_eq!(elsewhere.read("secret.txt"), "clean()");
}

#[test]
fn an_interrupted_script_saves_where_it_would_next_have() {
    let desk = desk_with(
        "repeat(9)\nmakeSeed()\nanalyse([attacking])\nendRepeat()\nsaveTestSet(a)\nsaveTestSet(b)",
    );
    assert_eq!(
        interrupted(desk.command("play s.scr --spec @hostile --set late_attack=spin")),
        Some(130)
    );
    assert_eq!(desk.cases("morphy-out/a.partial").len(), 10);
    assert_eq!(std::fs::read_dir(desk.path("morphy-out")).unwrap().count(), 1);
}
