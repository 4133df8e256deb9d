//! However a run is streamed or divided, it has the cases and the counts of the whole one.

use std::path::Path;

use morphy_engine::Selection::Default as All;
use morphy_engine::{Command, Strategy as Combination, Sweep, Workbench};
use morphy_files::set::{Keep, Shard};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::terms::{Shape, pool, workbench};
use crate::{shapes, strategies};

/// A spec, a strategy, and whether its pool starts with mutants in it.
#[derive(Debug, Clone)]
struct Study {
    seeds: usize,
    shapes: Vec<Shape>,
    strategy: Combination,
    is_premutated: bool,
}

/// Most have only unary datamorphisms, or few others, so that subtrees are deep.
fn studies() -> impl Strategy<Value = Study> {
    let unary = |shapes: Vec<Shape>| {
        shapes.into_iter().map(|one| Shape { arity: 1, filtered: false, ..one })
    };
    let mixed = (prop::option::weighted(0.6, shapes(true)), shapes(true), shapes(true), 0..3_usize)
        .prop_map(move |(any, more, most, repeats)| match any {
            Some(any) => any.into_iter().chain(unary(more).take(repeats)).collect(),
            None => unary(more).chain(unary(most)).collect(),
        });
    let seeds = prop_oneof![0..5_usize, 0..5_usize, 40..200_usize];
    (seeds, mixed, strategies(), prop::bool::weighted(0.15)).prop_map(
        |(seeds, shapes, strategy, is_premutated)| Study { seeds, shapes, strategy, is_premutated },
    )
}

impl Study {
    /// The workbench after `commands`, unless they would make too many cases.
    fn after(&self, jobs: usize, batch: usize, commands: &[Command]) -> Option<Workbench> {
        let (mut bench, _) = workbench(self.seeds, &self.shapes, jobs, batch);
        let first = self.is_premutated.then_some(Command::Mutate(Combination::FIRST_ORDER, All));
        first.iter().chain(commands).try_for_each(|command| bench.apply(command)).ok()?;
        Some(bench)
    }

    fn whole(&self) -> Option<Workbench> {
        let mutate = Command::Mutate(self.strategy, All);
        self.after(1, 0, &[mutate, Command::Execute, Command::Check(All), Command::Measure(All)])
    }

    fn swept(&self, keep: Keep, shard: Option<Shard>, batch: usize) -> Workbench {
        let (strategy, [datamorphisms, metamorphisms, metrics]) = (self.strategy, [All, All, All]);
        let sweep =
            Sweep { strategy, datamorphisms, metamorphisms, metrics, keep, shard, is_dry: false };
        self.after(1 + batch % 2, batch, &[Command::Sweep(sweep.into())]).unwrap()
    }
}

/// Shrinks the findings, and returns the set's text.
fn finish(mut bench: Workbench, file: &Path) -> String {
    bench.apply(&Command::Shrink(None)).unwrap();
    save(&mut bench, file)
}

fn save(bench: &mut Workbench, file: &Path) -> String {
    bench.apply(&Command::SaveSet(file.into())).unwrap();
    std::fs::read_to_string(file).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        max_global_rejects: 10_000,
        rng_seed: RngSeed::Fixed(10),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn merged_shards_are_the_single_runs_set_byte_for_byte(
        study in studies(), of in 1..6_u32, keep in prop::sample::select(&[Keep::All, Keep::Failures]), batch in 0..6_usize,
    ) {
        let (folder, whole) = (tempfile::tempdir().unwrap(), study.whole());
        prop_assume!(whole.is_some());
        let single = if keep.is_all() { whole.unwrap() } else { study.swept(keep, None, 0) };
        let expected = finish(single, &folder.path().join("single"));

        let files = Vec::from_iter((1..=of).rev().map(|index| {
            let (shard, file) = (format!("{index}/{of}").parse().ok(), folder.path().join(index.to_string()));
            finish(study.swept(keep, shard, batch), &file);
            file
        }));
        let (mut merged, _) = workbench(0, &[], 1, 0);
        merged.merge(&files).unwrap();
        prop_assert_eq!(save(&mut merged, &folder.path().join("merged")), expected);
    }

    #[test]
    fn a_stream_keeps_the_failures_in_their_order_and_counts_the_rest(study in studies(), batch in 0..6_usize) {
        let whole = study.whole();
        prop_assume!(whole.is_some());
        let (mut whole, stream) = (whole.unwrap(), study.swept(Keep::Failures, None, batch));
        let counts = |bench: &Workbench| {
            let store = bench.store();
            let rules = Vec::from_iter(store.verdicts().iter().map(|one| store.counts(one)));
            format!("{:?}", (store.totals(), rules, store.counts_by_datamorphism()))
        };
        prop_assert_eq!(counts(&stream), counts(&whole));

        whole.apply(&Command::KeepFailures).unwrap();
        let kept = |bench: &Workbench| Vec::from_iter(bench.store().kept().iter().map(|key| bench.store().case(key).id()));
        prop_assert_eq!((pool(&stream), kept(&stream)), (pool(&whole), kept(&whole)));
        prop_assert_eq!(stream.store().stored(), kept(&stream).len());
    }
}
