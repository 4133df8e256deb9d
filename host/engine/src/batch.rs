//! The work of one call: a table of the cases involved, and rows of positions in it.

use morphy_model::{Columns, Key, RandomStream, Store, Table};

use crate::workers::Setback;

/// The `batch` record of the WIT.
#[derive(Debug, Clone)]
pub struct Batch {
    /// The cases that the rows mention.
    pub cases: Table,
    /// How many cases make a row.
    pub width: usize,
    /// The rows laid end to end.
    pub rows: Vec<u32>,
    /// One for each row if the morphism uses randomness.
    pub random_seeds: Vec<u64>,
}

impl Batch {
    /// How many rows it has.
    pub fn len(&self) -> usize {
        self.rows.len() / self.width
    }

    /// Whether it has no rows.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Copies out the cases of `rows`, which are `width` keys each, laid end to end.
    pub(crate) fn gather(
        store: &Store,
        rows: &[Key],
        width: usize,
        columns: Columns,
        random: Option<&RandomStream>,
    ) -> Result<Self, Setback> {
        let mut cases = Table::with_room_for(columns, rows.len() / width, store.case(rows[0]));
        // Rows share origins. A slot for each of many keys finds nearly all that were copied
        // already, for much less than a hash table, and one that is missed is only copied again.
        let slots = rows.len().next_power_of_two();
        let mut copied = vec![(Key::CANDIDATE, 0); slots];
        // Each place in a row tends to stay within its own run of cases.
        let mut cursors: Vec<_> = (0..width).map(|_| store.cursor()).collect();
        let mut positions = Vec::with_capacity(rows.len());
        for row in rows.chunks_exact(width) {
            if cases.is_full() {
                return Err(Setback::TooBig);
            }
            for (&key, case) in row.iter().zip(&mut cursors) {
                let slot = &mut copied[key.index() & (slots - 1)];
                if slot.0 != key {
                    *slot = (key, cases.push(case(key)));
                }
                positions.push(slot.1);
            }
        }
        let random_seeds = random.cloned().map_or_else(Vec::new, |mut stream| {
            let seed = |row: &[Key]| stream.seed(row.iter().map(|&key| store.case(key).id()));
            rows.chunks_exact(width).map(seed).collect()
        });
        Ok(Self { cases, width, rows: positions, random_seeds })
    }
}
