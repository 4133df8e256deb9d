//! The strategies that search, and what they share: random choices, and executing as they go.

mod classes;
mod explore;
mod known;
mod minimise;
mod optimise;
mod scout;

use morphy_model::{Key, Name};

use crate::program::Program;
use crate::{Error, Workbench};

/// SplitMix64. A strategy's choices are made in one order, so they do not depend on the workers.
struct Dice(u64);

impl Dice {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// A number from 0 up to, but not including, `count`.
    fn below(&mut self, count: usize) -> usize {
        ((u128::from(self.next()) * count as u128) >> 64) as usize
    }

    /// `count` different items, of which there must be that many.
    fn distinct(&mut self, items: &[Key], count: usize) -> Vec<Key> {
        let mut picked = Vec::with_capacity(count);
        while picked.len() < count {
            let item = items[self.below(items.len())];
            picked.extend(Some(item).filter(|item| !picked.contains(item)));
        }
        picked
    }
}

/// The program under test, and how much a search has used it.
struct Executions {
    program: Program,
    cases: usize,
    errors: usize,
}

impl Workbench {
    /// New dice for each use of the strategy that has this name.
    fn dice(&mut self, strategy: &'static str) -> Dice {
        let name = Name::own(strategy);
        let seed = self.stream(&name.clone().into()).seed([].into_iter());
        *self.uses.entry(name).or_default() += 1;
        Dice(seed)
    }

    /// Outputs that may be another program's are no use to a search, so they go.
    fn begin_executions(&mut self) -> Result<Executions, Error> {
        let program = self.program()?;
        if !std::mem::replace(&mut self.outputs_are_current, true) {
            self.store_mut().clear_executions();
        }
        Ok(Executions { program, cases: 0, errors: 0 })
    }

    /// Executes those of `keys` that have not been, each once.
    fn execute_new(
        &mut self,
        keys: impl IntoIterator<Item = Key>,
        so_far: &mut Executions,
    ) -> Result<(), Error> {
        let mut keys = Vec::from_iter(keys.into_iter().filter(|&key| !self.store.is_executed(key)));
        keys.sort_unstable();
        keys.dedup();
        let work = format!("executing, after {}", so_far.cases);
        let (cases, errors, result) = self.execute_counting(&so_far.program, &keys, &work);
        (so_far.cases, so_far.errors) = (so_far.cases + cases, so_far.errors + errors);
        result.and_then(|()| self.may_go_on())
    }

    fn end_executions(&mut self, Executions { program, cases, errors }: Executions) {
        self.note_executed(&program, cases, errors);
        self.count_use(program.executer());
    }
}
