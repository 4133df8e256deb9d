//! What the page is sent; `page/types.d.ts` has the same shapes. Values go as text, since a browser
//! would round a large integer and take `1.0` for `1`.

mod case;
mod overview;
mod report;

use morphy_model::Value;
use morphy_report::text::{clipped, counted};

pub(crate) use self::case::{case, row};
pub(crate) use self::overview::overview;
pub(crate) use self::report::{block, borders, evolution};

/// How many characters of a value go in a cell of a table.
const CELL_CHARS: usize = 200;

fn in_a_cell(value: Value) -> String {
    in_words(value, CELL_CHARS)
}

/// A value in at most so many characters.
fn in_words(value: Value, chars: usize) -> String {
    clipped(&captioned(value), chars)
}

/// An image's bytes tell a reader nothing, so its type and size stand for them.
fn captioned(value: Value) -> Value {
    match value {
        Value::List(items) => Value::List(items.into_iter().map(captioned).collect()),
        Value::Map(entries) => {
            Value::Map(entries.into_iter().map(|(key, value)| (key, captioned(value))).collect())
        }
        leaf => match leaf.images()[..] {
            [(kind, bytes)] => {
                Value::Text(format!("‹{kind}, {}›", counted(bytes.len() as u64, "byte")))
            }
            _ => leaf,
        },
    }
}
