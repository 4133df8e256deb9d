//! Arguments with places for the input: `{}` for all of it, and `{field}` for a part.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use morphy_model::Value;
use tempfile::NamedTempFile;

use crate::channel::to_json;
use crate::process::CommandLine;

pub(crate) struct Template {
    program: PathBuf,
    arguments: Vec<Vec<Piece>>,
}

#[derive(Debug, PartialEq)]
enum Piece {
    Text(String),
    /// A key of a map or an index into a list, or nothing for the whole input.
    Place(String),
}

/// A command for one input.
pub(super) struct Filled {
    pub(super) command: Command,
    pub(super) stdin: Vec<u8>,
    /// They hold the bytes that arguments cannot, until this is dropped.
    _files: Vec<NamedTempFile>,
}

impl Template {
    pub(crate) fn new(line: &CommandLine) -> Self {
        let arguments = line.arguments.iter().map(|argument| pieces(argument)).collect();
        Self { program: line.program.clone(), arguments }
    }

    pub(super) fn fill(&self, input: &Value) -> Result<Filled, String> {
        let (mut command, mut files) = (Command::new(&self.program), Vec::new());
        for pieces in &self.arguments {
            let mut argument = OsString::new();
            for piece in pieces {
                match piece {
                    Piece::Text(text) => argument.push(text),
                    Piece::Place(place) => argument.push(spell(input, place, &mut files)?),
                }
            }
            command.arg(argument);
        }
        let stdin = match input {
            _ if self.arguments.iter().flatten().any(|p| matches!(p, Piece::Place(_))) => {
                Vec::new()
            }
            Value::Text(text) => text.clone().into(),
            Value::Bytes(bytes) => bytes.clone(),
            other => (to_json(other) + "\n").into(),
        };
        Ok(Filled { command, stdin, _files: files })
    }
}

/// Braces around anything but a word are text, as in a script for `awk`. `{{word}}` is `{word}`.
fn pieces(mut rest: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    while !rest.is_empty() {
        let (piece, after) = if let Some((word, after)) = word_between("{{", rest, "}}") {
            (Piece::Text(format!("{{{word}}}")), after)
        } else if let Some((word, after)) = word_between("{", rest, "}") {
            (Piece::Place(word.into()), after)
        } else {
            let next = rest.match_indices('{').map(|(at, _)| at).find(|&at| at > 0);
            let (text, after) = rest.split_at(next.unwrap_or(rest.len()));
            (Piece::Text(text.into()), after)
        };
        pieces.push(piece);
        rest = after;
    }
    pieces
}

fn word_between<'a>(open: &str, text: &'a str, close: &str) -> Option<(&'a str, &'a str)> {
    let (word, after) = text.strip_prefix(open)?.split_once(close)?;
    word.chars().all(|c| c.is_alphanumeric() || c == '_').then_some((word, after))
}

fn spell(input: &Value, place: &str, files: &mut Vec<NamedTempFile>) -> Result<OsString, String> {
    match part(input, place).ok_or_else(|| format!("the input has no `{place}` for {{{place}}}"))? {
        Value::Text(text) if text.contains('\0') => Err("an argument cannot hold a NUL".into()),
        Value::Text(text) => Ok(text.into()),
        Value::Bytes(bytes) => {
            let file = write_file(bytes, part(input, "name"))
                .map_err(|error| format!("cannot write a temporary file: {}", error.kind()))?;
            let path = file.path().into();
            files.push(file);
            Ok(path)
        }
        number @ (Value::Int(_) | Value::Float(_)) => Ok(number.to_string().into()),
        other => Ok(to_json(other).into()),
    }
}

fn part<'a>(input: &'a Value, place: &str) -> Option<&'a Value> {
    match input {
        _ if place.is_empty() => Some(input),
        Value::List(items) => items.get(place.parse::<usize>().ok()?),
        Value::Map(entries) => entries.iter().find_map(|(key, value)| {
            matches!(key, Value::Text(key) if key == place).then_some(value)
        }),
        _ => None,
    }
}

/// Many programs go by the extension, so the file gets that of the input's `name`, if it is plain.
fn write_file(bytes: &[u8], name: Option<&Value>) -> io::Result<NamedTempFile> {
    let extension = match name {
        Some(Value::Text(name)) => Path::new(name).extension().and_then(|found| found.to_str()),
        _ => None,
    };
    let is_plain = |text: &&str| text.len() <= 16 && text.chars().all(char::is_alphanumeric);
    let suffix = extension.filter(is_plain).map(|found| format!(".{found}")).unwrap_or_default();
    let mut file = tempfile::Builder::new().prefix("morphy-").suffix(&suffix).tempfile()?;
    file.write_all(bytes)?;
    Ok(file)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fill(arguments: &[&str], json: &str) -> Result<Filled, String> {
        let arguments = arguments.iter().map(|&argument| argument.into()).collect();
        let line = CommandLine { program: "program".into(), arguments };
        Template::new(&line).fill(&Value::from_json(json).unwrap())
    }

    #[test]
    fn only_a_word_in_single_braces_is_a_place() {
        let arguments = ["--x={x}é{y}", "{print $1}", "{{x}}", r#"{"a":{x}}"#, "{"];
        let filled = fill(&arguments, r#"{"x": 1, "y": "{x}"}"#).unwrap();
        let expected = ["--x=1é{x}", "{print $1}", "{x}", r#"{"a":1}"#, "{"];
        assert_eq!(Vec::from_iter(filled.command.get_args()), expected);
        assert!(filled.stdin.is_empty());
    }

    #[test]
    fn bytes_become_a_file_with_the_extension_of_their_name() {
        let filled = fill(&["{bytes}"], r#"{"name": "a/b.png", "bytes": {"$bytes": "AP8="}}"#);
        let path = PathBuf::from(filled.as_ref().unwrap().command.get_args().next().unwrap());
        assert_eq!(path.extension().unwrap(), "png");
        assert_eq!(std::fs::read(&path).unwrap(), [0, 255]);
        drop(filled);
        assert!(!path.exists());
    }

    #[test]
    fn text_with_a_nul_is_refused() {
        assert_eq!(fill(&["{}"], r#""a\u0000""#).err().unwrap(), "an argument cannot hold a NUL");
    }
}
