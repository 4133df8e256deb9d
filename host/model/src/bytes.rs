//! A size in bytes, for people to read.

use std::fmt;

/// Shown in the largest binary unit that it fills, rounded up to a tenth: `512 MiB`, `1.5 GiB`.
#[derive(Debug, Clone, Copy)]
pub struct Bytes(pub u64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = (self.0.checked_ilog(1024).unwrap_or_default() as usize).min(4);
        let tenths = (10.0 * self.0 as f64 / 1024_f64.powi(power as i32)).ceil();
        write!(f, "{} {}", tenths / 10.0, ["bytes", "KiB", "MiB", "GiB", "TiB"][power])
    }
}
