//! Finds the label in the shapes of output that models give.

use crate::Value;

/// The keys under which a map states its label.
const LABELS: [&str; 3] = ["label", "class", "prediction"];

impl Value {
    /// The label that it states or, if it states none, all of it.
    pub(crate) fn answer(&self) -> &Self {
        match self {
            Self::List(items) if items.len() == 1 => items[0].answer(),
            Self::List(items) => best_candidate(items).unwrap_or(self),
            _ => self.stated_label().unwrap_or(self),
        }
    }

    /// Its answer, with several scores reduced to the key or position of the highest.
    pub(crate) fn label(&self) -> Self {
        let answer = self.answer();
        let scores = answer.parts().into_iter().map(|(key, part)| Some((key, part.score()?)));
        scores.collect::<Option<_>>().and_then(highest).unwrap_or_else(|| answer.clone())
    }

    fn stated_label(&self) -> Option<&Self> {
        LABELS.iter().find_map(|key| self.field(key)).map(Self::answer)
    }

    fn score(&self) -> Option<f64> {
        self.number().filter(|number| !number.is_nan())
    }
}

/// The winning label among several of `{label, score}`.
fn best_candidate(items: &[Value]) -> Option<&Value> {
    let scored =
        items.iter().map(|item| Some((item.stated_label()?, item.field("score")?.score()?)));
    highest(scored.collect::<Option<_>>()?)
}

/// Of equals, the first wins, as with NumPy's `argmax`.
fn highest<T>(scored: Vec<(T, f64)>) -> Option<T> {
    let best = scored.into_iter().reduce(|best, next| if next.1 > best.1 { next } else { best });
    best.map(|(winner, _)| winner)
}
