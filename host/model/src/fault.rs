//! What it means for a morphism to give no result. A failed check is not a fault.

use std::fmt;

/// Why a call or a row gave no result.
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize)]
pub struct Fault {
    /// The sort of thing that went wrong.
    pub kind: FaultKind,
    /// What went wrong. It may hold a spec's own text.
    pub message: String,
    /// What the spec printed during the call.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub printed: String,
    /// The spec's functions that were running, innermost first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub backtrace: Vec<String>,
}

/// The sorts of [`Fault`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum FaultKind {
    /// The morphism said that it failed.
    Error,
    /// It panicked, trapped or exited.
    Crash,
    /// It ran out of time.
    Timeout,
    /// It ran out of fuel.
    Fuel,
    /// It ran out of memory.
    Memory,
    /// It passed another of the sandbox's limits.
    Limit,
    /// It broke a rule of the interface.
    Protocol,
}

impl Fault {
    /// A fault with nothing but a message.
    pub fn new(kind: FaultKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), printed: String::new(), backtrace: Vec::new() }
    }

    /// What was printed and the backtrace, each under a title, as far as it has them.
    pub fn evidence(&self) -> impl Iterator<Item = (&'static str, String)> {
        let all = [("it printed", self.printed.clone()), ("backtrace", self.backtrace.join("\n"))];
        all.into_iter().filter(|(_, text)| !text.is_empty())
    }

    /// Roughly how many bytes it takes.
    pub fn weight(&self) -> usize {
        let backtrace: usize = self.backtrace.iter().map(String::len).sum();
        size_of::<Self>() + self.message.len() + self.printed.len() + backtrace
    }
}

impl fmt::Display for FaultKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "gave an error",
            Self::Crash => "crashed",
            Self::Timeout => "ran out of time",
            Self::Fuel => "ran out of fuel",
            Self::Limit => "passed a limit",
            Self::Memory => "ran out of memory",
            Self::Protocol => "broke the interface",
        })
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.kind, self.message)
    }
}

impl std::error::Error for Fault {}
