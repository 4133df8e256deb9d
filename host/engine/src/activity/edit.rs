//! What a person does to the main pool by hand: edits an output, or chooses which cases stay.

use morphy_model::{Key, KeySet, Name, Value};

use crate::{Error, Event, Workbench};

impl Workbench {
    pub(crate) fn edit_output(&mut self, id: &str, output: &Value) -> Result<(), Error> {
        let key = self.store.find(&self.store.live(), &[id.into()])?[0];
        self.store_mut().edit_output(key, &output.to_cbor());
        self.notify(Event::Edited(self.store.case(key).id()));
        Ok(())
    }

    pub(crate) fn delete(&mut self, ids: &[String]) -> Result<(), Error> {
        let keys = self.store.find(self.store.main(), ids)?;
        self.remove(keys, "hand");
        Ok(())
    }

    /// Makes these the main pool, whichever pool they are in now.
    pub(crate) fn keep(&mut self, ids: &[String]) -> Result<(), Error> {
        let kept = KeySet::from_iter(self.store.find(&self.store.kept(), ids)?);
        self.store_mut().pool_mut(Name::main_pool()).unite(&kept);
        self.keep_only(&kept, "hand");
        Ok(())
    }

    pub(crate) fn keep_failures(&mut self) {
        let cases = self.store.main().iter().map(self.store.cursor());
        let failures = cases.filter(|case| case.has_failed()).map(|case| case.key()).collect();
        self.keep_only(&failures, "keeping the failures");
    }

    /// Draws a random number for each case, and keeps those with the lowest.
    pub(crate) fn sample(&mut self, size: u64) {
        let name = Name::own("sample");
        let mut stream = self.stream(&name.clone().into());
        let cases = self.store.main().iter().map(self.store.cursor());
        let mut draws =
            Vec::from_iter(cases.map(|case| (stream.seed([case.id()].into_iter()), case.key())));
        draws.sort_unstable();
        *self.uses.entry(name).or_default() += 1;
        self.remove(draws.into_iter().skip(size as usize).map(|(_, key)| key), "sampling");
    }

    pub(super) fn keep_only(&mut self, kept: &KeySet, by: &str) {
        let all = self.store.main().clone();
        self.remove(all.iter().filter(|&key| !kept.contains(key)), by);
    }

    fn remove(&mut self, keys: impl IntoIterator<Item = Key>, by: &str) {
        let pool = self.store_mut().pool_mut(Name::main_pool());
        let before = pool.len();
        keys.into_iter().for_each(|key| pool.remove(key));
        let removed = before - pool.len();
        self.notify(Event::Filtered { filter: by.into(), removed });
    }
}
