//! `morphy cases` and `morphy show`

use morphy_files::Limits;
use morphy_model::Store;
use morphy_report::text::{Shown, counted};
use morphy_report::{Listing, Style};

use crate::args::{FileArgs, ListArgs};
use crate::exit::{Error, Exit};
use crate::{output, setup};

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
    let bytes = args.host_memory.unwrap_or_else(setup::affordable_memory);
    let limits = Limits { cases: args.max_cases, bytes, interrupt: Default::default() };
    let loaded =
        morphy_files::load(&args.file, &args.reading.options(), Store::default(), &limits)?;
    for flaw in &loaded.warnings {
        output::diagnose(output::WARNING, "warning", &flaw.as_warning(&args.file));
    }
    Ok(Box::leak(Box::new(loaded.store)))
}
