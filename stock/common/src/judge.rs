//! Decides whether two outputs say the same.

use morphy::Verdict;
use serde::{Deserialize, Serialize};

use crate::Value;

/// What part of two outputs must agree.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Compare {
    /// The label if the output states one, and otherwise all of it.
    #[default]
    Auto,
    /// The label, which for several scores is the place of the highest.
    Label,
    /// Every label and every score.
    All,
}

/// Compares outputs as the operator's parameters say.
#[derive(Debug, Clone, Copy)]
pub struct Judge<'a> {
    /// The path of the part to compare. Empty for the whole.
    pub field: &'a str,
    /// How far apart two numbers may be.
    pub tolerance: f64,
}

impl Judge<'_> {
    /// Whether a mutant's output agrees with its origin's.
    pub fn same(self, mutant: &Value, origin: &Value, compare: Compare) -> Verdict {
        verdict(|| {
            let (mutant, origin) = (self.pick(mutant)?, self.pick(origin)?);
            match compare {
                Compare::Auto => self.agree(mutant.answer(), origin.answer()),
                Compare::Label => self.agree(&mutant.label(), &origin.label()),
                Compare::All => self.agree(mutant, origin),
            }
        })
    }

    /// Whether an output holds an answer, and the expected one if there is one.
    pub fn as_expected(self, output: &Value, expected: Option<&Value>) -> Verdict {
        verdict(|| {
            let answer = self.pick(output)?.answer();
            match expected.map(|whole| whole.field(self.field).unwrap_or(whole).answer()) {
                None if answer.is_missing() => Err(format!("{answer} is no answer")),
                None => Ok(()),
                Some(scores @ (Value::List(_) | Value::Map(_))) => self.agree(answer, scores),
                // A file's `positive`, `TRUE` or `1` is the model's `POSITIVE`, `true` or `"1"`.
                Some(label) if spelling(label) == spelling(&answer.label()) => Ok(()),
                Some(label) => self.agree(&answer.label(), label),
            }
        })
    }

    /// The class that an output puts its input in.
    pub fn class(self, output: &Value) -> Result<Value, String> {
        self.pick(output).map(Value::label)
    }

    fn pick(self, output: &Value) -> Result<&Value, String> {
        let missing = || format!("there is no field `{}` in the output, {output}", self.field);
        output.field(self.field).ok_or_else(missing)
    }

    /// The error tells of the first difference.
    fn agree(self, actual: &Value, expected: &Value) -> Result<(), String> {
        let differs = || format!("expected {expected}, got {actual}");
        match (actual, expected) {
            (Value::List(a), Value::List(b)) if a.len() == b.len() => {
                (0..).zip(a.iter().zip(b)).try_for_each(|(at, (a, b))| {
                    self.agree(a, b).map_err(|why| format!("{at}: {why}"))
                })
            }
            (Value::Map(a), Value::Map(b)) if a.len() == b.len() => {
                b.iter().try_for_each(|(key, part)| {
                    let other = actual.get(key).ok_or_else(differs)?;
                    self.agree(other, part).map_err(|why| format!("{key}: {why}"))
                })
            }
            _ if actual == expected => Ok(()),
            _ => match actual.number().zip(expected.number()) {
                Some((a, b)) if (a - b).abs() <= self.tolerance => Ok(()),
                _ => Err(differs()),
            },
        }
    }
}

fn spelling(label: &Value) -> String {
    label.to_string().to_lowercase()
}

fn verdict(check: impl FnOnce() -> Result<(), String>) -> Verdict {
    check().map_or_else(Verdict::Fail, |()| Verdict::Pass)
}

#[cfg(test)]
mod tests {
    use super::*;

    const JUDGE: Judge = Judge { field: "", tolerance: 0.1 };

    fn value(json: &str) -> Value {
        serde_json::from_str(json).unwrap()
    }

    fn fail(reason: &str) -> Verdict {
        Verdict::Fail(reason.into())
    }

    /// Whether the two agree by `auto`, by `label` and by `all`.
    fn agreement(a: &str, b: &str) -> [bool; 3] {
        [Compare::Auto, Compare::Label, Compare::All]
            .map(|compare| JUDGE.same(&value(a), &value(b), compare) == Verdict::Pass)
    }

