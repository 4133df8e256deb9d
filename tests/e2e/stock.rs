//! The stock specs, by name, against real models from `studies`.

use std::collections::HashMap;
use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Desk, Finished, assert_mentions, binary, counts, finish, root, rows};

const VADER: &str = "--target python:studies/text/vader.py";

/// A desk on which `studies` is at hand, and `python` is their interpreter.
pub fn study_desk() -> Desk {
    let (desk, environment) = (Desk::new(), root().join("target/tools/studies"));
    assert!(environment.join("small").exists(), "`make test` sets up the studies' environment");
    std::os::unix::fs::symlink(root().join("studies"), desk.path("studies")).unwrap();
    std::os::unix::fs::symlink(environment, desk.path("venv")).unwrap();
    desk
}

/// Runs Python that can import the studies, and returns what it prints.
#[track_caller]
pub fn python(desk: &Desk, code: &str) -> String {
    let mut python = Command::new(desk.path("venv/bin/python"));
    python.args(["-c", code]).current_dir(desk.path("")).env("PYTHONPATH", root().join("studies"));
    let done = finish(python.env("PYTHONDONTWRITEBYTECODE", "1"));
    assert_eq!(done.code, 0, "{}", done.stderr);
    done.stdout
}

fn morphy(desk: &Desk, line: &str) -> Finished {
    let mut command = desk.command(&format!("{line} --python venv/bin/python"));
    finish(command.env("PYTHONDONTWRITEBYTECODE", "1").env("OPENBLAS_NUM_THREADS", "1"))
}

fn summary(desk: &Desk, line: &str, code: i32) -> Value {
    morphy(desk, &format!("{line} --json")).json(code)
}

/// The changes that `failure_rates` has failures for.
fn failing(summary: &Value) -> Vec<&str> {
    let failing = rows(summary).iter().filter(|row| row[2] != 0);
    failing.map(|row| row[0].as_str().unwrap()).collect()
}

#[test]
fn text_finds_that_vader_misses_a_negation_with_a_curly_apostrophe() {
    let desk = study_desk();
    desk.write("reviews.txt", "It isn't fun.\n12345\n这部电影很好。\n");
    let run = summary(&desk, &format!("run text --load reviews.txt {VADER}:label"), 1);
    assert_eq!(counts(&run, ["seeds", "errors", "unchecked"]), [3, 0, 0]);
    assert_eq!(failing(&run), ["curly_quotes", "full_width"]);
    assert_eq!(rows(&run)[0], json!(["curly_quotes", 1, 1, 0, 100.0]));
}

#[test]
fn scores_are_compared_within_a_tolerance_and_a_field_picks_one() {
    let desk = study_desk();
    desk.write("reviews.txt", "Great.\n");
    // Neutral words dilute VADER's `pos`, and leave its `compound` alone.
    let run = format!("run text --load reviews.txt --datamorphisms append_neutral {VADER}:scores");
    for (flags, failures) in [("", 1), (" --set field=compound", 0), (" --set tolerance=1", 0)] {
        assert_eq!(summary(&desk, &format!("{run}{flags}"), failures)["failures"], failures);
    }
    let slip = morphy(&desk, &format!("{run} --set field=compund"));
    assert_mentions(&slip.stdout, "no field `compund` in the output, {neg, neu, pos, compound}");
}

#[test]
fn loaded_expectations_are_checked() {
    let desk = study_desk();
    desk.write("reviews.csv", "review,mood\nI love it,POSITIVE\nI hate it,POSITIVE\n");
    let load = "--load reviews.csv --column review --expected mood";
    let run = summary(&desk, &format!("run text {load} --datamorphisms pad {VADER}:label"), 1);
    let rules = &run["metamorphisms"];
    assert_eq!(counts(&rules["as_expected"], ["checks", "failures"]), [2, 1]);
    assert_eq!(counts(&rules["same_answer"], ["checks", "failures"]), [2, 0]);
}

