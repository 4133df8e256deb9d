//! The changes that need to know English.

use morphy::prelude::*;

use crate::words;

const NEGATIONS: [(&str, &str); 15] = [
    ("are not", "aren't"),
    ("cannot", "can't"),
    ("could not", "couldn't"),
    ("did not", "didn't"),
    ("do not", "don't"),
    ("does not", "doesn't"),
    ("had not", "hadn't"),
    ("has not", "hasn't"),
    ("have not", "haven't"),
    ("is not", "isn't"),
    ("should not", "shouldn't"),
    ("was not", "wasn't"),
    ("were not", "weren't"),
    ("will not", "won't"),
    ("would not", "wouldn't"),
];

/// Those with `'s` and `'d` are left out, since each has two long forms.
const VERBS: [(&str, &str); 8] = [
    ("i am", "i'm"),
    ("i will", "i'll"),
    ("they are", "they're"),
    ("they will", "they'll"),
    ("we are", "we're"),
    ("we will", "we'll"),
    ("you are", "you're"),
    ("you will", "you'll"),
];

/// Women's, then men's, so that pronouns still fit. None is also a common word.
const NAMES: [&str; 2] = [
    "Aisha Alice Amara Anna Elizabeth Emily Emma Fatima Hannah Ingrid Jane Jennifer Jessica Julia \
     Keisha Laura Linda Lisa Lucy Maria Mary Mei Olga Olivia Priya Rachel Sarah Sofia Susan Yuki",
    "Ahmed Andrew Carlos Daniel David Dmitri George Hiroshi Jamal James John Jose Joseph Kevin \
     Kwame Lars Luis Michael Mohammed Omar Paul Peter Raj Richard Robert Steve Thomas Tom Wei William",
];

pub(crate) fn contract(text: &str) -> String {
    words::replace(text, |rest| {
        // Only a negation can close a clause in its short form: "here we are" has none.
        let goes_on =
            |(long, _): &&(&str, _)| rest.get(long.len()..).is_some_and(|s| s.starts_with(' '));
        let forms = NEGATIONS.iter().chain(VERBS.iter().filter(goes_on));
        forms.filter_map(|(long, short)| respell(rest, long, short))
    })
}

pub(crate) fn expand(text: &str) -> String {
    words::replace(text, |rest| {
        NEGATIONS.iter().chain(&VERBS).filter_map(|(long, short)| respell(rest, short, long))
    })
}

/// Moves each name along its list by the same distance, so that two people never become one.
pub(crate) fn rename(text: &str, rng: &mut Rng) -> String {
    let mut renamings = Vec::new();
    for names in NAMES.map(|names| Vec::from_iter(names.split(' '))) {
        let others = names.iter().cycle().skip(rng.random_range(1..names.len()));
        renamings.extend(names.iter().copied().zip(others.copied()));
    }
    words::replace(text, |rest| {
        let found = renamings.iter().filter(|(old, _)| rest.starts_with(old));
        found.map(|&(old, new)| (old.len(), new.into()))
    })
}

/// If `text` starts with some spelling of `old`: its length, and `new` with the same capitals.
fn respell(text: &str, old: &str, new: &str) -> Option<(usize, String)> {
    let plain = |c: char| if c == '’' { '\'' } else { c.to_ascii_lowercase() };
    let found: String = text.chars().take(old.len()).collect();
    found.chars().map(plain).eq(old.chars()).then(|| {
        let capitals = match found.contains(char::is_lowercase) {
            true => usize::from(found.starts_with(char::is_uppercase)),
            false => new.len(),
        };
        (found.len(), new[..capitals].to_uppercase() + &new[capitals..])
    })
}