    #[test]
    fn labels_must_be_equal_and_numbers_close() {
        for (a, b) in [(r#""cat""#, r#""cat""#), ("2", "2"), ("0.5", "0.59"), ("1", "0.95")] {
            assert_eq!(agreement(a, b), [true; 3], "{a} and {b}");
        }
        for (a, b) in [(r#""cat""#, r#""Cat""#), ("2", "3"), ("0.5", "0.61"), ("true", "1")] {
            assert_eq!(agreement(a, b), [false; 3], "{a} and {b}");
        }
    }

    #[test]
    fn a_stated_label_outranks_its_score() {
        let sure = r#"[{"label": "good", "score": 0.99}]"#;
        assert_eq!(agreement(sure, r#"[{"label": "good", "score": 0.6}]"#), [true, true, false]);
        assert_eq!(agreement(sure, r#"[{"label": "bad", "score": 0.99}]"#), [false; 3]);
    }

    #[test]
    fn of_several_candidates_the_best_is_the_label() {
        let ranked = |a, b| format!(r#"[{{"label":"a","score":{a}}},{{"label":"b","score":{b}}}]"#);
        assert_eq!(agreement(&ranked(0.1, 0.9), &ranked(0.4, 0.6)), [true, true, false]);
        assert_eq!(agreement(&ranked(0.48, 0.52), &ranked(0.52, 0.48)), [false, false, true]);
    }

    #[test]
    fn bare_scores_are_compared_one_by_one_unless_the_label_is_asked_for() {
        assert_eq!(agreement("[0.1, 0.9]", "[0.4, 0.6]"), [false, true, false]);
        assert_eq!(agreement("[0.48, 0.52]", "[0.52, 0.48]"), [true, false, true]);
        assert_eq!(agreement(r#"{"a": 0.2, "b": 0.8}"#, r#"{"b": 0.8, "a": 0.2}"#), [true; 3]);
        assert_eq!(agreement("[0.9, 0.1]", "[0.9, 0.1, 0.0]"), [false, true, false]);
    }

    #[test]
    fn text_beside_a_score_is_not_taken_for_a_label() {
        let [a, b] = [0.1, 0.9].map(|p| value(&format!(r#"{{"model": "v1", "p": {p}}}"#)));
        assert_eq!(JUDGE.same(&a, &b, Compare::Auto), fail("p: expected 0.9, got 0.1"));
    }

    #[test]
    fn a_field_narrows_the_comparison() {
        let [a, b] = [0.1, 0.9].map(|neu| value(&format!(r#"{{"all": [{neu}, 0.5], "a.b": 1}}"#)));
        let by = |field| Judge { field, ..JUDGE }.same(&a, &b, Compare::Auto);
        assert_eq!([by("all.1"), by("a.b")], [Verdict::Pass, Verdict::Pass]);
        assert_eq!(by("all"), fail("0: expected 0.9, got 0.1"));
        assert_eq!(by("al"), fail("there is no field `al` in the output, {all, a.b}"));
    }

    #[test]
    fn nan_agrees_with_nothing_and_is_no_answer() {
        let nan = Value::Float(f64::NAN);
        assert_eq!(JUDGE.same(&nan, &nan, Compare::Auto), fail("expected NaN, got NaN"));
        assert_eq!(JUDGE.as_expected(&nan, None), fail("NaN is no answer"));
        assert_eq!(JUDGE.as_expected(&Value::Null, None), fail("null is no answer"));
        assert_eq!(JUDGE.as_expected(&value("0"), None), Verdict::Pass);
    }

    #[test]
    fn an_expected_label_is_found_in_any_shape_of_output() {
        let check = |output, expected| JUDGE.as_expected(&value(output), Some(&value(expected)));
        assert_eq!(check(r#"{"label": "GOOD", "score": 0.9}"#, r#""good""#), Verdict::Pass);
        assert_eq!(check(r#"{"bad": 0.2, "good": 0.8}"#, r#""good""#), Verdict::Pass);
        assert_eq!(check("[0.1, 0.2, 0.7]", "2"), Verdict::Pass);
        assert_eq!(check("[0.3, 0.7]", "[0.25, 0.75]"), Verdict::Pass);
        assert_eq!(check("1.0", "1"), Verdict::Pass);
        assert_eq!(check("[0.1, 0.2, 0.7]", "1"), fail("expected 1, got 2"));
    }
}
