use std::collections::BTreeSet;

use morphy::Rng;
use unicode_normalization::UnicodeNormalization;

use crate::text::*;

type Change = fn(&str) -> Option<String>;
type RandomChange = fn(&str, &mut Rng) -> Option<String>;

/// All that `change` makes of `text`, over many random seeds.
fn outcomes(change: RandomChange, text: &str) -> Vec<String> {
    let all = (0..200).filter_map(|seed| change(text, &mut Rng::new(seed)));
    BTreeSet::from_iter(all).into_iter().collect()
}

#[track_caller]
fn assert_changes(change: Change, examples: &[(&str, &str)], declined: &[&str]) {
    examples.iter().for_each(|&(old, new)| assert_eq!(change(old).as_deref(), Some(new)));
    declined.iter().for_each(|text| assert_eq!(change(text), None, "{text}"));
}

#[test]
fn case_changes_in_any_alphabet_that_has_it() {
    assert_changes(upper_case, &[("Straße да 👍", "STRASSE ДА 👍")], &["OK", "很好", ""]);
    assert_changes(lower_case, &[("ΟΔΟΣ Good", "οδος good")], &["ok", "很好"]);
}

#[test]
fn whitespace_changes_and_the_words_stay() {
    assert_changes(double_spaces, &[("a b c", "a  b  c")], &["word"]);
    assert_eq!(pad("a"), " a\n");
    assert_eq!(
        outcomes(odd_spaces, "a b"),
        ["a\tb", "a\nb", "a\u{a0}b", "a\u{2009}b", "a\u{3000}b"]
    );
    assert!(outcomes(odd_spaces, "word").is_empty());
}

#[test]
fn a_full_stop_comes_or_goes_but_other_endings_stay() {
    let examples = [("Good.", "Good"), ("Good \n", "Good. \n"), ("很好。", "很好")];
    assert_changes(full_stop, &examples, &["Good!", "Well...", "Good 👍", ".", ""]);
}

#[test]
fn commas_go_except_from_numbers() {
    assert_changes(no_commas, &[("Yes, 1,000", "Yes 1,000"), ("好，很好", "好很好")], &["1,5"]);
}

#[test]
fn quotes_curl_towards_what_they_hold() {
    assert_changes(curly_quotes, &[(r#""It's ('ok')""#, "“It’s (‘ok’)”")], &["none"]);
}

#[test]
fn typos_keep_the_ends_of_a_word() {
    assert_eq!(outcomes(swap_letters, "a great day"), ["a gerat day", "a graet day"]);
    assert_eq!(outcomes(swap_letters, "плохо"), ["плхоо", "полхо"]);
    assert_eq!(outcomes(repeat_letter, "great"), ["greeat", "grreat"]);
}

#[test]
fn typos_spare_numbers_ideographs_emoji_and_accents() {
    for text in ["good", "12345", "这部电影很好", "👩‍👩‍👧‍👦🇬🇧", "cre\u{300}me", ""]
    {
        assert!(outcomes(swap_letters, text).is_empty(), "{text}");
        assert!(outcomes(repeat_letter, text).is_empty(), "{text}");
    }
}

#[test]
fn contractions_keep_their_capitals() {
    let (long, short) = ("I am sure. Do not go, it IS NOT", "I'm sure. Don't go, it ISN'T");
    assert_changes(contract, &[(long, short)], &["Here we are.", "undo nothing", "this notion"]);
    assert_changes(expand, &[(short, long), ("é can’t", "é cannot")], &["It's Tom's", "日本語"]);
}

#[test]
fn a_person_keeps_one_name_and_two_stay_two() {
    let renamed = outcomes(other_names, "Tom Anna Tom John");
    assert!(renamed.len() > 20);
    for text in renamed {
        let [a, b, c, d] = Vec::from_iter(text.split(' '))[..] else { panic!("{text}") };
        assert!(a == c && a != d && a != "Tom" && b != "Anna" && d != "John", "{text}");
    }
    assert!(outcomes(other_names, "Tomorrow in Annapolis").is_empty());
}

#[test]
fn unicode_forms_stand_for_the_same_text() {
    let examples =
        [("café", "cafe\u{301}"), ("cafe\u{301}", "café"), ("한", "\u{1112}\u{1161}\u{11ab}")];
    assert_changes(unicode_form, &examples, &["plain", "👍"]);
    assert_changes(full_width, &[("Top 10!", "Ｔｏｐ １０!")], &["да"]);
    assert_eq!(String::from_iter(full_width("azAZ09").unwrap().nfkc()), "azAZ09");
}

#[test]
fn additions_come_after_the_text() {
    assert_eq!(append_neutral("Good.", "So.").unwrap(), "Good. So.");
    assert_eq!(append_neutral("Good.", ""), None);
    assert!(append_link("Good.").starts_with("Good. https://example.com/"));
}
