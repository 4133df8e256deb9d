//! What the page is sent; `page/types.d.ts` has the same shapes. Values go as text, since a browser
//! would round a large integer and take `1.0` for `1`.

mod case;
mod overview;
mod report;

use morphy_model::Value;

pub(crate) use self::case::{case, row};
pub(crate) use self::overview::overview;
pub(crate) use self::report::{block, borders, evolution};

/// How many characters of a value go in a cell of a table.
const CELL_CHARS: usize = 200;

fn in_a_cell(value: &Value) -> String {
    morphy_report::text::clipped(value, CELL_CHARS)
}
