//! Every command of the language: how it is spelled, and how its arguments are read.

use morphy_files::Options;
use morphy_model::Name;

use super::cursor::Cursor;
use super::{Action, Snag};
use crate::{Command, Exploration, Kind, Optimisation, Selection, Strategy, Survival, Sweep, Walk};

/// One command of the language.
pub struct Form {
    /// How it is written, with its arguments.
    pub usage: &'static str,
    /// What it does.
    pub about: &'static str,
    /// Its other spellings.
    pub aliases: &'static [&'static str],
    /// The kinds of morphism that it names.
    pub kinds: &'static [Kind],
    pub(super) read: Read,
}

type Read = fn(&mut Cursor<'_>) -> Result<Said, Snag>;

pub(super) enum Said {
    Action(Action),
    Repeat(u64),
    EndRepeat,
}

impl Form {
    /// The command that `name` is a spelling of.
    pub fn named(name: &str) -> Option<&'static Self> {
        let name = Name::normalise(name);
        FORMS
            .iter()
            .find(|form| form.spellings().any(|spelling| spelling.eq_ignore_ascii_case(&name)))
    }

    /// Its usual spelling.
    pub fn name(&self) -> &'static str {
        self.usage.split('(').next().unwrap_or_default()
    }

    pub(super) fn spellings(&self) -> impl Iterator<Item = &'static str> + use<> {
        [self.name()].into_iter().chain(self.aliases.iter().copied())
    }

    const fn new(usage: &'static str, about: &'static str, read: Read) -> Self {
        Self { usage, about, aliases: &[], kinds: &[], read }
    }

    const fn or(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    const fn of(self, kinds: &'static [Kind]) -> Self {
        Self { kinds, ..self }
    }
}

const MUTATES: &[Kind] = &[Kind::Datamorphism];
const BREEDS: &[Kind] =
    &[Kind::Datamorphism, Kind::SeedMaker, Kind::SetFilter, Kind::CaseMetric, Kind::SetMetric];

