//! What the stock specs share: they know nothing of the model, so they take any output.

mod answer;
mod judge;
mod rates;
mod value;

pub use judge::{Compare, Judge};
pub use rates::failure_rates;
pub use value::Value;

/// How far a score may move, unless the operator says otherwise.
pub const TOLERANCE: f64 = 0.1;
