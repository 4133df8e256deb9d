//! The paper's table 3: angles whose ratios are known exactly. It misprints tan(π/3), which is √3.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use crate::Ratios;

/// Each angle, as a fraction of π.
#[rustfmt::skip]
const ANGLES: [(u8, u8); 17] = [
    (0, 1), (1, 6), (1, 4), (1, 3), (1, 2), (2, 3), (3, 4), (5, 6),
    (1, 1), (7, 6), (5, 4), (4, 3), (3, 2), (5, 3), (7, 4), (11, 6), (2, 1),
];

pub fn values() -> impl Iterator<Item = (f64, Ratios)> {
    ANGLES.into_iter().map(|(above, below)| {
        let degrees = 180 * u32::from(above) / u32::from(below);
        let (sin, cos) = (sine(degrees), sine(degrees + 90));
        let tan = if cos == 0.0 { f64::INFINITY } else { sin / cos };
        (f64::from(above) * PI / f64::from(below), Ratios { sin, cos, tan })
    })
}

/// From geometry, with no help from the library under test.
fn sine(degrees: u32) -> f64 {
    match degrees {
        0 => 0.0,
        30 => 0.5,
        45 => FRAC_1_SQRT_2,
        60 => 3_f64.sqrt() / 2.0,
        90 => 1.0,
        91..=180 => sine(180 - degrees),
        181.. => -sine(degrees - 180),
        _ => unreachable!("{degrees}° is not a special angle"),
    }
}
