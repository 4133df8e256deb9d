//! Finding and replacing words, in any script.

use unicode_normalization::char::is_combining_mark;

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || is_combining_mark(c)
}

/// Neighbouring letters that differ and are neither first nor last in their word, with their offset.
///
/// Only alphabets that have capitals count. In other scripts, one character can be a whole word.
pub(crate) fn inner_pairs(text: &str) -> Vec<(usize, char, char)> {
    let is_letter = |c: &char| c.is_lowercase() || c.is_uppercase();
    let chars = Vec::from_iter(text.char_indices());
    let pairs = chars.array_windows().filter_map(|&[(_, before), (at, a), (_, b), (_, after)]| {
        (a != b && [before, a, b, after].iter().all(is_letter)).then_some((at, a, b))
    });
    pairs.collect()
}

/// Rewrites `text` in one pass. At the start of each word, `edits` sees the rest of the text, and
/// offers lengths to replace, each with its replacement. The first that ends with a word is taken.
pub(crate) fn replace<'a, Edits: Iterator<Item = (usize, String)>>(
    text: &'a str,
    edits: impl Fn(&'a str) -> Edits,
) -> String {
    let (mut done, mut rest) = (String::new(), text);
    while let Some(next) = rest.chars().next() {
        let ends_word = |(length, _): &(usize, _)| !rest[*length..].starts_with(is_in_word);
        let edit = (!done.ends_with(is_in_word)).then(|| edits(rest).find(ends_word)).flatten();
        let (length, new) = edit.unwrap_or_else(|| (next.len_utf8(), next.into()));
        done += &new;
        rest = &rest[length..];
    }
    done
}
