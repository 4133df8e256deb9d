//! How a run ends: what it saves and records, what it prints, and its exit code.

use std::path::{self, Path, PathBuf};

use morphy_engine::Error::Stopped;
use morphy_engine::{Command, Workbench, script};
use morphy_files::Flaw;
use morphy_report::text::Ending;
use morphy_report::{Journal, Summary, summary_json};

use crate::args::{BenchArgs, KeepArgs};
use crate::exit::{Error, Exit};
use crate::setup::Setup;
use crate::terminal::Voice;
use crate::{again, output, reports};

impl KeepArgs {
    /// Finds out before the run that its files can be written, and are not ones that it reads.
    pub(crate) fn check<'a>(
        &self,
        bench: &'a BenchArgs,
        loads: &'a [PathBuf],
        reads: impl IntoIterator<Item = &'a Path>,
    ) -> Result<(), Error> {
        let identity = |path: &Path| path.canonicalize().or_else(|_| path::absolute(path)).ok();
        let is_saved_again = |file: &Path| {
            self.save.as_deref().map(identity) == Some(identity(file))
                && morphy_files::is_saved_set(file)
        };
        // Not so a baseline: a failing run that saved over it would excuse itself the next time.
        let loads = loads
            .iter()
            .filter(|file| !is_saved_again(file))
            .chain(&bench.reports.baseline)
            .map(Path::new);
        let mut taken = Vec::from_iter(reads.into_iter().chain(loads).map(identity));
        for file in self.save.iter().chain(&self.record).map(Path::new).chain(bench.reports.files())
        {
            if taken.contains(&identity(file)) {
                return Err(Flaw::new(
                    "the run also uses it for something else",
                    "write to another file",
                )
                .of(file)
                .into());
            }
            morphy_files::check_writable(file)?;
            taken.push(identity(file));
        }
        bench.reports.check_folder()
    }

    /// Writes the script, if one was asked for. `out` is where script commands have been writing.
    pub(crate) fn record(&self, bench: &Workbench, out: Option<&Path>) -> Result<(), Error> {
        self.record.iter().try_for_each(|file| save_script(bench, file, out))
    }

    /// Writes the set and the script, as far as work that had this `result` allows.
    pub(crate) fn write(
        &self,
        bench: &mut Workbench,
        mut result: Result<(), Error>,
        out: Option<&Path>,
    ) -> Result<(), Error> {
        if let Some(file) = &self.save {
            result = result.and_then(|()| Ok(bench.apply(&Command::SaveSet(file.clone()))?));
        }
        match (&result, &self.save) {
            (Err(Error::Engine(Stopped(_))), Some(file)) => bench.save_partial(file)?,
            (Ok(()) | Err(Error::Engine(Stopped(_))), _) => {}
            (Err(_), _) => return result,
        }
        self.record(bench, out).and(result)
    }
}

pub(crate) fn save_script(bench: &Workbench, file: &Path, out: Option<&Path>) -> Result<(), Error> {
    let text = script::recording(bench, file.parent().unwrap_or(file), out);
    Ok(morphy_files::replace(file, |to| to.write_all(text.as_bytes()))?)
}

impl Setup {
    /// Prints the summary of work that had this `result` and any error, and writes the reports.
    pub(crate) fn conclude(
        self,
        result: Result<(), Error>,
        args: &BenchArgs,
    ) -> Result<Exit, Error> {
        // The process is about to end, and freeing millions of cases one batch at a time is slow.
        let this = Box::leak(Box::new(self));
        let mut journal = this.terminal.journal();
        let failed_as = match &result {
            Err(Error::Engine(Stopped(stop))) => {
                journal.stop = Some(stop.clone());
                None
            }
            other => other.as_ref().err().map(Error::exit),
        };
        // Even a run that could not go on writes its reports, so that no earlier pass is left in their place.
        journal.error = result.as_ref().err().map(ToString::to_string);
        let summary = this.summary(&journal);
        let written = match failed_as {
            None => this.report(&summary, args),
            Some(_) => args.reports.write(&summary, &[]),
        };
        match (failed_as, this.terminal.voice) {
            (Some(Exit::Refused), _) => {}
            _ if args.spec.json => output::print_json(&summary_json(&summary))?,
            (Some(_), _) => {}
            (None, Voice::Silent) => output::print(&summary)?,
            (None, Voice::Narrating) => output::print(Ending(&summary))?,
        }
        _ = result.map_err(|error| error.report());
        let failed_as = failed_as.or(written.err().map(|error| error.report()));
        Ok(this.signals.exit().or(failed_as).unwrap_or(summary.outcome().into()))
    }

    /// Writes the reports of work that needs no summary.
    pub(crate) fn write_reports(&self, args: &BenchArgs) -> Result<(), Error> {
        self.report(&self.summary(&self.terminal.journal()), args)
    }

    fn summary<'a>(&'a self, journal: &'a Journal) -> Summary<'a> {
        let mut summary = Summary::new(journal, self.bench.store());
        for finding in &mut summary.findings {
            finding.replay = Some(again::command(finding, &self.bench));
        }
        summary
    }

    fn report(&self, summary: &Summary<'_>, args: &BenchArgs) -> Result<(), Error> {
        // A script can load a spec at any time, so only now is it known what the run was of.
        if let Some(baseline) = &self.baseline {
            reports::warn_if_unlike([
                ("the baseline", baseline),
                ("this run", self.bench.history()),
            ]);
        }
        if let Err(error) = args.reports.check_names(&self.bench) {
            output::warn(&format!("--tolerate: {error}"));
        }
        args.reports.write(summary, &args.host.sandbox.allow_read)
    }
}
