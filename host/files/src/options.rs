//! What the operator can say about a file, where its name and content leave a doubt.

use std::num::NonZeroU64;
use std::str::FromStr;

use encoding_rs::Encoding;

/// How to read a file. Each is a flag, and an option of the script commands that load cases.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Options {
    /// One column is the input. Several make a map, whose keys are spelled as they are here.
    pub columns: Vec<String>,
    /// The column of expected outputs.
    pub expected: Option<String>,
    /// Columns that stay text, whatever they look like.
    pub text_columns: Vec<String>,
    /// Whether a folder's files become their paths, and not their contents.
    pub paths: bool,
    /// What the file holds.
    pub format: Option<Format>,
    /// The encoding of a file that has no byte-order mark.
    pub encoding: Option<&'static Encoding>,
    /// What separates a table's cells.
    pub delimiter: Option<char>,
    /// What comes before a number's fraction.
    pub decimal: Option<Mark>,
    /// Where a table's header is.
    pub header: Option<HeaderLine>,
    /// Which sheet of a workbook.
    pub sheet: Option<String>,
}

/// The formats that content alone does not give away.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Format {
    Csv,
    Json,
    JsonLines,
    Text,
}

/// A decimal mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Mark {
    Point,
    Comma,
}

/// The line that names a table's columns, if any does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct HeaderLine(pub Option<NonZeroU64>);

const FORMATS: [(&str, Format); 4] = [
    ("csv", Format::Csv),
    ("json", Format::Json),
    ("jsonl", Format::JsonLines),
    ("text", Format::Text),
];

impl Options {
    /// The name of each option.
    pub const NAMES: [&str; 10] = [
        "column",
        "expected",
        "text-column",
        "paths",
        "load-as",
        "encoding",
        "delimiter",
        "decimal",
        "header",
        "sheet",
    ];

    /// Sets the option that one of [`Self::NAMES`] stands for.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        match name {
            "column" => self.columns.push(value.into()),
            "expected" => self.expected = Some(value.into()),
            "text-column" => self.text_columns.push(value.into()),
            "paths" => {
                self.paths = value.to_lowercase().parse().map_err(|_| "give true or false")?
            }
            "load-as" => self.format = Some(value.parse()?),
            "encoding" => self.encoding = Some(Self::encoding(value)?),
            "delimiter" => self.delimiter = Some(Self::delimiter(value)?),
            "decimal" => self.decimal = Some(value.parse()?),
            "header" => self.header = Some(value.parse()?),
            "sheet" => self.sheet = Some(value.into()),
            _ => return Err(format!("there is no option named `{name}`")),
        }
        Ok(())
    }

    /// What [`Self::set`] must be given to make these options.
    pub fn settings(&self) -> Vec<(&'static str, String)> {
        let format = FORMATS.iter().find(|(_, format)| Some(*format) == self.format);
        let header = |HeaderLine(line)| line.map_or("none".into(), |line| line.to_string());
        let values: [Vec<String>; 10] = [
            self.columns.clone(),
            Vec::from_iter(self.expected.clone()),
            self.text_columns.clone(),
            Vec::from_iter(self.paths.then(|| "true".into())),
            Vec::from_iter(format.map(|(name, _)| (*name).into())),
            Vec::from_iter(self.encoding.map(|encoding| encoding.name().into())),
            Vec::from_iter(self.delimiter.map(String::from)),
            Vec::from_iter(self.decimal.map(|mark| mark.char().into())),
            Vec::from_iter(self.header.map(header)),
            Vec::from_iter(self.sheet.clone()),
        ];
        let named = Self::NAMES.into_iter().zip(values);
        named
            .flat_map(|(name, values)| values.into_iter().map(move |value| (name, value)))
            .collect()
    }

    /// The encoding that `label` names.
    pub fn encoding(label: &str) -> Result<&'static Encoding, String> {
        let spellings = [label.into(), label.replace(['-', '_'], ""), label.replace('_', "-")];
        (spellings.iter())
            .find_map(|label: &String| Encoding::for_label_no_replacement(label.as_bytes()))
            .ok_or_else(|| "name an encoding such as utf-8, windows-1252 or shift_jis".into())
    }

    /// The delimiter that `text` is, or names.
    pub fn delimiter(text: &str) -> Result<char, String> {
        match text.parse() {
            _ if matches!(text, "tab" | "\\t") => Ok('\t'),
            Ok(delimiter) if !matches!(delimiter, '"' | '\n' | '\r') => Ok(delimiter),
            _ => Err("give one character, or `tab`".into()),
        }
    }
}

impl Mark {
    pub(crate) fn char(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let known = FORMATS.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        known.map(|(_, format)| *format).ok_or_else(|| "give csv, json, jsonl or text".into())
    }
}

impl FromStr for Mark {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match &*text.to_lowercase() {
            "." | "point" => Ok(Self::Point),
            "," | "comma" => Ok(Self::Comma),
            _ => Err("give `point` or `comma`".into()),
        }
    }
}

impl FromStr for HeaderLine {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.parse() {
            Ok(line) => Ok(Self(Some(line))),
            _ if text.eq_ignore_ascii_case("none") => Ok(Self(None)),
            _ => Err("give a line's number, from 1, or `none`".into()),
        }
    }
}
