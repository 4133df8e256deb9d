//! The flags about findings: which failures count, where reports go, and running one again.

use std::path::{Path, PathBuf};

use clap::Args;
use morphy_engine::{Recipe, Selection};

use super::{BenchArgs, KeepArgs, SizeArgs};
use crate::units::count;

#[derive(Args)]
#[command(next_help_heading = "Reports")]
pub(crate) struct ReportArgs {
    /// Let a metamorphism fail up to this share of its checks; with no NAME, let any
    #[arg(long, value_name = "[NAME=]5%", value_parser = tolerance)]
    pub(crate) tolerate: Vec<(Option<String>, f64)>,

    /// A saved set whose failures are known, so that only new ones fail the run
    #[arg(long, value_name = "FILE")]
    pub(crate) baseline: Option<PathBuf>,

    /// Write JUnit XML, with a test for each metamorphism
    #[arg(long, value_name = "FILE")]
    pub(crate) junit: Option<PathBuf>,

    /// Write a report that is one self-contained web page
    #[arg(long, value_name = "FILE")]
    pub(crate) html: Option<PathBuf>,

    /// Write each table as CSV, and each chart as SVG, into a folder
    #[arg(long, value_name = "DIR")]
    pub(crate) export: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct ReplayArgs {
    /// The .wasm file that `morphy build` made, or the name of a stock spec
    pub(crate) spec: PathBuf,

    /// A saved set, whose executer, parameters and random seed are used unless flags give others
    #[arg(required_unless_present = "case")]
    pub(crate) file: Option<PathBuf>,

    /// The start of one case's id [default: every case that fails a check or has an error]
    pub(crate) id: Option<String>,

    /// A case to make in place of a saved one, as a finding gives it: zero_x([3, 4, 5])
    #[arg(long, value_name = "RECIPE", conflicts_with = "file", allow_hyphen_values = true)]
    pub(crate) case: Option<Recipe>,

    /// Metamorphisms to check: a,b,c or none [default: those that the set's cases had, or all
    /// that are not optional]
    #[arg(long, value_name = "NAMES")]
    pub(crate) metamorphisms: Vec<Selection>,

    #[command(flatten)]
    pub(crate) keep: KeepArgs,

    #[command(flatten)]
    pub(crate) bench: BenchArgs,
}

#[derive(Args)]
pub(crate) struct DiffArgs {
    /// The earlier saved set
    pub(crate) old: PathBuf,

    /// The later one
    pub(crate) new: PathBuf,

    /// The most cases to list for each kind of change [default: 10, or all with --json]
    #[arg(long, value_name = "N", value_parser = count)]
    pub(crate) limit: Option<u64>,

    /// Print one JSON object in place of text
    #[arg(long)]
    pub(crate) json: bool,

    #[command(flatten)]
    pub(crate) size: SizeArgs,
}

impl ReportArgs {
    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        self.junit.iter().chain(&self.html).map(PathBuf::as_path)
    }
}

fn tolerance(text: &str) -> Result<(Option<String>, f64), &'static str> {
    let (name, rate) =
        text.rsplit_once('=').map_or((None, text), |(name, rate)| (Some(name), rate));
    // Not divided by 100, which would leave 0.7% a little under 7 in 1,000.
    let share = rate.trim().strip_suffix('%').map_or(rate.into(), |n| format!("{}e-2", n.trim()));
    let share = share.trim().parse().ok().filter(|share| (0.0..=1.0).contains(share));
    let share = share.ok_or("give a share from 0% to 100%, as in 5% or same_answer=0.5%")?;
    if name.is_some_and(|name| name.contains(',')) {
        return Err("give the flag once for each metamorphism");
    }
    Ok((name.map(|name| name.trim().into()), share))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tolerance_is_a_percentage_or_a_share() {
        assert_eq!(tolerance("rule = 0.7 %"), Ok((Some("rule".into()), 7.0 / 1000.0)));
        assert_eq!(tolerance("0.05"), Ok((None, 0.05)));
        assert!(
            ["5", "101%", "-1%", "rule", "rule=", "NaN", "a=1%,b=2%"]
                .iter()
                .all(|t| tolerance(t).is_err())
        );
    }
}
