//! `morphy new` and `morphy build`. `make test-system` also takes each language from new to run.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use crate::support::{Finished, assert_mentions, binary, finish};

/// A folder of files, with a space in its path.
struct Project(TempDir);

impl Project {
    fn with(files: &[(&str, &str)]) -> Self {
        let project = Self(TempDir::with_prefix("my spec").unwrap());
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn morphy(&self, line: &str) -> Finished {
        finish(binary().args(line.split(' ')).current_dir(&self.0))
    }

    #[track_caller]
    fn assert_builds(&self, said: &str) {
        let built = self.morphy("build");
        assert_eq!((built.code, built.stdout.trim()), (0, said), "{}", built.stderr);
    }

    /// The one error of a run, which must have spared the other two cases.
    fn only_error(&self) -> String {
        let summary = self.morphy("run spec.wasm --json").json(1);
        assert_eq!((&summary["executions"], &summary["errors"]), (&3.into(), &1.into()));
        assert_eq!(summary["findings"][0]["error"]["kind"], "error");
        summary["findings"][0]["error"]["message"].as_str().unwrap().into()
    }
}

#[test]
fn python_imports_modules_and_packages_and_places_an_exception() {
    let spec = "import morphy\nimport sums\nspec = morphy.Spec('s')\n\n\
        @spec.seed_maker\ndef seeds():\n    return [1, 0, 2]\n\n\
        @spec.executer\ndef run(x):\n    return sums.invert(x)\n";
    let project = Project::with(&[
        ("spec.py", spec),
        ("sums.py", "from units import ONE\ndef invert(x):\n    return ONE / x\n"),
    ]);
    let venv = Command::new("python3")
        .args(["-m", "venv", "--without-pip"])
        .arg(project.path(".venv"))
        .status();
    assert!(venv.unwrap().success());
    let lib = fs::read_dir(project.path(".venv/lib")).unwrap().next().unwrap().unwrap().path();
    fs::write(lib.join("site-packages/units.py"), "ONE = 1\n").unwrap();

    project.assert_builds("Built spec.wasm");
    let error = project.only_error();
    assert_mentions(&error, "ZeroDivisionError");
    assert_mentions(&error, "sums.py:3");

    project.assert_builds("spec.wasm is up to date");
    fs::write(lib.join("site-packages/units.py"), "ONE = (\n").unwrap();
    project.morphy("build").assert_refused(&["units.py"]);
    assert_eq!(project.only_error(), error, "a failed build keeps the last good one");
}

#[test]
fn typescript_imports_modules_and_packages_and_places_an_exception() {
    let spec = "import { Spec } from 'morphy';\nimport { invert } from './sums';\nconst spec = new Spec<number, number>('s');\n\
        spec.seedMaker('seeds', () => [1, 0, 2]);\nspec.executer('run', (x) => invert(x));\n";
    let sums = "import { ONE } from 'units';\nexport function invert(x: number): number {\n  if (!x) throw new RangeError('zero');\n  return ONE / x;\n}\n";
    let project = Project::with(&[
        ("spec.ts", spec),
        ("sums.ts", sums),
        ("node_modules/units/index.js", "exports.ONE = 1;"),
    ]);
    project.assert_builds("Built spec.wasm");
    let error = project.only_error();
    assert_mentions(&error, "RangeError: zero");
    assert_mentions(&error, "sums.ts:3");
    project.assert_builds("spec.wasm is up to date");
}

#[test]
fn a_build_is_skipped_only_while_nothing_has_changed() {
    let project = Project::with(&[]);
    assert_eq!(project.morphy("new . --lang c").code, 0);
    let spec = fs::read_to_string(project.path("spec.c")).unwrap();
    project.write(
        "spec.c",
        &format!("#include \"my limits.h\"\n{}", spec.replace("i < 100", "i < COUNT")),
    );
    for count in [3, 4] {
        project.write("my limits.h", &format!("#define COUNT {count}\n"));
        project.assert_builds("Built spec.wasm");
        project.assert_builds("spec.wasm is up to date");
        assert_eq!(project.morphy("run spec.wasm --json").json(0)["seeds"], count);
    }
    fs::remove_file(project.path("spec.wasm")).unwrap();
    project.assert_builds("Built spec.wasm");
    project.write("lib/more.c", "this is not C");
    project.morphy("build").assert_refused(&["more.c:1"]);
}

#[test]
fn a_mistake_in_the_source_is_put_in_the_users_terms() {
    let native = [
        ("spec.py", "import fast"),
        ("fast/__init__.py", "from . import core"),
        ("fast/core.abi3.so", "\x7fELF"),
    ];
    for (files, phrases) in [
        (&[("spec.py", "import morphy\ndef broken(:\n")][..], &["spec.py:2"][..]),
        (&[("spec.py", "import nowhere\n")], &["spec.py:1", "nowhere"]),
        (&native, &["native code", "target"]),
        (&[("spec.js", "const a = 1;\nconst = ;\n")], &["spec.js:2"]),
        (&[("spec.js", "import 'nowhere';\n")], &["spec.js:1", "nowhere"]),
        (
            &[("spec.js", "import './fast.node';\n"), ("fast.node", "\x7fELF")],
            &["native code", "target"],
        ),
        (&[("spec.c", "int broken(\n")], &["spec.c:1"]),
        (&[("spec.c", "int nothing;\n")], &["morphy_this_spec"]),
    ] {
        let project = Project::with(files);
        let refused = project.morphy("build");
        refused.assert_refused(phrases);
        assert!(!refused.stderr.contains("Traceback") && !project.path("spec.wasm").exists());
    }
}

#[test]
fn a_missing_interpreter_is_named() {
    for (file, program) in [
        ("spec.py", "python3"),
        ("spec.js", "node"),
        ("spec.c", "python3"),
        ("Cargo.toml", "cargo"),
    ] {
        let project = Project::with(&[(file, "")]);
        finish(binary().arg("build").arg(project.0.path()).env("PATH", project.path("empty")))
            .assert_refused(&[&format!("needs `{program}`, which is not on the PATH"), "install"]);
    }
}

#[test]
fn no_file_is_overwritten() {
    let project = Project::with(&[("taken/notes.txt", "mine"), ("spec.c", "")]);
    project.morphy("new taken").assert_refused(&["taken exists already"]);
    project.morphy("new taken/notes.txt").assert_refused(&["exists already"]);
    project.morphy("build -o taken/notes.txt").assert_refused(&["was not overwritten"]);
    assert_eq!(fs::read_dir(project.path("taken")).unwrap().count(), 1);
    assert_eq!(fs::read_to_string(project.path("taken/notes.txt")).unwrap(), "mine");
}

#[test]
fn what_is_not_one_spec_is_refused() {
    Project::with(&[]).morphy("build").assert_refused(&["not a spec's source", "morphy new"]);
    Project::with(&[("spec.py", ""), ("spec.js", "")])
        .morphy("build")
        .assert_refused(&["both spec.py and spec.js"]);
}

#[test]
fn run_never_builds() {
    let project = Project::with(&[("spec.py", "open('ran', 'w')")]);
    project.morphy("run spec.py").assert_refused(&["`morphy build`"]);
    project.morphy("run .").assert_refused(&["`morphy build`"]);
    assert_eq!(fs::read_dir(&project.0).unwrap().count(), 1);
}
