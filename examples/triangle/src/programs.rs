//! The programs under test: two ways to classify a triangle, each with a faulty version.

use serde::{Deserialize, Serialize};

/// The lengths of three sides.
pub type Sides = [i64; 3];

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Shape {
    Equilateral,
    Isosceles,
    Scalene,
    NotATriangle,
}

/// Compares the sides as they come.
pub fn direct(sides: Sides) -> Shape {
    let [x, y, z] = sides.map(i128::from);
    if x + y <= z || x + z <= y || y + z <= x { Shape::NotATriangle } else { direct_faulty(sides) }
}

/// Forgets to ask whether the sides meet.
pub fn direct_faulty([x, y, z]: Sides) -> Shape {
    match (x == y, y == z, x == z) {
        (true, true, _) => Shape::Equilateral,
        (false, false, false) => Shape::Scalene,
        _ => Shape::Isosceles,
    }
}

/// Sorts the sides first.
pub fn sorted(mut sides: Sides) -> Shape {
    sides.sort_unstable();
    let [short, middle, long] = sides.map(i128::from);
    if short + middle <= long { Shape::NotATriangle } else { sorted_faulty(sides) }
}

/// Has the same lapse as [`direct_faulty`].
pub fn sorted_faulty(mut sides: Sides) -> Shape {
    sides.sort_unstable();
    match sides {
        [short, _, long] if short == long => Shape::Equilateral,
        [short, middle, long] if short == middle || middle == long => Shape::Isosceles,
        _ => Shape::Scalene,
    }
}
