//! What the seeds show of each feature, and a step along one.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};
use stock_common::Value;

/// A column of the table.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Feature {
    /// Its key in a map, or its position in a list.
    key: Value,
    scale: Scale,
}

/// The values that a feature takes.
#[derive(Debug, Clone, Serialize, Deserialize)]
enum Scale {
    Real { min: f64, max: f64 },
    Whole { min: i128, max: i128 },
    Categories(Vec<Value>),
}

#[derive(Clone, Copy)]
pub enum Direction {
    Up = 1,
    Down = -1,
}

impl Feature {
    /// The features that take more than one value in `rows`, in the order met.
    pub fn survey<'a>(rows: impl Iterator<Item = &'a Value>) -> Vec<Self> {
        let (mut columns, mut positions) = (Vec::<(Value, Vec<&Value>)>::new(), BTreeMap::new());
        for (key, cell) in rows.flat_map(Value::parts).filter(|(_, cell)| is_usable(cell)) {
            let position = *positions.entry(key.to_string()).or_insert_with(|| {
                columns.push((key, Vec::new()));
                columns.len() - 1
            });
            columns[position].1.push(cell);
        }
        columns.retain(|(_, cells)| cells.iter().any(|cell| *cell != cells[0]));
        columns.into_iter().map(|(key, cells)| Self { key, scale: Scale::of(&cells) }).collect()
    }

    /// `row` with this feature a step further, unless it is missing or can go no further.
    pub fn moved(&self, row: &Value, direction: Direction, step: f64) -> Option<Value> {
        let new = self.scale.step(row.get(&self.key)?, direction, step)?;
        let mut row = row.clone();
        *row.get_mut(&self.key)? = new;
        Some(row)
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.key.fmt(f)
    }
}

impl Scale {
    fn of(cells: &[&Value]) -> Self {
        let whole = |cell: &&Value| if let Value::Int(int) = cell { Some(*int) } else { None };
        if let Some(ints) = cells.iter().map(whole).collect::<Option<Vec<_>>>() {
            let (min, max) =
                ints.iter().fold((ints[0], ints[0]), |(a, b), &n| (a.min(n), b.max(n)));
            Self::Whole { min, max }
        } else if let Some(reals) =
            cells.iter().map(|cell| cell.number()).collect::<Option<Vec<_>>>()
        {
            let (min, max) =
                reals.iter().fold((reals[0], reals[0]), |(a, b), &x| (a.min(x), b.max(x)));
            Self::Real { min, max }
        } else {
            let sorted = BTreeMap::from_iter(cells.iter().map(|&cell| (cell.to_string(), cell)));
            Self::Categories(sorted.into_values().cloned().collect())
        }
    }

    /// A step that would leave the range stops at its end.
    fn step(&self, from: &Value, direction: Direction, step: f64) -> Option<Value> {
        let sign = direction as i8;
        match (self, from) {
            (&Self::Whole { min, max }, &Value::Int(old)) => {
                let stride = ((step * (max as f64 - min as f64)).round() as i128).max(1);
                let new = old.saturating_add(i128::from(sign) * stride).clamp(min, max);
                (new.cmp(&old) as i8 == sign).then_some(Value::Int(new))
            }
            (Self::Whole { .. }, _) => None,
            (&Self::Real { min, max }, _) => {
                let old = from.number()?;
                let new = (old + f64::from(sign) * step * (max - min)).clamp(min, max);
                (new.partial_cmp(&old)? as i8 == sign).then_some(Value::Float(new))
            }
            (Self::Categories(all), _) => {
                let position = all.iter().position(|category| category == from)?;
                all.get(position.checked_add_signed(sign.into())?).cloned()
            }
        }
    }
}

/// Whether a cell is a category or a finite number.
fn is_usable(cell: &Value) -> bool {
    matches!(cell, Value::Text(_) | Value::Bool(_)) || cell.number().is_some_and(f64::is_finite)
}
