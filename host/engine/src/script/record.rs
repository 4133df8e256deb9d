//! A script that does again what a workbench has done.

use std::collections::HashMap;
use std::path::{self, Component, Path, PathBuf};

use crate::Workbench;
use crate::command::FileUse;

/// The text of such a script, for the folder `home`. Files that went under `out` lose that part
/// of their paths, since they will go under the folder of whoever plays it.
pub fn recording(bench: &Workbench, home: &Path, out: Option<&Path>) -> String {
    let (mut text, mut written) = (String::new(), HashMap::new());
    for mut command in bench.recording.iter().cloned() {
        if let Some((path, purpose)) = command.file_mut() {
            *path = match purpose {
                FileUse::Write => {
                    written.entry(path.clone()).or_insert_with(|| under_out(path, out)).clone()
                }
                _ => written.get(path).cloned().unwrap_or_else(|| seen_from(home, path)),
            };
        }
        text += &format!("{command}\n");
    }
    text
}

fn under_out(path: &Path, out: Option<&Path>) -> PathBuf {
    let path = out.and_then(|out| path.strip_prefix(out).ok()).unwrap_or(path);
    let stays_inside =
        path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
    if stays_inside { path.into() } else { path.file_name().unwrap_or_default().into() }
}

/// A path from the script to a file, which is relative if the two are likely to move together.
fn seen_from(home: &Path, path: &Path) -> PathBuf {
    let real = |folder: &Path| Path::new(".").join(folder).canonicalize().ok();
    let relative = || {
        let (home, here) = (real(home)?, real(Path::new(""))?);
        let file = real(path.parent()?)?.join(path.file_name()?);
        let mut shared = home
            .ancestors()
            .take_while(|folder| *folder == home || folder.starts_with(&here))
            .enumerate();
        let (up, rest) =
            shared.find_map(|(up, folder)| Some((up, file.strip_prefix(folder).ok()?)))?;
        let relative = PathBuf::from_iter(std::iter::repeat_n("..", up)).join(rest);
        Some(relative).filter(|relative| relative.file_name() == path.file_name())
    };
    relative().or_else(|| path::absolute(path).ok()).unwrap_or_else(|| path.into())
}
