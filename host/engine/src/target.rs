//! A program under test that lives outside the sandbox, as the engine sees it.

use morphy_model::Fault;

/// Something that turns requests into responses. Only the operator can define one.
pub trait Target: Send + Sync {
    /// Answers `requests`, which are distinct values in canonical CBOR, in any order and on any
    /// threads. It returns once each has been delivered, or soon after the inbox has closed.
    fn call(&self, requests: &[&[u8]], inbox: &dyn Inbox) -> Result<(), TargetError>;
}

/// Where a [`Target`] leaves its responses.
pub trait Inbox: Sync {
    /// Takes the response to the request at this position.
    fn deliver(&self, request: usize, response: Response);

    /// Whether the command is stopping, so that calls in flight should be given up.
    fn is_closed(&self) -> bool;

    /// Tells the operator about something that is probably not what they meant.
    fn warn(&self, message: String);
}

/// What came of one request.
#[derive(Debug, Clone)]
pub struct Response {
    /// A value in canonical CBOR, or why there is none.
    pub value: Result<Vec<u8>, Fault>,
    /// How often the program was asked for it, retries aside. Never, if a cache had the answer.
    pub calls: u32,
    /// A different result that a repeated call gave.
    pub variation: Option<Result<Vec<u8>, Fault>>,
}

/// Something that dooms every request, such as a program that cannot start.
#[derive(Debug, Clone, thiserror::Error, miette::Diagnostic)]
#[error("cannot use the target {target}: {cause}")]
pub struct TargetError {
    /// The target, without any secret.
    pub target: String,
    /// What is wrong.
    pub cause: String,
    /// What to do next.
    #[help]
    pub advice: String,
}
