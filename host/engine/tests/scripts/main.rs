//! The script language: what it reads, what it refuses, and that printing loses nothing.

mod printing;

use morphy_engine::script::{Action, FORMS, Statement, parse};

/// A script in its usual spelling, a statement to a line.
fn normalised(text: &str) -> String {
    fn print(statements: &[Statement]) -> String {
        let line = |statement: &Statement| match &statement.action {
            Action::Do(command) => format!("{command}\n"),
            Action::Repeat(times, body) => format!("repeat({times})\n{}endRepeat()\n", print(body)),
            Action::Play(path) => format!("playTestScript({})\n", path.display()),
        };
        statements.iter().map(line).collect()
    }
    print(&parse(text, 1).unwrap_or_else(|snag| panic!("{text}: {snag:?}"))).trim_end().into()
}

#[test]
fn the_original_tools_spellings_are_read() {
    for (theirs, ours) in [
        ("\tLOADTESTRESULTS (Training.tcs)  // as saved", "loadTestSet(Training.tcs)"),
        (r"saveTestResults(D:\Program Files (x86)\My Set)", "saveTestSet(My Set)"),
        (
            r"loadTestSet(data\wine.csv; Column = fixed acidity; delimiter=,)",
            r#"loadTestSet(data/wine.csv; column=fixed acidity; delimiter=",")"#,
        ),
        (
            "loadTestSpec(file:C:\\Users\\a\\bin \n  \\examples\\Box\n\tTest1.class)",
            "loadTestSpec(BoxTest1.wasm)",
        ),
        ("loadTestSpec(file:///srv/my%20specs/a.wasm)", "loadTestSpec(/srv/my specs/a.wasm)"),
        (
            "firstOrderMutantCompleteStrategy([a,\n b , up[x, y]])",
            r#"makeMutants1stOrderComplete([a, b, "up[x, y]"])"#,
        ),
        ("makeSeed([]) clean(); analyze(one)", "makeSeed([])\nclean()\nanalyse([one])"),
        ("randomPairs(100, mid)", "randomTargetExplore(100; [mid])"),
        ("explore([mid,upward])", "directedWalkExplore([mid, upward])"),
        ("randomWalk([all];20;100)", "randomWalkExplore([ALL]; 20; 100)"),
        (
            "gaOptimizeFilter([d];[s];[f];m;200;10;0.001)",
            "GAOptimizeFilter([d]; [s]; [f]; m; 200; 10%; 0.001)",
        ),
        (
            "GAOptimizeWeak([d]; [s]; c; m; 200; 10%; 5%; 0)",
            "GAOptimizeWeak([d]; [s]; c; m; 200; 10%; 5%; 0)",
        ),
        (
            "GAOptimizeStrong([d];[];c;m;1;2.5;5;1E-3)",
            "GAOptimizeStrong([d]; []; c; m; 1; 2.5%; 5%; 0.001)",
        ),
        (
            "GAOptimizeRandomRemove([d];[s];m;9;10;5;0;minimize)",
            "GAOptimizeRandomRemove([d]; [s]; m; 9; 10%; 5%; 0; minimise)",
        ),
        (
            "saveMessage(Data.csv;\n  Service A, same person)",
            "saveMessage(Data.csv; Service A, same person)",
        ),
        (
            "displayMessage(see http://a.b; it's (very) good) // (so)",
            r#"displayMessage("see http://a.b; it's (very) good")"#,
        ),
        ("displayMessage(1) sad :-( )\nclean()", "displayMessage(\"1) sad :-(\")\nclean()"),
        (r#"displayMessage("a\n\")")"#, r#"displayMessage("a\n\")")"#),
        ("answer(3 4 5)\nanswer(\"\")\nanswer()", "answer(3 4 5)\nanswer(\"\")\nanswer()"),
        (
            r#"editOutput(1a2b; {"a": [1.0, ")"]}) editOutput(1a2b; 3 sides)"#,
            "editOutput(1a2b; {\"a\":[1.0,\")\"]})\neditOutput(1a2b; \"3 sides\")",
        ),
        (
            "repeat(2)\n Repeat(3)\n  playTestScript(a.scr)\n endrepeat()\nendRepeat()",
            "repeat(2)\nrepeat(3)\nplayTestScript(a.scr)\nendRepeat()\nendRepeat()",
        ),
    ] {
        assert_eq!(normalised(theirs), ours);
    }
}

#[test]
fn an_error_has_its_line_and_column() {
    let nested = "repeat(1)\n".repeat(33);
    for (text, error) in [
        (
            "clean()\n  makeSeeds([a])",
            "2:3: there is no command named `makeSeeds`; did you mean `makeSeed`?",
        ),
        ("clean()\n# note", "2:1: a command should start here"),
        ("executeTestCases", "1:17: a `(` should come here; write executeTestCases()"),
        ("makeSeed([a]\nclean()", "1:9: this `(` is never closed"),
        ("saveTestSet(a\nclean()", "1:12: this `(` is never closed"),
        ("makeSeed([é b])", "1:13: a `,` or a `]` should come here"),
        ("makeSeed([a)", "1:12: a name or a `]` should come here"),
        ("clean(all)", "1:7: a `)` should come here"),
        ("sample(-1)", "1:8: `-1` is not a whole number"),
        ("saveMessage(a.csv)", "1:18: a `;` and some text should come here"),
        ("GAOptimizeRandomRemove([d];[s];m;9;110;5;0)", "1:36: `110` is not a percentage"),
        ("loadTestSet(a; colum=x)", "1:16: an option should come here: column,"),
        ("displayMessage(\"a)", "1:16: this opens like JSON, but is not"),
        ("clean()\nendRepeat()", "2:1: this endRepeat() has no repeat(n)"),
        ("repeat(2)\nclean()", "1:1: this repeat is never ended"),
        (&nested, "33:1: repeats nest more than 32 deep"),
    ] {
        let message = parse(text, 1).unwrap_err().flaw.as_warning("s".as_ref());
        assert!(message.starts_with(&format!("s:{error}")), "{message}");
    }
}

#[test]
fn the_manual_lists_every_command() {
    let manual = include_str!("../../../../docs/scripts.md");
    for name in
        FORMS.iter().flat_map(|form| [form.name()].into_iter().chain(form.aliases.iter().copied()))
    {
        assert!(manual.contains(&format!("`{name}")) || name.starts_with("GAOptimise"), "{name}");
    }
}
