//! `morphy diff`

use morphy_report::text::Compared;
use morphy_report::{Comparison, comparison_json};

use crate::args::DiffArgs;
use crate::exit::{Error, Exit};
use crate::{cases, output, reports};

const LIMIT: usize = 10;

pub(crate) fn diff(args: &DiffArgs) -> Result<Exit, Error> {
    let (old, of_old) = cases::load_set(&args.old, &args.size.limits())?;
    let (new, of_new) = cases::load_set(&args.new, &args.size.limits())?;
    reports::warn_if_unlike([("the old set", &of_old), ("the new one", &of_new)]);
    if !of_new.keep.is_all() {
        output::warn("the new set has only its failures, so it cannot show what newly passes");
    }
    let (comparison, limit) = (Comparison::new(&old, &new), args.limit.map(|limit| limit as usize));
    match args.json {
        true => output::print_json(&comparison_json(&comparison, limit.unwrap_or(usize::MAX)))?,
        false => output::print(Compared(&comparison, limit.unwrap_or(LIMIT)))?,
    }
    Ok(if comparison.has_new_failures() { Exit::Failed } else { Exit::Passed })
}
