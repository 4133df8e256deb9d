//! Holds each strategy to the paper's definition, worked out the slow and obvious way.

mod sweeps;
mod terms;

use std::collections::BTreeSet;

use morphy_engine::{Command, Error, Selection, Size, Strategy as Combination};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::terms::{MAX_CASES, Shape, is_discarded, is_kept, pool, workbench};

type Set = BTreeSet<String>;

/// Definition 2: all k-tuples.
fn tuples(cases: &Set, k: usize) -> Vec<Vec<String>> {
    (0..k).fold(vec![vec![]], |shorter, _| {
        let longer = |tuple: &Vec<String>| {
            cases
                .iter()
                .map(|case| [&tuple[..], std::slice::from_ref(case)].concat())
                .collect::<Vec<_>>()
        };
        shorter.iter().flat_map(longer).collect()
    })
}

/// The mutants by datamorphism `d` of the tuples of `cases` that hold one of `required`.
fn mutants(d: usize, shape: Shape, cases: &Set, required: &Set) -> Set {
    (tuples(cases, shape.arity).into_iter())
        .filter(|tuple| tuple.iter().any(|case| required.contains(case)))
        .filter(|tuple| !shape.distinct || Set::from_iter(tuple.clone()).len() == tuple.len())
        .filter_map(|tuple| shape.apply(d, tuple).ok().flatten())
        .filter(|term| !(shape.filtered && is_discarded(term, cases.len())))
        .collect()
}

fn reference(strategy: Combination, shapes: &[Shape], mut cases: Set) -> Set {
    let order = match strategy {
        Combination::Order(k) => k.into(),
        Combination::Permutation => shapes.len(),
        // Algorithm 2.
        Combination::Combinatorial => {
            for (d, &shape) in shapes.iter().enumerate() {
                cases.extend(mutants(d, shape, &cases, &cases));
            }
            return cases;
        }
    };
    // Definitions 3 and 4: a mutant of order n has an origin of order n − 1.
    let mut latest = cases.clone();
    for _ in 0..order {
        let all: Set =
            shapes.iter().enumerate().flat_map(|(d, &s)| mutants(d, s, &cases, &latest)).collect();
        latest = &all - &cases;
        cases.extend(all);
    }
    cases
}

fn shapes(awkward: bool) -> impl Strategy<Value = Vec<Shape>> {
    let shape = (1..=3_usize, any::<[bool; 4]>()).prop_map(
        move |(arity, [distinct, unordered, fussy, filtered])| Shape {
            arity,
            distinct,
            unordered,
            fussy: awkward && fussy,
            filtered: awkward && filtered,
        },
    );
    prop::collection::vec(shape, 1..=3)
}

fn strategies() -> impl Strategy<Value = Combination> {
    prop_oneof![
        3 => (1..=3_u16).prop_map(Combination::Order),
        1 => Just(Combination::Permutation),
        2 => Just(Combination::Combinatorial),
    ]
}

/// A strategy, or with `None` the set filter.
fn histories() -> impl Strategy<Value = Vec<Option<Combination>>> {
    prop::collection::vec(prop::option::weighted(0.7, strategies()), 1..=4)
}

fn command(step: Option<Combination>) -> Command {
    step.map_or(Command::Filter(Selection::Default), |strategy| {
        Command::Mutate(strategy, Selection::Default)
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Strategies follow one another here, so they meet mutants that exist, or were removed.
    #[test]
    fn each_strategy_makes_what_its_definition_says(
        seeds in 0..5_usize, shapes in shapes(true), history in histories(), batch in 0..9_usize,
    ) {
        let (mut bench, _) = workbench(seeds, &shapes, 2, batch);
        for step in history {
            let before = pool(&bench);
            let expected = match (bench.apply(&command(step)), step) {
                (Ok(()), Some(strategy)) => reference(strategy, &shapes, before),
                (Ok(()), None) => before.into_iter().filter(|term| is_kept(term)).collect(),
                (Err(Error::TooManyCases { .. }), _) => before,
                (Err(other), _) => panic!("{other}"),
            };
            prop_assert_eq!(pool(&bench), expected);
        }
    }

    #[test]
    fn the_forecast_is_the_size_when_no_mutant_is_lost(
        seeds in 0..6_usize, shapes in shapes(false), strategy in strategies(),
    ) {
        let (mut bench, forecast) = workbench(seeds, &shapes, 1, 0);
        match bench.apply(&Command::Size(strategy, Selection::Default)) {
            Ok(()) => {
                let size = reference(strategy, &shapes, pool(&bench)).len() as u64;
                prop_assert_eq!(*forecast.0.lock().unwrap(), Some(Size::from(size)));
            }
            Err(Error::TooManyCases { size, .. }) => prop_assert!(!size.fits(MAX_CASES)),
            Err(other) => panic!("{other}"),
        }
        prop_assert_eq!(pool(&bench).len(), seeds);
    }

    #[test]
    fn jobs_and_batch_change_neither_ids_nor_their_order(
        seeds in 1..5_usize, shapes in shapes(true), history in histories(), jobs in 2..5_usize, batch in 0..50_usize,
    ) {
        let ids = |jobs, batch| {
            let (mut bench, _) = workbench(seeds, &shapes, jobs, batch);
            let accepted: Vec<_> = history.iter().map(|&step| bench.apply(&command(step)).is_ok()).collect();
            let store = bench.store();
            (accepted, store.main().iter().map(|key| store.case(key).id()).collect::<Vec<_>>())
        };
        prop_assert_eq!(ids(jobs, batch), ids(1, 1));
    }
}

#[test]
fn wide_datamorphisms_take_each_tuple_once() {
    for (distinct, unordered, count) in
        [(false, false, 1296), (true, false, 360), (false, true, 126), (true, true, 15)]
    {
        let shapes = [Shape { arity: 4, distinct, unordered, fussy: false, filtered: false }];
        let (mut bench, _) = workbench(6, &shapes, 2, 7);
        let expected = reference(Combination::FIRST_ORDER, &shapes, pool(&bench));
        bench.apply(&command(Some(Combination::FIRST_ORDER))).unwrap();
        assert_eq!((pool(&bench), expected.len()), (expected.clone(), 6 + count));
    }
}
