//! The encodings are those of RFC 8949, appendix A.

use std::collections::BTreeMap;
use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{decode, decode_quickly, encode};

fn bytes(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}

#[track_caller]
fn assert_spelled<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, hex: &str) {
    let mut encoded = Vec::new();
    encode(&value, &mut encoded).unwrap();
    assert_eq!(encoded, bytes(hex));
    assert_eq!(decode::<T>(&encoded).unwrap(), value);
    assert!(decode_quickly::<T>(&encoded).is_none_or(|quick| quick == value));
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Shape {
    A,
    B(u8),
    C(u8, u8),
    D { a: u8 },
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Record {
    a: u8,
    b: Vec<u8>,
}

#[test]
fn scalars_take_their_canonical_form() {
    assert_spelled(1_000_000_u64, "1a000f4240");
    assert_spelled(-1000, "3903e7");
    assert_spelled(1_u128 << 64, "c249010000000000000000");
    assert_spelled(-(1_i128 << 64), "3bffffffffffffffff");
    assert_spelled(-(1_i128 << 64) - 1, "c349010000000000000000");
    assert_spelled(1.1, "fb3ff199999999999a");
    assert_spelled(1.5_f32, "fb3ff8000000000000");
    assert_spelled('ü', "62c3bc");
    assert_spelled((), "f6");
    assert_spelled(None::<u8>, "f6");
    assert_spelled(Some(true), "f5");
}

#[test]
fn structs_are_maps_and_enums_are_tagged_by_name() {
    assert_spelled(Record { a: 1, b: vec![2, 3] }, "a26161016162820203");
    assert_spelled(BTreeMap::from([(1, 2), (3, 4)]), "a201020304");
    assert_spelled(Shape::A, "6141");
    assert_spelled(Shape::B(1), "a1614201");
    assert_spelled(Shape::C(1, 2), "a16143820102");
    assert_spelled(Shape::D { a: 1 }, "a16144a1616101");
}

#[test]
fn values_from_other_languages_fit_where_nothing_is_lost() {
    assert_eq!(decode::<f64>(&bytes("03")).unwrap(), 3.0);
    assert_eq!(decode::<f64>(&bytes("c249010000000000000000")).unwrap(), 2_f64.powi(64));
    assert_eq!(decode::<Vec<u8>>(&bytes("4401020304")).unwrap(), [1, 2, 3, 4]);
    assert_eq!(decode::<[u8; 4]>(&bytes("4401020304")).unwrap(), [1, 2, 3, 4]);
}

#[test]
fn values_that_do_not_fit_say_why() {
    fn error<T: DeserializeOwned + Debug>(hex: &str) -> String {
        decode::<T>(&bytes(hex)).unwrap_err().to_string()
    }
    assert_eq!(error::<u8>("6161"), "invalid type: string \"a\", expected u8");
    assert_eq!(error::<u8>("20"), "invalid value: integer `-1`, expected u8");
    assert_eq!(error::<(u8, u8)>("83010203"), "3 items where 2 were expected");
    assert_eq!(error::<Record>("a1616101"), "missing field `b`");
}

#[test]
fn fields_may_come_in_any_order_and_among_others() {
    assert_eq!(
        decode::<Record>(&bytes("a26162820203616101")).unwrap(),
        Record { a: 1, b: vec![2, 3] }
    );
    let b_then_c_then_a = "a361628202036163a1616182f5f6616101";
    assert_eq!(decode::<Record>(&bytes(b_then_c_then_a)).unwrap(), Record { a: 1, b: vec![2, 3] });
}

#[test]
fn only_fields_in_the_order_declared_are_read_quickly() {
    let quickly = |hex| decode_quickly::<Record>(&bytes(hex));
    assert_eq!(quickly("a26161016162820203"), Some(Record { a: 1, b: vec![2, 3] }));
    assert_eq!(quickly("a26162820203616101"), None);
    assert_eq!(quickly("a361610161628202036163f6"), None);
}

#[test]
fn a_list_of_unknown_length_ends_in_a_break() {
    struct Odd;

    impl Serialize for Odd {
        fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
            to.collect_seq((0..4).filter(|number| number % 2 == 1))
        }
    }

    let mut encoded = Vec::new();
    encode(&Odd, &mut encoded).unwrap();
    assert_eq!(encoded, bytes("9f0103ff"));
}
