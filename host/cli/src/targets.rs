//! The flags that define targets, and say how they are called.

use clap::Args;
use morphy_engine::{TargetError, Workbench};

#[derive(Args)]
#[command(next_help_heading = "Targets")]
pub(crate) struct TargetArgs {}

impl TargetArgs {
    /// Gives `bench` each target, which starts when it is first called.
    pub(crate) fn define(&self, _: &mut Workbench) -> Result<(), TargetError> {
        Ok(())
    }
}
