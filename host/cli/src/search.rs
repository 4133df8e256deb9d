//! `morphy explore`, `morphy optimise` and `morphy minimise`

use morphy_engine::{
    Command, Exploration, Kind, Optimisation, Selection, Strategy, Survival, Walk, Workbench,
};

use crate::args::{ExploreArgs, MinimiseArgs, OptimiseArgs, SurvivalName, WalkName, combine};
use crate::exit::{Error, Exit};

pub(crate) fn explore(args: &ExploreArgs) -> Result<Exit, Error> {
    let ExploreArgs { strategy, walks, steps, refinements, budget, ref study } = *args;
    let stray = |flag, strategy| Err(Error::StrayFlag { flag, strategy });
    let walk = match (strategy, walks.unwrap_or(1000)) {
        (WalkName::RandomTarget, _) if steps.is_some() => return stray("steps", "random-target"),
        (WalkName::DirectedWalk, _) if walks.is_some() => return stray("walks", "directed-walk"),
        (WalkName::RandomTarget, walks) => Walk::RandomTarget { walks },
        (WalkName::DirectedWalk, _) => Walk::Directed { steps: steps.unwrap_or(1) },
        (WalkName::RandomWalk, walks) => Walk::Random { steps: steps.unwrap_or(20), walks },
    };
    let explore = Command::Explore(Exploration {
        walk,
        datamorphisms: study.datamorphisms(),
        refinements,
        budget,
    });
    let commands = [study.seed(), explore, study.filter(), study.check(Selection::NONE)];
    study.conduct(true, |_| Ok(commands.into_iter().chain(study.reports()).collect()))
}

pub(crate) fn optimise(args: &OptimiseArgs) -> Result<Exit, Error> {
    let study = &args.study;
    study.conduct(true, |bench| {
        let optimisation = Optimisation {
            selection: survival(args, bench)?,
            datamorphisms: study.datamorphisms(),
            seeds: study.seed_makers(),
            fitness: metric(args.fitness.as_ref(), Kind::SetMetric, "fitness", bench)?,
            minimise: args.minimise,
            generations: args.generations,
            breed: args.breed,
            min_change: args.min_change,
        };
        let filter = (!matches!(args.strategy, SurvivalName::Filter)).then(|| study.filter());
        let commands = [
            Some(Command::Optimise(optimisation.into())),
            filter,
            Some(study.check(Selection::NONE)),
        ];
        Ok(commands.into_iter().flatten().chain(study.reports()).collect())
    })
}

fn survival(args: &OptimiseArgs, bench: &Workbench) -> Result<Survival, Error> {
    let stray = |flag, strategy| Err(Error::StrayFlag { flag, strategy });
    let metric = || metric(args.case_metric.as_ref(), Kind::CaseMetric, "case-metric", bench);
    match (args.strategy, args.remove.unwrap_or(10.0)) {
        (SurvivalName::Weak, remove) => Ok(Survival::Weak { metric: metric()?, remove }),
        (SurvivalName::Strong, remove) => Ok(Survival::Strong { metric: metric()?, remove }),
        (SurvivalName::Filter, _) if args.remove.is_some() => stray("remove", "filter"),
        (SurvivalName::Filter, _) if args.case_metric.is_some() => stray("case-metric", "filter"),
        (SurvivalName::RandomRemove, _) if args.case_metric.is_some() => {
            stray("case-metric", "random-remove")
        }
        (SurvivalName::Filter, _) => {
            Ok(Survival::Filter(combine(&args.study.morphisms.filters, Selection::Default)))
        }
        (SurvivalName::RandomRemove, remove) => Ok(Survival::RandomRemove { remove }),
    }
}

/// The metric that was named, or else the only one of its kind.
fn metric(
    named: Option<&String>,
    kind: Kind,
    flag: &'static str,
    bench: &Workbench,
) -> Result<String, Error> {
    let morphisms = bench.specs().flat_map(|(_, spec)| &spec.morphisms);
    let names =
        Vec::from_iter(morphisms.filter(|one| one.kind() == kind).map(|one| one.name.to_string()));
    match (named, &names[..]) {
        (Some(name), _) | (None, [name]) => Ok(name.clone()),
        _ => Err(Error::WhichMetric { kind, names, flag }),
    }
}

pub(crate) fn minimise(
    MinimiseArgs { preserve, tolerance, strategy, study }: &MinimiseArgs,
) -> Result<Exit, Error> {
    let is_loaded = !study.load.files.is_empty();
    let mutates = !is_loaded || strategy.is_some() || !study.morphisms.datamorphisms.is_empty();
    study.conduct(true, |bench| {
        let mutate =
            Command::Mutate(strategy.unwrap_or(Strategy::FIRST_ORDER), study.datamorphisms());
        let mut commands = Vec::from_iter(
            [Some(study.seed()), mutates.then_some(mutate), Some(study.filter())]
                .into_iter()
                .flatten(),
        );
        // A saved set keeps the outputs of the program that it was made with, unless another is named.
        let is_as_saved = !mutates
            && study.seed_makers() == Selection::NONE
            && study.load.files.iter().all(|file| morphy_files::is_saved_set(file))
            && study.bench.spec.executer.is_none()
            && !bench.has_targets();
        match is_as_saved {
            true => commands.push(study.check(Selection::NONE)),
            false => commands.extend(study.execute_and_check(bench)?),
        }
        commands.push(Command::Minimise { metric: preserve.clone(), tolerance: *tolerance });
        Ok(commands.into_iter().chain(study.reports()).collect())
    })
}
