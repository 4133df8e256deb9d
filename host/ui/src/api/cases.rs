//! The cases: a page of the table, one case in full, and the ids of a selection.

use std::collections::HashSet;

use axum::Json;
use axum::extract::rejection::{JsonRejection, PathRejection};
use axum::extract::{Path, State};
use morphy_model::{CaseId, Key, Store};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{Asked, Reply};
use crate::refusal::Refusal;
use crate::session::Remote;
use crate::snapshot::Order;
use crate::view;

const MAX_ROWS: usize = 500;

/// Deleting names each case, and the command has to fit in a request and in a recording.
pub(crate) const MAX_SELECTED: usize = 50_000;

/// Some rows of the table that follow one another.
#[derive(Deserialize)]
pub(super) struct Span {
    #[serde(default)]
    offset: usize,
    limit: Option<usize>,
}

impl Span {
    fn of<'a>(&self, keys: &'a [Key]) -> &'a [Key] {
        let rest = keys.get(self.offset..).unwrap_or_default();
        self.limit.and_then(|limit| rest.get(..limit)).unwrap_or(rest)
    }
}

pub(super) async fn rows(
    State(remote): State<Remote>,
    order: Asked<Order>,
    span: Asked<Span>,
) -> Reply {
    let (order, span) = (order?.0, span?.0);
    let page = remote.read(move |remote| {
        let snapshot = remote.snapshot();
        let keys = snapshot.keys(order)?;
        let cases = span.of(&keys).iter().take(MAX_ROWS).copied().map(snapshot.store.cursor());
        Ok(json!({ "total": keys.len(), "rows": Value::from_iter(cases.map(view::row)) }))
    });
    page.await.map(Json)
}

pub(super) async fn one(
    State(remote): State<Remote>,
    id: Result<Path<String>, PathRejection>,
) -> Reply {
    let id: CaseId = id?.parse().map_err(Refusal::malformed)?;
    let case =
        remote.read(move |remote| Ok(view::case(remote.snapshot().case(id)?, &remote.folders)));
    case.await.map(Json)
}

#[derive(Deserialize)]
pub(super) struct Sieve {
    /// A case filter that they must match.
    filter: Option<String>,
}

pub(super) async fn selection(
    State(remote): State<Remote>,
    order: Asked<Order>,
    span: Asked<Span>,
    sieve: Asked<Sieve>,
) -> Reply {
    let (order, span) = (order?.0, span?.0);
    let Some(filter) = sieve?.0.filter else {
        let listed = remote.read(move |remote| {
            let snapshot = remote.snapshot();
            ids(&snapshot.store, span.of(&snapshot.keys(order)?))
        });
        return listed.await;
    };
    let matched = remote.run(move |session| {
        // Only the snapshot as it is now has the workbench's keys.
        let snapshot = session.remote.snapshot();
        ids(&snapshot.store, &session.bench.matching(&filter, span.of(&snapshot.keys(order)?))?)
    });
    matched.await
}

/// Which of the ids that the page has marked are not in the main pool.
pub(super) async fn absent(
    State(remote): State<Remote>,
    ids: Result<Json<Vec<String>>, JsonRejection>,
) -> Reply {
    let parse = |id: &String| id.parse().map_err(Refusal::malformed);
    let mut ids = ids?.iter().map(parse).collect::<Result<HashSet<CaseId>, _>>()?;
    let absent = remote.read(move |remote| {
        let store = &remote.snapshot().store;
        store.main().iter().map(store.cursor()).for_each(|case| _ = ids.remove(&case.id()));
        Ok(json!(ids))
    });
    absent.await.map(Json)
}

fn ids(store: &Store, keys: &[Key]) -> Reply {
    if keys.len() > MAX_SELECTED {
        return Err(Refusal::TooMany(keys.len()));
    }
    Ok(Json(keys.iter().map(|&key| json!(store.case(key).id())).collect()))
}
