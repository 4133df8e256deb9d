//! What goes to a spec, in the WIT's types. Buffers are moved, not copied.

use morphy_engine::Batch;
use morphy_model::{Columns, Correctness, Key, Lineage, Packed, Table};

use super::wit::data as wit;

/// Each column as the model and the WIT know it.
pub(super) const COLUMNS: [(Columns, wit::Columns); 6] = [
    (Columns::ID, wit::Columns::ID),
    (Columns::INPUT, wit::Columns::INPUT),
    (Columns::OUTPUT, wit::Columns::OUTPUT),
    (Columns::EXPECTED, wit::Columns::EXPECTED),
    (Columns::LINEAGE, wit::Columns::LINEAGE),
    (Columns::CORRECTNESS, wit::Columns::CORRECTNESS),
];

pub(super) fn batch(Batch { cases: table, width, rows, random_seeds }: Batch) -> wit::Batch {
    wit::Batch { cases: cases(table), width: width as u32, rows, random_seeds }
}

pub(super) fn cases(table: Table) -> wit::Cases {
    let present = COLUMNS.iter().filter(|(ours, _)| table.columns.contains(*ours));
    let Lineage { makers, made_by, origins, ends } = table.lineage;
    let makers = makers.iter().map(ToString::to_string).collect();
    let lineage = wit::Lineage { makers, made_by, origins: keys(origins), ends };
    let Correctness { metamorphisms, judged_by, codes, ends } = table.correctness;
    wit::Cases {
        columns: present.fold(wit::Columns::empty(), |all, (_, theirs)| all | *theirs),
        keys: keys(table.keys),
        ids: table.ids,
        inputs: values(table.inputs),
        outputs: values(table.outputs),
        errors: table.errors.into_iter().map(|(row, text)| wit::Note { row, text }).collect(),
        expected: values(table.expected),
        lineage,
        correctness: wit::Correctness { metamorphisms, judged_by, codes, ends },
    }
}

pub(super) fn values(packed: Packed) -> wit::Values {
    let (bytes, ends) = packed.into_parts();
    wit::Values { bytes, ends }
}

fn keys(keys: Vec<Key>) -> Vec<u32> {
    keys.into_iter().map(|Key(key)| key).collect()
}
