//! The photos on disk. A mutant has its original's name, in a folder beside that of the originals:
//! `faces/original/ada/1.png` and `faces/glasses/ada/1.png`.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

pub type Result<T> = std::result::Result<T, String>;

/// In a case it is one path, so that a report can show it: `faces/original/./ada/1.png`.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Photo {
    pub folder: PathBuf,
    pub name: PathBuf,
}

impl From<Photo> for String {
    fn from(Photo { folder, name }: Photo) -> Self {
        format!("{}/./{}", folder.display(), name.display())
    }
}

impl TryFrom<String> for Photo {
    type Error = &'static str;

    fn try_from(path: String) -> std::result::Result<Self, Self::Error> {
        let (folder, name) = path.rsplit_once("/./").ok_or("a photo is FOLDER/./NAME")?;
        Ok(Self { folder: folder.into(), name: name.into() })
    }
}

impl Photo {
    /// Photos in one inner folder show one person. Any other photo shows a person of its own.
    pub fn person(&self) -> Option<&std::ffi::OsStr> {
        self.name.iter().next()
    }

    /// Its mutant in the folder `alteration`, if one was made.
    pub fn altered(&self, alteration: &str) -> Option<Self> {
        let mutant =
            Self { folder: self.folder.with_file_name(alteration), name: self.name.clone() };
        (mutant.folder != self.folder && mutant.exists()).then_some(mutant)
    }

    pub fn exists(&self) -> bool {
        self.path().is_file()
    }

    pub fn read(&self) -> Result<Vec<u8>> {
        fs::read(self.path()).map_err(|error| format!("{}: {error}", self.path().display()))
    }

    fn path(&self) -> PathBuf {
        self.folder.join(&self.name)
    }
}

/// The files in `folder` and in the folders directly inside it.
pub fn photos(folder: &str) -> Result<Vec<Photo>> {
    let (folder, mut names) = (Path::new(folder), Vec::new());
    for name in list(folder)? {
        match folder.join(&name) {
            inner if inner.is_dir() => {
                names.extend(list(&inner)?.iter().map(|file| Path::new(&name).join(file)))
            }
            _ => names.push(name.into()),
        }
    }
    Ok(names.into_iter().map(|name| Photo { folder: folder.into(), name }).collect())
}

/// The names of the folders beside `folder`.
pub fn siblings(folder: &str) -> Result<Vec<String>> {
    let folder = Path::new(folder);
    let mut names = list(&folder.with_file_name("."))?;
    names.retain(|name| !folder.ends_with(name) && folder.with_file_name(name).is_dir());
    Ok(names)
}

/// The names in a folder that are not hidden, in order.
fn list(folder: &Path) -> Result<Vec<String>> {
    let entries = fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut names =
        Vec::from_iter(entries.flatten().filter_map(|it| it.file_name().into_string().ok()));
    names.retain(|name| !name.starts_with('.'));
    names.sort();
    Ok(names)
}
