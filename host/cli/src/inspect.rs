//! `morphy inspect`

use morphy_report::describe_json;
use morphy_report::text::Described;

use crate::args::InspectArgs;
use crate::exit::{Error, Exit};
use crate::output;
use crate::setup::Setup;
use crate::terminal::Voice;

pub(crate) fn inspect(InspectArgs { spec, choices, host }: &InspectArgs) -> Result<Exit, Error> {
    let Setup { mut bench, signals, .. } = Setup::assemble(host, None, Voice::Silent)?;
    let loaded = choices.opening(Some(spec)).iter().try_for_each(|command| bench.apply(command));
    if let Some(exit) = signals.exit() {
        return Ok(exit);
    }
    loaded?;
    if choices.json {
        output::print_json(&describe_json(bench.specs()))?;
    } else {
        let specs: Vec<_> =
            bench.specs().map(|(name, spec)| Described(name, spec).to_string()).collect();
        output::print(specs.join("\n"))?;
    }
    Ok(Exit::Passed)
}
