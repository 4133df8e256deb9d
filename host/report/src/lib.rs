//! Events and pools, put in words for a terminal and in JSON for a program.

mod finding;
mod journal;
mod json;
mod listing;
mod summary;
pub mod text;

pub use journal::Journal;
pub use json::{describe_json, summary_json};
pub use listing::{Listing, Query, QueryError, Style};
pub use summary::{Outcome, Summary};
