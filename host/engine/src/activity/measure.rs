//! Measure: case metrics and set metrics.

use morphy_model::Key;

use super::breakage::Faults;
use crate::catalogue::Handle;
use crate::{Event, Kind, Measurement, Numbers, Spec, Workbench};

impl Workbench {
    pub(crate) fn measure(&mut self, metrics: &[Handle]) {
        for metric in metrics {
            let measurement = match metric.kind() {
                Kind::SetMetric => {
                    self.ask_of_pool(metric, Spec::measure_set).map(Measurement::Set)
                }
                _ => Some(self.measure_cases(metric)),
            };
            if let Some(measurement) = measurement {
                self.notify(Event::Measured { metric: metric.label.clone(), measurement });
            }
        }
        self.count_use(metrics);
    }

    /// A case metric's number for each case of the main pool, by key, and whether it broke on any.
    pub(super) fn measure_each(&self, metric: &Handle) -> (Vec<f64>, bool) {
        let keys: Vec<Key> = self.store.main().iter().collect();
        let pieces = self.showing(format!("measuring {}", metric.label), Some(keys.len()), || {
            let caller = self.caller(metric);
            self.workers.spread(keys.len(), &self.brake, |rows| {
                caller.on_rows(&keys[rows], 1, Spec::measure_cases)
            })
        });

        let (mut by_key, mut faults) = (vec![f64::NAN; self.store.stored()], Faults::default());
        for (rows, numbers) in pieces {
            let (keys, numbers) = (&keys[rows], numbers.unwrap_or_else(Numbers::lost));
            keys.iter().zip(numbers.values).for_each(|(key, number)| by_key[key.index()] = number);
            for (row, fault) in numbers.faults {
                faults.add(fault, [self.store.case(keys[row])]);
            }
        }
        let has_broken = !faults.is_empty();
        self.report_faults(metric, faults);
        (by_key, has_broken)
    }

    fn measure_cases(&mut self, metric: &Handle) -> Measurement {
        let (by_key, _) = self.measure_each(metric);
        let numbers = || by_key.iter().copied().filter(|number| !number.is_nan());
        let count = numbers().count() as u64;
        let measurement = Measurement::Cases {
            count,
            min: numbers().fold(f64::NAN, f64::min),
            mean: numbers().sum::<f64>() / count as f64,
            max: numbers().fold(f64::NAN, f64::max),
        };
        self.store_mut().set_measurements(metric.label.clone(), by_key);
        measurement
    }
}
