//! Morphy's data: values, cases and the pools that hold them.

mod bytes;
mod case;
pub mod cbor;
mod column;
mod fault;
mod id;
mod json;
mod key;
mod lookup;
mod name;
mod packed;
mod segment;
mod store;
mod table;
mod value;
mod verdicts;

pub use bytes::Bytes;
pub use case::Case;
pub use fault::{Fault, FaultKind};
pub use id::{BadId, CaseId, IdRecipe, RandomStream};
pub use key::{Key, KeySet};
pub use lookup::IdError;
pub use name::{BadName, Maker, Name};
pub use packed::{BadOffsets, Packed};
pub use segment::Segment;
pub use store::{Mark, Store};
pub use table::{Columns, Correctness, Lineage, Table};
pub use value::Value;
pub use verdicts::{Counts, Verdict, Verdicts};
