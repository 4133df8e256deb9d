//! Saved test sets, and the other files that cases come from. `docs/files.md` describes them all.

mod encoding;
mod error;
mod folder;
mod intake;
mod json;
mod lines;
mod load;
mod non_finite;
mod number;
mod options;
mod original;
mod replace;
pub mod set;
mod source;
pub mod spreadsheet;
mod table;

pub use error::{Error, Flaw, Place};
pub use intake::Limits;
pub use json::message as json_message;
pub use load::{Loaded, is_saved_set, load, load_bytes};
pub use options::{Format, HeaderLine, Mark, Options};
pub use replace::{check_writable, replace};
pub use source::read_text;
