//! Who answers a seed maker's questions: the script that is playing, or else the operator.

use std::collections::VecDeque;

use crate::{Frontend, NobodyToAsk};

/// The answers for one seed activity. `None` means that there are no more.
#[derive(Debug, Clone, Default)]
pub(crate) struct Dialogue {
    /// What a script gave in advance, if it gave any.
    pub(crate) prepared: Option<VecDeque<Option<String>>>,
    /// What the operator said, which has yet to be recorded.
    pub(crate) heard: Vec<Option<String>>,
}

impl Dialogue {
    pub(crate) fn ask(
        &mut self,
        operator: &dyn Frontend,
        prompt: &str,
    ) -> Result<Option<String>, NobodyToAsk> {
        match &mut self.prepared {
            Some(answers) => Ok(answers.pop_front().flatten()),
            None => operator.ask(prompt).inspect(|answer| self.heard.push(answer.clone())),
        }
    }
}
