//! Replies that break the interface.

use std::collections::BTreeSet;

use super::assert_harmless;
use crate::support::{assert_mentions, counts, morphy, run};

#[test]
fn each_lie_is_caught_and_named() {
    for (lie, message) in [
        ("offsets", "offsets of its values do not fit"),
        ("count", "it gave 2 values in place of 1"),
        ("deep", "nests more than 128 deep"),
        ("endless_list", "ends in the middle of an item"),
        ("notes", "a row that is not in the batch"),
        ("key", "no case has the key 1000000"),
        ("pool", "the pool \"secret\", which it does not declare"),
        ("emit", "only a seed maker may call `emit`"),
    ] {
        let only = "--seeds numbers --datamorphisms none --metamorphisms has_output --metrics none --analysers none";
        let summary = run(&format!("@hostile --with @liar {only} --executer {lie}"), 1);
        assert_eq!(counts(&summary, ["errors", "checks"]), [10, 0], "{lie}");
        assert_eq!(summary["findings"][0]["error"]["kind"], "protocol");
        assert_mentions(summary["findings"][0]["error"]["message"].as_str().unwrap(), message);
    }
}

/// A property over 300 seeds, each of which draws the replies to every kind of call.
#[test]
fn no_reply_makes_the_host_panic_or_reaches_the_terminal_raw() {
    let mut outcomes = BTreeSet::new();
    for seed in 0..300 {
        let (format, batch) = (["--json", "--jobs=1", "--jobs=2"][seed % 3], 1 + seed % 4);
        let finished = morphy(&format!(
            "run @liar --random-seed {seed} --filters set_filter --batch {batch} {format}"
        ));
        assert!([0, 1, 3, 4].contains(&finished.code), "seed {seed}: {}", finished.stderr);
        assert_harmless(&finished);
        outcomes.extend(
            ["✗ metamorphism failed", "(analyser)", "broke the interface"]
                .into_iter()
                .filter(|it| finished.stdout.contains(it)),
        );
    }
    assert_eq!(outcomes.len(), 3, "the replies must get far enough to test the reports");
}

#[test]
fn a_description_cannot_drive_the_terminal() {
    let described = morphy("inspect @liar");
    assert_mentions(&described.stdout, r"\u{1b}]0;title\u{7}");
    assert_harmless(&described);
}
