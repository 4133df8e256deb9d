//! The workbench between two commands. Its cases are shared, not copied.

use std::path::Path;
use std::sync::{Arc, Mutex};

use morphy_engine::Workbench;
use morphy_engine::script::{self, Folders};
use morphy_model::{Case, CaseId, Key, Name, Store, Verdict};
use morphy_report::{Journal, Listing, Query, Summary, summary_json};
use serde::Deserialize;
use serde_json::Value as Json;

use crate::refusal::Refusal;
use crate::{lock, view};

pub(crate) struct Snapshot {
    /// How many came before it.
    pub(crate) revision: u64,
    pub(crate) store: Arc<Store>,
    /// What `--json` would print.
    pub(crate) summary: Json,
    /// What the page shows of the specs, pools and findings.
    pub(crate) overview: Json,
    pub(crate) recording: String,
    /// The table's latest order, so that scrolling through a million cases sorts them once.
    sorted: Mutex<Option<(Order, Arc<[Key]>)>>,
}

/// Which cases the table holds, and in what order.
#[derive(Clone, PartialEq, Deserialize)]
pub(crate) struct Order {
    pool: Option<String>,
    #[serde(default)]
    failed: bool,
    /// A metamorphism that they must fail.
    fails: Option<String>,
    sort: Option<String>,
    #[serde(default)]
    reverse: bool,
}

impl Snapshot {
    pub(crate) fn new(
        revision: u64,
        bench: &Workbench,
        journal: &Journal,
        folders: &Folders,
    ) -> Self {
        let added_up = Summary::new(journal, bench.store());
        let summary = summary_json(&added_up);
        Self {
            revision,
            store: bench.shared_store(),
            overview: view::overview(bench, &added_up.findings, &summary, folders),
            summary,
            recording: script::recording(bench, Path::new(""), Some(folders.out())),
            sorted: Mutex::default(),
        }
    }

    pub(crate) fn keys(&self, order: Order) -> Result<Arc<[Key]>, Refusal> {
        // Held while sorting: a second request for the same order waits, and does not sort again.
        let mut sorted = lock(&self.sorted);
        if let Some((_, keys)) = sorted.as_ref().filter(|(last, _)| *last == order) {
            return Ok(keys.clone());
        }
        let Order { pool, failed, fails, sort, reverse } = order.clone();
        let pool = pool.map(|name| name.parse().map_err(Refusal::malformed)).transpose()?;
        // An empty store has not even a main pool.
        let pool = pool.filter(|name| name != Name::main_pool());
        let query = Query { pool, failed: failed || fails.is_some(), sort, reverse };
        let mut keys = Listing::new(&self.store, &query).map_err(Refusal::declined)?.keys;
        if let Some(name) = fails {
            let rule = self.store.verdicts().iter().find(|rule| rule.metamorphism() == name);
            keys.retain(|&key| rule.is_some_and(|rule| rule.get(key) == Some(Verdict::Fail)));
        }
        Ok(sorted.insert((order, keys.into())).1.clone())
    }

    /// One look through a million cases takes milliseconds, so there is no index of ids.
    pub(crate) fn case(&self, id: CaseId) -> Result<Case<'_>, Refusal> {
        let mut cases = (0..self.store.stored() as u32).map(Key).map(self.store.cursor());
        cases.find(|case| case.id() == id).ok_or(Refusal::NoCase(id))
    }
}
