//! Streams, shards and merges. `host/engine/tests/strategies` has their property tests.

use serde_json::{Value, json};

use crate::support::{Desk, assert_mentions, command, counts, essence, peak_memory, run};

const ORDER_3: &str = "run @triangle --executer direct_faulty --strategy order:3";
const PAIRS: &str = "run @trig --seeds random_values --datamorphisms sum,diff --analysers none";

/// Runs each of so many shards, saving `1`, `2` and so on, and returns their summaries.
fn shards(desk: &Desk, line: &str, of: u32) -> Vec<Value> {
    let shard = |index| desk.morphy(&format!("{line} --shard {index}/{of} --save {index} --json"));
    (1..=of).map(shard).map(|ended| ended.json(ended.code)).collect()
}

#[test]
fn merged_shards_have_the_set_the_summary_and_the_exit_code_of_a_single_run() {
    let mixed = "--datamorphisms feed_back,sum,jitter,halve --metamorphisms shrinks,coin --metrics magnitude";
    for (line, spec, code) in [
        (ORDER_3, "@triangle", 1),
        ("run @triangle", "@triangle", 0),
        ("run @triangle --metamorphisms none", "@triangle", 0),
        ("run @triangle --seeds none", "@triangle", 4),
        ("run @trig --random-seed 5 --set count=30", "@trig", 1),
        ("run @sine --set count=12 --strategy order:2", "@sine", 0),
        (
            &format!("run @features --executer fussy --strategy combinatorial {mixed}"),
            "@features --metrics magnitude",
            1,
        ),
    ] {
        let desk = Desk::new();
        let single = desk.json(&format!("{line} --save single"), code);
        let parts = shards(&desk, line, 3);
        for field in ["cases", "seeds", "executions", "errors", "checks", "failures"] {
            let total: u64 = parts.iter().map(|part| counts(part, [field])[0]).sum();
            assert_eq!(total, single[field], "{field} of {line}");
        }
        let merged = desk.json(&format!("merge 3 1 2 --save merged --spec {spec}"), code);
        assert!(desk.read("merged") == desk.read("single"), "{line}");
        assert_eq!(essence(merged), essence(single), "{line}");
    }
}

#[test]
fn a_merge_needs_no_spec_for_the_set_and_its_shrunk_findings() {
    for keep in ["all", "failures"] {
        let (desk, line) = (Desk::new(), format!("{ORDER_3} --analysers none --keep {keep}"));
        let single = desk.json(&format!("{line} --save single"), 1);
        shards(&desk, &line, 4);
        assert_eq!(essence(desk.json("merge 1 2 3 4 --save merged", 1)), essence(single));
        assert!(desk.read("merged") == desk.read("single"));
    }
}

#[test]
fn a_stream_has_the_counts_and_findings_of_a_whole_run_and_keeps_only_failures() {
    let (desk, line) = (Desk::new(), format!("{PAIRS} --set count=150"));
    let whole = desk.json(&format!("{line} --save whole --export a"), 1);
    let stream =
        desk.json(&format!("{line} --keep failures --save kept --export b --record kept.scr"), 1);
    assert_eq!(essence(stream), essence(whole));
    assert_eq!(desk.read("a/datamorphisms.csv"), desk.read("b/datamorphisms.csv"));
    assert_eq!(desk.cases("kept"), desk.cases("whole --failed"));
    desk.json("play kept.scr --jobs 1 --batch 100", 1);
    assert_eq!(desk.read("morphy-out/kept"), desk.read("kept"));
}

#[test]
fn a_stream_takes_memory_for_what_it_keeps() {
    let stream = "--keep failures --max-cases 100,000 --jobs 2";
    let deep = format!("run @triangle --strategy combinatorial --analysers none {stream}");
    assert_eq!(counts(&run(&deep[4..], 1), ["cases", "failures"]), [4_194_304, 635]);
    for line in [deep, format!("{PAIRS} --set count=1500 {stream}")] {
        let peak = peak_memory(&command(&line), 1);
        assert!(peak < 150, "{line} took {peak} MiB");
    }
}

#[test]
fn a_stream_with_too_many_failures_stops_and_saves_what_it_has() {
    let desk = Desk::new();
    let stopped =
        desk.morphy(&format!("{ORDER_3} --keep failures --max-cases 500 --batch 8 --save set"));
    assert_eq!(stopped.code, 1);
    assert_mentions(&stopped.stderr, "came to more than 500 cases");
    assert!(!desk.cases("set.partial").is_empty() && !desk.path("set").exists());
}

#[test]
fn a_stream_still_spares_a_target_repeated_inputs() {
    let desk = Desk::new();
    desk.write("m.py", "def f(sides):\n    return 'scalene'\n");
    let line = "run @triangle --strategy order:2 --keep failures --target python:m.py:f --batch 4";
    assert_eq!(counts(&desk.json(line, 1), ["executions", "target_calls"]), [1684, 479]);
}