/// Two pictures, and a model that says which half of one is the lighter.
fn gallery() -> Desk {
    let desk = study_desk();
    python(
        &desk,
        "import os; from PIL import Image; os.mkdir('image')\n\
         ramp = Image.linear_gradient('L').rotate(90).resize((120, 96)).point(lambda x: x // 64 * 64)\n\
         ramp.save('image/grey.png')\n\
         Image.merge('RGB', [ramp, ramp, ramp.point(lambda _: 99)]).save('image/colour.jpg')",
    );
    desk.write(
        "model.py",
        "import io; from PIL import Image\n\
         def lighter(file):\n    \
             left, right = Image.open(io.BytesIO(file['bytes'])).convert('L').resize((2, 1)).tobytes()\n    \
             return 'left' if left > right else 'right'\n\
         def anything(file):\n    return 'fine'\n",
    );
    desk
}

#[test]
fn image_makes_files_that_pillow_reads_and_only_the_mirror_swaps_sides() {
    let run = summary(&gallery(), "run image --load image --target python:model.py:lighter", 1);
    // The grey picture declines the two changes of colour.
    assert_eq!(counts(&run, ["mutants", "errors", "failures"]), [15 + 13, 0, 2]);
    assert_eq!(failing(&run), ["mirror"]);
}

#[test]
fn a_file_that_is_no_image_fails_the_run_unless_it_is_filtered_out() {
    let desk = gallery();
    desk.write("image/notes.txt", "Taken in June.");
    for model in ["lighter", "anything"] {
        let run =
            format!("run image --load image --datamorphisms blur --target python:model.py:{model}");
        let refused = morphy(&desk, &run);
        assert_eq!(refused.code, 1, "{}", refused.stderr);
        assert_mentions(&refused.stdout, "notes.txt has no mutants");
        assert_eq!(summary(&desk, &format!("{run} --filters images_only"), 0)["cases"], 4);
    }
}

#[test]
fn a_file_is_not_shrunk() {
    let desk = gallery();
    desk.write("image/notes.txt", "Taken in June.");
    let line = "run image --load image --datamorphisms none --target python:model.py:anything";
    let notes = json!({"name": "notes.txt", "bytes": {"$bytes": "VGFrZW4gaW4gSnVuZS4="}});
    assert_eq!(summary(&desk, line, 1)["findings"][0]["input"], notes);
}

#[test]
fn a_shrunk_row_keeps_its_columns_and_stays_within_their_ranges() {
    let desk = Desk::new();
    desk.write("rows.csv", "size,weight,colour\n100,7,red\n48,9,blue\n0,5,red\n");
    desk.write("model.py", "def is_big(row):\n    return row['size'] > 50\n");
    let run = desk
        .json("run table --load rows.csv --datamorphisms up --target python:model.py:is_big", 1);
    let finding = &run["findings"][0];
    assert_eq!(finding["found"]["input"], json!({"size": 53, "weight": 9, "colour": "blue"}));
    assert_eq!(finding["input"], json!({"size": 51, "weight": 5, "colour": "blue"}));
}

#[test]
fn a_name_serves_for_with_and_in_scripts() {
    let desk = Desk::new();
    desk.write("lines.txt", "Hello\n");
    let flags =
        "--datamorphisms text.upper_case --metamorphisms none --analysers none --metrics none";
    desk.json(&format!("run @values --with text --load lines.txt {flags} --save joined.jsonl"), 0);
    assert_eq!(desk.cases("joined.jsonl")[1]["input"], "HELLO");

    desk.write(
        "shout.scr",
        "loadTestSpec(text)\nloadTestSet(lines.txt)\n\
         makeMutants1stOrderComplete([upperCase])\nsaveTestSet(played.jsonl)\n",
    );
    desk.json("play shout.scr", 0);
    assert_eq!(desk.cases("morphy-out/played.jsonl")[1]["input"], "HELLO");
}

