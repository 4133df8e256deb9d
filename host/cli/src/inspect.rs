//! `morphy inspect`

use std::num::NonZeroUsize;
use std::sync::Arc;

use morphy_engine::Settings;
use morphy_report::describe_json;
use morphy_report::text::Described;

use crate::args::SpecArgs;
use crate::exit::{Error, Exit};
use crate::{output, setup};

pub(crate) fn inspect(args: &SpecArgs) -> Result<Exit, Error> {
    // The threads are for compiling.
    let jobs = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let mut bench =
        setup::workbench(&Settings { jobs, batch: None, max_cases: 0 }, &Arc::default())?;
    args.commands().try_for_each(|command| bench.apply(&command))?;
    if args.json {
        output::print_json(&describe_json(bench.specs()))?;
    } else {
        let specs: Vec<_> =
            bench.specs().map(|(name, spec)| Described(name, spec).to_string()).collect();
        output::print(specs.join("\n"))?;
    }
    Ok(Exit::Passed)
}
