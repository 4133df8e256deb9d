//! What Tab offers at the shell's prompt.

use morphy_engine::script::{FORMS, Form};
use morphy_engine::{Kind, Workbench};
use morphy_model::Name;
use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::own;

/// The names that the loaded specs define.
pub(super) struct Names {
    morphisms: Vec<(Kind, String)>,
    parameters: Vec<String>,
}

impl Names {
    pub(super) fn of(bench: &Workbench) -> Self {
        let all = || bench.specs().flat_map(|(_, spec)| &spec.morphisms);
        Self {
            morphisms: all().map(|morphism| (morphism.kind(), morphism.name.to_string())).collect(),
            parameters: all()
                .flat_map(|morphism| &morphism.parameters)
                .map(|one| one.name.to_string())
                .collect(),
        }
    }

    /// All that could come next, after `before` and in the brackets of `form`.
    fn candidates(&self, before: &str, form: Option<&Form>) -> Vec<String> {
        let commands = |suffix: fn(&Form) -> &'static str| {
            FORMS
                .iter()
                .map(|form| format!("{}{}", form.name(), suffix(form)))
                .chain(own::names())
                .collect()
        };
        match (form, before.trim()) {
            (None, "") => commands(|form| if form.usage.ends_with("()") { "()" } else { "(" }),
            (None, "help") => commands(|_| ""),
            (None, "script") => ["view", "save", "load", "play"].map(Into::into).into(),
            (None, _) => Vec::new(),
            (Some(form), _) if form.name() == "setParameter" => self.parameters.clone(),
            (Some(form), _) => self
                .morphisms
                .iter()
                .filter(|(kind, _)| form.kinds.contains(kind))
                .map(|(_, name)| name.clone())
                .collect(),
        }
    }
}

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..cursor];
        let form = typed.split_once('(').and_then(|(name, _)| Form::named(name.trim()));
        let wants_a_file = match form {
            Some(form) => form.usage.contains("(path") || form.usage.contains("(file"),
            None => {
                typed.trim_start().starts_with("script ")
                    && typed.trim_start().matches(' ').count() > 1
            }
        };
        if wants_a_file {
            let (start, files) = FilenameCompleter::new().complete_path(line, cursor)?;
            return Ok((start, files.into_iter().map(|file| file.replacement).collect()));
        }
        let before = typed.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '-');
        let (mut names, start) =
            (self.candidates(before, form), Name::normalise(&typed[before.len()..]));
        names.retain(|name| Name::normalise(name).starts_with(&start));
        names.sort();
        names.dedup();
        Ok((before.len(), names))
    }
}

impl Hinter for Names {
    type Hint = String;
}

impl Highlighter for Names {}

impl Validator for Names {}

impl Helper for Names {}
