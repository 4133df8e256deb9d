//! The range of a chart's points along one side.

use morphy_engine::report::{Chart, Point, Series};

#[derive(Clone, Copy)]
pub(crate) struct Axis {
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Axis {
    /// There is none if the chart has no point that can be drawn.
    pub(crate) fn of(chart: &Chart, coordinate: fn(&Point) -> f64) -> Option<Self> {
        let all = || chart.series.iter().flat_map(drawable).map(coordinate);
        Some(Self { low: all().reduce(f64::min)?, high: all().reduce(f64::max)? })
    }

    pub(crate) fn including(self, coordinate: f64) -> Self {
        Self { low: self.low.min(coordinate), high: self.high.max(coordinate) }
    }

    /// How far along it a coordinate lies, from 0 to 1. Halving first keeps the span finite.
    pub(crate) fn share(self, coordinate: f64) -> f64 {
        let share = (coordinate / 2.0 - self.low / 2.0) / (self.high / 2.0 - self.low / 2.0);
        if share.is_nan() { 0.5 } else { share }
    }

    /// A few round numbers along it, 1, 2 or 5 times a power of ten apart.
    pub(crate) fn ticks(self) -> impl Iterator<Item = f64> {
        let rough = self.high / 7.0 - self.low / 7.0;
        let steps = [1.0, 2.0, 5.0, 10.0].map(|digit| digit * 10f64.powf(rough.log10().floor()));
        let step = steps.into_iter().find(|&step| step >= rough && step > 0.0);
        let tick = move |n: u8| match step {
            Some(step) => Some(((self.low / step).ceil() + f64::from(n)) * step + 0.0),
            None => (n == 0).then_some(self.low),
        };
        (0..8).map_while(tick).take_while(move |&tick| tick <= self.high)
    }
}

pub(crate) fn drawable(series: &Series) -> impl Iterator<Item = &Point> {
    series.points.iter().filter(|point| point.x.is_finite() && point.y.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_within_any_range() {
        let ticks = |low, high| Vec::from_iter(Axis { low, high }.ticks());
        assert_eq!(ticks(-3.0, 27.0), [0.0, 5.0, 10.0, 15.0, 20.0, 25.0]);
        assert_eq!(ticks(4.0, 4.0), [4.0]);
        assert!((2..=8).contains(&ticks(f64::MIN, f64::MAX).len()));
    }
}
