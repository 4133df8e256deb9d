//! What is wrong with a file, and where.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// A file that cannot be read or written.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[error("{}{}: {}", path.display(), flaw.place.map_or(String::new(), |at| format!(":{at}")), flaw.cause)]
#[diagnostic(help("{}", flaw.advice))]
pub struct Error {
    /// The file.
    pub path: PathBuf,
    /// What is wrong with it.
    pub flaw: Flaw,
}

/// An [`Error`] that has yet to learn its path.
#[derive(Debug, Clone)]
pub struct Flaw {
    /// Where in the file, unless it is the file as a whole.
    pub place: Option<Place>,
    /// What is wrong.
    pub cause: String,
    /// What to do next.
    pub advice: String,
}

/// A position in a file. Both count from 1: columns in characters or, in a workbook, in cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub struct Place {
    pub line: u64,
    pub column: u64,
}

impl Place {
    /// The start of a line.
    pub const fn line(line: u64) -> Self {
        Self { line, column: 1 }
    }

    /// The place that follows `text`, if that begins here.
    pub fn after(self, text: &str) -> Self {
        match text.rsplit_once('\n') {
            Some((_, last)) => {
                Self::line(self.line + text.matches('\n').count() as u64).after(last)
            }
            None => Self { column: self.column + text.chars().count() as u64, ..self },
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl Flaw {
    /// A flaw of the file as a whole.
    pub fn new(cause: impl ToString, advice: impl ToString) -> Self {
        Self { place: None, cause: cause.to_string(), advice: advice.to_string() }
    }

    /// Gives it a place, unless it has one.
    pub fn at(self, place: Place) -> Self {
        Self { place: self.place.or(Some(place)), ..self }
    }

    /// Gives it its path.
    pub fn of(self, path: &Path) -> Error {
        Error { path: path.into(), flaw: self }
    }

    /// It in one line, for when it stops nothing.
    pub fn as_warning(&self, path: &Path) -> String {
        format!("{}; {}", self.clone().of(path), self.advice)
    }

    /// A file could not be written.
    pub fn of_writing(error: io::Error) -> Self {
        let advice = match error.kind() {
            io::ErrorKind::NotFound => {
                return Self::new(
                    "it cannot be written: there is no such folder",
                    "make its folder first",
                );
            }
            io::ErrorKind::AlreadyExists => {
                return Self::new("it cannot be written in: it is a file", "name a folder");
            }
            io::ErrorKind::StorageFull
            | io::ErrorKind::QuotaExceeded
            | io::ErrorKind::FileTooLarge => "make room, or write it elsewhere",
            _ => "check the path and its permissions",
        };
        Self::new(format!("it cannot be written: {error}"), advice)
    }
}

/// A file could not be read.
impl From<io::Error> for Flaw {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::new("there is no such file", "check the path"),
            io::ErrorKind::UnexpectedEof => Self::new("it is cut off", "copy or save it again"),
            _ => Self::new(
                format!("it cannot be read: {error}"),
                "check the file and its permissions",
            ),
        }
    }
}

/// Some of a file's own text, quoted for a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
