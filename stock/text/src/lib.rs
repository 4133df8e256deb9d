mod english;
mod words;

#[cfg(test)]
mod tests;

/// Tests a model of text with changes that should leave its answer alone.
#[morphy::spec(input = String, output = stock_common::Value)]
mod text {
    use stock_common::{Compare, Judge, TOLERANCE};
    use unicode_normalization::UnicodeNormalization;

    /// ALL IN CAPITALS
    #[datamorphism]
    pub fn upper_case(text: &str) -> Option<String> {
        changed(text, text.to_uppercase())
    }

    /// all in small letters
    #[datamorphism]
    pub fn lower_case(text: &str) -> Option<String> {
        changed(text, text.to_lowercase())
    }

    /// Doubles every space.
    #[datamorphism]
    pub fn double_spaces(text: &str) -> Option<String> {
        changed(text, text.replace(' ', "  "))
    }

    /// Turns each space into a tab, a line break, or a no-break, thin or ideographic space.
    #[datamorphism]
    pub fn odd_spaces(text: &str, rng: &mut Rng) -> Option<String> {
        const SPACES: [char; 5] = ['\t', '\n', '\u{a0}', '\u{2009}', '\u{3000}'];
        let odd = |c| if c == ' ' { SPACES[rng.random_range(0..SPACES.len())] } else { c };
        changed(text, text.chars().map(odd).collect())
    }

    /// Puts a space before the text and a line break after it.
    #[datamorphism]
    pub fn pad(text: &str) -> String {
        format!(" {text}\n")
    }

    /// Drops the closing full stop, or adds one after a closing word.
    #[datamorphism]
    pub fn full_stop(text: &str) -> Option<String> {
        let body = text.trim_end();
        let toggled = match body.strip_suffix(['.', '。', '।']) {
            Some(rest) => (!rest.is_empty() && !rest.ends_with('.')).then(|| rest.into()),
            None => body.ends_with(char::is_alphanumeric).then(|| format!("{body}.")),
        };
        toggled.map(|toggled: String| toggled + &text[body.len()..])
    }

    /// Drops the commas between words.
    #[datamorphism]
    pub fn no_commas(text: &str) -> Option<String> {
        changed(text, text.replace(", ", " ").replace(['，', '、', '،'], ""))
    }

    /// Curls quotes and apostrophes, as a phone or a word processor does.
    #[datamorphism]
    pub fn curly_quotes(text: &str) -> Option<String> {
        let before = [' '].into_iter().chain(text.chars());
        let curled = text.chars().zip(before).map(|(c, before)| {
            match (c, before.is_whitespace() || "([{".contains(before)) {
                ('"', true) => '“',
                ('"', false) => '”',
                ('\'', true) => '‘',
                ('\'', false) => '’',
                _ => c,
            }
        });
        changed(text, curled.collect())
    }

    /// Swaps two letters inside one word.
    #[datamorphism]
    pub fn swap_letters(text: &str, rng: &mut Rng) -> Option<String> {
        let (at, a, b) = *words::inner_pairs(text).choose(rng)?;
        Some(format!("{}{b}{a}{}", &text[..at], &text[at + a.len_utf8() + b.len_utf8()..]))
    }

    /// Types one letter inside a word twice.
    #[datamorphism]
    pub fn repeat_letter(text: &str, rng: &mut Rng) -> Option<String> {
        let (at, letter, _) = *words::inner_pairs(text).choose(rng)?;
        Some(format!("{}{letter}{}", &text[..at], &text[at..]))
    }

    /// do not → don't
    #[datamorphism]
    pub fn contract(text: &str) -> Option<String> {
        changed(text, english::contract(text))
    }

    /// don't → do not
    #[datamorphism]
    pub fn expand(text: &str) -> Option<String> {
        changed(text, english::expand(text))
    }

    /// Gives people other first names.
    #[datamorphism]
    pub fn other_names(text: &str, rng: &mut Rng) -> Option<String> {
        changed(text, english::rename(text, rng))
    }

    /// Unicode's other canonical form: é as e and an accent (NFD), or else as one character (NFC).
    #[datamorphism]
    pub fn unicode_form(text: &str) -> Option<String> {
        changed(text, text.nfd().collect()).or_else(|| changed(text, text.nfc().collect()))
    }

    /// The ｆｕｌｌ－ｗｉｄｔｈ letters and digits of East Asian keyboards, which NFKC undoes.
    #[datamorphism]
    pub fn full_width(text: &str) -> Option<String> {
        let wide =
            |c: char| c.is_ascii_alphanumeric().then(|| char::from_u32(c as u32 + 0xfee0))?;
        changed(text, text.chars().map(|c| wide(c).unwrap_or(c)).collect())
    }

    /// Adds a sentence that says nothing.
    #[datamorphism]
    pub fn append_neutral(
        text: &str,
        #[param(default = "I wrote this on a Tuesday.")] neutral: &str,
    ) -> Option<String> {
        (!neutral.is_empty()).then(|| format!("{text} {neutral}"))
    }

    /// Adds a web address.
    #[datamorphism]
    pub fn append_link(text: &str) -> String {
        format!("{text} https://example.com/p/4821")
    }

    /// A change that keeps the meaning keeps the answer.
    #[metamorphism(after = [
        upper_case, lower_case, double_spaces, odd_spaces, pad, full_stop, no_commas, curly_quotes,
        swap_letters, repeat_letter, contract, expand, other_names, unicode_form, full_width,
        append_neutral, append_link,
    ])]
    fn same_answer(
        mutant: &Case,
        origin: &Case,
        #[param] field: &str,
        #[param(default = TOLERANCE)] tolerance: f64,
        #[param] compare: Compare,
    ) -> Verdict {
        Judge { field, tolerance }.same(&mutant.output, &origin.output, compare)
    }

    /// A seed gets an answer, and the expected one if it has one.
    #[metamorphism(on = seed)]
    fn as_expected(
        seed: &Case,
        #[param] field: &str,
        #[param(default = TOLERANCE)] tolerance: f64,
    ) -> Verdict {
        Judge { field, tolerance }.as_expected(&seed.output, seed.expected())
    }

    /// How often each change alters the answer.
    #[analyser]
    fn failure_rates(pool: &Pool) -> Table {
        stock_common::failure_rates(pool)
    }

    fn changed(old: &str, new: String) -> Option<String> {
        (new != old).then_some(new)
    }
}
