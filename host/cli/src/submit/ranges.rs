//! Lists of numbers in the short form that Slurm and people both read: `1-3,7`.

use std::fmt;

/// The numbers of some shards, in order.
#[derive(Debug, Default)]
pub(crate) struct Shards(pub(super) Vec<usize>);

impl fmt::Display for Shards {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.0.len() == 1 { "shard" } else { "shards" }, ranges(&self.0))
    }
}

pub(super) fn ranges(numbers: &[usize]) -> String {
    let spell = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run.iter().map(usize::to_string).collect(),
    };
    Vec::from_iter(numbers.chunk_by(|a, b| a + 1 == *b).map(spell)).join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_become_a_range() {
        assert_eq!(Shards(vec![1, 2, 3, 7, 9, 10]).to_string(), "shards 1-3,7,9-10");
        assert_eq!(Shards(vec![4]).to_string(), "shard 4");
    }
}
