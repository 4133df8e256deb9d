//! Specs that use too much, or that look for time and chance of their own.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::json;

use super::{assert_blamed, assert_harmless, attack};
use crate::support::{assert_mentions, column, command, counts, finish, morphy, peak_memory, run};

#[test]
fn each_way_to_lose_a_row_is_named_with_its_limit() {
    for (flags, kind, message) in [
        ("spin --timeout 300ms", "timeout", "the limit is 300ms (--timeout)"),
        ("spin --fuel 1,000,000", "fuel", "the limit is 1,000,000 (--fuel)"),
        ("allocate --memory 64MiB", "memory", "MiB, and the limit is 64 MiB (--memory)"),
        ("recurse", "crash", "stack overflowed the limit of 4 MiB"),
        ("exit", "crash", "it called exit(0)"),
        ("huge", "limit", "it sent more than 128 MiB at once"),
        ("much_random", "limit", "1 TiB of random bytes at once, and the limit is 1 MiB"),
    ] {
        assert_blamed(flags, kind, message);
    }
    assert_eq!(finish(&mut attack("allocate")).gained(), "104857600");
}

#[test]
fn a_crash_comes_with_a_backtrace_and_the_end_of_what_it_printed() {
    let error = assert_blamed("print --max-output 1KiB", "crash", "done printing");
    let printed = error["printed"].as_str().unwrap();
    assert!(
        printed.len() < 1100 && printed.contains("bytes cut") && printed.ends_with("line 99999\n")
    );
    assert_mentions(&error["backtrace"].to_string(), "hostile");
    assert_harmless(&morphy("run @hostile --set attack=print"));
}

#[test]
fn one_hang_and_one_crash_cost_two_cases_of_100_000() {
    let summary = run("@hostile --executer hang_and_crash --set count=100000 --timeout 1s", 1);
    assert_eq!(counts(&summary, ["executions", "errors", "checks"]), [100_000, 2, 99_998]);
    let named = |n: usize| {
        (summary["findings"][n]["input"].clone(), summary["findings"][n]["error"]["kind"].clone())
    };
    assert_eq!(
        [named(0), named(1)],
        [(json!(31_337), json!("timeout")), (json!(77_777), json!("crash"))]
    );
}

#[test]
fn a_hang_in_any_other_morphism_is_the_specs_fault() {
    let summary = run("@hostile --datamorphisms spinning --timeout 200ms", 3);
    assert_eq!(
        (&summary["mutants"], &summary["faults"][0]["cases"][0]["input"]),
        (&json!(9), &json!(7))
    );
    let summary = run("@hostile --analysers attacking --set late_attack=spin --fuel 100000", 3);
    assert_eq!(summary["faults"][0]["error"]["message"], "the limit is 3,000,000 (--fuel)");
}

#[test]
fn a_run_in_which_every_row_hangs_is_stopped() {
    let stopped = morphy(
        "run @hostile --set attack=spin --set period=1 --set count=5000 --timeout 50ms --jobs 1 --json",
    );
    assert_eq!(counts(&stopped.json(1), ["cases", "errors"]), [5000, 10]);
    assert_mentions(&stopped.stderr, "stopped after 10 cases ran out of time");
}

#[test]
fn a_leak_is_not_blamed_on_the_row_that_meets_the_limit() {
    let summary = finish(&mut attack("leak --set period=1 --set count=300 --memory 16MiB")).json(0);
    assert_eq!(summary["executions"], 300);
}

#[test]
fn floods_of_seeds_and_outputs_stop_at_the_hosts_limit() {
    for (flags, code, culprit) in [
        ("--seeds endless_seeds", 3, "seed maker `endless_seeds`"),
        ("--set attack=big --set period=1 --set count=5000 --batch 4", 1, "executer `attacker`"),
    ] {
        run("@hostile", 0); // The limit is too low to compile in.
        let line = format!("run @hostile --host-memory 32MiB --json {flags}");
        let stopped = morphy(&line);
        assert_mentions(stopped.json(code)["stopped"].as_str().unwrap(), culprit);
        assert_mentions(&stopped.stderr, "past 32 MiB");
        assert!(peak_memory(&command(&line), code) < 150);
    }
}

#[test]
fn a_flood_of_messages_is_cut_off() {
    let flooded = finish(&mut attack("log"));
    assert_eq!((flooded.gained(), flooded.stderr.lines().count()), ("100000".into(), 1001));
    assert_mentions(&flooded.stderr, "after 1000 messages");
}

#[test]
fn time_is_virtual() {
    assert_eq!(finish(&mut attack("sleep")).gained(), "365 days");
    assert_eq!(finish(&mut attack("wait")).gained(), "a minute");
    assert_eq!(finish(&mut attack("clock")).gained(), "Ok(946684800s)");
}

#[test]
fn wasi_randomness_follows_the_random_seed_and_not_the_batch() {
    let draws =
        |flags| column(&finish(&mut attack(&format!("random --set period=1 {flags}"))).json(0), 0);
    let first = draws("--batch 1");
    assert_eq!(draws("--batch 10 --jobs 1"), first);
    assert_ne!(first[0], first[1]);
    assert_ne!(draws("--random-seed 1")[0], first[0]);
}

#[test]
fn isolating_exposes_a_spec_that_keeps_state() {
    let last = |flags| {
        column(&finish(&mut attack(&format!("count --set period=1 {flags}"))).json(0), 0)[9].clone()
    };
    assert_eq!((last("--jobs 1"), last("--jobs 1 --isolate")), (json!("9"), json!("0")));
}

#[test]
fn a_signal_stops_a_spinning_spec_and_what_was_finished_is_reported() {
    for (signal, code) in [("-INT", 130), ("-TERM", 143)] {
        // With no time limit, only the signal can end it.
        let line = "run @hostile --analysers attacking --set late_attack=spin --fuel 100000000000000 --json";
        let mut child =
            command(line).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut messages = BufReader::new(child.stderr.take().unwrap()).lines();
        assert!(messages.any(|line| line.unwrap().contains("attacking")));
        Command::new("sh").args(["-c", &format!("kill {signal} {}", child.id())]).status().unwrap();

        let output = child.wait_with_output().unwrap();
        let summary: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            (output.status.code(), &summary["stopped"]),
            (Some(code), &json!("interrupted"))
        );
        assert_eq!((&summary["checks"], &summary["faults"]), (&json!(10), &json!([])));
    }
}
