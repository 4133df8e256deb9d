//! Writes the two shell scripts that the jobs run, and pins what they use.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::{env, iter};

use clap::CommandFactory;

use super::folder::{Folder, unwritable};
use crate::args::{Cli, SubmitArgs};
use crate::exit::Error;
use crate::invocation::{Invocation, flag, quote};
use crate::stock;

/// Flags that no job gets as they were given.
const REPLACED: [&str; 5] = ["config", "dry-run", "with", "random-seed", "cache"];

/// Flags about the whole run's results.
const FOR_THE_MERGE: [&str; 7] =
    ["save", "junit", "html", "export", "json", "metrics", "analysers"];

/// Flags that the merge has no use for, or learns from the shards.
const FOR_THE_SHARDS: [&str; 3] = ["set", "executer", "cache-key"];

/// Unless it is told, Morphy takes every core that it can see, and not every site hides the rest.
const ALLOCATION: &str = r#"${SLURM_CPUS_ON_NODE:+--jobs "$SLURM_CPUS_ON_NODE"}"#;

pub(super) struct Scripts<'a> {
    args: &'a SubmitArgs,
    folder: &'a Folder,
    working_folder: &'a Path,
    /// Those of the named metrics that need no whole pool.
    metrics: Option<Vec<String>>,
    cache: Option<PathBuf>,
    /// The pinned spec and those that join it, as words of a script.
    specs: Vec<String>,
}

impl<'a> Scripts<'a> {
    /// Copies the binary and the specs into `folder`, so that rebuilding them changes no job.
    pub(super) fn pin(
        args: &'a SubmitArgs,
        folder: &'a Folder,
        working_folder: &'a Path,
        metrics: Option<Vec<String>>,
        cache: Option<PathBuf>,
    ) -> Result<Self, Error> {
        let (study, mut specs) = (&args.run.study, Vec::new());
        copy(&env::current_exe().map_err(Error::Process)?, &folder.root().join("morphy"))?;
        for (position, spec) in iter::once(&study.spec).chain(&study.bench.spec.with).enumerate() {
            // A set's history holds the file's name, and two specs may have the same one.
            let (flag, place) = match position {
                0 => ("", PathBuf::from("specs")),
                _ => ("--with ", format!("specs/with-{position}").into()),
            };
            let pinned = place.join(spec.file_name().unwrap_or_default());
            let stock = stock::file_of(spec).map_err(morphy_engine::Error::from)?;
            copy(stock.as_ref().unwrap_or(spec), &folder.root().join(&pinned))?;
            specs.push(format!(r#"{flag}"$run"/{}"#, word(&pinned)));
        }
        Ok(Self { args, folder, working_folder, metrics, cache, specs })
    }

    pub(super) fn write(&self) -> Result<(), Error> {
        let folder = self.folder;
        for (path, text) in
            [(folder.shard_script(), self.shard()), (folder.merge_script(), self.merge())]
        {
            fs::write(&path, text).map_err(unwritable(&path))?;
            // Whoever the umask lets read it may run it. Slurm itself needs no such mode.
            let mode = fs::metadata(&path).map_err(unwritable(&path))?.permissions().mode();
            _ = fs::set_permissions(&path, Permissions::from_mode(mode | ((mode & 0o444) >> 2)));
        }
        Ok(())
    }

    fn shard(&self) -> String {
        let (shards, bench) = (self.args.shards, &self.args.run.study.bench);
        let mut words = self.specs.clone();
        words.extend(self.given("run", &FOR_THE_MERGE));
        words.extend(self.metrics.as_deref().map(metrics));
        words.push(format!(
            "--analysers none --random-seed {}",
            bench.spec.random_seed.unwrap_or_default()
        ));
        // SQLite's locks cannot be trusted over NFS.
        words.extend(self.cache.as_ref().map(|cache| {
            format!(r#"{}."$shard"-of-{shards}"#, flag("cache", &cache.to_string_lossy()))
        }));
        words.push(format!(r#"--shard "$shard/{shards}" --save "$run/shards/$shard.jsonl.zst""#));
        format!(
            r#"#!/bin/sh
# Runs one of {shards} shards: shard.sh NUMBER [FLAGS]. In an array, the task's index is added to NUMBER.
{opening}
shard=$((${{1:?give the number of a shard}} + ${{SLURM_ARRAY_TASK_ID:-0}}))
shift
rm -f "$run/shards/$shard.jsonl.zst.partial"
exec "$run/morphy" run {words} "$@"
"#,
            opening = self.opening(),
            words = words.join(" \\\n    ")
        )
    }

    fn merge(&self) -> String {
        let mut words = self.specs.clone();
        words[0].insert_str(0, "--spec ");
        words.extend(self.given("merge", &FOR_THE_SHARDS));
        if self.args.run.study.keep.save.is_none() {
            words.push(r#"--save "$run/merged.jsonl.zst""#.into());
        }
        format!(
            r#"#!/bin/sh
# Joins the shards and writes the reports: merge.sh [FLAGS]
{opening}
rm -f "$run/merge.status"
"$run/morphy" merge "$run"/shards/*.jsonl.zst \
    {words} "$@" \
    >"$run/merge.out" 2>"$run/merge.err"
status=$?
echo $status >"$run/merge.status"
exit $status
"#,
            opening = self.opening(),
            words = words.join(" \\\n    ")
        )
    }

    fn opening(&self) -> String {
        format!("run={}\ncd {} || exit 2", word(self.folder.root()), word(self.working_folder))
    }

    /// The flags of this process that `subcommand` takes too, but for those `withheld` from it.
    fn given(&self, subcommand: &str, withheld: &[&str]) -> Vec<String> {
        let cli = Cli::command();
        let taken = cli.find_subcommand(subcommand).into_iter().flat_map(|it| it.get_arguments());
        let mut taken = Vec::from_iter(taken.filter_map(|flag| flag.get_long()));
        taken.retain(|long| !REPLACED.contains(long) && !withheld.contains(long));
        let given = Invocation::of_this_process().flags().filter(|(long, _)| taken.contains(long));
        let jobs = self.args.run.study.bench.host.work.jobs.is_none().then_some(ALLOCATION);
        given.map(|(_, text)| text).chain(jobs).map(String::from).collect()
    }
}

fn copy(from: &Path, to: &Path) -> Result<(), Error> {
    let made = to.parent().map_or(Ok(()), fs::create_dir_all);
    made.and_then(|()| fs::copy(from, to)).map(drop).map_err(unwritable(to))
}

fn metrics(names: &[String]) -> String {
    flag("metrics", &if names.is_empty() { "none".into() } else { names.join(",") })
}

fn word(path: &Path) -> String {
    quote(&path.to_string_lossy())
}
