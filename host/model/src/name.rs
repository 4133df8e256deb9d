//! Names of specs, morphisms, parameters and pools.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::{Arc, LazyLock};

const MAX_CHARS: usize = 100;

/// A name that keeps its spelling but compares without case, `_` or `-`: `piMinus` is `pi_minus`.
#[derive(Debug, Clone)]
pub struct Name {
    declared: Arc<str>,
    normalised: Arc<str>,
}

/// Text that cannot be a name.
#[derive(Debug, thiserror::Error)]
#[error("{0:?} is not a name: a name is 1 to {MAX_CHARS} letters, digits, `_` and `-`")]
pub struct BadName(String);

impl Name {
    /// The name of the pool that strategies work on.
    pub fn main_pool() -> &'static Self {
        static MAIN: LazyLock<Name> = LazyLock::new(|| Name::own("main"));
        &MAIN
    }

    /// The name of the pool that holds the pairs that explorations have found.
    pub fn border_pool() -> &'static Self {
        static BORDER: LazyLock<Name> = LazyLock::new(|| Name::own("border"));
        &BORDER
    }

    /// The name of the pool that holds the shrunk cases, and of the maker of their seeds.
    pub fn shrunk_pool() -> &'static Self {
        static SHRUNK: LazyLock<Name> = LazyLock::new(|| Name::own("shrunk"));
        &SHRUNK
    }

    /// A name that Morphy itself gives to something.
    pub fn own(text: &'static str) -> Self {
        text.parse().expect("it is written in the source, as a name")
    }

    /// The form in which `text` is compared with names.
    pub fn normalise(text: &str) -> String {
        text.chars().filter(|c| !matches!(c, '_' | '-')).flat_map(char::to_lowercase).collect()
    }

    /// The spelling that was declared.
    pub fn as_str(&self) -> &str {
        &self.declared
    }

    /// The form that is compared and hashed.
    pub fn normalised(&self) -> &str {
        &self.normalised
    }

    /// Whether `text` is a spelling of this name.
    pub fn matches(&self, text: &str) -> bool {
        *self.normalised == Self::normalise(text)
    }
}

impl FromStr for Name {
    type Err = BadName;

    fn from_str(text: &str) -> Result<Self, BadName> {
        let fits = text.chars().nth(MAX_CHARS).is_none()
            && text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'))
            && text.chars().any(char::is_alphanumeric);
        if !fits {
            return Err(BadName(text.chars().take(MAX_CHARS + 1).collect()));
        }
        Ok(Self { declared: text.into(), normalised: Self::normalise(text).into() })
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.declared)
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.normalised == other.normalised
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.normalised.hash(state);
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.normalised.cmp(&other.normalised)
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The seed maker or datamorphism that made a case. The paper calls this the case's type.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Maker {
    /// The morphism's name, without its spec's.
    pub name: Name,
    /// Which variant of a datamorphism, if it has any.
    pub variant: Option<Arc<str>>,
}

impl From<Name> for Maker {
    fn from(name: Name) -> Self {
        Self { name, variant: None }
    }
}

impl fmt::Display for Maker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.variant {
            Some(variant) => write!(f, "{}[{variant}]", self.name),
            None => write!(f, "{}", self.name),
        }
    }
}

impl FromStr for Maker {
    type Err = BadName;

    fn from_str(text: &str) -> Result<Self, BadName> {
        match text.strip_suffix(']').and_then(|text| text.split_once('[')) {
            Some((name, variant)) => {
                Ok(Self { name: name.parse()?, variant: Some(variant.into()) })
            }
            None => text.parse::<Name>().map(Self::from),
        }
    }
}
