//! This process's command line, as words that can be given to a shell again. They hold no secret.

use std::sync::OnceLock;

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Command};

static THIS: OnceLock<Invocation> = OnceLock::new();

/// The headings of the flags that only the operator can give, and that a script so never records.
const AUTHORITY: [&str; 2] = ["Targets", "Sandbox"];

/// Flags that change no result, would write over a run's files, or judge a failure to be none.
const NOT_AGAIN: [&str; 12] = [
    "jobs",
    "batch",
    "save",
    "record",
    "junit",
    "html",
    "export",
    "json",
    "config",
    "tolerate",
    "baseline",
    "random-seed",
];

pub(crate) struct Invocation {
    pub(crate) program: String,
    subcommand: String,
    arguments: Vec<Argument>,
}

struct Argument {
    /// A positional argument has none.
    long: Option<String>,
    is_authority: bool,
    /// With its flag, quoted.
    text: String,
}

impl Invocation {
    /// Keeps what was given for `subcommand`, a config file's flags included.
    pub(crate) fn keep(subcommand: &Command, given: &ArgMatches) {
        let arguments = subcommand.get_arguments().flat_map(|argument| {
            let long = argument.get_long().map(String::from);
            let is_authority =
                argument.get_help_heading().is_some_and(|it| AUTHORITY.contains(&it));
            words(argument, given).into_iter().map(move |text| Argument {
                long: long.clone(),
                is_authority,
                text,
            })
        });
        let program = std::env::args_os().next().unwrap_or("morphy".into());
        _ = THIS.set(Self {
            program: quote(&program.to_string_lossy()),
            subcommand: subcommand.get_name().into(),
            arguments: arguments.collect(),
        });
    }

    pub(crate) fn of_this_process() -> &'static Self {
        THIS.get().expect("the command line is read first")
    }

    /// Whether its commands come from somewhere that cannot be read twice.
    pub(crate) fn is_interactive(&self) -> bool {
        matches!(&*self.subcommand, "shell" | "ui")
    }

    /// The targets, grants and limits. A cache is left out, since it would answer for the target.
    pub(crate) fn authority(&self) -> impl Iterator<Item = String> {
        let wanted = |one: &&Argument| one.is_authority && !one.is(&["cache", "cache-key"]);
        self.arguments.iter().filter(wanted).map(|one| one.text.clone())
    }

    /// Each flag that was given: its name, and the whole of it.
    pub(crate) fn flags(&self) -> impl Iterator<Item = (&str, &str)> {
        self.arguments.iter().filter_map(|one| Some((one.long.as_deref()?, &*one.text)))
    }

    /// The same run, with nothing written and, where it can be narrowed, one metamorphism.
    pub(crate) fn again(&self, random_seed: u64, metamorphisms: &str) -> String {
        let is_narrowed = self.subcommand == "run";
        let is_dropped =
            |one: &Argument| one.is(&NOT_AGAIN) || (is_narrowed && one.is(&["metamorphisms"]));
        let mut words = vec![self.program.clone(), self.subcommand.clone()];
        words.extend(
            self.arguments.iter().filter(|one| !is_dropped(one)).map(|one| one.text.clone()),
        );
        if self.arguments.iter().any(|one| one.is(&["random-seed"])) {
            words.push(flag("random-seed", &random_seed.to_string()));
        }
        words.extend(is_narrowed.then(|| flag("metamorphisms", metamorphisms)));
        words.join(" ")
    }
}

impl Argument {
    fn is(&self, longs: &[&str]) -> bool {
        self.long.as_deref().is_some_and(|long| longs.contains(&long))
    }
}

/// The argument, once for each time that it was given.
fn words(argument: &Arg, given: &ArgMatches) -> Vec<String> {
    let id = argument.get_id().as_str();
    let values =
        given.get_raw(id).filter(|_| given.value_source(id) == Some(ValueSource::CommandLine));
    let word = |value: &str| match argument.get_long() {
        None => quote(value),
        Some(long) if !argument.get_action().takes_values() => format!("--{long}"),
        Some(long @ "target") => flag(long, &morphy_targets::without_secrets(value)),
        Some(long) => flag(long, value),
    };
    values.into_iter().flatten().map(|value| word(&value.to_string_lossy())).collect()
}

pub(crate) fn flag(long: &str, value: &str) -> String {
    format!("--{long}{}{}", if value.starts_with('-') { '=' } else { ' ' }, quote(value))
}

/// One word of a POSIX shell. Unlike `shlex`, this leaves `a=b` bare and never switches quotes.
pub(crate) fn quote(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "%+,-./:=@_".contains(c);
    match word.chars().all(is_plain) && word.starts_with(|c| c != '=') {
        true => word.into(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}
