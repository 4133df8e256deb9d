//! Commands, which come as a script's text, and what can be said to one while it runs.

use std::path::{Path, PathBuf};

use axum::Json;
use axum::extract::State;
use axum::extract::rejection::{JsonRejection, StringRejection};
use axum::response::NoContent;
use morphy_engine::script::{self, Action, Statement};
use morphy_report::text::{clip, counted};
use serde::Deserialize;
use serde_json::json;

use super::{Asked, Reply};
use crate::refusal::Refusal;
use crate::session::Remote;

/// What errors call commands that are in no file.
const NAME: &str = "<page>";

/// The log repeats a script of so many statements, each in so many characters.
const MAX_ECHOED: usize = 8;
const ECHO_CHARS: usize = 200;

type Text = Result<String, StringRejection>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Source {
    /// The script that the text is an edit of. Its paths start from that script's folder.
    file: Option<PathBuf>,
}

/// Answers once the commands have been carried out.
pub(super) async fn play(
    State(remote): State<Remote>,
    source: Asked<Source>,
    text: Text,
) -> Result<NoContent, Refusal> {
    let statements = parse(text)?;
    let name = match &source?.file {
        Some(file) => remote.folders.find_readable(file, Path::new(""))?,
        None => NAME.into(),
    };
    let played = remote.run(move |session| {
        session.remote.board.log().command(&echo(&statements));
        session.play(&name, statements)
    });
    played.await.map(|()| NoContent)
}

/// How large a strategy could make the main pool.
pub(super) async fn forecast(State(remote): State<Remote>, text: Text) -> Reply {
    let Ok([Statement { action: Action::Do(command), .. }]) = <[_; 1]>::try_from(parse(text)?)
    else {
        return Err(Refusal::malformed("a forecast is of one command"));
    };
    let size = remote.run(move |session| Ok(session.bench.forecast(&command)?)).await?;
    Ok(Json(json!({ "cases": size.map(|size| size.to_string()) })))
}

pub(super) async fn cancel(State(remote): State<Remote>) -> NoContent {
    remote.board.cancel();
    NoContent
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Answer {
    question: u64,
    /// Null says that there are no more answers.
    text: Option<String>,
}

pub(super) async fn answer(
    State(remote): State<Remote>,
    answer: Result<Json<Answer>, JsonRejection>,
) -> Result<NoContent, Refusal> {
    let Json(Answer { question, text }) = answer?;
    remote.board.answer(question, text).map(|()| NoContent)
}

fn parse(text: Text) -> Result<Vec<Statement>, Refusal> {
    script::parse(&text?.replace("\r\n", "\n"), 1).map_err(|snag| snag.flaw.into())
}

/// A few plain commands as they are recorded, or else how much there is.
fn echo(statements: &[Statement]) -> String {
    let line = |statement: &Statement| match &statement.action {
        Action::Do(command) if statements.len() <= MAX_ECHOED => {
            Some(clip(&command.to_string().replace("\n ", ""), ECHO_CHARS).into_owned())
        }
        _ => None,
    };
    match statements.iter().map(line).collect::<Option<Vec<_>>>() {
        Some(lines) => lines.join("\n"),
        None => format!("a script of {}", counted(statements.len() as u64, "statement")),
    }
}
