//! Commands as a script spells them. Parsing the text gives the same command back.

use std::fmt::{self, Display, Formatter};
use std::path::Path;

use morphy_files::Options;
use serde_json::json;

use crate::{Command, Exploration, Optimisation, Selection, Strategy, Survival, Sweep, Walk};

/// A longer list has a line for each name.
const MAX_LIST: usize = 1000;

impl Display for Command {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (command, arguments) = match self {
            Self::LoadSpec(file) => ("loadTestSpec", vec![path(file)]),
            Self::JoinSpec(file) => ("addTestSpec", vec![path(file)]),
            Self::Set { name: parameter, value } => {
                ("setParameter", vec![name(parameter), text(value)])
            }
            Self::RandomSeed(seed) => ("setRandomSeed", vec![seed.to_string()]),
            Self::UseExecuter(executer) => ("setExecuter", vec![name(executer)]),
            Self::LoadSet(file, options) => ("loadTestSet", reading(file, options)),
            Self::AddCases(file, options) => ("addTestCases", reading(file, options)),
            Self::SaveSet(file) => ("saveTestSet", vec![path(file)]),
            Self::Clean => ("clean", vec![]),
            Self::EditOutput { id, output } => {
                ("editOutput", vec![name(id), json!(output).to_string()])
            }
            Self::Delete(ids) => ("deleteTestCases", vec![list(ids)]),
            Self::Keep(ids) => ("keepTestCases", vec![list(ids)]),
            Self::KeepFailures => ("keepFailures", vec![]),
            Self::MakeCase(recipe) => ("makeTestCase", vec![recipe.to_string()]),
            Self::Shrink(budget) => {
                ("shrink", Vec::from_iter(budget.map(|budget| budget.to_string())))
            }
            Self::Sample(size) => ("sample", vec![size.to_string()]),
            Self::Answer(answer) => ("answer", Vec::from_iter(answer.as_deref().map(text))),
            Self::Seed(names) => ("makeSeed", last(names)),
            Self::Mutate(Strategy::Order(1), names) => ("makeMutants1stOrderComplete", last(names)),
            Self::Mutate(Strategy::Order(k), names) => {
                ("makeMutantsOrderComplete", vec![selection(names), k.to_string()])
            }
            Self::Mutate(Strategy::Permutation, names) => {
                ("permutationCompleteStrategy", last(names))
            }
            Self::Mutate(Strategy::Combinatorial, names) => {
                ("combinatorialCompleteStrategy", last(names))
            }
            Self::Size(strategy, names) => {
                ("countMutants", [vec![strategy.to_string()], last(names)].concat())
            }
            Self::Sweep(settings) => ("sweep", sweep(settings)),
            Self::Filter(names) => ("testSetFilter", last(names)),
            Self::Execute => ("executeTestCases", vec![]),
            Self::Check(names) => ("checkMetamorphisms", last(names)),
            Self::Measure(names) => ("measureTestSet", last(names)),
            Self::Analyse(names) => ("analyse", last(names)),
            Self::Explore(exploration) => explore(exploration),
            Self::Optimise(optimisation) => optimise(optimisation),
            Self::Minimise { metric: None, .. } => ("minimiseTestSet", vec![]),
            Self::Minimise { metric: Some(metric), tolerance } => {
                ("minimiseTestSet", vec![name(metric), tolerance.to_string()])
            }
            Self::Display(message) => ("displayMessage", vec![text(message)]),
            Self::SaveMessage { file, text: message } => {
                ("saveMessage", vec![path(file), text(message)])
            }
            Self::SaveReport { analyser, file } => ("saveReport", vec![name(analyser), path(file)]),
        };
        write!(f, "{command}({})", arguments.join("; "))
    }
}

fn reading(file: &Path, options: &Options) -> Vec<String> {
    let settings = options
        .settings()
        .into_iter()
        .map(|(option, value)| format!("{option}={}", plain(&value, "_-. ")));
    [path(file)].into_iter().chain(settings).collect()
}

