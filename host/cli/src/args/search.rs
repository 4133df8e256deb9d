//! The flags of `morphy explore`, `morphy optimise` and `morphy minimise`.

use clap::{Args, ValueEnum};
use morphy_engine::{Exploration, Strategy};

use super::StudyArgs;
use crate::units::count;

#[derive(Args)]
pub(crate) struct ExploreArgs {
    /// How a walk looks for two cases of different classes
    #[arg(long, value_enum, default_value_t = WalkName::RandomTarget)]
    pub(crate) strategy: WalkName,

    /// How many walks, unless they are directed [default: 1,000]
    #[arg(long, value_name = "N", value_parser = count)]
    pub(crate) walks: Option<u64>,

    /// The most moves in a walk [default: 1 if it is directed, and 20 if it is random]
    #[arg(long, value_name = "N")]
    pub(crate) steps: Option<u32>,

    /// How many times each pair is halved
    #[arg(long, value_name = "N", default_value_t = Exploration::REFINEMENTS)]
    pub(crate) refinements: u32,

    /// The most executions in all
    #[arg(long, value_name = "N", value_parser = count)]
    pub(crate) budget: Option<u64>,

    #[command(flatten)]
    pub(crate) study: StudyArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum WalkName {
    /// Two seeds at random
    #[value(alias = "target")]
    RandomTarget,
    /// From each seed, along each datamorphism
    #[value(alias = "directed")]
    DirectedWalk,
    /// From a random seed, by random datamorphisms
    #[value(alias = "walk")]
    RandomWalk,
}

#[derive(Args)]
pub(crate) struct OptimiseArgs {
    /// The set metric to improve [default: the only one]
    #[arg(long, value_name = "NAME")]
    pub(crate) fitness: Option<String>,

    /// Take a lower fitness to be better
    #[arg(long, alias = "minimize")]
    pub(crate) minimise: bool,

    /// Who is removed, and who breeds
    #[arg(long, alias = "variant", value_enum, default_value_t = SurvivalName::Weak)]
    pub(crate) strategy: SurvivalName,

    /// The case metric that says who is weak or strong [default: the only one]
    #[arg(long, value_name = "NAME")]
    pub(crate) case_metric: Option<String>,

    /// The most generations
    #[arg(long, value_name = "N", default_value_t = 200)]
    pub(crate) generations: u32,

    /// How many mutants each generation breeds, in percent of the first
    #[arg(long, value_name = "PERCENT", default_value = "10", value_parser = percent)]
    pub(crate) breed: f64,

    /// How much of each generation is removed [default: 10]
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    pub(crate) remove: Option<f64>,

    /// Stop once fitness has changed by less than this for 20 generations
    #[arg(long, value_name = "NUMBER", default_value = "0", value_parser = margin)]
    pub(crate) min_change: f64,

    #[command(flatten)]
    pub(crate) study: StudyArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum SurvivalName {
    /// The weakest are removed, and parents are random
    Weak,
    /// The weakest are removed, and the strongest are parents
    Strong,
    /// The set filters remove cases, and parents are random
    Filter,
    /// Both are random
    RandomRemove,
}

#[derive(Args)]
pub(crate) struct MinimiseArgs {
    /// A set metric to preserve [default: each metamorphism's passes and failures]
    #[arg(long, value_name = "NAME")]
    pub(crate) preserve: Option<String>,

    /// How far that metric may move
    #[arg(long, value_name = "NUMBER", default_value = "0", value_parser = margin, requires = "preserve")]
    pub(crate) tolerance: f64,

    /// How to make the set [default: first-order, but what --load reads is not mutated]
    #[arg(long)]
    pub(crate) strategy: Option<Strategy>,

    #[command(flatten)]
    pub(crate) study: StudyArgs,
}

fn percent(text: &str) -> Result<f64, &'static str> {
    let share = text.trim_end_matches('%').parse().ok();
    share.filter(|share| (0.0..=100.0).contains(share)).ok_or("give a percentage, from 0 to 100")
}

fn margin(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|margin| (0.0..f64::INFINITY).contains(margin))
        .ok_or("give a number, 0 or more")
}
