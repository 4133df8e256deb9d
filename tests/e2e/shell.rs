//! `morphy shell`, from a pipe and at a real terminal.

use crate::support::*;

fn piped(desk: &Desk, arguments: &str, lines: &str) -> Finished {
    desk.write("lines", lines);
    finish(
        desk.command(&format!("shell {arguments}"))
            .stdin(std::fs::File::open(desk.path("lines")).unwrap()),
    )
}

/// The start of the id of each seed and mutant of `features`: 1, 2, 3, -1, -2 and -3.
fn ids(desk: &Desk) -> Vec<String> {
    desk.json("run @features --save ids", 0);
    desk.cases("ids").iter().map(|case| case["id"].as_str().unwrap()[..8].into()).collect()
}

#[test]
fn edits_and_deletions_are_recorded_and_play_back_to_the_same_bytes() {
    let desk = Desk::new();
    let ids = ids(&desk);
    let lines = format!(
        "\u{feff}makeSeed()\r\nmakeMutants1stOrderComplete([\n negate])\nexecuteTestCases()\ncheckMetamorphisms()\n\
         editOutput({two}; 5)\ncases\nrepeat(1)\n checkMetamorphisms([even])\nendRepeat()\n\
         deleteTestCases([{one}, {}])\ncases --failed\nshow {two}\nsaveTestSet(set)\nscript save copy.scr\nquit\nclean()\n",
        ids[5],
        one = ids[0],
        two = ids[1]
    );
    let finished = piped(&desk, "@features --record s.scr --allow-env PATH", &lines);
    insta::assert_snapshot!(portable(&finished.stdout));
    assert_eq!((finished.code, desk.read("morphy-out/copy.scr")), (1, desk.read("s.scr")));
    desk.json("play s.scr --out again", 1);
    assert_eq!(desk.read("again/set"), desk.read("morphy-out/set"));
}

#[test]
fn scripts_are_viewed_loaded_and_played() {
    let desk = Desk::new();
    desk.write("my script.scr", "// Seeds.\nmakeSeed()\n");
    let shown = piped(
        &desk,
        "@features",
        "script load 'my script.scr'\ncases\nscript play\nscript\nhelp explore\nhelp",
    )
    .stdout;
    for part in [
        "// Seeds.\nmakeSeed()\n",
        "plays its 1 command\n0 cases\n  seeded",
        ".wasm)\nmakeSeed()\ndirectedWalkExplore(",
        "  summary  ",
    ] {
        assert_mentions(&shown, part);
    }
}

#[test]
fn a_pipe_stops_at_its_first_error() {
    let desk = Desk::new();
    for (line, message) in [
        ("makeSeed([numbrs])", "<stdin>:3:1: there is no seed maker named `numbrs`"),
        ("  nonsense()", "<stdin>:3:3: there is no command"),
        ("cases --nonsense", "<stdin>:3:1: unexpected argument"),
        ("repeat(2)", "<stdin>:3:1: this repeat is never ended"),
        ("deleteTestCases([abc])", "<stdin>:3:1: no case has an id that starts with `abc`"),
        ("saveTestSet(../set)", "<stdin>:3:1: a script may write only under"),
    ] {
        piped(&desk, "@features --json", &format!("makeSeed()\n\n{line}\nsaveTestSet(set)\n"))
            .assert_refused(&[message]);
        assert!(!desk.path("morphy-out/set").exists());
    }
}

#[test]
fn at_a_terminal_tab_completes_and_history_is_kept() {
    let desk = Desk::new();
    let typed = "<<morphy> >>makeS\t[ty\t])\n<<A number>>7\n<<A number>>\n<<seeded>><<morphy> >>nonsense()\n\
                 <<no command named>><<morphy> >>exe\t\n<<executed>><<morphy> >>\x04";
    at_terminal(&desk.command("shell @features --record s.scr"), typed);
    assert!(
        desk.read("s.scr")
            .ends_with(".wasm)\nanswer(7)\nanswer()\nmakeSeed([typed])\nexecuteTestCases()\n")
    );

    let again = at_terminal(
        &desk.command("shell @features"),
        "<<morphy> >>\x1b[A\n<<executed>><<morphy> >>quit\n",
    );
    assert_mentions(&again, "0  by square");
}

#[test]
fn ctrl_c_undoes_the_command_and_not_the_shell() {
    let desk = Desk::new();
    let typed = "<<morphy> >>makeSeed()\n<<seeded>><<morphy> >>analyse([attacking])\n<<hostile:>>\x03\
                 <<interrupted>><<morphy> >>cases\n<<10 cases>><<morphy> >>\x04";
    assert_mentions(
        &at_terminal(&desk.command("shell @hostile --set late_attack=spin --record s.scr"), typed),
        "10 cases",
    );
    assert!(desk.read("s.scr").ends_with("makeSeed()\n"));
}
