//! Whether a row could have come from a table.

use stock_common::Value;

/// Whether `row` has the columns of one of `rows`, and each of its cells fits its column.
pub fn is_like(row: &Value, rows: &[&Value]) -> bool {
    let (cells, keys) = (row.parts(), keys_of(row));
    let column = |key| Vec::from_iter(rows.iter().filter_map(|other| other.get(key)));
    rows.iter().any(|other| keys_of(other) == keys)
        && cells.iter().all(|(key, cell)| fits(cell, &column(key)))
}

fn keys_of(row: &Value) -> Vec<Value> {
    row.parts().into_iter().map(|(key, _)| key).collect()
}

/// A number must lie within the column's range, and anything else must be in the column.
fn fits(cell: &Value, column: &[&Value]) -> bool {
    let numbers = || column.iter().filter_map(|other| other.number());
    match cell.number() {
        _ if cell.is_missing() => column.iter().any(|other| other.is_missing()),
        Some(x) => numbers().any(|low| low <= x) && numbers().any(|high| x <= high),
        None => column.contains(&cell),
    }
}