/// The commands, in the order that help lists them.
#[rustfmt::skip]
pub static FORMS: &[Form] = &[
    Form::new("loadTestSpec(path)", "Replaces the specs with one, and keeps the pools",
        |at| said(Command::LoadSpec(at.path()?))),
    Form::new("addTestSpec(path)", "Loads another spec, whose morphisms join in",
        |at| said(Command::JoinSpec(at.path()?))),
    Form::new("setParameter(name; value)", "Sets every parameter of that name",
        |at| said(Command::Set { name: at.name()?, value: at.text()? })),
    Form::new("setRandomSeed(n)", "Sets the number that all randomness derives from",
        |at| said(Command::RandomSeed(at.count()?))),
    Form::new("setExecuter(name)", "Chooses the executer, or a target",
        |at| said(Command::UseExecuter(at.name()?))).of(&[Kind::Executer]),

    Form::new("loadTestSet(path; option=value)", "Replaces the pools with a file's cases",
        |at| said(Command::LoadSet(at.path()?, reading(at)?))).or(&["loadTestResults"]),
    Form::new("addTestCases(path; option=value)", "Adds a file's cases to the pools",
        |at| said(Command::AddCases(at.path()?, reading(at)?))),
    Form::new("saveTestSet(path)", "Saves the pools",
        |at| said(Command::SaveSet(at.path()?))).or(&["saveTestResults"]),
    Form::new("clean()", "Empties the pools",
        |_| said(Command::Clean)),
    Form::new("editOutput(id; value)", "Replaces a case's output",
        |at| said(Command::EditOutput { id: at.name()?, output: at.value()? })),
    Form::new("deleteTestCases([ids])", "Takes cases out of the main pool",
        |at| said(Command::Delete(at.names()?))),
    Form::new("keepTestCases([ids])", "Makes these cases the whole of the main pool",
        |at| said(Command::Keep(at.names()?))),
    Form::new("keepFailures()", "Keeps the cases that fail a check or have an error",
        |_| said(Command::KeepFailures)),
    Form::new("makeTestCase(recipe)", "Adds one case, such as zero_x([3, 4, 5])",
        |at| said(Command::MakeCase(at.recipe()?))).of(MUTATES),
    Form::new("sample(n)", "Keeps n cases of the main pool, at random",
        |at| said(Command::Sample(at.count()?))),

    Form::new("answer(text)", "Answers a question of the next makeSeed; with no text, ends the answers",
        |at| said(Command::Answer(at.has_more()?.then(|| at.text()).transpose()?))),
    Form::new("makeSeed([seedMakers])", "Runs seed makers",
        |at| said(Command::Seed(at.selection()?))).of(&[Kind::SeedMaker]),
    Form::new("makeMutants1stOrderComplete([datamorphisms])", "Applies each to the main pool",
        |at| mutate(Strategy::FIRST_ORDER, at)).or(&["firstOrderMutantCompleteStrategy"]).of(MUTATES),
    Form::new("makeMutantsOrderComplete([datamorphisms]; order)", "Applies them in that many rounds",
        |at| {
            let names = at.selection()?;
            let order = at.parsed("an order from 1 to 65535", |&order| order > 0)?;
            said(Command::Mutate(Strategy::Order(order), names))
        }).of(MUTATES),
    Form::new("permutationCompleteStrategy([datamorphisms])", "Applies them in as many rounds as they are",
        |at| mutate(Strategy::Permutation, at)).of(MUTATES),
    Form::new("combinatorialCompleteStrategy([datamorphisms])", "Applies each in turn to everything so far",
        |at| mutate(Strategy::Combinatorial, at)).of(MUTATES),
    Form::new("countMutants(strategy; [datamorphisms])", "Says how large a strategy could make the main pool",
        |at| said(Command::Size(at.parsed("a strategy", |_| true)?, at.selection()?))).of(MUTATES),
    Form::new("sweep(strategy; [datamorphisms]; [metamorphisms]; [metrics]; option=value)",
        "Mutates, executes, checks and measures as a stream, keeping the failures or one shard",
        sweep).of(&[Kind::Datamorphism, Kind::Metamorphism, Kind::CaseMetric]),
    Form::new("testSetFilter([setFilters])", "Applies set filters",
        |at| said(Command::Filter(at.selection()?))).of(&[Kind::SetFilter]),
    Form::new("executeTestCases()", "Executes the main pool",
        |_| said(Command::Execute)),
    Form::new("checkMetamorphisms([metamorphisms])", "Checks the outputs",
        |at| said(Command::Check(at.selection()?))).of(&[Kind::Metamorphism]),
    Form::new("shrink(budget)", "Looks for the smallest case of each finding",
        |at| said(Command::Shrink(at.has_more()?.then(|| at.count()).transpose()?))),
    Form::new("measureTestSet([metrics])", "Applies case metrics and set metrics",
        |at| said(Command::Measure(at.selection()?))).of(&[Kind::CaseMetric, Kind::SetMetric]),
    Form::new("analyse([analysers])", "Shows analysers' reports",
        |at| said(Command::Analyse(at.selection()?))).or(&["analyze"]).of(&[Kind::Analyser]),

    Form::new("randomTargetExplore(walks, midpoint)", "Looks for borders between random pairs of seeds",
        |at| explore(Walk::RandomTarget { walks: at.count()? }, at.selection()?, at)).or(&["randomPairs"]).of(MUTATES),
    Form::new("directedWalkExplore([datamorphisms, midpoint])", "Looks for borders from each seed, along each datamorphism",
        |at| explore(Walk::Directed { steps: 1 }, at.selection()?, at)).or(&["explore"]).of(MUTATES),
    Form::new("randomWalkExplore([datamorphisms, midpoint]; steps; walks)", "Looks for borders on random walks",
        |at| {
            let names = at.selection()?;
            explore(Walk::Random { steps: at.count()?, walks: at.count()? }, names, at)
        }).or(&["randomWalk"]).of(MUTATES),
    Form::new("GAOptimizeFilter([datamorphisms]; [seedMakers]; [setFilters]; setMetric; generations; breed%; minChange)",
        "Breeds a fitter set, removing cases by set filters",
        |at| optimise(at, |at| Ok(Survival::Filter(at.selection()?)))).or(&["GAOptimiseFilter"]).of(BREEDS),
    Form::new("GAOptimizeWeak([datamorphisms]; [seedMakers]; caseMetric; setMetric; generations; breed%; remove%; minChange)",
        "Breeds a fitter set, removing the weakest cases",
        |at| optimise(at, |at| Ok(Survival::Weak { metric: at.name()?, remove: 0.0 }))).or(&["GAOptimiseWeak"]).of(BREEDS),
    Form::new("GAOptimizeStrong([datamorphisms]; [seedMakers]; caseMetric; setMetric; generations; breed%; remove%; minChange)",
        "Breeds a fitter set from the strongest cases, removing the weakest",
        |at| optimise(at, |at| Ok(Survival::Strong { metric: at.name()?, remove: 0.0 }))).or(&["GAOptimiseStrong"]).of(BREEDS),
    Form::new("GAOptimizeRandomRemove([datamorphisms]; [seedMakers]; setMetric; generations; breed%; remove%; minChange)",
        "Breeds a fitter set, removing cases at random",
        |at| optimise(at, |_| Ok(Survival::RandomRemove { remove: 0.0 }))).or(&["GAOptimiseRandomRemove"]).of(BREEDS),
    Form::new("minimiseTestSet(setMetric; tolerance)", "Keeps few cases with the same metric or, with none named, the same verdicts",
        minimise).or(&["minimizeTestSet"]).of(&[Kind::SetMetric]),

    Form::new("displayMessage(text)", "Shows a message",
        |at| said(Command::Display(at.text()?))),
    Form::new("saveMessage(file; text)", "Adds a line to a file",
        |at| said(Command::SaveMessage { file: at.path()?, text: at.text()? })),
    Form::new("saveReport(analyser; file)", "Adds the rows of an analyser's tables to a CSV file",
        |at| said(Command::SaveReport { analyser: at.name()?, file: at.path()? })).of(&[Kind::Analyser]),
    Form::new("playTestScript(path)", "Plays another script",
        |at| Ok(Said::Action(Action::Play(at.path()?)))),
    Form::new("repeat(n)", "Does what comes before its endRepeat() n times",
        |at| at.count().map(Said::Repeat)),
    Form::new("endRepeat()", "Ends a repeat(n)",
        |_| Ok(Said::EndRepeat)),
];

