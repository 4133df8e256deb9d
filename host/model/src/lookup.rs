//! Finding cases by their ids. A store keeps no index of them, since it seldom needs one.

use std::collections::HashMap;

use crate::{CaseId, Key, KeySet, Maker, Store};

/// The start of an id that does not pick out one case.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum IdError {
    #[error("`{0:.50}` is not the start of an id, which is hexadecimal")]
    Malformed(String),
    #[error("no case has an id that starts with `{0}`")]
    Unknown(String),
    #[error("`{0}` could be {first} or {second}", first = .1[0], second = .1[1])]
    Ambiguous(String, [CaseId; 2]),
}

impl Store {
    /// The cases of `maker`, by id. Only its own cases can share an id with one that it makes, so
    /// the store needs no index of them all.
    pub fn made_by(&self, maker: &Maker) -> HashMap<CaseId, Key> {
        let runs = self.runs().filter(|(_, sample)| sample.maker() == maker);
        let keys = |start: Key| (start.0..).map(Key);
        runs.flat_map(|(run, sample)| sample.segment.ids.iter().copied().zip(keys(run.start)))
            .collect()
    }

    /// The case of `maker` that has this id and these origins, which it must come after.
    pub fn key_of(&self, maker: &Maker, id: CaseId, origins: &[Key]) -> Option<Key> {
        let later = self.runs().filter(|(run, _)| origins.iter().all(|&origin| origin < run.end));
        later.filter(|(_, sample)| sample.maker() == maker).find_map(|(run, sample)| {
            Some(Key::new(
                run.start.index() + sample.segment.ids.iter().position(|&other| other == id)?,
            ))
        })
    }

    /// For each of `prefixes`, the one case of `pool` whose id begins so.
    pub fn find(&self, pool: &KeySet, prefixes: &[String]) -> Result<Vec<Key>, IdError> {
        let mut ids: Vec<_> = pool.iter().map(self.cursor()).map(|c| (c.id(), c.key())).collect();
        ids.sort_unstable();
        let find = |prefix: &String| {
            let range =
                CaseId::beginning_with(prefix).ok_or_else(|| IdError::Malformed(prefix.clone()))?;
            let later = &ids[ids.partition_point(|(id, _)| id < range.start())..];
            match &later[..later.partition_point(|(id, _)| id <= range.end())] {
                [] => Err(IdError::Unknown(prefix.clone())),
                [(_, key)] => Ok(*key),
                [(first, _), (second, _), ..] => {
                    Err(IdError::Ambiguous(prefix.clone(), [*first, *second]))
                }
            }
        };
        prefixes.iter().map(find).collect()
    }
}