fn sweep(sweep: &Sweep) -> Vec<String> {
    let selections = [&sweep.datamorphisms, &sweep.metamorphisms, &sweep.metrics].map(selection);
    let options = [
        (!sweep.keep.is_all()).then(|| "keep=failures".into()),
        sweep.shard.map(|shard| format!("shard={shard}")),
        sweep.is_dry.then(|| "dry-run".into()),
    ];
    [sweep.strategy.to_string()]
        .into_iter()
        .chain(selections)
        .chain(options.into_iter().flatten())
        .collect()
}

fn explore(
    Exploration { walk, datamorphisms, refinements, budget }: &Exploration,
) -> (&'static str, Vec<String>) {
    let names = selection(datamorphisms);
    let (command, mut arguments) = match walk {
        Walk::RandomTarget { walks } => ("randomTargetExplore", vec![walks.to_string(), names]),
        Walk::Directed { steps: 1 } => ("directedWalkExplore", vec![names]),
        Walk::Directed { steps } => ("directedWalkExplore", vec![names, format!("steps={steps}")]),
        Walk::Random { steps, walks } => {
            ("randomWalkExplore", vec![names, steps.to_string(), walks.to_string()])
        }
    };
    arguments.extend(
        (*refinements != Exploration::REFINEMENTS).then(|| format!("refinements={refinements}")),
    );
    arguments.extend(budget.map(|budget| format!("budget={budget}")));
    (command, arguments)
}

fn optimise(settings: &Optimisation) -> (&'static str, Vec<String>) {
    let (command, third, remove) = match &settings.selection {
        Survival::Filter(filters) => ("GAOptimizeFilter", Some(selection(filters)), None),
        Survival::Weak { metric, remove } => ("GAOptimizeWeak", Some(name(metric)), Some(remove)),
        Survival::Strong { metric, remove } => {
            ("GAOptimizeStrong", Some(name(metric)), Some(remove))
        }
        Survival::RandomRemove { remove } => ("GAOptimizeRandomRemove", None, Some(remove)),
    };
    let arguments = [
        Some(selection(&settings.datamorphisms)),
        Some(selection(&settings.seeds)),
        third,
        Some(name(&settings.fitness)),
        Some(settings.generations.to_string()),
        Some(format!("{}%", settings.breed)),
        remove.map(|remove| format!("{remove}%")),
        Some(settings.min_change.to_string()),
        settings.minimise.then(|| "minimise".into()),
    ];
    (command, arguments.into_iter().flatten().collect())
}

/// A selection that is the last argument, where the default need not be written.
fn last(names: &Selection) -> Vec<String> {
    Vec::from_iter((*names != Selection::Default).then(|| selection(names)))
}

fn selection(names: &Selection) -> String {
    match names {
        Selection::Default => "[DEFAULT]".into(),
        Selection::All => "[ALL]".into(),
        Selection::Named(names) => list(names),
    }
}

fn list(names: &[String]) -> String {
    let names = Vec::from_iter(names.iter().map(|one| name(one)));
    match names.join(", ") {
        line if line.len() <= MAX_LIST => format!("[{line}]"),
        _ => format!("[\n  {}\n]", names.join(",\n  ")),
    }
}

fn name(name: &str) -> String {
    let is_keyword = name.eq_ignore_ascii_case("all") || name.eq_ignore_ascii_case("default");
    if is_keyword { quoted(name) } else { plain(name, "_-.") }
}

fn path(path: &Path) -> String {
    let text = path.to_string_lossy();
    if super::path::portable(&text) == path { plain(&text, "_-./ +@~") } else { quoted(&text) }
}

fn text(text: &str) -> String {
    plain(text, "_-./ +@~,;:!?'=*%&#[]{}<>|")
}

/// `text` as it is if it has only letters, digits and `allowed` marks, and otherwise in quotes.
fn plain(text: &str, allowed: &str) -> String {
    let is_plain = !text.is_empty()
        && text.trim() == text
        && text.chars().all(|c| c.is_alphanumeric() || allowed.contains(c));
    if is_plain { text.into() } else { quoted(text) }
}

fn quoted(text: &str) -> String {
    json!(text).to_string()
}
