use morphy_files::set::{self, Extent, History};
use morphy_model::{
    Fault, FaultKind, IdRecipe, Key, Maker, Packed, Segment, Store, Verdict, Verdicts,
};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::*;

/// Never to be changed: every release must read it.
const VERSION_1: &str = include_str!("fixtures/version-1.jsonl");

fn saved(store: &Store, history: &History) -> String {
    let mut bytes = Vec::new();
    set::write(&mut bytes, store, history, Extent::Whole, &drop).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// All that can be known of the cases that a set keeps.
fn contents(store: &Store) -> Vec<String> {
    let describe = |case: morphy_model::Case<'_>| {
        let origins = Vec::from_iter(case.origins().iter().map(|&key| store.case(key).id()));
        let verdicts = Vec::from_iter(
            case.verdicts()
                .map(|(rule, verdict)| (rule.metamorphism(), verdict, rule.reason(case.key()))),
        );
        let (measurements, pools) =
            (Vec::from_iter(case.measurements()), Vec::from_iter(case.pools()));
        let values =
            (case.input(), case.output(), case.expected(), case.error(), case.random_seed());
        format!("{:?}", (case.id(), case.maker(), values, origins, verdicts, measurements, pools))
    };
    store.kept().iter().map(store.cursor()).map(describe).collect()
}

#[test]
fn a_version_1_file_opens_whole() {
    let Loaded { store, history, warnings, .. } = load("set", VERSION_1, "").unwrap();
    let history = history.unwrap();
    assert_eq!((warnings.len(), store.main().len(), store.stored()), (0, 3, 5));
    assert_eq!((history.executer.as_deref(), history.random_seed), (Some("half"), 7));
    let mutant = store.case(Key(2));
    assert_eq!(
        Value::from_cbor(mutant.input()).to_string(),
        r#"[NaN, -0.0, b"\x01\x02", 9007199254740993, {1: "one"}]"#
    );
    assert_eq!(
        (mutant.output(), mutant.random_seed()),
        (Some(&Value::Null.to_cbor()[..]), Some(u64::MAX))
    );
    assert_eq!(store.verdicts()[0].reason(Key(2)), Some("1 is not 2"));
    assert_eq!(store.case(Key(3)).error(), Some(&Fault::new(FaultKind::Crash, "overflow")));
    assert_eq!(Vec::from_iter(store.case(Key(0)).across().map(|case| case.key())), [Key(3)]);
    assert_eq!(saved(&store, &history), VERSION_1);
}

#[test]
fn a_set_cut_off_anywhere_is_named_as_such() {
    for end in 10..VERSION_1.trim_end().len() {
        let refusal = refusal("set.jsonl", &VERSION_1.as_bytes()[..end], "");
        assert!(refusal.contains("cut off"), "at {end}: {refusal}");
    }
    let packed = zstd::encode_all(VERSION_1.as_bytes(), 1).unwrap();
    assert!(refusal("set.zst", &packed[..packed.len() - 9], "").contains("cut off"));
}

#[test]
fn other_damage_is_named_with_its_place() {
    let lines = Vec::from_iter(VERSION_1.lines());
    let of = |order: &[usize]| Vec::from_iter(order.iter().map(|&line| lines[line])).join("\n");
    for (text, message) in [
        (
            VERSION_1.replace(r#""version":1"#, r#""version":2"#),
            "set:1:1: the set is in a newer format, version 2",
        ),
        (
            of(&[0, 2, 3, 4, 5, 6]),
            "set:3:1: dangling origin: 33333333-3333-8333-8333-333333333333 comes from 11111111-",
        ),
        (of(&[0, 1, 2, 2, 3, 4, 5, 6]), "set:4:1: duplicate id: an earlier case is also 22222222-"),
        (of(&[0, 1, 2, 3, 4, 6]), "set:6:1: the set was saved with 5 cases, and has 4"),
        (VERSION_1.repeat(2), "set:8:1: more follows the set's closing line"),
        (VERSION_1.replace(r#""id":"22222222"#, r#""id":"x"#), r#"set:3:8: "x-2222"#),
        (VERSION_1.replace("AQI=", "?"), "set:4:54: Invalid"),
        (
            VERSION_1.replace(r#"{""#, "{\n  \""),
            "set: it is a saved set whose lines have been laid out anew",
        ),
    ] {
        assert_starts(refusal("set", text, ""), message);
    }
    assert_starts(
        warnings("set", VERSION_1.replace(r#""complete":true"#, r#""complete":false"#), ""),
        "set: the set is partial",
    );
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        any::<String>(),
        select(&["$int", "$map", "\n\"\\", "\u{2028}", ""][..]).prop_map(String::from)
    ]
}

fn value() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::Bool),
        (any::<i128>(), 0..128u32).prop_map(|(int, shift)| Value::Int((int >> shift).into())),
        prop::num::f64::ANY.prop_map(Value::Float),
        text().prop_map(Value::Text),
        any::<[u8; 3]>().prop_map(|bytes| Value::Bytes(bytes.into())),
    ];
    leaf.prop_recursive(3, 12, 3, |inner| {
        let key = prop_oneof![text().prop_map(Value::Text), inner.clone()];
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..3).prop_map(Value::List),
            prop::collection::vec((key, inner), 0..3).prop_map(Value::Map),
        ]
    })
}