#[test]
fn a_file_of_the_same_name_wins_and_a_slip_is_told_the_names() {
    let desk = Desk::new();
    fs::copy(crate::support::spec("sine"), desk.path("table")).unwrap();
    assert_mentions(&desk.morphy("inspect table").stdout, "pi_minus");
    desk.morphy("inspect txet").assert_refused(&["image, table, text"]);
}

#[test]
fn with_no_built_copy_and_no_cargo_it_says_what_to_install() {
    let desk = Desk::new();
    // Another process copies it, since a file that this one held open could not be run.
    fs::create_dir(desk.path("bin")).unwrap();
    finish(Command::new("cp").arg(binary().get_program()).arg(desk.path("bin")));
    let mut alone = Command::new(desk.path("bin/morphy"));
    alone.args(["inspect", "text"]).env("PATH", "").env("XDG_CACHE_HOME", desk.path("cache"));
    finish(&mut alone).assert_refused(&["building: stock-text", "needs `cargo`", "wheel"]);
}

/// The wine data, and the feature and threshold of each test in the tree that is fitted to it.
fn wine() -> (Desk, Vec<(String, f64)>) {
    let desk = study_desk();
    let splits = python(
        &desk,
        "import json, pathlib; from wine import models\n\
         models.write_csv(pathlib.Path('wine.csv')); print(json.dumps(models.splits()))",
    );
    (desk, serde_json::from_str(&splits).unwrap())
}

const TREE: &str = "table --load wine.csv --expected class --target-batch 1024 \
                    --target python:studies/wine/models.py:tree";

#[test]
fn a_tree_minds_steps_only_in_the_features_that_it_tests() {
    let (desk, splits) = wine();
    let run = summary(&desk, &format!("run {TREE} --datamorphisms up,down"), 1);
    assert_eq!(counts(&run["metamorphisms"]["as_expected"], ["checks", "failures"]), [178, 0]);
    assert_eq!(rows(&run).len(), 2 * 13);
    assert!(failing(&run).contains(&"up[proline]"));
    for step in failing(&run) {
        assert!(
            splits.iter().any(|(feature, _)| step.ends_with(&format!("[{feature}]"))),
            "{step}"
        );
    }
}

/// The two rows of each border pair in a saved set.
fn border_pairs(desk: &Desk, file: &str) -> Vec<[Value; 2]> {
    let cases = Vec::from_iter(desk.read(file).lines().map(|line| line.parse::<Value>().unwrap()));
    let by_id = HashMap::<_, _>::from_iter(cases.iter().map(|case| (&case["id"], case)));
    let mut pairs = Vec::new();
    for case in &cases {
        for other in case["across"].as_array().into_iter().flatten().map(|id| by_id[id]) {
            assert_ne!(case["output"], other["output"]);
            pairs.push([case["input"].clone(), other["input"].clone()]);
        }
    }
    pairs
}

#[test]
fn every_border_pair_of_a_tree_closely_straddles_one_of_its_thresholds() {
    let (desk, splits) = wine();
    for strategy in ["random-target", "directed-walk", "random-walk"] {
        summary(&desk, &format!("explore {TREE} --strategy {strategy} --save pairs.jsonl"), 0);
        let pairs = border_pairs(&desk, "pairs.jsonl");
        assert!(pairs.len() >= 20, "{strategy} found {} pairs", pairs.len());
        for [a, b] in pairs {
            let straddles = |(feature, threshold): &(String, f64)| {
                // scikit-learn rounds a row to 32 bits, and goes left at or below the threshold.
                let [x, y] = [&a, &b].map(|row| f64::from(row[feature].as_f64().unwrap() as f32));
                // No real feature's range is over 12, and 20 halvings take that below 2 × 10⁻⁵.
                let gap = if a[feature].is_i64() { 1.0 } else { 2e-5 };
                (x <= *threshold) != (y <= *threshold) && (x - y).abs() <= gap
            };
            assert!(splits.iter().any(straddles), "{strategy}: {a} and {b}");
        }
    }
}
