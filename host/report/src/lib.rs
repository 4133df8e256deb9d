//! Events and pools, put in words for a person and in data for a program.

mod axis;
mod comparison;
mod difference;
mod exhibit;
mod finding;
mod html;
mod journal;
mod json;
mod junit;
mod listing;
mod rate;
mod sorting;
mod summary;
mod svg;
pub mod text;
mod words;

pub use comparison::Comparison;
pub use exhibit::{exports, fitness};
pub use finding::{Cause, Finding};
pub use html::{html, pictures};
pub use journal::Journal;
pub use json::{comparison_json, describe_json, summary_json};
pub use junit::junit;
pub use listing::{Listing, Query, QueryError, Style};
pub use summary::{Outcome, Summary};
