//! `morphy cases` and `morphy show`, and reading a file of cases with no spec.

use std::path::Path;

use morphy_files::set::History;
use morphy_files::{Flaw, Limits, Loaded, Options};
use morphy_model::Store;
use morphy_report::text::{Shown, counted};
use morphy_report::{Listing, Style};

use crate::args::{FileArgs, ListArgs};
use crate::exit::{Error, Exit};
use crate::output;

pub(crate) fn cases(file: &FileArgs, args: &ListArgs) -> Result<Exit, Error> {
    list(load(file)?, args, args.limit).map(|()| Exit::Passed)
}

pub(crate) fn show(file: &FileArgs, id: &str) -> Result<Exit, Error> {
    show_one(load(file)?, id).map(|()| Exit::Passed)
}

pub(crate) fn list(store: &Store, args: &ListArgs, limit: Option<u64>) -> Result<(), Error> {
    let mut listing = Listing::new(store, &args.query())?;
    let all = listing.keys.len() as u64;
    listing.keys.truncate(limit.unwrap_or(all) as usize);
    let (pieces, shown) = (listing.pieces(args.format), listing.keys.len() as u64);
    match args.format {
        Style::Csv => output::print_data(pieces),
        Style::JsonLines => output::print_data(pieces.map(output::inert_json)),
        Style::Table if shown == all => {
            output::print_pieces(pieces.chain([counted(all, "case") + "\n"]))
        }
        Style::Table => {
            let count = format!("{shown} of {}; --limit sets how many\n", counted(all, "case"));
            output::print_pieces(pieces.chain([count]))
        }
    }
}

pub(crate) fn show_one(store: &Store, id: &str) -> Result<(), Error> {
    output::print(Shown(store.case(store.find(&store.kept(), &[id.into()])?[0])))
}

/// The store is never freed: the process is about to end, and freeing it takes time.
fn load(args: &FileArgs) -> Result<&'static Store, Error> {
    let loaded = read(&args.file, &args.reading.options(), &args.size.limits())?;
    Ok(Box::leak(Box::new(loaded.store)))
}

/// The cases of a saved set, and how they were made.
pub(crate) fn load_set(file: &Path, limits: &Limits) -> Result<(Store, History), Error> {
    require_saved_set(file)?;
    let Loaded { store, history, .. } = read(file, &Options::default(), limits)?;
    Ok((store, history.ok_or_else(|| not_a_set(file))?))
}

/// Refuses a file that is there to be read, but has no verdicts and no history.
pub(crate) fn require_saved_set(file: &Path) -> Result<(), Error> {
    let is_other = file.is_dir() || (file.is_file() && !morphy_files::is_saved_set(file));
    if is_other { Err(not_a_set(file)) } else { Ok(()) }
}

fn not_a_set(file: &Path) -> Error {
    Flaw::new("it is not a saved test set", "name a file that --save wrote").of(file).into()
}

fn read(file: &Path, options: &Options, limits: &Limits) -> Result<Loaded, Error> {
    let loaded = morphy_files::load(file, options, Store::default(), limits)?;
    loaded.warnings.iter().for_each(|flaw| output::warn(&flaw.as_warning(file)));
    Ok(loaded)
}
