//! The baseline that a run is judged by, and the reports that it writes to files.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use morphy_engine::findings::rule_name;
use morphy_engine::{Command, Leniency, Selection, Workbench};
use morphy_files::set::History;
use morphy_files::{Flaw, Limits};
use morphy_report::Summary;

use crate::args::ReportArgs;
use crate::exit::Error;
use crate::{cases, output};

/// The largest file that is read to be shown as an image.
const MAX_IMAGE: u64 = 32 << 20;

impl ReportArgs {
    /// The failures that are accepted, and how the baseline was made.
    pub(crate) fn leniency(&self, limits: &Limits) -> Result<(Leniency, Option<History>), Error> {
        let mut leniency = Leniency::default();
        leniency.tolerances = self.tolerate.clone();
        let baseline =
            self.baseline.as_ref().map(|file| cases::load_set(file, limits)).transpose()?;
        let history = baseline.map(|(store, history)| {
            leniency.accept(&store);
            history
        });
        Ok((leniency, history))
    }

    /// Finds a slip in the name of a tolerated metamorphism.
    pub(crate) fn check_names(&self, bench: &Workbench) -> Result<(), Error> {
        // A merge can do without a spec, so a name that has verdicts needs no looking up.
        let is_checked = |name: &String| {
            bench
                .store()
                .verdicts()
                .iter()
                .any(|one| rule_name(one.metamorphism()) == rule_name(name))
        };
        let mut others = self
            .tolerate
            .iter()
            .filter_map(|(name, _)| name.clone())
            .filter(|name| !is_checked(name));
        Ok(others.try_for_each(|name| {
            bench.rehearse(&Command::Check(Selection::Named(vec![name]))).map(drop)
        })?)
    }

    /// Finds out before the run that the folder for tables and charts can be written in.
    pub(crate) fn check_folder(&self) -> Result<(), Error> {
        let Some(folder) = &self.export else { return Ok(()) };
        fs::create_dir_all(folder).map_err(|error| Flaw::of_writing(error).of(folder))?;
        Ok(morphy_files::check_writable(&folder.join("metamorphisms.csv"))?)
    }

    /// Tries every file, even after one has failed. `granted` are the folders that specs may read.
    pub(crate) fn write(&self, summary: &Summary<'_>, granted: &[PathBuf]) -> Result<(), Error> {
        let html = || morphy_report::html(summary, &|name| read_within(granted, name.as_ref()));
        let mut files = Vec::new();
        files.extend(self.junit.clone().map(|file| (file, morphy_report::junit(summary))));
        files.extend(self.html.clone().map(|file| (file, html())));
        if let Some(folder) = &self.export {
            let exports = morphy_report::exports(summary).into_iter();
            files.extend(exports.map(|(name, text)| (folder.join(name), text)));
        }
        let write = |(file, text): &(PathBuf, String)| {
            morphy_files::replace(file, |to| to.write_all(text.as_bytes()))
        };
        Ok(files.iter().map(write).fold(Ok(()), Result::and)?)
    }
}

/// Says so where two sets are unlikely to share their cases or their metamorphisms.
pub(crate) fn warn_if_unlike([(one, a), (other, b)]: [(&str, &History); 2]) {
    let specs = |history: &History| {
        Vec::from_iter(history.specs.iter().map(|spec| format!("`{}`", spec.name))).join(" with ")
    };
    let (of_a, of_b) = (specs(a), specs(b));
    if of_a != of_b && !of_a.is_empty() && !of_b.is_empty() {
        output::warn(&format!("{one} is of the spec {of_a}, and {other} of {of_b}"));
    } else if a.random_seed != b.random_seed {
        let (a, b) = (a.random_seed, b.random_seed);
        output::warn(&format!(
            "{one} has the random seed {a}, and {other} {b}, so their random cases differ"
        ));
    }
}

/// A report shows no file that the spec could not have read and put there itself.
fn read_within(granted: &[PathBuf], path: &Path) -> Option<Vec<u8>> {
    let real = path.canonicalize().ok().filter(|real| real.is_file())?;
    granted
        .iter()
        .filter_map(|folder| folder.canonicalize().ok())
        .find(|it| real.starts_with(it))?;
    let mut bytes = Vec::new();
    File::open(real).ok()?.take(MAX_IMAGE).read_to_end(&mut bytes).ok()?;
    Some(bytes)
}
