//! The `host` interface: each import is checked, and passed to the engine's [`Call`].
//!
//! [`Call`]: morphy_engine::Call

use morphy_engine::Level;
use morphy_model::Key;
use wasmtime::Result;

use super::wit::data::{Cases, Columns, Values};
use super::{breach, clip, replies, requests, wit};
use crate::instance::State;

impl wit::data::Host for State {}
impl wit::catalogue::Host for State {}
impl wit::reports::Host for State {}

impl wit::host::Host for State {
    fn parameters(&mut self, morphism: u32) -> Result<Values> {
        Ok(requests::values(self.call()?.parameters(morphism as usize)?.clone()))
    }

    fn pool_size(&mut self, pool: String) -> Result<u32> {
        Ok(self.call()?.pool(&pool)?.len() as u32)
    }

    fn read_pool(&mut self, pool: String, start: u32, columns: Columns) -> Result<Cases> {
        Ok(requests::cases(self.call()?.read_pool(&pool, Key(start), replies::columns(columns))?))
    }

    fn read_cases(&mut self, keys: Vec<u32>, columns: Columns) -> Result<Cases> {
        let keys: Vec<_> = keys.into_iter().map(Key).collect();
        Ok(requests::cases(self.call()?.read_cases(&keys, replies::columns(columns))?))
    }

    fn emit(&mut self, pool: String, inputs: Values, expected: Values) -> Result<()> {
        let (inputs, expected) = (replies::values(inputs)?, replies::values(expected)?);
        if inputs.iter().any(<[u8]>::is_empty) {
            return Err(breach("it emitted a seed with no input").into());
        }
        if !expected.is_empty() {
            replies::require_count("expected outputs", expected.len(), inputs.len())?;
        }
        Ok(self.call()?.emit(pool.parse().map_err(breach)?, inputs, expected)?)
    }

    fn ask(&mut self, prompt: String) -> Result<Option<String>> {
        Ok(self.off_the_clock(|state| state.call()?.ask(&clip(prompt)))?)
    }

    fn log(&mut self, level: wit::host::Level, message: String) -> Result<()> {
        match (level, self.call()) {
            (wit::host::Level::Fatal, _) => self.last_words = Some(clip(message)),
            (wit::host::Level::Info, Ok(call)) => call.log(Level::Info, clip(message)),
            (wit::host::Level::Warning, Ok(call)) => call.log(Level::Warning, clip(message)),
            (_, Err(_)) => {}
        }
        Ok(())
    }
}
