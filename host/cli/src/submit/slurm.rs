//! Slurm's own commands: `sbatch`, `squeue` and `scontrol`.

use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;
use std::{env, fmt};

use serde::{Deserialize, Serialize};

use super::SubmitError;
use crate::output;

/// Slurm's default.
const MAX_ARRAY_SIZE: usize = 1001;

/// The options of `sbatch` that would undo ours, each with what to do instead.
const RESERVED: [(&[&str], &str); 5] = [
    (&["--array", "-a"], "Morphy makes the arrays; use --shards and --at-once"),
    (&["--wait", "-W"], "give --wait to Morphy, before the --"),
    (&["--test-only"], "give --dry-run to Morphy, before the --"),
    (&["--quiet", "-Q"], "leave it out, since Morphy needs the ids of the jobs"),
    (&["--wrap"], "leave it out, since Morphy writes the scripts"),
];

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct JobId(u64);

impl fmt::Display for JobId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Job {
    pub(super) id: JobId,
    /// Where it went, if `--clusters` was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    cluster: Option<String>,
}

/// A job, or one task of an array, that has yet to end.
pub(super) struct Task {
    pub(super) job: JobId,
    pub(super) index: Option<usize>,
}

pub(super) fn check_options(options: &[String]) -> Result<(), SubmitError> {
    let mut may_be_a_value = false;
    for option in options {
        let refuse = |advice| Err(SubmitError::Option { option: option.clone(), advice });
        let name = match option.starts_with("--") {
            true => option.split('=').next(),
            false => option.get(..2),
        };
        let is_among = |names: &[&str]| name.is_some_and(|name| names.contains(&name));
        if let Some((_, advice)) = RESERVED.into_iter().find(|(names, _)| is_among(names)) {
            return refuse(advice);
        }
        // sbatch would take it for the script.
        if option == "--" || !(option.starts_with('-') || may_be_a_value) {
            return refuse("after the --, give only options, such as --time=1:00:00");
        }
        may_be_a_value = option.starts_with('-') && name == Some(option);
    }
    Ok(())
}

/// Submits `script` with its `arguments`. Of two `options` that clash, the later one holds.
pub(super) fn submit(
    options: &[String],
    script: &Path,
    arguments: &[String],
) -> Result<Job, SubmitError> {
    let mut sbatch = Command::new("sbatch");
    sbatch.arg("--parsable").args(options).arg(script).args(arguments);
    let (answer, remarks) = ask(sbatch.env_remove("SBATCH_WAIT").env_remove("SBATCH_ARRAY_INX"))?;
    remarks.lines().for_each(output::warn);
    // A site's wrapper may print lines of its own.
    let job = answer.lines().rev().find_map(|line| {
        let mut fields = line.trim().split(';');
        let id = JobId(fields.next()?.parse().ok()?);
        Some(Job { id, cluster: fields.next().map(String::from) })
    });
    job.ok_or_else(|| SubmitError::Slurm {
        program: "sbatch".into(),
        said: format!("it gave no job id, but {answer:?}"),
    })
}

/// Whatever of `jobs` is queued or running.
pub(super) fn queue(jobs: &[&Job]) -> Result<Vec<Task>, SubmitError> {
    let Some(last) = jobs.last() else { return Ok(Vec::new()) };
    let ids = Vec::from_iter(jobs.iter().map(|job| job.id.to_string())).join(",");
    let mut squeue = Command::new("squeue");
    squeue.args(["--noheader", "--array", "--format=%F %K", &format!("--jobs={ids}")]);
    squeue.args(last.cluster.iter().map(|cluster| format!("--clusters={cluster}")));
    // These are a user's filters, and a job that they hid would pass for ended.
    for (name, _) in env::vars_os() {
        if name.as_encoded_bytes().starts_with(b"SQUEUE_") {
            squeue.env_remove(name);
        }
    }
    let task = |line: &str| {
        let (job, index) = line.trim().split_once(' ')?;
        Some(Task { job: JobId(job.parse().ok()?), index: index.parse().ok() })
    };
    match ask(&mut squeue) {
        // Slurm forgets a job soon after its end, which is an error only if it is asked for alone.
        Err(SubmitError::Slurm { said, .. }) if said.contains("Invalid job id") => Ok(Vec::new()),
        answer => Ok(answer?.0.lines().filter_map(task).collect()),
    }
}

/// The most tasks in an array whose indices start at 1.
pub(super) fn array_length() -> usize {
    // If Slurm is out of reach, sbatch will say so.
    let answer = ask(Command::new("scontrol").args(["show", "config"]));
    array_length_in(&answer.unwrap_or_default().0)
}

fn array_length_in(config: &str) -> usize {
    let setting = |name: &str| {
        let value = config.split_once(name)?.1.trim_start_matches([' ', '=']);
        value.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
    };
    let last_index = setting("MaxArraySize").unwrap_or(MAX_ARRAY_SIZE).saturating_sub(1);
    last_index.min(setting("max_array_tasks").unwrap_or(usize::MAX))
}

/// What a command that succeeds prints on standard output and standard error.
fn ask(command: &mut Command) -> Result<(String, String), SubmitError> {
    let program = command.get_program().to_string_lossy().into_owned();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim().to_owned();
    // Out of Ctrl-C's reach, so that no job is queued without its id coming back.
    match command.process_group(0).output() {
        Ok(done) if done.status.success() => Ok((text(&done.stdout), text(&done.stderr))),
        Ok(done) => Err(SubmitError::Slurm { program, said: text(&done.stderr) }),
        Err(cause) => Err(SubmitError::NoSlurm { program, cause }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_array_is_as_long_as_the_lower_of_two_limits_allows() {
        let both = "MaxArraySize   = 100001\nSchedulerParameters = defer,max_array_tasks=500,x=1";
        assert_eq!(
            ["", "MaxArraySize   = 5\n", "MaxArraySize = 0", both].map(array_length_in),
            [1000, 4, 0, 500]
        );
    }

    #[test]
    fn options_pass_unless_they_would_undo_ours() {
        let passes = |line: &str| check_options(&Vec::from_iter(line.split(' ').map(String::from)));
        for line in ["-p short -c4 --time 5", "--wait-all-nodes=1", "-A x --mem=1G"] {
            assert!(passes(line).is_ok(), "{line}");
        }
        for line in ["-a1-3", "--array=1", "--wait", "job.sh", "--mem=1G job.sh", "-p a b", "--"] {
            assert!(passes(line).is_err(), "{line}");
        }
    }
}
