//! The paper's section 5.3, on a few real faces.

use std::collections::HashMap;

use serde_json::{Value, json};

use crate::stock::{python, study_desk};
use crate::support::{Desk, assert_mentions, counts};

/// dlib's models are a large download, so a distance between raw pixels takes its place.
const PIXELS: &str = "import io, numpy; from PIL import Image
def distance(pair):
    a, b = (numpy.asarray(Image.open(io.BytesIO(pair[role])), float) for role in ['target', 'subject'])
    return abs(a - b).mean() / 50
";

const STUDY: &str = "import pathlib, sys; from faces import album, study
here = pathlib.Path.cwd()
flags = ['--target', 'dlib=python:pixels.py:distance', '--python', sys.executable, '--json']
print(study.compare(here, album.lay_out(here, 12), flags))";

#[test]
fn the_scripts_take_the_same_sets_through_a_function_and_a_service() {
    let desk = study_desk();
    desk.write("pixels.py", PIXELS);
    let summary: Value = serde_json::from_str(&python(&desk, STUDY)).unwrap();
    assert_eq!(counts(&summary, ["seeds", "mutants", "errors"]), [12, 12 * 13, 0]);
    assert_eq!(summary["reports"].as_array().unwrap().len(), 4);

    // Each line is `"recogniser, set",type,cases,average,matches`.
    let saved = desk.read("averages.csv");
    let averages = HashMap::<_, f64>::from_iter(saved.lines().skip(1).map(|line| {
        let [_, average, cases, key] = Vec::from_iter(line.rsplitn(4, ','))[..] else {
            panic!("{line}")
        };
        assert_eq!(cases, "12");
        (key, average.parse().unwrap())
    }));
    assert_eq!(averages.len(), 4 * (1 + 13));
    for recogniser in ["dlib", "eigenfaces"] {
        let average = |set, made_by| averages[&*format!("\"{recogniser}, {set}\",{made_by}")];
        let same = |made_by| average("same person", made_by);
        assert_eq!(same("same_person"), 1.0);
        assert!(same("altered[shift]") < same("altered[blur]") && same("altered[blur]") > 0.9);
        assert!(average("different persons", "different_persons") < 0.5);
    }
}

fn album() -> Desk {
    let desk = Desk::new();
    for photo in ["real/ada/1", "real/ada/2", "real/bob", "real/.hidden", "bald/ada/1", "bald/bob"]
    {
        desk.write(&format!("photos/{photo}"), photo);
    }
    desk
}

const MAKE: &str =
    "play make.scr --spec @faces --allow-read photos --set folder=photos/real --out .";

#[test]
fn a_mutant_is_the_photo_of_the_same_name_in_a_sibling_folder() {
    let desk = album();
    desk.write(
        "make.scr",
        "makeSeed([samePerson])\nmakeMutants1stOrderComplete([altered])\nsaveTestSet(set.jsonl)",
    );
    assert_eq!(counts(&desk.json(MAKE, 0), ["seeds", "mutants"]), [3, 2]);
    for mutant in &desk.cases("set.jsonl")[3..] {
        let (target, subject) = (&mutant["input"]["target"], &mutant["input"]["subject"]);
        assert_eq!(mutant["type"], "altered[bald]");
        let name = target.as_str().unwrap().strip_prefix("photos/real/./").unwrap();
        assert_eq!(*subject, format!("photos/bald/./{name}"));
    }
}

#[test]
fn different_persons_are_never_from_one_folder() {
    let desk = album();
    desk.write(
        "make.scr",
        "repeat(20)\nmakeSeed([differentPersons])\nendRepeat()\nsaveTestSet(set.jsonl)",
    );
    desk.json(MAKE, 0);
    let pairs = desk.cases("set.jsonl");
    assert_eq!(pairs.len(), 4);
    for pair in pairs {
        let is_bob = |role: &str| pair["input"][role] == "photos/real/./bob";
        assert_ne!(is_bob("target"), is_bob("subject"));
    }
}

#[test]
fn a_pair_shrinks_to_photos_that_are_on_disk() {
    let desk = album();
    desk.write("photos/real/ada/10", "real");
    desk.write("photos/bald/ada/10", "bald");
    desk.write(
        "model.py",
        "def distance(pair):\n    return float(pair['subject'][:4] != b'real')\n",
    );
    let pair = |folder, name| json!({"target": format!("photos/real/./{name}"), "subject": format!("{folder}/./{name}")});
    desk.write("pairs.json", json!([pair("photos/real", "ada/10")]).to_string());
    let line = "run @faces --allow-read photos --set folder=photos/real --load pairs.json --seeds none \
                --executer dlib --target dlib=python:model.py:distance";
    let run = desk.morphy(&format!("{line} --json"));
    assert_eq!(run.json(1)["findings"][0]["input"], pair("photos/bald", "ada/1"));
    assert_eq!(run.stderr, "", "a path that was only tried is no cause for a warning");
}

#[test]
fn without_a_grant_it_names_the_flag() {
    let desk = album();
    desk.write("make.scr", "makeSeed([samePerson])");
    let denied = desk.morphy(&MAKE.replace(" --allow-read photos", ""));
    assert_eq!(denied.code, 3);
    assert_mentions(&denied.stderr, "--allow-read photos");
}
