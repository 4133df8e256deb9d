//! Text, JSON, folders, and the original tool's sets.

use std::fs;

use morphy_model::{Key, Store, Verdict};

use super::*;

const ORIGINAL: &str = include_str!("fixtures/original.tcs");

#[test]
fn each_line_of_text_is_a_case_as_it_was_written() {
    assert_eq!(
        inputs("t.txt", "\u{feff}007\r\n\r\n a, b \r\n007", ""),
        [r#""007""#, r#"" a, b ""#, r#""007""#]
    );
}

#[test]
fn the_id_of_a_case_depends_on_its_input_and_not_on_its_file() {
    let id = |name, bytes: &str, key| load(name, bytes, "").unwrap().store.case(Key(key)).id();
    assert_eq!(id("a.txt", "x\ny\n", 1), id("b.json", r#"["y"]"#, 0));
    assert_ne!(id("a.txt", "x\nx\n", 0), id("a.txt", "x\nx\n", 1));
}

#[test]
fn json_items_keep_their_values() {
    let items = [
        r#"[1, 1.0, "NaN \" NaN"]"#,
        "NaN",
        "-Infinity",
        "-1",
        r#"{"$bytes": "AQ=="}"#,
        "18446744073709551617",
    ];
    let values =
        [r#"[1, 1.0, "NaN \" NaN"]"#, "NaN", "-inf", "-1", r#"b"\x01""#, "18446744073709551617"];
    assert_eq!(inputs("t.jsonl", items.join("\r\n\n"), ""), values);
    assert_eq!(inputs("t.json", format!("\u{feff} [\n{}\n]", items.join(",\n")), ""), values);
    let objects = "{\"Text\": \"a\", \"label\": 1}\n{\"Text\": \"b\", \"label\": 0}";
    assert_eq!(
        inputs("t.json", objects, "column=text expected=label"),
        [r#""a" => 1"#, r#""b" => 0"#]
    );
}

#[test]
fn bad_json_is_refused_at_the_place() {
    assert_starts(refusal("t.jsonl", "1\n[\"é\", ?]\n", ""), "t.jsonl:2:7: expected value");
    assert_starts(refusal("t.json", "[1,\n 2,\n ?]", ""), "t.json:3:2: expected value");
    assert_starts(refusal("t.json", "[1,\n 2", ""), "t.json:2:2: EOF while parsing a list");
    let deep = format!("{}{}", "[".repeat(129), "]".repeat(129));
    assert_starts(refusal("t.jsonl", &deep, ""), "t.jsonl:1:1: the value nests more than 128 deep");
    assert_starts(
        refusal("t.json", format!("[1,\n{deep}]"), ""),
        "t.json:2:1: the value nests more than 128 deep",
    );
    assert_starts(refusal("t.json", "[1]", "sheet=x"), "t.json: --sheet does not apply to JSON");
}

#[test]
fn a_folder_gives_its_files_in_order_without_litter() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("a/.git")).unwrap();
    for name in ["b.png", "a/z.png", ".DS_Store", "a/Thumbs.db", "a/.git/config"] {
        fs::write(folder.path().join(name), [0xff]).unwrap();
    }
    let read = |paths| {
        let options = Options { paths, ..Options::default() };
        let store =
            morphy_files::load(folder.path(), &options, Store::default(), &limits()).unwrap().store;
        Vec::from_iter(
            store.main().iter().map(|key| Value::from_cbor(store.case(key).input()).to_string()),
        )
    };
    assert_eq!(
        read(false),
        [r#"{name: "a/z.png", bytes: b"\xff"}"#, r#"{name: "b.png", bytes: b"\xff"}"#]
    );
    assert_eq!(read(true), [r#""a/z.png""#, r#""b.png""#]);
}

#[test]
fn the_original_tools_set_keeps_its_ids_and_lineage() {
    for text in [ORIGINAL.into(), ORIGINAL.replace('\n', "\r\n")] {
        assert_eq!(
            inputs("set", &text, ""),
            [r#"[1, 2.5, "x"]"#, r#""two\nlines, of text""#, r#"[-1, 1e-5, "007"]"#]
        );
        let store = load("set", text, "").unwrap().store;
        let mutant = store.case(Key(2));
        assert_eq!(mutant.id().to_string(), "33333333-3333-4333-8333-333333333333");
        assert_eq!(
            (mutant.maker().to_string(), mutant.origins()),
            ("mid".into(), &[Key(0), Key(1)][..])
        );
        assert_eq!(
            (store.case(Key(0)).output(), mutant.output().map(Value::from_cbor)),
            (None, Some(Value::Text("red".into())))
        );
        let verdicts =
            Vec::from_iter(mutant.verdicts().map(|(rule, verdict)| (rule.metamorphism(), verdict)));
        assert_eq!(verdicts, [("between", Verdict::Fail), ("finite", Verdict::Pass)]);
    }
}

#[test]
fn damage_to_the_original_tools_set_is_named() {
    let renamed =
        |id: &str| ORIGINAL.replace("id:22222222-2222-4222-8222-222222222222", &format!("id:{id}"));
    assert_starts(
        warnings("set", renamed("44444444-4444-4444-8444-444444444444"), ""),
        "set:15:1: dangling origin: 22222222-",
    );
    assert_starts(
        refusal("set", renamed("11111111-1111-4111-8111-111111111111"), ""),
        "set:24:1: duplicate id",
    );
    assert_starts(refusal("set", renamed("two"), ""), r#"set:24:1: "two" is not an id"#);
    for end in 20..ORIGINAL.rfind(']').unwrap() {
        assert!(load("set", &ORIGINAL[..end], "").is_err(), "{}", &ORIGINAL[..end]);
    }
}
