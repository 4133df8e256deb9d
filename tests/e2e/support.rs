//! Ways to run the binary, or the workbench behind it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use morphy_engine::{Event, Frontend, NobodyToAsk, Settings, Workbench};
use morphy_sandbox::{Limits, Sandbox};
use serde_json::Value;

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap()
}

/// A built example or test spec.
pub fn spec(name: &str) -> PathBuf {
    let places =
        ["specs", "test-specs"].map(|folder| root().join(format!("target/{folder}/{name}.wasm")));
    places
        .into_iter()
        .find(|path| path.exists())
        .unwrap_or_else(|| panic!("`make test` builds {name}.wasm"))
}

pub fn binary() -> Command {
    let mut command = Command::new(assert_cmd::cargo::cargo_bin!("morphy"));
    command.env_remove("CLICOLOR_FORCE");
    command
}

/// A command line, in which `@name` stands for the path of a built spec.
pub fn command(line: &str) -> Command {
    let mut command = binary();
    command.args(line.split(' ').map(|word| word.strip_prefix('@').map_or(word.into(), spec)));
    command
}

#[derive(Debug, Clone, PartialEq)]
pub struct Finished {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn finish(command: &mut Command) -> Finished {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let (stdout, stderr) = (text(output.stdout), text(output.stderr));
    let code = output.status.code().unwrap_or_else(|| panic!("{}: {stderr}", output.status));
    Finished { code, stdout, stderr }
}

pub fn morphy(line: &str) -> Finished {
    finish(&mut command(line))
}

/// The JSON summary of `morphy run`, which must end with `code`.
#[track_caller]
pub fn run(arguments: &str, code: i32) -> Value {
    morphy(&format!("run {arguments} --json")).json(code)
}

impl Finished {
    #[track_caller]
    pub fn json(&self, code: i32) -> Value {
        assert_eq!(self.code, code, "{:.2000}{}", self.stdout, self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// Asserts exit code 2, no results, and each of `phrases` in the message.
    #[track_caller]
    pub fn assert_refused(&self, phrases: &[&str]) {
        assert_eq!((self.code, &*self.stdout), (2, ""), "{}", self.stderr);
        phrases.iter().for_each(|phrase| assert_mentions(&self.stderr, phrase));
    }
}

#[track_caller]
pub fn assert_mentions(text: &str, phrase: &str) {
    assert!(text.contains(phrase), "{phrase:?} is not in:\n{text:.4000}");
}

/// Some counts from a summary.
pub fn counts<const N: usize>(summary: &Value, fields: [&str; N]) -> [u64; N] {
    fields.map(|field| summary[field].as_u64().unwrap_or_else(|| panic!("no count of {field}")))
}

/// The rows of the first report's first table.
pub fn rows(summary: &Value) -> &[Value] {
    summary["reports"][0]["blocks"][0]["rows"].as_array().unwrap()
}

/// One column of that table.
pub fn column(summary: &Value, column: usize) -> Value {
    rows(summary).iter().map(|row| row[column].clone()).collect()
}

/// Runs `command` at a terminal where `typed` is typed, and returns all that the terminal shows.
pub fn at_terminal(command: &Command, typed: &str) -> String {
    let mut terminal = Command::new("python3");
    terminal.arg(root().join("tests/e2e/terminal.py")).arg(typed).arg(command.get_program());
    terminal.args(command.get_args()).env("TERM", "xterm").env_remove("NO_COLOR");
    terminal.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    finish(&mut terminal).stdout
}

/// Runs `command`, which must succeed, and returns the most memory that it held, in MiB.
pub fn peak_memory(command: &Command) -> u64 {
    let script = "import resource, subprocess, sys; \
        subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL); \
        print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss >> 10)";
    let mut python = Command::new("python3");
    let measured =
        finish(python.args(["-c", script]).arg(command.get_program()).args(command.get_args()));
    measured.stdout.trim().parse().unwrap_or_else(|_| panic!("{}", measured.stderr))
}

struct Silent;

impl Frontend for Silent {
    fn notify(&self, event: Event) {
        assert!(!matches!(event, Event::Broke(_)), "{event:?}");
    }

    fn ask(&self, _: &str) -> Result<Option<String>, NobodyToAsk> {
        Err(NobodyToAsk)
    }
}

/// The workbench after `commands`, for what one `morphy run` cannot say or show.
pub fn play(name: &str, commands: impl IntoIterator<Item = morphy_engine::Command>) -> Workbench {
    let settings = Settings { jobs: 2.try_into().unwrap(), batch: None, max_cases: 10_000_000 };
    let sandbox = Sandbox::new(Limits::default(), None).unwrap();
    let mut bench = Workbench::new(&settings, Arc::new(sandbox), Arc::new(Silent)).unwrap();
    for command in [morphy_engine::Command::LoadSpec(spec(name))].into_iter().chain(commands) {
        bench.apply(&command).unwrap();
    }
    bench
}
