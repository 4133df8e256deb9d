//! `--wait`: watches the queue until a run's jobs have left it, and then tells how the run went.

use std::path::Path;
use std::time::{Duration, Instant};
use std::{fs, thread};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::SubmitError;
use super::folder::Folder;
use super::ranges::Shards;
use super::roster::Roster;
use crate::exit::{Error, Exit};
use crate::output;
use crate::signals::Signals;

/// The pause between looks grows with the wait, since a cluster's users all share one controller.
const SHORTEST_PAUSE: Duration = Duration::from_millis(500);
const LONGEST_PAUSE: Duration = Duration::from_secs(30);

/// How long Slurm may give no answer, as while its controller restarts.
const PATIENCE: Duration = Duration::from_secs(10 * 60);

/// How many lines of a log are shown.
const EXCERPT: usize = 4;

pub(super) fn wait(folder: &Folder, signals: &Signals) -> Result<Exit, Error> {
    let Some(roster) = watch(folder, signals)? else {
        let note = format!("the jobs go on; to wait again: {} --wait", folder.resubmit_command());
        output::diagnose(output::NOTE, "slurm", &note);
        return Ok(signals.exit().unwrap_or(Exit::Interrupted));
    };
    if let Some(verdict) = folder.verdict() {
        output::relay(&read(&folder.merge_errors()));
        let path = folder.merge_output();
        let result =
            fs::read_to_string(&path).map_err(|e| morphy_files::Flaw::from(e).of(&path))?;
        output::print_data([result])?;
        return Ok(verdict);
    }

    let command = folder.resubmit_command();
    let lost = Vec::from_iter((1..=roster.shards).filter(|&shard| !folder.has_finished(shard)));
    Err(Error::Submit(match lost.first() {
        Some(&first) => {
            let log = excerpt(folder, &folder.logs().join(roster.log_of(first)));
            SubmitError::Unfinished { shards: Shards(lost), log, command }
        }
        None => {
            let logs = [folder.merge_errors(), folder.logs().join("merge.log")];
            SubmitError::Unmerged { log: logs.map(|log| excerpt(folder, &log)).concat(), command }
        }
    }))
}

/// Returns the roster once none of its jobs is underway, or nothing if a signal comes first.
fn watch(folder: &Folder, signals: &Signals) -> Result<Option<Roster>, Error> {
    let style = ProgressStyle::with_template("{pos} of {len} shards ended [{wide_bar}] {elapsed}");
    let bar = ProgressBar::no_length()
        .with_style(style.expect("the template is valid").progress_chars("=> "))
        .with_finish(ProgressFinish::AndClear);
    let (start, mut silent_since) = (Instant::now(), None);
    while signals.exit().is_none() {
        // Read each time, since another process may have resubmitted.
        let roster = Roster::read(folder)?;
        match roster.underway() {
            Ok(underway) if underway.jobs.is_empty() => return Ok(Some(roster)),
            Ok(underway) => {
                silent_since = None;
                bar.set_length(roster.shards as u64);
                bar.set_position(roster.shards.saturating_sub(underway.shards.len()) as u64);
            }
            Err(cause @ SubmitError::Slurm { .. }) if silent_since.is_none() => {
                silent_since = Some(Instant::now());
                bar.suspend(|| output::warn(&format!("still waiting, though {cause}")));
            }
            Err(_) if silent_since.is_some_and(|since| since.elapsed() < PATIENCE) => {}
            Err(cause) => {
                let command = folder.resubmit_command();
                return Err(SubmitError::LostTouch { cause: cause.into(), command }.into());
            }
        }
        let next = Instant::now() + (start.elapsed() / 10).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
        while Instant::now() < next && signals.exit().is_none() {
            thread::sleep(Duration::from_millis(100));
            bar.tick();
        }
    }
    Ok(None)
}

/// What a log says went wrong, to follow a message. A job that never started has no log.
fn excerpt(folder: &Folder, log: &Path) -> String {
    let text = read(log);
    let mut lines = Vec::from_iter(text.lines().filter(|line| !line.trim().is_empty()));
    // Slurm gives its reason first, and a shard that is stopped prints a whole summary after it.
    if text.contains("error: ") {
        lines.retain(|line| line.contains("error: ") || line.contains("help: "));
    }
    match &lines[lines.len().saturating_sub(EXCERPT)..] {
        [] => String::new(),
        last => format!("\n{} says:\n  {}", folder.name_of(log), last.join("\n  ")),
    }
}

fn read(log: &Path) -> String {
    String::from_utf8_lossy(&fs::read(log).unwrap_or_default()).into()
}
