//! Folders to choose a file from, and scripts to read and save: all with a script's rights.

use std::fs;
use std::path::{Path, PathBuf};

use axum::Json;
use axum::extract::State;
use axum::extract::rejection::JsonRejection;
use morphy_engine::Event;
use morphy_engine::script::{self, Script};
use morphy_files::Flaw;
use serde::Deserialize;
use serde_json::{Value, json};

use super::{Asked, Reply};
use crate::refusal::Refusal;
use crate::session::Remote;

const MAX_ENTRIES: usize = 1000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Location {
    path: Option<PathBuf>,
}

/// What a folder holds, folders first, apart from what is hidden.
pub(super) async fn folder(State(remote): State<Remote>, location: Asked<Location>) -> Reply {
    let path = location?.0.path.unwrap_or_else(|| ".".into());
    let listed = remote.read(move |remote| {
        remote.folders.may_read(&path)?;
        let mut entries: Vec<_> = (fs::read_dir(&path).map_err(Flaw::from)?.flatten())
            .filter_map(|entry| {
                Some((!entry.path().is_dir(), entry.file_name().into_string().ok()?))
            })
            .filter(|(_, name)| !name.starts_with('.'))
            .collect();
        entries.sort();
        let shown = entries.iter().take(MAX_ENTRIES);
        let shown = shown.map(|(is_file, name)| json!({ "name": name, "folder": !is_file }));
        Ok(json!({ "entries": Value::from_iter(shown), "total": entries.len() }))
    });
    listed.await.map(Json)
}

/// The text of a script's file or, if none is named, the recording.
pub(super) async fn script(State(remote): State<Remote>, location: Asked<Location>) -> Reply {
    let path = location?.0.path;
    let text = remote.read(move |remote| match path {
        Some(path) => Script::text(&remote.folders.find_readable(&path, Path::new(""))?)
            .map_err(Refusal::declined),
        None => Ok(remote.snapshot().recording.clone()),
    });
    Ok(Json(json!({ "text": text.await? })))
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Draft {
    path: PathBuf,
    /// With none, the recording is saved, and its paths lead from where it is saved.
    text: Option<String>,
}

pub(super) async fn save_script(
    State(remote): State<Remote>,
    draft: Result<Json<Draft>, JsonRejection>,
) -> Reply {
    let Json(Draft { path, text }) = draft?;
    let saved = remote.run(move |session| {
        let Remote { board, folders, .. } = &session.remote;
        let file = folders.find_writable(&path)?;
        script::make_room_for(&file).map_err(Refusal::declined)?;
        let home = file.parent().unwrap_or(&file);
        let text =
            text.unwrap_or_else(|| script::recording(session.bench, home, Some(folders.out())));
        morphy_files::replace(&file, |to| to.write_all(text.as_bytes()))
            .map_err(Refusal::declined)?;
        board.log().hear(&Event::Message(format!("saved the script to {}", file.display())));
        Ok(json!({ "path": file.to_string_lossy() }))
    });
    saved.await.map(Json)
}
