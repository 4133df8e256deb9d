//! Tells what a file is, and hands it to the reader for that.

use std::path::Path;

use encoding_rs::{Encoding, UTF_8};
use morphy_model::{Store, Value};

use crate::intake::Intake;
use crate::lines::{Lines, MAX_TEXT_LINE, MAX_VALUE_LINE};
use crate::set::History;
use crate::source::Source;
use crate::{Error, Flaw, Format, Limits, Options, encoding, folder, json, original, set, table};

/// A store that has taken a file's cases.
#[derive(Debug)]
pub struct Loaded {
    /// The store.
    pub store: Store,
    /// How the cases were made, if the file is a saved set.
    pub history: Option<History>,
    /// Whether it is a set whose run did not finish.
    pub is_partial: bool,
    /// What had to be guessed or passed over.
    pub warnings: Vec<Flaw>,
}

/// Adds the cases of a file or a folder to `store`.
pub fn load(
    path: &Path,
    options: &Options,
    store: Store,
    limits: &Limits,
) -> Result<Loaded, Error> {
    let mut intake = Intake::new(store, limits);
    let loaded = match path.is_dir() {
        true => Kind::Folder
            .allows(options)
            .and_then(|()| folder::read(path, options.paths, &mut intake))
            .and_then(|()| finish(intake)),
        false => {
            Source::open(path, limits.bytes).and_then(|source| read(&source, path, options, intake))
        }
    };
    loaded.map_err(|flaw| flaw.of(path))
}

/// Like [`load`], for the contents of a file with this name.
pub fn load_bytes(
    name: &Path,
    bytes: &[u8],
    options: &Options,
    limits: &Limits,
) -> Result<Loaded, Error> {
    let (source, intake) = (Source::Memory(bytes.into()), Intake::new(Store::default(), limits));
    read(&source, name, options, intake).map_err(|flaw| flaw.of(name))
}

/// Whether `path` is a file that starts like a saved set.
pub fn is_saved_set(path: &Path) -> bool {
    path.is_file()
        && Source::File(path.into()).head().is_ok_and(|head| set::is_start(&start(&head)))
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Folder,
    Set,
    Original,
    Workbook,
    Plain(Format),
}

fn read(
    source: &Source,
    path: &Path,
    options: &Options,
    mut intake: Intake<'_>,
) -> Result<Loaded, Flaw> {
    let head = source.head()?;
    let kind = Kind::of(path, &head, options)?;
    kind.allows(options)?;
    let mut survey = || {
        let if_binary = "to make each file of a folder a case, load the folder";
        let (encoding, guess) =
            encoding::survey(source, options.encoding, if_binary, &|| intake.limits.may_go_on())?;
        guess.into_iter().for_each(|guess| intake.warn(guess));
        Ok::<_, Flaw>(encoding)
    };
    match kind {
        Kind::Set => {
            let lines = source.lines(encoding::evident(&head).unwrap_or(UTF_8), MAX_VALUE_LINE)?;
            let history = set::read(lines, &mut intake)?;
            return Ok(Loaded { history: Some(history), ..intake.finish() });
        }
        Kind::Original => {
            original::read(source.lines(survey()?, MAX_TEXT_LINE)?, &mut intake)?;
            return Ok(intake.finish());
        }
        Kind::Folder => unreachable!("a folder has no bytes to tell it by"),
        Kind::Workbook => table::read_workbook(source, options, &mut intake)?,
        Kind::Plain(Format::Csv) => table::read_delimited(source, survey()?, options, &mut intake)?,
        Kind::Plain(Format::Json) => json::read(source.text(survey()?)?, options, &mut intake)?,
        Kind::Plain(Format::JsonLines) => {
            json::read_lines(source.lines(survey()?, MAX_VALUE_LINE)?, options, &mut intake)?;
        }
        Kind::Plain(Format::Text) => {
            read_lines(source.lines(survey()?, MAX_TEXT_LINE)?, &mut intake)?
        }
    }
    finish(intake)
}

