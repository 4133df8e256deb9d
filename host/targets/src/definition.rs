//! Reads `[NAME=]KIND:…`, and finds the files and programs that it names.

use std::os::unix::ffi::OsStrExt;

use morphy_engine::TargetError;
use morphy_model::Name;

use crate::Options;
use crate::cache::Identity;
use crate::channel::Doom;
use crate::http::Url;
use crate::process::CommandLine;
use crate::worker::{Function, Language};

const KINDS: &str = "a target is python:FILE:FUNCTION, node:FILE:FUNCTION, worker:COMMAND, \
    command:COMMAND, http://… or https://…";

pub(crate) struct Definition {
    pub(crate) name: Name,
    /// Its text, without the name or any secret.
    pub(crate) label: String,
    pub(crate) kind: Kind,
}

pub(crate) enum Kind {
    Function(Function),
    Worker(CommandLine),
    Command(CommandLine),
    Http(Url),
}

impl Definition {
    pub(crate) fn parse_all(texts: &[String], options: &Options) -> Result<Vec<Self>, TargetError> {
        let mut all: Vec<Self> = Vec::new();
        for text in texts {
            let next = Self::parse(text, options)?;
            if all.iter().any(|earlier| earlier.name == next.name) {
                let cause = format!("another is also named `{}`", next.name);
                let advice = "give each its own name, as in --target old=python:old.py:predict";
                return Err(Doom::new(cause, advice).of(&next.label));
            }
            all.push(next);
        }
        Ok(all)
    }

    fn parse(text: &str, options: &Options) -> Result<Self, TargetError> {
        let (name, text) = split_name(text);
        let (word, rest) = text.split_once(':').unwrap_or((text, ""));
        let function = |language| Function::parse(language, rest, options).map(Kind::Function);
        let (label, kind) = match &*word.to_ascii_lowercase() {
            "python" => (text.into(), function(Language::Python)),
            "node" => (text.into(), function(Language::JavaScript)),
            "worker" => (text.into(), CommandLine::parse(rest).map(Kind::Worker)),
            "command" => (text.into(), CommandLine::parse(rest).map(Kind::Command)),
            "http" | "https" => match Url::parse(text) {
                Ok(url) => (url.to_string(), Ok(Kind::Http(url))),
                Err(doom) => (discreet(text), Err(doom)),
            },
            _ => (discreet(text), Err(Doom::new("it is of no known kind", KINDS))),
        };
        let kind = kind.map_err(|doom| doom.of(&label))?;
        let name = match name {
            Some(name) => name.parse(),
            None => kind.natural_name().parse().or_else(|_| "target".parse()),
        };
        let advice = "write it as NAME=KIND:…, or leave the name out";
        match name {
            Ok(name) => Ok(Self { name, label, kind }),
            Err(bad) => Err(Doom::new(format!("{bad}"), advice).of(&label)),
        }
    }

    pub(crate) fn identity(&self) -> Identity<'_> {
        let (more, files) = match &self.kind {
            Kind::Function(function) => {
                (function.interpreter.as_os_str().as_bytes(), vec![&*function.file])
            }
            Kind::Worker(line) | Kind::Command(line) => (&[][..], line.files()),
            Kind::Http(url) => (url.query().as_bytes(), Vec::new()),
        };
        Identity { texts: vec![self.label.as_bytes(), more], files }
    }
}

impl Kind {
    fn natural_name(&self) -> String {
        let name = match self {
            Self::Function(function) => function.name.as_str().into(),
            Self::Worker(line) | Self::Command(line) => {
                line.program.file_stem().unwrap_or_default().to_string_lossy()
            }
            Self::Http(url) => url.host().into(),
        };
        name.replace('.', "-")
    }
}

fn split_name(text: &str) -> (Option<&str>, &str) {
    match text.split_once('=') {
        Some((name, rest)) if !name.contains([':', '/', '?']) => (Some(name), rest),
        _ => (None, text),
    }
}

/// A target's text, with `…` for a URL's user, password and query.
pub fn without_secrets(text: &str) -> String {
    let rest = split_name(text).1;
    let is_url = rest
        .split_once(':')
        .is_some_and(|(kind, _)| ["http", "https"].contains(&&*kind.to_ascii_lowercase()));
    match is_url.then(|| Url::parse(rest)) {
        None => text.into(),
        Some(Ok(url)) => format!("{}{url:#}", &text[..text.len() - rest.len()]),
        Some(Err(_)) => discreet(text),
    }
}

/// Whether [`without_secrets`] would hide any of `text`.
pub fn has_secrets(text: &str) -> bool {
    without_secrets(text).matches('…').count() > text.matches('…').count()
}

/// As much of `text` as would be safe to repeat if it were a mistyped URL.
fn discreet(text: &str) -> String {
    match text.split_once('?') {
        _ if text.contains('@') => "…@…".into(),
        Some((before, _)) => format!("{before}?…"),
        None => text.into(),
    }
}
