//! The flags that define targets, and say how they are called.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, value_parser};
use morphy_engine::{TargetError, Workbench};
use morphy_targets::{Limits, Options};

use crate::units::{bounded, size, time};

#[derive(Args)]
#[command(next_help_heading = "Targets")]
pub(crate) struct TargetArgs {
    /// A program under test: python:FILE:FUNCTION, node:FILE:FUNCTION, worker:COMMAND,
    /// command:COMMAND or a URL
    // Plain text, like `header_env`, because clap would repeat a bad value with its secrets.
    #[arg(long, value_name = "[NAME=]KIND:…")]
    pub(crate) target: Vec<String>,

    /// How many processes or connections a target gets [default: 1, or 4 for a URL]
    #[arg(long, value_name = "N", value_parser = |text: &str| bounded(text, 1024))]
    concurrency: Option<NonZeroUsize>,

    /// Give a function lists of up to this many inputs, or a worker this many lines at once
    #[arg(long, value_name = "N", value_parser = |text: &str| bounded(text, 65_536))]
    target_batch: Option<NonZeroUsize>,

    /// The most calls that a target gets, such as 10/s, 500/min or 1000/h
    #[arg(long, value_name = "N/s", value_parser = interval)]
    pub(crate) rate: Option<Duration>,

    /// Keep outputs in this file, and call only for those that it lacks
    #[arg(long, value_name = "FILE")]
    pub(crate) cache: Option<PathBuf>,

    /// Text to change when a target changes in a way that the cache cannot see
    #[arg(long, value_name = "TEXT")]
    cache_key: Option<String>,

    /// Get this many answers to each input, and report those that vary
    #[arg(long, value_name = "N", default_value = "1")]
    repeat: NonZeroU32,

    /// The interpreter of python: targets [default: python3]
    #[arg(long, value_name = "PROGRAM")]
    python: Option<PathBuf>,

    /// Time for one call to a target
    #[arg(long, value_name = "TIME", default_value = "1m", value_parser = time)]
    target_timeout: Duration,

    /// Time for a function or a worker to load
    #[arg(long, value_name = "TIME", default_value = "10m", value_parser = time)]
    start_timeout: Duration,

    /// The largest reply to take from a target
    #[arg(long, value_name = "SIZE", default_value = "64MiB", value_parser = size)]
    max_reply: u64,

    /// How often to try a URL again after a 429, a 5xx or a broken connection
    #[arg(long, value_name = "N", default_value = "3", value_parser = value_parser!(u32).range(..=100))]
    retries: u32,

    /// Send a URL a header whose value is in a variable; TARGET.HEADER=VARIABLE says which URL
    #[arg(long, value_name = "HEADER=VARIABLE")]
    header_env: Vec<String>,
}

impl TargetArgs {
    /// Gives `bench` each target, which starts when it is first called.
    pub(crate) fn define(&self, bench: &mut Workbench) -> Result<(), TargetError> {
        morphy_targets::define(&self.target, &self.options(), bench)
    }

    fn options(&self) -> Options {
        Options {
            concurrency: self.concurrency,
            batch: self.target_batch,
            interval: self.rate.unwrap_or_default(),
            repeat: self.repeat,
            retries: self.retries,
            cache: self.cache.clone(),
            cache_key: self.cache_key.clone().unwrap_or_default(),
            python: self.python.clone(),
            headers: self.header_env.clone(),
            limits: Limits {
                call: self.target_timeout,
                start: self.start_timeout,
                reply: self.max_reply,
            },
        }
    }
}

/// The time from one call to the next, at a rate such as `10/s`.
fn interval(rate: &str) -> Result<Duration, &'static str> {
    const DAY: Duration = Duration::from_secs(24 * 3600);
    let interval = rate.split_once('/').and_then(|(calls, unit)| {
        let unit = Some(unit.trim()).filter(|unit| unit.starts_with(char::is_alphabetic))?;
        let seconds = time(&format!("1{unit}")).ok()?.as_secs_f64();
        Duration::try_from_secs_f64(seconds / calls.trim().parse::<f64>().ok()?).ok()
    });
    interval.filter(|&time| time <= DAY).ok_or("give a rate, such as 10/s, 500/min or 1000/h")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rate_is_calls_in_a_unit_of_time() {
        assert_eq!(
            ["10/s", "0.5/s", "120/min"].map(interval),
            [100, 2000, 500].map(Duration::from_millis).map(Ok)
        );
        assert!(["10", "10/", "0/s", "-1/s", "1/2s", "x/s"].iter().all(|r| interval(r).is_err()));
    }
}
