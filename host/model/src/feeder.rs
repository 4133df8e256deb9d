//! Adds cases to a store one at a time, and still in whole segments.

use crate::{Case, CaseId, Key, Maker, Packed, Segment, Store, Table};

/// A store that is being filled.
#[derive(Default)]
pub struct Feeder {
    /// Its latest cases cannot be read yet, but can be given errors, verdicts and pools.
    pub store: Store,
    run: Option<Run>,
}

/// A case to add. Values are canonical CBOR, and empty where it has none.
#[allow(missing_docs)]
pub struct Entry<'a> {
    pub id: CaseId,
    pub maker: &'a Maker,
    pub origins: &'a [Key],
    pub input: &'a [u8],
    pub output: &'a [u8],
    pub expected: &'a [u8],
    pub random_seed: Option<u64>,
}

/// Cases that can share a segment, and have yet to be stored.
struct Run {
    segment: Segment,
    is_random: bool,
    outputs: Packed,
    expected: Packed,
}

impl Feeder {
    /// Goes on from the cases that `store` has.
    pub fn new(store: Store) -> Self {
        Self { store, run: None }
    }

    /// Adds a case whose id is new to the store, in no pool.
    pub fn push(&mut self, entry: Entry<'_>) -> Key {
        let Entry { id, maker, origins, input, output, expected, random_seed } = entry;
        let fits = |Run { segment, is_random, outputs, expected }: &Run| {
            let bytes = segment.inputs.byte_len() + outputs.byte_len() + expected.byte_len();
            (&segment.maker, segment.arity, *is_random)
                == (maker, origins.len(), random_seed.is_some())
                && segment.len() < Table::PAGE
                && bytes < Table::MAX_BYTES
        };
        if !self.run.as_ref().is_some_and(fits) {
            self.flush();
        }
        let run = self.run.get_or_insert_with(|| Run {
            segment: Segment::new(maker.clone(), origins.len()),
            is_random: random_seed.is_some(),
            outputs: Packed::default(),
            expected: Packed::default(),
        });
        run.segment.push(id, origins, input, random_seed);
        run.outputs.push(output);
        run.expected.push(expected);
        Key::new(self.store.stored() + run.segment.len() - 1)
    }

    /// Adds a case of another store, with its output or error. `origins` are keys of this one.
    pub fn copy(&mut self, case: Case<'_>, origins: &[Key]) -> Key {
        let key = self.push(Entry {
            id: case.id(),
            maker: case.maker(),
            origins,
            input: case.input(),
            output: case.output().unwrap_or_default(),
            expected: case.expected().unwrap_or_default(),
            random_seed: case.random_seed(),
        });
        self.store
            .errors
            .extend(case.store.errors.get(&case.key).map(|fault| (key, fault.clone())));
        key
    }

    /// The store, with every case in it.
    pub fn finish(mut self) -> Store {
        self.flush();
        self.store
    }

    fn flush(&mut self) {
        let Some(Run { segment, outputs, expected, .. }) = self.run.take() else { return };
        let keys = self.store.add(segment);
        let keys = Vec::from_iter((keys.start.0..keys.end.0).map(Key));
        if outputs.byte_len() > 0 {
            self.store.set_outputs(&keys, outputs);
        }
        if expected.byte_len() > 0 {
            self.store.set_expected(&keys, expected);
        }
    }
}
