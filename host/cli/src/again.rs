//! Writes the command that runs a finding again.

use std::path::Path;

use morphy_engine::{Command, Kind, Recipe, Workbench};
use morphy_report::Finding;

use crate::invocation::{Invocation, flag, quote};
use crate::output;

/// The longest recipe that is worth printing.
const MAX_RECIPE: usize = 2000;

/// A saved set has the very case, a recipe makes it from nothing, and failing both the whole run
/// can be repeated.
pub(crate) fn command(finding: &Finding<'_>, bench: &Workbench) -> String {
    let (state, case) = (State::after(bench.recording()), finding.case);
    let recipe = || {
        let recipe = Recipe::of(case, &mut { MAX_RECIPE })?.to_string();
        let is_enough =
            recipe.len() <= MAX_RECIPE && bench.stands_alone(case.key(), finding.metamorphism());
        is_enough.then(|| output::inert_json(recipe))
    };
    let invocation = Invocation::of_this_process();
    let replay = |words: Vec<String>| {
        let words = Vec::from_iter(
            words.into_iter().chain(state.joined.clone()).chain(invocation.authority()),
        );
        format!("{} replay {}", invocation.program, words.join(" "))
    };
    // With 48 bits of it, an id is as good as unique among a billion cases.
    let id = format!("{:.13}", case.id().to_string());
    // A merge needs no spec, and can then only guess at its file.
    let guess = || Some(quote(&format!("{}.wasm", bench.history().specs.first()?.name)));
    match (state.spec.map(path).or_else(guess), state.saved, recipe()) {
        (Some(spec), Some(file), _) => replay(vec![spec, path(file), id]),
        (Some(spec), None, _) if invocation.subcommand == "merge" => {
            let merge = invocation.again(0, "");
            format!(
                r#"set=$(mktemp); {merge} --save "$set" >/dev/null; {}"#,
                replay(vec![spec, r#""$set""#.into(), id])
            )
        }
        (Some(spec), None, Some(recipe)) if state.spec.is_some() => {
            let mut words = Vec::from_iter(
                [spec].into_iter().chain(state.executer.clone()).chain(state.parameters.clone()),
            );
            words.extend(
                state
                    .random_seed
                    .filter(|&seed| seed != 0)
                    .map(|seed| format!("--random-seed {seed}")),
            );
            words.extend(selection(finding, bench).map(|names| flag("metamorphisms", names)));
            words.push(flag("case", &recipe));
            replay(words)
        }
        _ => whole_run(finding, bench, state.random_seed.unwrap_or_default()),
    }
}

/// How a workbench stands, mostly as the flags that would put another in that state.
#[derive(Default)]
struct State<'a> {
    spec: Option<&'a Path>,
    joined: Vec<String>,
    executer: Option<String>,
    parameters: Vec<String>,
    random_seed: Option<u64>,
    /// A file that holds the pools as they are.
    saved: Option<&'a Path>,
}

impl<'a> State<'a> {
    fn after(commands: &'a [Command]) -> Self {
        let mut state = Self::default();
        for command in commands {
            let saved = state.saved.take();
            match command {
                Command::LoadSpec(spec) => {
                    state =
                        Self { spec: Some(spec), random_seed: state.random_seed, ..Self::default() }
                }
                Command::JoinSpec(spec) => state.joined.push(flag("with", &spec.to_string_lossy())),
                Command::UseExecuter(name) => state.executer = Some(flag("executer", name)),
                Command::Set { name, value } => {
                    state.parameters.push(flag("set", &format!("{name}={value}")))
                }
                Command::RandomSeed(seed) => state.random_seed = Some(*seed),
                Command::SaveSet(file) => state.saved = Some(&**file).filter(|file| file.is_file()),
                Command::Analyse(_)
                | Command::Display(_)
                | Command::SaveMessage { .. }
                | Command::SaveReport { .. } => state.saved = saved,
                _ => {}
            }
        }
        state
    }
}

/// The metamorphisms to name, unless the default ones will do.
fn selection<'a>(finding: &Finding<'a>, bench: &Workbench) -> Option<&'a str> {
    let Some(rule) = finding.metamorphism() else { return Some("none") };
    let mut all = bench.specs().flat_map(|(_, spec)| &spec.morphisms);
    let is_default =
        all.any(|one| one.kind() == Kind::Metamorphism && !one.optional && one.name.matches(rule));
    (!is_default).then_some(rule)
}

fn whole_run(finding: &Finding<'_>, bench: &Workbench, random_seed: u64) -> String {
    let invocation = Invocation::of_this_process();
    if !invocation.is_interactive() {
        return invocation.again(random_seed, finding.metamorphism().unwrap_or("none"));
    }
    let writes = |command: &&Command| {
        matches!(
            command,
            Command::SaveSet(_) | Command::SaveMessage { .. } | Command::SaveReport { .. }
        )
    };
    let lines = bench.recording().iter().filter(|command| !writes(command));
    let lines = Vec::from_iter(lines.map(|command| quote(&command.to_string()))).join(" ");
    let flags = String::from_iter(invocation.authority().map(|flag| format!(" {flag}")));
    format!("printf '%s\\n' {lines} | {} shell{flags}", invocation.program)
}

/// A path as a word that is not taken for a flag.
fn path(path: &Path) -> String {
    let text = path.to_string_lossy();
    quote(&if text.starts_with('-') { format!("./{text}") } else { text.into() })
}
