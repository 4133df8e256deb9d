//! A store's outputs, against a plain list of them.

use std::ops::Range;

use morphy_model::{Columns, IdRecipe, Key, Maker, Packed, Segment, Store, Table};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Some of the cases of a window, and the outputs that they get.
#[derive(Debug, Clone)]
struct Batch {
    places: Range<usize>,
    step: usize,
    /// The output of this row is absent, which clears the case's.
    gap: usize,
}

fn batch() -> impl Strategy<Value = Batch> {
    (0..300_usize, 0..400_usize, prop_oneof![4 => Just(1), 1 => 2..70_usize], 0..1000_usize)
        .prop_map(|(start, len, step, gap)| Batch { places: start..start + len, step, gap })
}

#[derive(Default)]
struct Twins {
    store: Store,
    list: Vec<Vec<u8>>,
    made: u32,
}

impl Twins {
    fn add_window(&mut self, len: usize, batches: &[Batch]) {
        let (maker, first) = ("sow".parse::<Maker>().unwrap(), self.list.len());
        let mut segment = Segment::new(maker.clone(), 0);
        for index in first..first + len {
            segment.push(IdRecipe::new(&maker).seed(&[0], index as u32), &[], &[0], None);
        }
        self.store.add(segment);
        self.list.resize(first + len, Vec::new());

        for Batch { places, step, gap } in batches {
            let places = places.clone().step_by(*step).filter(|&place| place < len);
            let keys = Vec::from_iter(places.map(|place| Key((first + place) as u32)));
            for (row, key) in keys.iter().enumerate() {
                self.made += 1;
                self.list[key.index()] =
                    if row == *gap { Vec::new() } else { self.made.to_string().into() };
            }
            self.store.set_outputs(&keys, keys.iter().map(|key| &self.list[key.index()]).collect());
        }
    }

    fn assert_alike(&self) {
        let keys = Vec::from_iter((0..self.list.len() as u32).map(Key));
        let singly = keys.iter().map(|&key| self.store.output(key).unwrap_or_default());
        assert_eq!(Vec::from_iter(singly), self.list);
        let table = Table::of(&self.store, keys, Columns::OUTPUT, usize::MAX).unwrap();
        assert_eq!(Vec::from_iter(table.outputs.iter()), self.list);
        let absent = Packed::from_iter(&self.list).absent();
        assert_eq!(self.store.outcomes().0, self.list.len() - absent);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn outputs_stay_with_their_cases_through_any_batches_and_rewinding(
        windows in prop::collection::vec((1..600_usize, prop::collection::vec(batch(), 0..5), any::<bool>()), 1..6),
    ) {
        let mut twins = Twins::default();
        for (len, batches, is_dropped) in windows {
            let (mark, before) = (twins.store.mark(), twins.list.len());
            twins.add_window(len, &batches);
            twins.assert_alike();
            if is_dropped {
                twins.store.rewind(mark);
                twins.list.truncate(before);
                twins.assert_alike();
            }
        }
    }
}
