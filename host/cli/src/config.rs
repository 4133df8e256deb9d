//! `--config FILE`: flags written in TOML. They are turned back into flags, so the two cannot differ.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, CommandFactory, FromArgMatches};
use morphy_files::Place;
use toml::{Table, Value};

use crate::args::Cli;
use crate::invocation::Invocation;

const MAX_BYTES: u64 = 1 << 20;

const DASH: &str = "`-` is not a file here: write /dev/stdin or /dev/stdout for a pipe, or ./- for a file of that name";

/// Paths, which are relative to the file.
const PATHS: &[&str] = &[
    "with",
    "allow-read",
    "load",
    "save",
    "record",
    "out",
    "spec",
    "spec-path",
    "cache",
    "baseline",
    "junit",
    "html",
    "export",
    "folder",
];

/// These add to the command line's. For the others, the command line wins.
const CUMULATIVE: &[&str] =
    &["with", "allow-read", "allow-env", "set", "spec-path", "header-env", "tolerate"];

#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[error("cannot use {}: {cause}", path.display())]
#[diagnostic(help("its keys are the flags of `morphy run`, as in: timeout = \"30s\""))]
pub(crate) struct ConfigError {
    path: PathBuf,
    cause: String,
}

/// The command line, with the flags of the file that it names. Bad usage ends the process.
pub(crate) fn parse() -> Result<Cli, ConfigError> {
    let mut cli = Cli::command();
    let mut matches = cli.get_matches_mut();
    if matches.subcommand().is_some_and(|(_, given)| has_dash_for_path(given)) {
        cli.error(ErrorKind::InvalidValue, DASH).exit();
    }
    if let Some((subcommand, given)) = matches.subcommand()
        && let Ok(Some(path)) = given.try_get_one::<PathBuf>("config")
    {
        let refuse = |cause| ConfigError { path: path.clone(), cause };
        let mut line: Vec<_> = std::env::args_os().collect();
        line.splice(2..2, flags(path, subcommand, given).map_err(refuse)?);
        // The command line was sound by itself, so whatever is wrong now is the file's.
        matches = Cli::command().try_get_matches_from(line).map_err(|error| {
            refuse(error.to_string().lines().next().unwrap_or_default().replace("error: ", ""))
        })?;
    }
    if let Some((name, given)) = matches.subcommand() {
        cli.find_subcommand(name).inspect(|subcommand| Invocation::keep(subcommand, given));
    }
    Ok(Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()))
}

/// Many programs take `-` for a pipe, so a file of that name would be a surprise.
fn has_dash_for_path(given: &ArgMatches) -> bool {
    let paths = given.ids().filter_map(|id| given.try_get_many::<PathBuf>(id.as_str()).ok()?);
    paths.flatten().any(|path| path.as_os_str() == "-")
}

fn flags(path: &Path, subcommand: &str, given: &ArgMatches) -> Result<Vec<OsString>, String> {
    let text = read(path)?;
    // Not the error's own text, which quotes the line, and so any password in a target's URL.
    let table: Table = text.parse().map_err(|error: toml::de::Error| {
        let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
        let Place { line, column } = Place::line(1).after(before);
        format!("at line {line}, column {column}: {}", error.message())
    })?;
    let cli = Cli::command();
    let of = |name| cli.find_subcommand(name).into_iter().flat_map(clap::Command::get_arguments);
    let known: Vec<_> = ["run", "explore", "optimise", "minimise", "play", "submit"]
        .into_iter()
        .flat_map(of)
        .filter_map(Arg::get_long)
        .filter(|&long| long != "config")
        .collect();

    let mut flags = Vec::new();
    for (key, value) in &table {
        let key = key.replace('_', "-");
        if !known.contains(&&*key) {
            let nearest = known.iter().min_by_key(|long| strsim::damerau_levenshtein(&key, long));
            return Err(format!(
                "there is no setting named `{key}`; did you mean `{}`?",
                nearest.unwrap_or(&"")
            ));
        }
        // One file serves every subcommand, and only `run` has a strategy, say.
        let Some(flag) = of(subcommand).find(|flag| flag.get_long() == Some(&key)) else {
            continue;
        };
        let is_given = given.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine);
        if is_given && !CUMULATIVE.contains(&&*key) {
            continue;
        }
        match value {
            Value::Boolean(is_on) if !flag.get_action().takes_values() => {
                flags.extend(is_on.then(|| format!("--{key}").into()))
            }
            _ => flags.extend(words(&key, value)?.into_iter().map(|word| {
                let mut flag = OsString::from(format!("--{key}="));
                flag.push(if PATHS.contains(&&*key) {
                    path.with_file_name("").join(word)
                } else {
                    word.into()
                });
                flag
            })),
        }
    }
    Ok(flags)
}

/// What would follow the flag, for each time that it would be given.
fn words(key: &str, value: &Value) -> Result<Vec<String>, String> {
    match value {
        Value::Array(items) if items.is_empty() && !CUMULATIVE.contains(&key) => {
            Ok(vec!["none".into()])
        }
        Value::Array(items) => Ok(items.iter().map(word).collect()),
        Value::Table(parameters) if key == "set" || key == "tolerate" => {
            Ok(assignments("", parameters))
        }
        Value::Table(_) => Err(format!("`{key}` cannot be a table")),
        _ => Ok(vec![word(value)]),
    }
}

fn assignments(prefix: &str, parameters: &Table) -> Vec<String> {
    let assign = |(name, value): (&String, &Value)| match value {
        Value::Table(inner) => assignments(&format!("{prefix}{name}."), inner),
        _ => vec![format!("{prefix}{name}={}", word(value))],
    };
    parameters.iter().flat_map(assign).collect()
}

fn word(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Float(float) => format!("{float:?}"),
        Value::Datetime(moment) => moment.to_string(),
        _ => serde_json::json!(value).to_string(),
    }
}

/// The text of a file in UTF-8 or, as Windows PowerShell writes it, UTF-16 with a byte-order mark.
fn read(path: &Path) -> Result<String, String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|e| e.to_string())?;
    let wide = |unit: fn([u8; 2]) -> u16, rest: &[u8]| {
        String::from_utf16(&Vec::from_iter(rest.as_chunks().0.iter().copied().map(unit))).ok()
    };
    let text = match &bytes[..] {
        _ if bytes.len() as u64 > MAX_BYTES => return Err("it is over 1 MiB".into()),
        [0xff, 0xfe, rest @ ..] => wide(u16::from_le_bytes, rest),
        [0xfe, 0xff, rest @ ..] => wide(u16::from_be_bytes, rest),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => String::from_utf8(rest.into()).ok(),
    };
    text.ok_or_else(|| "it is not UTF-8; save it in that encoding".into())
}