prop_compose! {
    /// What adds one case, with any of the things that a case can have, to a store.
    fn case()(
        maker in select(&["seeds", "piMinus", "up[a, b]]"][..]),
        origins in prop::collection::vec(any::<Index>(), 0..3),
        values in (value(), prop::option::of(prop::result::maybe_ok(value(), text())), prop::option::of(value())),
        random_seed in any::<Option<u64>>(),
        verdict in prop::option::of((select(&[Verdict::Fail, Verdict::Pass, Verdict::Skip, Verdict::Unchecked, Verdict::Broken][..]), prop::option::of(text()))),
        measurement in prop::num::f64::ANY,
        pools in prop::sample::subsequence(&["main", "Spare"][..], 0..=2),
    ) -> Adder {
        Adder(std::rc::Rc::new(move |store, verdicts| {
            let (maker, key, (input, outcome, expected)) = (maker.parse::<Maker>().unwrap(), Key(store.stored() as u32), &values);
            let origins = Vec::from_iter(origins.iter().filter(|_| key.0 > 0).map(|origin| Key(origin.index(key.index()) as u32)));
            let mut segment = Segment::new(maker.clone(), origins.len());
            segment.push(IdRecipe::new(&maker).seed(&[], key.0), &origins, &input.to_cbor(), random_seed);
            store.add(segment);
            match outcome {
                Some(Ok(output)) => store.set_outputs(&[key], Packed::from_iter([output.to_cbor()])),
                Some(Err(message)) => store.set_error(key, Fault::new(FaultKind::Timeout, message)),
                None => {}
            }
            store.set_expected(&[key], Packed::from_iter([expected.as_ref().map(Value::to_cbor).unwrap_or_default()]));
            if let Some((verdict, reason)) = verdict.clone() {
                verdicts.set(key, verdict);
                reason.into_iter().for_each(|reason| verdicts.set_reason(key, reason));
            }
            store.set_measurement("size", key, measurement);
            pools.iter().for_each(|pool| store.pool_mut(&pool.parse().unwrap()).insert(key));
        }))
    }
}

struct Adder(std::rc::Rc<Add>);
type Add = dyn Fn(&mut Store, &mut Verdicts);

impl std::fmt::Debug for Adder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a case")
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn saving_and_loading_changes_nothing(cases in prop::collection::vec(case(), 0..12), steps in prop::collection::vec(text(), 0..3)) {
        let (mut store, mut verdicts) = (Store::default(), Verdicts::new("spec.rule".into(), "it must hold".into()));
        cases.iter().for_each(|add| add.0(&mut store, &mut verdicts));
        store.set_verdicts(verdicts);
        let history = History { steps, random_seed: u64::MAX, ..History::default() };

        let text = saved(&store, &history);
        let loaded = load("set", &text, "").unwrap();
        prop_assert_eq!(contents(&loaded.store), contents(&store));
        prop_assert_eq!(loaded.history.as_ref(), Some(&history));
        prop_assert_eq!(saved(&loaded.store, &history), text);
    }
}

#[test]
fn a_set_is_whole_only_if_its_run_finished_and_none_of_it_is_cut_off() {
    let (folder, store) = (tempfile::tempdir().unwrap(), load("set", VERSION_1, "").unwrap().store);
    for name in ["set.jsonl", "set.jsonl.zst"] {
        let path = folder.path().join(name);
        set::save(&path, &store, &History::default(), Extent::Partial, &drop).unwrap();
        assert!(!set::is_whole(&path) && !set::is_whole(&set::partial_path(&path)));

        set::save(&path, &store, &History::default(), Extent::Whole, &drop).unwrap();
        assert!(set::is_whole(&path));

        // The last byte of the plain file only ends a line.
        let bytes = std::fs::read(&path).unwrap();
        for length in 0..bytes.len() - 1 {
            std::fs::write(&path, &bytes[..length]).unwrap();
            assert!(!set::is_whole(&path), "{length} bytes of {name}");
        }
    }
}
