//! Reads a command's arguments. Most have no quotes, so where one ends depends on what it is.

use std::path::PathBuf;
use std::str::FromStr;

use morphy_files::{Flaw, Place};
use morphy_model::{Name, Value};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::forms::{Form, Said};
use super::{Snag, path};
use crate::{Recipe, Selection};

pub(super) struct Cursor<'a> {
    rest: &'a str,
    place: Place,
    /// The command being read, and where its bracket opens.
    usage: &'static str,
    opened: Place,
    is_first: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, place: Place) -> Self {
        Self { rest: text, place, usage: "", opened: place, is_first: true }
    }

    pub(super) fn place(&self) -> Place {
        self.place
    }

    /// Passes over blanks and comments, and says whether anything is left.
    pub(super) fn skip_to_command(&mut self) -> bool {
        loop {
            self.take_while(|c| c.is_whitespace() || c == ';');
            if !self.rest.starts_with("//") {
                return !self.rest.is_empty();
            }
            self.take_while(|c| c != '\n');
        }
    }

    pub(super) fn command_name(&mut self) -> &'a str {
        self.take_while(is_in_name)
    }

    /// Reads the brackets after a command's name, and all between them.
    pub(super) fn arguments(&mut self, form: &Form) -> Result<Said, Snag> {
        self.take_while(|c| c == ' ' || c == '\t');
        (self.usage, self.opened, self.is_first) = (form.usage, self.place, true);
        if !self.eat('(') {
            return Err(self.snag("a `(` should come here"));
        }
        let said = (form.read)(self)?;
        if self.has_more()? {
            return Err(self.snag("a `)` should come here"));
        }
        self.eat(')');
        Ok(said)
    }

    /// Whether another argument follows.
    pub(super) fn has_more(&mut self) -> Result<bool, Snag> {
        let is_wrapped = self.take_while(char::is_whitespace).contains('\n');
        if self.rest.is_empty() || (is_wrapped && starts_a_command(self.rest)) {
            return Err(self.unclosed());
        }
        Ok(!self.rest.starts_with(')'))
    }

    /// The name of a morphism, a parameter or a case.
    pub(super) fn name(&mut self) -> Result<String, Snag> {
        self.begin("a name")?;
        self.word("a name")
    }

    /// Anything that is written as one word, and that `is_allowed`.
    pub(super) fn parsed<T: FromStr>(
        &mut self,
        what: &str,
        is_allowed: fn(&T) -> bool,
    ) -> Result<T, Snag> {
        self.begin(what)?;
        let place = self.place;
        let word = self.word(what)?;
        let parsed = word.trim_end_matches(['%', ' ']).parse().ok().filter(is_allowed);
        parsed.ok_or_else(|| self.snag_at(place, format!("`{word:.100}` is not {what}")))
    }

    pub(super) fn count<T: FromStr>(&mut self) -> Result<T, Snag> {
        self.parsed("a whole number", |_| true)
    }

    /// `[a, b]`, `[ALL]`, or one name. With nothing at all, the spec's defaults.
    pub(super) fn selection(&mut self) -> Result<Selection, Snag> {
        if !self.has_more()? {
            return Ok(Selection::Default);
        }
        self.begin("a list")?;
        let keyword =
            self.rest.strip_prefix('[').and_then(|list| Some(list[..list.find(']')?].trim()));
        let selection = match keyword.map(str::to_lowercase).as_deref() {
            Some("all") => Selection::All,
            Some("default") => Selection::Default,
            _ => return self.list().map(Selection::Named),
        };
        self.take_while(|c| c != ']');
        self.eat(']');
        Ok(selection)
    }

    pub(super) fn names(&mut self) -> Result<Vec<String>, Snag> {
        self.begin("a list")?;
        self.list()
    }

    pub(super) fn path(&mut self) -> Result<PathBuf, Snag> {
        self.begin("a path")?;
        let place = self.place;
        let path = match self.quoted()? {
            Some(exact) => exact.into(),
            None => path::portable(&self.bare("", |c, _| c == ';' || c == ')')?),
        };
        match path.file_name() {
            None if path.as_os_str().is_empty() => {
                Err(self.snag_at(place, "a path should come here"))
            }
            _ => Ok(path),
        }
    }

    /// Free text, which runs to the end of the command and may be empty.
    pub(super) fn text(&mut self) -> Result<String, Snag> {
        if self.is_first && !self.has_more()? {
            return Ok(String::new());
        }
        self.separate("some text")?;
        self.quoted()?
            .map_or_else(|| self.bare(" ", |c, after| c == ')' && ends_a_command(after)), Ok)
    }

    pub(super) fn recipe(&mut self) -> Result<Recipe, Snag> {
        self.begin("a recipe")?;
        let mut rest = self.rest;
        let recipe = Recipe::read(&mut rest, 0).map_err(|why| self.snag(why))?;
        self.take(self.rest.len() - rest.len());
        Ok(recipe)
    }

    /// JSON, or failing that, free text.
    pub(super) fn value(&mut self) -> Result<Value, Snag> {
        self.begin("a value")?;
        let json = <&RawValue>::deserialize(&mut serde_json::Deserializer::from_str(self.rest));
        match json {
            Ok(json)
                if self
                    .rest
                    .get(json.get().len()..)
                    .is_some_and(|rest| rest.trim_start().starts_with(')')) =>
            {
                let value = Value::from_raw_json(json).map_err(|error| self.bad_json(&error))?;
                self.take(json.get().len());
                Ok(value)
            }
            Err(error) if self.rest.starts_with(['"', '[', '{']) => Err(self.bad_json(&error)),
            _ => {
                self.is_first = true;
                self.text().map(Value::Text)
            }
        }
    }

    /// Any number of `name=value`, each of which is given to `set` under its spelling in `known`.
    pub(super) fn options(
        &mut self,
        known: &[&str],
        mut set: impl FnMut(&str, &str) -> Result<(), String>,
    ) -> Result<(), Snag> {
        while self.has_more()? {
            self.begin("an option")?;
            let (place, given) = (self.place, Name::normalise(self.take_while(is_in_name)));
            let Some(name) = known.iter().find(|name| Name::normalise(name) == given) else {
                return Err(self
                    .snag_at(place, format!("an option should come here: {}", known.join(", "))));
            };
            let value = match self.has_more()? && self.eat('=') && self.has_more()? {
                true => self
                    .quoted()?
                    .map_or_else(|| self.bare(" ", |c, _| c == ';' || c == ')'), Ok)?,
                false => "true".into(),
            };
            set(name, &value).map_err(|why| {
                self.snag_at(place, format!("`{name}` cannot be `{value:.100}`: {why}"))
            })?;
        }
        Ok(())
    }

    /// Moves to the start of an argument that must be there.
    fn begin(&mut self, what: &str) -> Result<(), Snag> {
        self.separate(what)?;
        if self.has_more()? { Ok(()) } else { Err(self.snag(format!("{what} should come here"))) }
    }

    fn separate(&mut self, what: &str) -> Result<(), Snag> {
        self.has_more()?;
        if !std::mem::take(&mut self.is_first) && !self.eat(';') && !self.eat(',') {
            return Err(self.snag(format!("a `;` and {what} should come here")));
        }
        self.has_more().map(drop)
    }

    fn list(&mut self) -> Result<Vec<String>, Snag> {
        if !self.eat('[') {
            return Ok(vec![self.word("a list")?]);
        }
        let mut names = Vec::new();
        while !(self.has_more()? && self.eat(']')) {
            names.push(self.word("a name or a `]`")?);
            if self.has_more()? && !self.eat(',') && !self.eat(';') && !self.rest.starts_with(']') {
                return Err(self.snag("a `,` or a `]` should come here"));
            }
        }
        Ok(names)
    }

    /// A name or a number. Only the brackets of a variant can hold a space or a comma.
    fn word(&mut self, what: &str) -> Result<String, Snag> {
        if let Some(exact) = self.quoted()? {
            return Ok(exact);
        }
        let mut depth = 0;
        let word = self.take_while(|c| {
            depth += i32::from(c == '[') - i32::from(c == ']');
            c != '\n' && (depth > 0 || (depth == 0 && !c.is_whitespace() && !";,()".contains(c)))
        });
        if word.is_empty() {
            Err(self.snag(format!("{what} should come here")))
        } else {
            Ok(word.into())
        }
    }

    fn quoted(&mut self) -> Result<Option<String>, Snag> {
        if !self.rest.starts_with('"') {
            return Ok(None);
        }
        let mut strings = serde_json::Deserializer::from_str(self.rest).into_iter();
        let string = strings.next().transpose().map_err(|error| self.bad_json(&error))?;
        self.take(strings.byte_offset());
        Ok(string)
    }

    /// Text up to what `ends` it outside any brackets of its own. Its lines are joined by `wrap`.
    fn bare(&mut self, wrap: &str, ends: fn(char, &str) -> bool) -> Result<String, Snag> {
        let (mut depth, mut end) = (0, None);
        for (at, c) in self.rest.char_indices() {
            let after = &self.rest[at + c.len_utf8()..];
            match c {
                // A bracket that is never closed, as in `:-(`, must not swallow the next command.
                ')' if ends(c, after) && ends_its_line_for_good(after) => end = Some(at),
                _ if depth == 0 && ends(c, after) => end = Some(at),
                '(' => depth += 1,
                ')' => depth = 0.max(depth - 1),
                '\n' if starts_a_command(after.trim_start_matches([' ', '\t'])) => break,
                _ => {}
            }
            if end.is_some() {
                break;
            }
        }
        let text = self.take(end.ok_or_else(|| self.unclosed())?);
        Ok(Vec::from_iter(text.lines().map(str::trim).filter(|line| !line.is_empty())).join(wrap))
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest.starts_with(wanted) && !self.take(wanted.len_utf8()).is_empty()
    }

    fn take_while(&mut self, mut is_wanted: impl FnMut(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !is_wanted(c)).unwrap_or(self.rest.len()))
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        (self.rest, self.place) = (rest, self.place.after(taken));
        taken
    }

    fn snag(&self, cause: impl ToString) -> Snag {
        self.snag_at(self.place, cause)
    }

    fn snag_at(&self, place: Place, cause: impl ToString) -> Snag {
        Snag {
            flaw: Flaw::new(cause, format!("write {}", self.usage)).at(place),
            is_unfinished: false,
        }
    }

    fn unclosed(&self) -> Snag {
        let is_unfinished = !self.rest.lines().any(|line| starts_a_command(line.trim_start()));
        Snag { is_unfinished, ..self.snag_at(self.opened, "this `(` is never closed") }
    }

    fn bad_json(&self, error: &serde_json::Error) -> Snag {
        let cause =
            format!("this opens like JSON, but is not: {}", morphy_files::json_message(error));
        Snag { is_unfinished: error.is_eof(), ..self.snag(cause) }
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '-'
}

fn starts_a_command(text: &str) -> bool {
    let (name, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    rest.starts_with('(') && Form::named(name).is_some()
}

/// Whether a `)` that comes before `after` can be the one that closes a command.
fn ends_a_command(after: &str) -> bool {
    let next = after.trim_start_matches([' ', '\t', ';']);
    next.is_empty() || next.starts_with('\n') || next.starts_with("//") || starts_a_command(next)
}

/// Whether `after` starts a new line on which no wrapped argument goes on.
fn ends_its_line_for_good(after: &str) -> bool {
    let next = after.trim_start();
    next.is_empty()
        || (after[..after.len() - next.len()].contains('\n')
            && (next.starts_with("//") || starts_a_command(next)))
}
