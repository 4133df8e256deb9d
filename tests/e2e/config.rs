//! `--config FILE`

use std::fs;

use serde_json::json;

use crate::support::{Finished, command, finish, rows};

/// Runs `line` in a folder whose `settings/morphy.toml` has `content`.
fn with_config(content: impl AsRef<[u8]>, line: &str) -> Finished {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("settings/data")).unwrap();
    fs::write(folder.path().join("settings/data/a.txt"), "granted").unwrap();
    fs::write(folder.path().join("settings/morphy.toml"), content).unwrap();
    finish(command(&format!("{line} --config settings/morphy.toml")).current_dir(&folder))
}

#[test]
fn a_file_gives_grants_limits_and_parameters() {
    let config = "allow-read = ['data']\nrandom_seed = 5\njson = true\nanalysers = ['outputs']\n\
        [set]\nattack = 'read'\nattacker.subject = 'settings/data/a.txt'\n";
    let summary = with_config(config, "run @hostile").json(0);
    assert_eq!((&summary["random_seed"], &rows(&summary)[0]), (&json!(5), &json!(["granted"])));
    assert_eq!(with_config(config, "inspect @hostile").json(0)["specs"][0]["name"], "hostile");

    let summary =
        with_config("memory = '64MiB'\nset.attack = 'allocate'", "run @hostile --json").json(1);
    assert_eq!(summary["findings"][0]["error"]["kind"], "memory");
}

#[test]
fn the_command_line_wins() {
    let summary = with_config(
        "random-seed = 5\nset.count = 3",
        "run @hostile --json --random-seed 6 --set count=4",
    )
    .json(0);
    assert_eq!((&summary["random_seed"], &summary["seeds"]), (&json!(6), &json!(4)));
}

#[test]
fn a_file_is_read_as_windows_saves_it() {
    let text = "\u{feff}random-seed = 5\r\n";
    for bytes in
        [text.as_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()]
    {
        assert_eq!(with_config(bytes, "run @hostile --json").json(0)["random_seed"], 5);
    }
}

#[test]
fn a_mistake_in_it_is_refused() {
    for (content, cause) in [
        ("timeuot = '1s'", "no setting named `timeuot`; did you mean `timeout`?"),
        ("memory = 512", "give a size with its unit"),
        ("timeout = ", "line 1"),
        ("[memory]\nlimit = 1", "`memory` cannot be a table"),
        ("config = 'other.toml'", "no setting named `config`"),
    ] {
        with_config(content, "run @hostile")
            .assert_refused(&["cannot use settings/morphy.toml", cause]);
    }
}

#[test]
fn no_file_is_read_unless_it_is_named() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("morphy.toml"), "random-seed = 5").unwrap();
    assert_eq!(
        finish(command("run @hostile --json").current_dir(&folder)).json(0)["random_seed"],
        0
    );
}