fn said(command: Command) -> Result<Said, Snag> {
    Ok(Said::Action(Action::Do(command)))
}

fn reading(at: &mut Cursor<'_>) -> Result<Options, Snag> {
    let mut options = Options::default();
    at.options(&Options::NAMES, |name, value| options.set(name, value))?;
    Ok(options)
}

fn mutate(strategy: Strategy, at: &mut Cursor<'_>) -> Result<Said, Snag> {
    said(Command::Mutate(strategy, at.selection()?))
}

fn explore(mut walk: Walk, datamorphisms: Selection, at: &mut Cursor<'_>) -> Result<Said, Snag> {
    let (mut refinements, mut budget) = (Exploration::REFINEMENTS, None);
    let known = ["refinements", "budget", "steps"];
    let known = &known[..if matches!(walk, Walk::Directed { .. }) { 3 } else { 2 }];
    at.options(known, |name, value| {
        let parsed = match name {
            "refinements" => value.parse().map(|n| refinements = n),
            "budget" => value.parse().map(|n| budget = Some(n)),
            _ => value.parse().map(|steps| walk = Walk::Directed { steps }),
        };
        parsed.map_err(|_| "give a whole number".into())
    })?;
    said(Command::Explore(Exploration { walk, datamorphisms, refinements, budget }))
}

fn sweep(at: &mut Cursor<'_>) -> Result<Said, Snag> {
    let (strategy, datamorphisms) = (at.parsed("a strategy", |_| true)?, at.selection()?);
    let (metamorphisms, metrics) = (at.selection()?, at.selection()?);
    let (mut keep, mut shard, mut is_dry) = Default::default();
    at.options(&["keep", "shard", "dry-run"], |name, value| match name {
        "keep" => value.parse().map(|given| keep = given),
        "shard" => value.parse().map(|given| shard = Some(given)),
        _ => value.parse().map(|is_on| is_dry = is_on).map_err(|_| "give true or false".into()),
    })?;
    said(Command::Sweep(
        Sweep { strategy, datamorphisms, metamorphisms, metrics, keep, shard, is_dry }.into(),
    ))
}

fn minimise(at: &mut Cursor<'_>) -> Result<Said, Snag> {
    let metric = at.has_more()?.then(|| at.name()).transpose()?;
    let tolerance = if at.has_more()? { margin(at)? } else { 0.0 };
    said(Command::Minimise { metric, tolerance })
}

fn margin(at: &mut Cursor<'_>) -> Result<f64, Snag> {
    at.parsed("a number, 0 or more", |margin| (0.0..f64::INFINITY).contains(margin))
}

/// The variants differ in their third argument, and in whether a share to remove comes later.
fn optimise(
    at: &mut Cursor<'_>,
    variant: fn(&mut Cursor<'_>) -> Result<Survival, Snag>,
) -> Result<Said, Snag> {
    let percent =
        |at: &mut Cursor<'_>| at.parsed("a percentage", |share| (0.0..=100.0).contains(share));
    let (datamorphisms, seeds, mut selection) = (at.selection()?, at.selection()?, variant(at)?);
    let (fitness, generations, breed) = (at.name()?, at.count()?, percent(at)?);
    if let Survival::Weak { remove, .. }
    | Survival::Strong { remove, .. }
    | Survival::RandomRemove { remove } = &mut selection
    {
        *remove = percent(at)?;
    }
    let (min_change, mut minimise) = (margin(at)?, false);
    at.options(&["minimise", "minimize"], |_, value| {
        value.parse().map(|is_on| minimise = is_on).map_err(|_| "give true or false".into())
    })?;
    let optimisation = Optimisation {
        selection,
        datamorphisms,
        seeds,
        fitness,
        minimise,
        generations,
        breed,
        min_change,
    };
    said(Command::Optimise(optimisation.into()))
}
