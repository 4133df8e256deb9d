//! Canonical CBOR and its JSON spelling. The encodings are those of RFC 8949, appendix A.

use morphy_model::cbor::{Error, MAX_DEPTH, are_canonical, is_canonical, restore};
use morphy_model::{Packed, Value};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn bytes(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}

#[test]
fn canonical_items_have_their_json_spelling() {
    for (hex, json) in [
        ("1818", "24"),
        ("3903e7", "-1000"),
        ("1b001fffffffffffff", "9007199254740991"),
        ("1b0020000000000000", r#"{"$int":"9007199254740992"}"#),
        ("c249010000000000000000", r#"{"$int":"18446744073709551616"}"#),
        ("c349010000000000000000", r#"{"$int":"-18446744073709551617"}"#),
        ("fb3ff0000000000000", "1.0"),
        ("fb8000000000000000", "-0.0"),
        ("fb7ff8000000000000", r#"{"$float":"NaN"}"#),
        ("fbfff0000000000000", r#"{"$float":"-Infinity"}"#),
        ("4401020304", r#"{"$bytes":"AQIDBA=="}"#),
        ("64f0908591", "\"𐅑\""),
        ("a26162016161820203", r#"{"b":1,"a":[2,3]}"#),
        ("a201020304", r#"{"$map":[[1,2],[3,4]]}"#),
        ("a2616101616102", r#"{"$map":[["a",1],["a",2]]}"#),
        ("a16424696e7401", r#"{"$map":[["$int",1]]}"#),
    ] {
        assert!(is_canonical(&bytes(hex)), "{hex}");
        assert_eq!(serde_json::to_string(&Value::from_cbor(&bytes(hex))).unwrap(), json);
        assert_eq!(Value::from_json(json).unwrap().to_cbor(), bytes(hex), "{json}");
    }
}

#[test]
fn a_long_json_integer_is_not_rounded() {
    let value = Value::from_json("18446744073709551617").unwrap();
    assert_eq!(value.to_cbor(), bytes("c249010000000000000001"));
}

#[test]
fn other_spellings_are_restored() {
    for (loose, canonical) in [
        ("1b0000000000000001", "01"),
        ("c243000102", "190102"),
        ("f93e00", "fb3ff8000000000000"),
        ("f90001", "fb3e70000000000000"),
        ("f9fc00", "fbfff0000000000000"),
        ("fa47c35000", "fb40f86a0000000000"),
        ("fbfff8000000000001", "fb7ff8000000000000"),
        ("5f42010243030405ff", "450102030405"),
        ("7f657374726561646d696e67ff", "6973747265616d696e67"),
        ("9f018202039f0405ffff", "8301820203820405"),
        ("bf61610161629f0203ffff", "a26161016162820203"),
    ] {
        assert!(!is_canonical(&bytes(loose)), "{loose}");
        assert_eq!(restore(&bytes(loose)), Ok(bytes(canonical)), "{loose}");
    }
}

#[test]
fn malformed_items_are_refused_with_the_cause() {
    for (hex, error) in [
        ("", Error::Truncated),
        ("9bffffffffffffffff", Error::Truncated),
        ("5bffffffffffffffff", Error::Truncated),
        ("0101", Error::Trailing),
        ("61ff", Error::NotUtf8),
        ("c11a514b67b0", Error::Tag(1)),
        ("f7", Error::Unexpected(0xf7)),
        ("bf01ff", Error::Unexpected(0xff)),
        ("7f4100ff", Error::Unexpected(0x41)),
    ] {
        assert!(!is_canonical(&bytes(hex)), "{hex}");
        assert_eq!(restore(&bytes(hex)), Err(error), "{hex}");
    }
}

#[test]
fn nesting_stops_at_the_stated_depth() {
    let nested = |depth| [vec![0x81; depth], vec![0]].concat();
    let json = |depth| format!("{}0{}", "[".repeat(depth), "]".repeat(depth));
    assert!(is_canonical(&nested(MAX_DEPTH)));
    assert_eq!(Value::from_json(&json(MAX_DEPTH)).unwrap().to_cbor(), nested(MAX_DEPTH));
    for depth in [MAX_DEPTH + 1, 100_000] {
        assert!(!is_canonical(&nested(depth)));
        assert_eq!(restore(&nested(depth)), Err(Error::TooDeep));
        assert!(Value::from_json(&json(depth)).unwrap_err().to_string().contains("128 deep"));
    }
}

#[test]
fn a_batch_of_floats_is_canonical_unless_one_is_a_nan_spelled_otherwise() {
    let point = |bits: u64| [&bytes("a16178fb")[..], &bits.to_be_bytes()].concat();
    for row in 0..50 {
        for (bits, is_fit) in [
            (f64::MAX.to_bits(), true),
            (f64::NEG_INFINITY.to_bits(), true),
            (0x7ff8 << 48, true),
            (0xfff8 << 48, false),
            (0x7ff0 << 48 | 1, false),
        ] {
            let batch = (0..50).map(|at| point(if at == row { bits } else { at }));
            assert_eq!(are_canonical(&batch.collect()), is_fit, "{bits:x} in row {row}");
        }
    }
}

fn values() -> impl Strategy<Value = Value> {
    let leaves = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::Bool),
        (any::<i128>(), 0..128_u32).prop_map(|(int, shift)| Value::Int((int >> shift).into())),
        any::<u64>().prop_map(|bits| Value::Float(f64::from_bits(bits))),
        prop_oneof![".{0,30}", "\\$(int|map|float|bytes)"].prop_map(Value::Text),
        any::<Vec<u8>>().prop_map(Value::Bytes),
    ];
    leaves.prop_recursive(4, 32, 4, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..4).prop_map(Value::List),
            prop::collection::vec((inner.clone(), inner), 0..4).prop_map(Value::Map),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_value_survives_cbor_and_json(value in values()) {
        let cbor = value.to_cbor();
        prop_assert!(is_canonical(&cbor));
        let json = serde_json::to_string(&Value::from_cbor(&cbor)).unwrap();
        prop_assert_eq!(Value::from_json(&json).unwrap().to_cbor(), cbor);
    }

    #[test]
    fn a_batch_is_canonical_if_each_value_is(value in values(), row in 0..40_usize, at: prop::sample::Index, byte: u8) {
        let mut batch = vec![value.to_cbor(); 40];
        *at.get_mut(&mut batch[row]) = byte;
        prop_assert_eq!(are_canonical(&Packed::from_iter(&batch)), is_canonical(&batch[row]));
    }

    #[test]
    fn the_fast_check_agrees_with_restoring(value in values(), at: prop::sample::Index, byte: u8) {
        let mut damaged = value.to_cbor();
        *at.get_mut(&mut damaged) = byte;
        let restored = restore(&damaged);
        prop_assert_eq!(is_canonical(&damaged), restored.as_ref() == Ok(&damaged));
        prop_assert!(restored.is_err() || restored.is_ok_and(|restored| is_canonical(&restored)));
    }
}