fn read_lines(mut lines: Lines, intake: &mut Intake<'_>) -> Result<(), Flaw> {
    while lines.advance_to_text()? {
        intake
            .add_seed(Value::Text(lines.text().into()), None)
            .map_err(|flaw| flaw.at(lines.place()))?;
    }
    Ok(())
}

fn finish(intake: Intake<'_>) -> Result<Loaded, Flaw> {
    match intake.count() {
        0 => Err(Flaw::new("it holds no cases", "check that it is the one that you meant")),
        _ => Ok(intake.finish()),
    }
}

/// The first bytes of a file as text, as nearly as they can be read.
fn start(head: &[u8]) -> String {
    let encoding: &Encoding = encoding::evident(head).unwrap_or(UTF_8);
    encoding.decode(head).0.trim_start().into()
}

impl Kind {
    fn of(path: &Path, head: &[u8], options: &Options) -> Result<Self, Flaw> {
        let start = start(head);
        match (options.format, head) {
            (_, [b'P', b'K', 3, 4, ..]) => Ok(Self::Workbook),
            (_, [0xd0, 0xcf, 0x11, 0xe0, ..]) => Err(Flaw::new(
                "it is an old or encrypted workbook",
                "save it as .xlsx or .csv, with no password",
            )),
            (_, [0x1f, 0x8b, ..]) => {
                Err(Flaw::new("it is compressed with gzip", "unpack it first"))
            }
            (None, []) if path.extension().is_some_and(|it| it.eq_ignore_ascii_case("xlsx")) => {
                Err(Flaw::new("it is empty", "copy or save it again"))
            }
            (Some(format), _) => Ok(Self::Plain(format)),
            _ if start.starts_with("version https://git-lfs") => Err(Flaw::new(
                "it is a Git LFS pointer",
                "fetch the file itself with `git lfs pull`",
            )),
            _ if set::is_start(&start) => Ok(Self::Set),
            _ if set::is_start(&String::from_iter(start.split_whitespace())) => Err(Flaw::new(
                "it is a saved set whose lines have been laid out anew",
                "put each case back on one line, as `jq -c .` does",
            )),
            _ if original::is_start(&start) => Ok(Self::Original),
            _ => Ok(Self::Plain(format_by_name(path, &start, options))),
        }
    }

    /// Refuses an option that would otherwise be ignored.
    fn allows(self, options: &Options) -> Result<(), Flaw> {
        let (what, allowed): (_, &[_]) = match self {
            Self::Folder => ("a folder", &["paths"]),
            Self::Set => ("a saved set", &[]),
            Self::Original => ("a set of the original tool", &["encoding"]),
            Self::Workbook => {
                ("a workbook", &["column", "expected", "text-column", "decimal", "header", "sheet"])
            }
            Self::Plain(Format::Csv) => (
                "a table",
                &[
                    "column",
                    "expected",
                    "text-column",
                    "decimal",
                    "header",
                    "delimiter",
                    "encoding",
                    "load-as",
                ],
            ),
            Self::Plain(Format::Json | Format::JsonLines) => {
                ("JSON", &["column", "expected", "encoding", "load-as"])
            }
            Self::Plain(Format::Text) => ("lines of text", &["encoding", "load-as"]),
        };
        match options.settings().into_iter().find(|(name, _)| !allowed.contains(name)) {
            Some((name, _)) => {
                Err(Flaw::new(format!("--{name} does not apply to {what}"), "leave it out"))
            }
            None => Ok(()),
        }
    }
}

fn format_by_name(path: &Path, start: &str, options: &Options) -> Format {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let has_columns = !options.columns.is_empty() || options.expected.is_some();
    match name.trim_end_matches(".zst").rsplit_once('.').map(|(_, extension)| extension) {
        Some("csv" | "tsv" | "tab") => Format::Csv,
        Some("json") => Format::Json,
        Some("jsonl" | "ndjson") if start.lines().next().map(str::trim) == Some("[") => {
            Format::Json
        }
        Some("jsonl" | "ndjson") => Format::JsonLines,
        _ if has_columns && start.starts_with(['{', '[']) => Format::Json,
        _ if has_columns || options.delimiter.is_some() || options.header.is_some() => Format::Csv,
        _ => Format::Text,
    }
}
