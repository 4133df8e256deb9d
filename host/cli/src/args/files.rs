//! The flags about files of cases: reading them, listing them and saving them.

use std::path::PathBuf;

use clap::Args;
use encoding_rs::Encoding;
use morphy_engine::Command;
use morphy_files::{Format, HeaderLine, Limits, Mark, Options};
use morphy_model::Name;
use morphy_report::{Query, Style};

use crate::exit::Error;
use crate::setup;
use crate::units::{count, size};

#[derive(Args)]
pub(crate) struct KeepArgs {
    /// Save the cases as a test set, compressed if the name ends in .zst
    #[arg(long, value_name = "FILE")]
    pub(crate) save: Option<PathBuf>,

    /// Write a script that does the same again
    #[arg(long, value_name = "FILE")]
    pub(crate) record: Option<PathBuf>,
}

const READING: &str = "Reading cases";

#[derive(Args)]
#[command(next_help_heading = READING)]
pub(crate) struct LoadArgs {
    /// A saved set, table, workbook, JSON or text file, or a folder; seed makers then run only if named
    #[arg(long = "load", value_name = "PATH", id = "load")]
    pub(crate) files: Vec<PathBuf>,

    #[command(flatten)]
    reading: ReadingArgs,
}

#[derive(Args)]
pub(crate) struct FileArgs {
    /// A saved set, table, workbook, JSON or text file, or a folder
    #[arg(help_heading = None)]
    pub(crate) file: PathBuf,

    #[command(flatten)]
    pub(crate) reading: ReadingArgs,

    #[command(flatten)]
    pub(crate) size: SizeArgs,
}

#[derive(Args)]
pub(crate) struct SizeArgs {
    /// Refuse a file with more cases than this
    #[arg(long, value_name = "N", default_value = "50,000,000", value_parser = count)]
    max_cases: u64,

    /// Memory for the cases' values [default: 4GiB]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    host_memory: Option<u64>,
}

#[derive(Args)]
#[command(next_help_heading = READING)]
pub(crate) struct ReadingArgs {
    /// The column that is the input; give it again for a map of several [default: a map of all]
    #[arg(long, value_name = "NAME")]
    column: Vec<String>,

    /// The column of expected outputs
    #[arg(long, value_name = "NAME")]
    expected: Option<String>,

    /// A column that stays text, whatever it looks like
    #[arg(long, value_name = "NAME")]
    text_column: Vec<String>,

    /// Make each file of a folder its path within the folder, and not its name and bytes
    #[arg(long)]
    paths: bool,

    /// csv, json, jsonl or text [default: by the file's content and name]
    #[arg(long, value_name = "FORMAT")]
    load_as: Option<Format>,

    /// The encoding of a file with no byte-order mark [default: UTF-8, or else Windows-1252]
    #[arg(long, value_name = "NAME", value_parser = Options::encoding)]
    encoding: Option<&'static Encoding>,

    /// What separates a table's cells: a character, or `tab` [default: what fits]
    #[arg(long, value_name = "CHAR", value_parser = Options::delimiter)]
    delimiter: Option<char>,

    /// A table's decimal mark: point or comma [default: what fits]
    #[arg(long, value_name = "MARK")]
    decimal: Option<Mark>,

    /// The line of a table's header, or `none` [default: the first that is not a title]
    #[arg(long, value_name = "LINE")]
    header: Option<HeaderLine>,

    /// A workbook's sheet [default: the only one in use]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
}

#[derive(Args)]
pub(crate) struct ListArgs {
    /// Only those that fail a check or have an error
    #[arg(long)]
    failed: bool,

    /// Sort by id, type, input, output, verdict or a case metric
    #[arg(long, value_name = "COLUMN")]
    sort: Option<String>,

    /// Put the last first
    #[arg(long)]
    reverse: bool,

    /// The most cases to list
    #[arg(long, value_name = "N", value_parser = count)]
    pub(crate) limit: Option<u64>,

    /// An auxiliary pool to list in place of the main one
    #[arg(long, value_name = "NAME")]
    pool: Option<Name>,

    /// table, csv or jsonl
    #[arg(long, default_value = "table")]
    pub(crate) format: Style,
}

impl LoadArgs {
    pub(crate) fn commands(&self) -> impl Iterator<Item = Command> {
        self.files.iter().enumerate().map(|(position, file)| {
            let load = if position == 0 { Command::LoadSet } else { Command::AddCases };
            load(file.clone(), self.reading.options())
        })
    }

    /// The files to read. A flag about how to read one is a slip where there is none.
    pub(crate) fn checked(&self) -> Result<&[PathBuf], Error> {
        match (&self.files[..], self.reading.options().settings().first()) {
            ([], Some((flag, _))) => Err(Error::IdleFlag(flag)),
            (files, _) => Ok(files),
        }
    }
}

impl SizeArgs {
    pub(crate) fn limits(&self) -> Limits {
        let bytes = self.host_memory.unwrap_or_else(setup::affordable_memory);
        Limits { cases: self.max_cases, bytes, interrupt: Default::default() }
    }
}

impl ReadingArgs {
    pub(crate) fn options(&self) -> Options {
        Options {
            columns: self.column.clone(),
            expected: self.expected.clone(),
            text_columns: self.text_column.clone(),
            paths: self.paths,
            format: self.load_as,
            encoding: self.encoding,
            delimiter: self.delimiter,
            decimal: self.decimal,
            header: self.header,
            sheet: self.sheet.clone(),
        }
    }
}

impl ListArgs {
    pub(crate) fn query(&self) -> Query {
        Query {
            pool: self.pool.clone(),
            failed: self.failed,
            sort: self.sort.clone(),
            reverse: self.reverse,
        }
    }
}
