//! Numbers, sizes and times as people type them.

use std::num::NonZeroUsize;
use std::time::Duration;

/// A whole number, whose digits `,` or `_` may group.
pub(crate) fn count(text: &str) -> Result<u64, &'static str> {
    let mut groups = text.split(',').skip(1);
    let digits = groups.all(|group| group.len() == 3).then(|| text.replace([',', '_'], ""));
    digits.and_then(|digits| digits.parse().ok()).ok_or("give a whole number, such as 1,000,000")
}

pub(crate) fn bounded(text: &str, most: u64) -> Result<NonZeroUsize, String> {
    let fitting = count(text).ok().filter(|&count| count <= most);
    let fitting = fitting.and_then(|count| NonZeroUsize::new(count as usize));
    fitting.ok_or_else(|| format!("give a whole number from 1 to {most}"))
}

/// Bytes. `M` and `MiB` are 2²⁰ of them, as in Slurm, and `MB` is 10⁶.
pub(crate) fn size(text: &str) -> Result<u64, &'static str> {
    let scale = |unit: &str| {
        let power = "bkmgt".find(unit.get(..1)?)? as i32;
        match &unit[1..] {
            "" => Some(1024_f64.powi(power)),
            "ib" if power > 0 => Some(1024_f64.powi(power)),
            "b" if power > 0 => Some(1000_f64.powi(power)),
            _ => None,
        }
    };
    quantity(text, scale)
        .map(|bytes| bytes as u64)
        .ok_or("give a size with its unit, such as 512MiB or 2G")
}

/// A bare number is seconds.
pub(crate) fn time(text: &str) -> Result<Duration, &'static str> {
    let scale = |unit: &str| match unit {
        "ms" => Some(0.001),
        "" | "s" | "sec" => Some(1.0),
        "m" | "min" => Some(60.0),
        "h" => Some(3600.0),
        _ => None,
    };
    let time = quantity(text, scale).and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("give a time above 0, such as 500ms, 10s, 2m or 1h")
}

fn quantity(text: &str, scale: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let (number, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    Some(number.parse::<f64>().ok()? * scale(unit.trim())?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_need_a_unit() {
        assert_eq!(
            ["512MiB", "512m", "1.5 G", "2kB", "7B"].map(size),
            [512 << 20, 512 << 20, 3 << 29, 2000, 7].map(Ok)
        );
        assert!(["512", "-1M", "M", "1 bb", "1é", "1,5G"].iter().all(|text| size(text).is_err()));
    }

    #[test]
    fn times_are_seconds_unless_they_say() {
        assert_eq!(
            ["250ms", "1.5", "2m"].map(time),
            [250, 1500, 120_000].map(Duration::from_millis).map(Ok)
        );
        assert!(["0", "-1s", "soon", "1e400"].iter().all(|text| time(text).is_err()));
    }

    #[test]
    fn a_comma_groups_thousands_and_is_no_decimal_point() {
        assert_eq!(["1,000", "1_0"].map(count), [1000, 10].map(Ok));
        assert!(count("1,5").is_err());
    }
}
