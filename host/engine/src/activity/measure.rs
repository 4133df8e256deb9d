//! Measure: case metrics and set metrics.

use morphy_model::{KeySet, Spread};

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
        let (numbers, has_broken) = self.measure_pool(metric, self.store.main());
        let mut by_key = vec![f64::NAN; self.store.stored()];
        self.store
            .main()
            .iter()
            .zip(numbers)
            .for_each(|(key, number)| by_key[key.index()] = number);
        (by_key, has_broken)
    }

    /// The same for the cases of `pool`, in their order.
    pub(super) fn measure_pool(&self, metric: &Handle, pool: &KeySet) -> (Vec<f64>, bool) {
        let keys = pool.to_vec();
        let pieces = self.showing(format!("measuring {}", metric.label), Some(keys.len()), || {
            let caller = self.caller(metric);
            self.workers.spread(keys.len(), &self.brake, |rows| {
                caller.on_rows(&keys[rows], 1, Spec::measure_cases)
            })
        });

        let (mut all, mut faults) = (vec![f64::NAN; keys.len()], Faults::default());
        for (rows, numbers) in pieces {
            let numbers = numbers.unwrap_or_else(Numbers::lost);
            all[rows.clone()]
                .iter_mut()
                .zip(numbers.values)
                .for_each(|(slot, number)| *slot = number);
            for (row, fault) in numbers.faults {
                faults.add(fault, [self.store.case(keys[rows.start + row])]);
            }
        }
        let has_broken = !faults.is_empty();
        self.report_faults(metric, faults);
        (all, has_broken)
    }

    fn measure_cases(&mut self, metric: &Handle) -> Measurement {
        let ((by_key, _), mut spread) = (self.measure_each(metric), Spread::default());
        by_key.iter().for_each(|&number| spread.note(number));
        self.store_mut().set_measurements(metric.label.clone(), by_key);
        (&spread).into()
    }
}
