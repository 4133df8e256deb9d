//! Where a script's files are. A script holds no authority, so it can reach only some folders.

use std::fs;
use std::path::{self, Component, Path, PathBuf};

use morphy_files::Flaw;

/// The folders that the operator has given a script.
#[derive(Debug, Clone, Default)]
pub struct Folders {
    /// The only one that it can write in. The default is [`Self::OUT`].
    pub out: Option<PathBuf>,
    /// Those that it can read, besides that one and the working folder.
    pub readable: Vec<PathBuf>,
    /// Where specs are looked for, besides its own folder and the working folder.
    pub specs: Vec<PathBuf>,
}

impl Folders {
    /// Where scripts write unless the operator says otherwise.
    pub const OUT: &str = "morphy-out";

    /// The folder that scripts write in.
    pub fn out(&self) -> &Path {
        self.out.as_deref().unwrap_or(Path::new(Self::OUT))
    }

    /// The spec that a script in `home` means. It can be anywhere, since it runs in the sandbox.
    pub(super) fn find_spec(&self, path: &Path, home: &Path) -> Result<PathBuf, Flaw> {
        let folders =
            [home, Path::new("")].into_iter().chain(self.specs.iter().map(PathBuf::as_path));
        let mut places = folders.map(|folder| folder.join(path)).filter(|place| place.is_file());
        places.next().or_else(|| is_bare_name(path).then(|| path.into())).ok_or_else(|| {
            Flaw::new(
                format!("there is no spec {}", path.display()),
                "put it beside the script, or name its folder with --spec-path",
            )
        })
    }

    /// The file or folder that a script in `home` means, if it may read it.
    pub fn find_readable(&self, path: &Path, home: &Path) -> Result<PathBuf, Flaw> {
        let folders = [home, Path::new(""), self.out()]
            .into_iter()
            .chain(self.readable.iter().map(PathBuf::as_path));
        let Some(found) = folders.map(|folder| folder.join(path)).find(|place| place.exists())
        else {
            let advice = "put it beside the script, or name its folder with --allow-read";
            return Err(Flaw::new(format!("there is no file {}", path.display()), advice));
        };
        self.may_read(&found)?;
        for entry in walkdir::WalkDir::new(&found).follow_links(true).into_iter().flatten() {
            if entry.path_is_symlink() {
                self.may_read(entry.path())?;
            }
        }
        Ok(found)
    }

    /// Where a script's file goes, if it may write it.
    pub fn find_writable(&self, path: &Path) -> Result<PathBuf, Flaw> {
        let out = self.out();
        let refuse = |why: &str| {
            Flaw::new(
                format!(
                    "a script may write only under {}, and {} {why}",
                    out.display(),
                    path.display()
                ),
                "give a path without `..`, and choose the folder with --out",
            )
        };
        if self.is_out_a_trap() {
            return Err(refuse("would go through that link"));
        }
        let mut place = out.to_owned();
        for part in path.strip_prefix(path::absolute(out)?).unwrap_or(path).components() {
            match part {
                Component::CurDir => continue,
                Component::Normal(name) => place.push(name),
                _ => return Err(refuse("is outside it")),
            }
            if fs::symlink_metadata(&place).is_ok_and(|old| !old.is_file() && !old.is_dir()) {
                return Err(refuse("goes through a link or a device"));
            }
        }
        Ok(place)
    }

    /// A stranger's folder could hold a link by the default name, to anywhere.
    fn is_out_a_trap(&self) -> bool {
        self.out.is_none() && self.out().is_symlink()
    }

    /// Refuses a file, or the list of a folder's files, that a script may not read.
    pub fn may_read(&self, path: &Path) -> Result<(), Flaw> {
        let real = path.canonicalize()?;
        let out = Some(self.out()).filter(|_| !self.is_out_a_trap());
        let mut allowed =
            self.readable.iter().map(PathBuf::as_path).chain(out).chain([Path::new("")]);
        if allowed.any(|folder| {
            Path::new(".").join(folder).canonicalize().is_ok_and(|folder| real.starts_with(folder))
        }) {
            return Ok(());
        }
        let folder = if real.is_dir() { &real } else { real.parent().unwrap_or(&real) };
        Err(Flaw::new(
            format!("a script may not read {}, which is outside its folders", path.display()),
            format!("--allow-read {} would allow it", folder.display()),
        ))
    }
}

/// A name with no folder or extension, which the loader may know as a stock spec's.
pub(super) fn is_bare_name(path: &Path) -> bool {
    path.extension().is_none() && path.file_name() == Some(path.as_os_str())
}