#[test]
fn a_dry_run_gives_a_shards_share_and_what_it_remakes() {
    let share = |line: &str| run(&format!("{} --dry-run", &line[4..]), 0)["share"].clone();
    assert_eq!(
        share(&format!("{PAIRS} --set count=700 --shard 1/10")),
        json!({"cases": 97_930, "held": 700})
    );
    // 10 seeds and their 180 pairs, and then every pair of those that holds a mutant.
    let second = format!("{PAIRS} --set count=10 --strategy order:2 --shard 2/2");
    assert_eq!(share(&second), json!({"cases": (190 + 2 * (190 * 189 - 90)) / 2, "held": 190}));
    let desk = Desk::new();
    assert_mentions(
        &desk.morphy(&format!("{second} --dry-run")).stdout,
        "the same 190 cases as every other",
    );
    desk.morphy(&format!("{PAIRS} --set count=7000 --shard 1/1"))
        .assert_refused(&["would hold up to 97,993,000"]);
    desk.morphy(&format!("{PAIRS} --strategy order:4 --keep failures")).assert_refused(&["10^15"]);
    for bad in ["0/2", "3/2", "2", "1/0", "a/b"] {
        desk.morphy(&format!("run @triangle --shard {bad}")).assert_refused(&["give I/N"]);
    }
}

#[test]
fn what_needs_the_whole_pool_is_refused_if_named_and_otherwise_noted() {
    let desk = Desk::new();
    for named in [
        "--analysers visualisation",
        "--metrics coverage",
        "--metrics distance",
        "--filters sparse",
    ] {
        for division in ["--shard 1/2", "--keep failures"] {
            desk.morphy(&format!("run @sine {named} {division}"))
                .assert_refused(&["needs the whole pool"]);
        }
    }
    let notes = |division| desk.morphy(&format!("run @sine --set count=5 {division}")).stderr;
    assert_mentions(
        &notes("--keep failures"),
        "`visualisation` needs the whole pool, and is left out",
    );
    assert_mentions(
        &notes("--shard 1/2"),
        "`coverage` needs the whole pool, and is left to `morphy merge --spec`",
    );
}

#[test]
fn a_merge_refuses_shards_that_are_missing_repeated_damaged_or_of_another_run() {
    let (desk, line) = (Desk::new(), "run @trig --analysers none");
    shards(&desk, line, 3);
    let refused = |files: &str, phrase| {
        desk.morphy(&format!("merge {files} --save merged")).assert_refused(&[phrase])
    };
    refused("2", "these are missing: 1, 3");
    refused("1 2 3 2", "it is shard 2/3, and so is 2");
    refused("1 2 3 --spec @triangle", "the shards are of the spec `trig`");

    let third = desk.read("3");
    desk.write("cut", &third[..third.len() / 2]);
    refused("1 2 cut", "cut off");
    desk.write("partial", third.replace(r#""complete":true"#, r#""complete":false"#));
    refused("1 2 partial", "the shard is partial");
    desk.morphy(&format!("{line} --save whole"));
    refused("1 2 whole", "it is not a shard");
    desk.write("log", "slurmstepd: error");
    refused("1 2 log", "log: it is not a saved set");
    refused("1 2 .", "it is not a saved set");

    for (other, phrase) in [
        ("run @triangle --shard 3/3", "another spec"),
        (&format!("{line} --shard 3/3 --random-seed 1"), "another random seed"),
        (
            &format!("{line} --shard 3/3 --strategy combinatorial --datamorphisms negate"),
            "another strategy",
        ),
        (&format!("{line} --shard 3/3 --set count=21"), "other parameters"),
        (&format!("{line} --shard 3/3 --keep failures"), "another --keep"),
        (&format!("{line} --shard 3/4"), "another number of shards"),
    ] {
        desk.morphy(&format!("{other} --save other"));
        refused("1 2 other", phrase);
    }
    for (index, seeds) in [(1, "[1.5]"), (2, "[2.5]")] {
        desk.write("seeds.json", seeds);
        desk.morphy(&format!("{line} --load seeds.json --shard {index}/2 --save {index}"));
    }
    refused("1 2", "other seeds");
    assert!(!desk.path("merged").exists());
}

#[test]
fn an_empty_shard_passes_and_a_broken_morphism_is_counted_once() {
    let desk = Desk::new();
    assert_eq!(desk.json("run @triangle --shard 1/9", 0)["cases"], 0);
    let line = "run @searched --load seeds.json --datamorphisms stride --strategy order:2";
    desk.write("seeds.json", r#"[1, "not a number", 3, "nor this"]"#);
    let single = desk.json(line, 3);
    shards(&desk, line, 2);
    let fault = |summary: &Value| {
        [&summary["faults"][0]["morphism"], &summary["faults"][0]["count"]].map(Value::clone)
    };
    assert_eq!(fault(&desk.json("merge 1 2", 3)), fault(&single));
}

#[test]
fn a_stream_refuses_to_make_a_case_that_it_could_have_already() {
    let desk = Desk::new();
    std::fs::copy(crate::support::spec("searched"), desk.path("twin.wasm")).unwrap();
    let twins =
        desk.morphy("run @searched --with twin.wasm --executer twin.identity --keep failures");
    twins.assert_refused(&["two datamorphisms are named `stride`"]);

    // The seeds stay, and one mutant of theirs only as the origin of another.
    desk.json(
        "run @searched --set values=1 --datamorphisms stride --strategy order:2 --save all",
        0,
    );
    desk.write(
        "s.scr",
        format!(
            "loadTestSet(all)\ndeleteTestCases([{}])\nsaveTestSet(gap)",
            desk.cases("all")[1]["id"]
        ),
    );
    desk.json("play s.scr", 0);
    desk.morphy("run @searched --load morphy-out/gap --shard 1/2")
        .assert_refused(&["would be made again"]);
}
