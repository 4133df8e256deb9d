//! Ways to run the binary, or the workbench behind it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use morphy_engine::{Event, Frontend, Interrupt, NobodyToAsk, Settings, Workbench};
use morphy_sandbox::{Compiler, Grants, Limits, Policy, Sandbox};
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

/// An empty working folder.
pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = command(line);
        command.current_dir(self.0.path()).env("XDG_STATE_HOME", self.path("state"));
        command
    }

    pub fn morphy(&self, line: &str) -> Finished {
        finish(&mut self.command(line))
    }

    /// The JSON summary of a command, which must end with `code`.
    #[track_caller]
    pub fn json(&self, line: &str, code: i32) -> Value {
        self.morphy(&format!("{line} --json")).json(code)
    }

    /// What `morphy cases` lists.
    #[track_caller]
    pub fn cases(&self, arguments: &str) -> Vec<Value> {
        let listed = self.morphy(&format!("cases {arguments} --format jsonl"));
        assert_eq!(listed.code, 0, "{}", listed.stderr);
        listed.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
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

/// `text` as it would be for someone who works at the root of the project.
pub fn portable(text: &str) -> String {
    text.replace(&format!("{}/", root().display()), "")
}

/// A summary without its findings' commands, which tell how the run was started.
pub fn essence(mut summary: Value) -> Value {
    summary["findings"].as_array_mut().unwrap().iter_mut().for_each(|one| _ = one["replay"].take());
    summary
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
    terminal.current_dir(command.get_current_dir().unwrap_or(Path::new(".")));
    finish(&mut terminal).stdout
}

/// `command`, run by a shell after `setup`.
pub fn within_shell(setup: &str, command: &Command) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!(r#"{setup} && exec "$@""#), "sh"]);
    shell.arg(command.get_program()).args(command.get_args());
    shell.current_dir(command.get_current_dir().unwrap_or(Path::new(".")));
    shell
}

/// Runs `command`, which must end with `code`, and returns the most memory that it held, in MiB.
pub fn peak_memory(command: &Command, code: i32) -> u64 {
    let script = format!(
        "import resource, subprocess, sys; \
        assert subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL) == {code}; \
        print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss >> 10)"
    );
    let mut python = Command::new("python3");
    let measured =
        finish(python.args(["-c", &script]).arg(command.get_program()).args(command.get_args()));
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
    let interrupt = Interrupt::default();
    let limits = Limits {
        memory: 512 << 20,
        timeout: Some(Duration::from_secs(10)),
        fuel: None,
        output: 4096,
        file: 256 << 20,
        compile_time: Duration::from_secs(300),
        compile_memory: 4 << 30,
        isolate: false,
    };
    let compiler = Compiler { program: binary().get_program().into(), jobs: 2 };
    let policy = Policy {
        limits,
        grants: Grants::default(),
        compiler,
        cache: None,
        interrupt: interrupt.clone(),
    };
    let jobs = 2.try_into().unwrap();
    let settings =
        Settings { jobs, batch: None, max_cases: 10_000_000, max_bytes: 4 << 30, interrupt };
    let mut bench =
        Workbench::new(settings, Arc::new(Sandbox::new(policy).unwrap()), Arc::new(Silent))
            .unwrap();
    for command in [morphy_engine::Command::LoadSpec(spec(name))].into_iter().chain(commands) {
        bench.apply(&command).unwrap();
    }
    bench
}
