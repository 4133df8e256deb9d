//! Why a request was refused. Its answer is `{"error": …, "help": …}`, with a status to match.

use std::fmt::Display;
use std::path::Path;

use axum::Json;
use axum::extract::rejection::{JsonRejection, PathRejection, QueryRejection, StringRejection};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use miette::Diagnostic;
use morphy_engine::{Error, Size, Stop};
use morphy_files::{Flaw, Place};
use morphy_model::{Bytes, CaseId};
use serde_json::json;

use crate::api::MAX_SELECTED;
use crate::guard::MAX_BODY;

#[derive(Debug, thiserror::Error, Diagnostic)]
pub(crate) enum Refusal {
    #[error("the Host header does not name this server")]
    #[diagnostic(help("open the link that `morphy ui` printed, and forward it by the same port"))]
    Host,

    #[error("the request comes from another site")]
    #[diagnostic(help("open the link that `morphy ui` printed"))]
    Origin,

    #[error("the token is missing or wrong")]
    #[diagnostic(help("send what follows the # of the link, as `Authorization: Bearer TOKEN`"))]
    Token,

    #[error("there is nothing at this address")]
    #[diagnostic(help("open the link that `morphy ui` printed"))]
    NoRoute,

    #[error("this address does not take that method")]
    #[diagnostic(help("the Allow header lists those that it takes"))]
    WrongMethod,

    #[error("the body is too large: at most {} is taken, and only under /api/", Bytes(MAX_BODY as u64))]
    #[diagnostic(help("play a long script from its file, or delete fewer cases at a time"))]
    TooLarge,

    #[error("the request is malformed: {0:.500}")]
    #[diagnostic(help("if the page sent it, reload the page"))]
    Malformed(String),

    #[error("no case has the id {0}")]
    #[diagnostic(help("the pool may have been cleaned or replaced since"))]
    NoCase(CaseId),

    #[error("that question is not being asked")]
    #[diagnostic(help("it may have been answered in another tab"))]
    NotAsked,

    #[error("that would select {} cases, and the most is {}", Size::from(*.0 as u64), Size::from(MAX_SELECTED as u64))]
    #[diagnostic(help("remove so many with a set filter, or with sample(n) in a script"))]
    TooMany(usize),

    #[error("cancelled")]
    #[diagnostic(help("the command that was running has changed nothing"))]
    Cancelled,

    #[error("Morphy is ending")]
    #[diagnostic(help("start it again"))]
    Ended,

    /// The workbench would not do it. A `place` is one in the text that was sent.
    #[error("{cause}")]
    #[diagnostic(help("{advice}"))]
    Declined { cause: String, advice: String, place: Option<Place> },
}

impl Refusal {
    pub(crate) fn malformed(why: impl Display) -> Self {
        Self::Malformed(why.to_string())
    }

    pub(crate) fn declined(error: impl Diagnostic) -> Self {
        let advice = error.help().map(|help| help.to_string()).unwrap_or_default();
        Flaw::new(error, advice).into()
    }

    /// What went wrong with the script that is called `name`. The page knows what it sent, so of
    /// that text only the place is told.
    pub(crate) fn of_script(name: &Path, error: Error) -> Self {
        match error {
            Error::InScript { script, place, error } if script == name => {
                let advice = error.help().map(|help| help.to_string()).unwrap_or_default();
                Flaw::new(error, advice).at(place).into()
            }
            Error::File(error) if error.path == name => error.flaw.into(),
            other => other.into(),
        }
    }

    fn status(&self) -> StatusCode {
        match self {
            Self::Host | Self::Origin => StatusCode::FORBIDDEN,
            Self::Token => StatusCode::UNAUTHORIZED,
            Self::NoRoute | Self::NoCase(_) => StatusCode::NOT_FOUND,
            Self::WrongMethod => StatusCode::METHOD_NOT_ALLOWED,
            Self::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Self::Malformed(_) => StatusCode::BAD_REQUEST,
            Self::NotAsked | Self::Cancelled => StatusCode::CONFLICT,
            Self::Ended => StatusCode::SERVICE_UNAVAILABLE,
            Self::TooMany(_) | Self::Declined { .. } => StatusCode::UNPROCESSABLE_ENTITY,
        }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let help = self.help().map(|help| help.to_string());
        let mut body = json!({ "error": self.to_string(), "help": help });
        if let Self::Declined { place: Some(Place { line, column }), .. } = self {
            body["place"] = json!({ "line": line, "column": column });
        }
        let challenge =
            matches!(self, Self::Token).then_some([(header::WWW_AUTHENTICATE, "Bearer")]);
        (self.status(), challenge, Json(body)).into_response()
    }
}

impl From<Flaw> for Refusal {
    fn from(Flaw { cause, advice, place }: Flaw) -> Self {
        Self::Declined { cause, advice, place }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error {
            Error::Stopped(Stop::Interrupted) => Self::Cancelled,
            other => Self::declined(other),
        }
    }
}

macro_rules! malformed_from {
    ($($rejection:ty),*) => {$(
        impl From<$rejection> for Refusal {
            fn from(rejection: $rejection) -> Self {
                Self::Malformed(rejection.body_text())
            }
        }
    )*};
}

malformed_from!(JsonRejection, PathRejection, QueryRejection, StringRejection);
