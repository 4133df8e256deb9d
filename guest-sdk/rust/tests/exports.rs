//! The exports that the macro writes, called as the host would call them.

use morphy::__private::Exports;
use morphy::__private::bindings::exports::morphy::spec::morphisms::Guest;
use morphy::__private::catalogue::{Executer, Kind};
use morphy::__private::data::{Batch, Cases, Columns, Correctness, Lineage, Note, Values};
use serde::{Deserialize, Serialize};

#[derive(Serialize)]
struct Query<'a> {
    q: &'a str,
}

#[derive(Deserialize)]
struct Score {
    n: u8,
}

#[morphy::spec(input = String, output = u8)]
mod spec {
    #[request(default, target = "model")]
    fn ask(text: &str) -> Result<Query<'_>, String> {
        if text.is_empty() { Err("nothing to ask".into()) } else { Ok(Query { q: text }) }
    }

    #[reply(to = ask)]
    fn add_length(text: &str, Score { n }: Score) -> u8 {
        n + text.len() as u8
    }

    #[request]
    fn bare(text: &str) -> &str {
        text
    }

    #[same_class]
    fn same_ten(a: &u8, b: &u8) -> Result<bool, &'static str> {
        if *a == 0 { Err("0 has no class") } else { Ok(a / 10 == b / 10) }
    }

    #[validity]
    fn is_even(text: &str) -> Result<bool, std::num::ParseIntError> {
        Ok(text.parse::<u8>()? % 2 == 0)
    }

    type Spec = Exports<__Spec>;

    #[test]
    fn a_request_and_its_reply_are_one_executer() {
        let all = Spec::describe().morphisms;
        let names = Vec::from_iter(all.iter().map(|one| &one.name));
        assert_eq!(names, ["ask", "bare", "same_ten", "is_even"]);
        let executer = |index: usize| match &all[index].kind {
            Kind::Executer(Executer { preferred, target }) => (*preferred, target.as_deref()),
            other => panic!("{other:?}"),
        };
        assert_eq!([0, 1].map(executer), [(true, Some("model")), (false, Some(""))]);
        assert!(matches!(all[2].kind, Kind::SameClass) && all[2].columns.contains(Columns::OUTPUT));
    }

    #[test]
    fn an_err_is_its_rows_failure_and_never_a_request() {
        let made = Spec::request(0, batch(&[b"\x60", b"\x61a"], &[], 1, &[0, 1]));
        assert_eq!((made.values.bytes, made.values.ends), (b"\xa1\x61q\x61a".into(), vec![0, 5]));
        assert_eq!(notes(&made.failures), [(0, "nothing to ask")]);
    }

    #[test]
    fn a_reply_gets_the_input_and_the_response_of_its_own_row() {
        let responses = values(&[b"\xa1\x61n\x0a", b"\xf6", b"\xa1\x61n\x05"]);
        let read = Spec::reply(0, batch(&[b"\x61a", b"\x62bc"], &[], 1, &[1, 1, 0]), responses);
        assert_eq!((read.values.bytes, read.values.ends), (vec![12, 6], vec![1, 1, 2]));
        let [(1, message)] = notes(&read.failures)[..] else { panic!("{:?}", read.failures) };
        assert!(message.starts_with("the response does not fit `exports::Score`"), "{message}");
    }

    #[test]
    fn without_a_reply_a_response_must_be_an_output() {
        let read = Spec::reply(1, batch(&[b"\x60"], &[], 1, &[0, 0]), values(&[b"\x07", b"\x60"]));
        assert_eq!((read.values.bytes, read.values.ends), (vec![7], vec![1, 1]));
        let [(1, message)] = notes(&read.failures)[..] else { panic!("{:?}", read.failures) };
        assert!(message.starts_with("the response does not fit `u8`"), "{message}");
    }

    #[test]
    fn same_class_compares_the_outputs_of_each_pair() {
        let outputs: [&[u8]; 4] = [&[0], &[11], &[19], &[20]];
        let answers =
            Spec::same_class(2, batch(&[&b"\x60"[..]; 4], &outputs, 2, &[1, 2, 2, 3, 0, 1]));
        assert_eq!(answers.codes, [1, 0, 3]);
        assert_eq!(notes(&answers.notes), [(2, "0 has no class")]);
    }

    #[test]
    fn an_input_is_valid_if_it_fits_its_type_and_any_helper_accepts_it() {
        assert!(matches!(Spec::describe().morphisms[3].kind, Kind::Validity));
        // The texts "2", "3" and "x", and the number 2.
        let inputs: [&[u8]; 4] = [b"\x612", b"\x613", b"\x61x", b"\x02"];
        let codes = |helper| Spec::validate(helper, batch(&inputs, &[], 1, &[0, 1, 2, 3])).codes;
        assert_eq!(codes(Some(3)), [1, 0, 3, 3]);
        assert_eq!(codes(None), [1, 1, 1, 3]);
    }
}

fn values(encoded: &[&[u8]]) -> Values {
    let ends = (1..=encoded.len()).map(|count| encoded[..count].concat().len() as u32);
    Values { bytes: encoded.concat(), ends: ends.collect() }
}

fn batch(inputs: &[&[u8]], outputs: &[&[u8]], width: u32, rows: &[u32]) -> Batch {
    let cases = Cases {
        columns: Columns::INPUT | Columns::OUTPUT,
        keys: (0..inputs.len() as u32).collect(),
        ids: vec![],
        inputs: values(inputs),
        outputs: values(outputs),
        errors: vec![],
        expected: values(&[]),
        lineage: Lineage { makers: vec![], made_by: vec![], origins: vec![], ends: vec![] },
        correctness: Correctness {
            metamorphisms: vec![],
            judged_by: vec![],
            codes: vec![],
            ends: vec![],
        },
    };
    Batch { cases, width, rows: rows.into(), random_seeds: vec![] }
}

fn notes(notes: &[Note]) -> Vec<(u32, &str)> {
    notes.iter().map(|note| (note.row, &*note.text)).collect()
}
