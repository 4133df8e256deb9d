//! What the holder of the token can ask. `docs/ui.md` says which of these routes are a promise.

mod cases;
mod commands;
mod files;

use axum::extract::rejection::QueryRejection;
use axum::extract::{DefaultBodyLimit, Query, State};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::Deserialize;
use serde_json::{Value, json};

pub(crate) use self::cases::MAX_SELECTED;
use crate::refusal::Refusal;
use crate::session::Remote;

/// A request's query. Handlers open it with `?`, so that a bad one is refused like all else.
type Asked<T> = Result<Query<T>, QueryRejection>;
type Reply = Result<Json<Value>, Refusal>;

pub(crate) fn routes() -> Router<Remote> {
    Router::new()
        .route("/api/summary", get(summary))
        .route("/api/commands", post(commands::play))
        .route("/api/page/forecast", post(commands::forecast))
        .route("/api/page/cancel", post(commands::cancel))
        .route("/api/page/answer", post(commands::answer))
        .route("/api/page/news", get(news))
        .route("/api/page/overview", get(overview))
        .route("/api/page/cases", get(cases::rows))
        .route("/api/page/cases/{id}", get(cases::one))
        .route("/api/page/selection", get(cases::selection))
        .route("/api/page/absent", post(cases::absent))
        .route("/api/page/folder", get(files::folder))
        .route("/api/page/script", get(files::script).put(files::save_script))
        // The guard has a limit of its own.
        .layer(DefaultBodyLimit::disable())
}

async fn summary(State(remote): State<Remote>) -> Response {
    Json(&remote.snapshot().summary).into_response()
}

async fn overview(State(remote): State<Remote>) -> Response {
    Json(&remote.snapshot().overview).into_response()
}

#[derive(Deserialize)]
struct Seen {
    seen: u64,
}

/// All that the page has to keep asking for.
async fn news(State(remote): State<Remote>, query: Asked<Seen>) -> Reply {
    // In this order, so that a job that is seen to be over has all its results here.
    let (progress, revision) = (remote.board.progress(), remote.snapshot().revision);
    let mut news = remote.board.log().since(query?.seen);
    (news["progress"], news["revision"]) = (json!(progress), json!(revision));
    Ok(Json(news))
}
