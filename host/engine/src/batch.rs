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
        let (keys, positions) = distinct(rows, width);
        let room = if rows.len() == width { usize::MAX } else { Table::MAX_BYTES };
        let cases = Table::of(store, keys, columns, room).ok_or(Setback::TooBig)?;
        let random_seeds = random.cloned().map_or_else(Vec::new, |mut stream| {
            let seed = |row: &[Key]| stream.seed(row.iter().map(|&key| store.case(key).id()));
            rows.chunks_exact(width).map(seed).collect()
        });
        Ok(Self { cases, width, rows: positions, random_seeds })
    }
}

/// The cases that `rows` mention, and the position among them of each mention.
fn distinct(rows: &[Key], width: usize) -> (Vec<Key>, Vec<u32>) {
    // Rows that each start with a case of their own leave those side by side, to be copied at once.
    let firsts = Vec::from_iter(rows.chunks_exact(width).map(|row| row[0]));
    let (mut keys, settled) =
        if firsts.is_sorted_by(|a, b| a < b) { (firsts, 1) } else { (Vec::new(), 0) };
    if settled == width {
        return (keys, (0..rows.len() as u32).collect());
    }
    // Rows share origins. A slot for each of many keys finds nearly all that were seen already,
    // for much less than a hash table, and one that is missed is only copied again.
    let mask = (rows.len() / width).max(64).next_power_of_two() - 1;
    let (mut seen, mut positions) = (vec![(Key::CANDIDATE, 0); mask + 1], vec![0; rows.len()]);
    for (number, (row, positions)) in
        (0..).zip(rows.chunks_exact(width).zip(positions.chunks_exact_mut(width)))
    {
        positions[0] = number;
        for (&key, position) in row[settled..].iter().zip(&mut positions[settled..]) {
            let slot = &mut seen[key.index() & mask];
            if slot.0 != key {
                *slot = (key, keys.len() as u32);
                keys.push(key);
            }
            *position = slot.1;
        }
    }
    (keys, positions)
}
