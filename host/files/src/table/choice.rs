//! Which columns make a case's input and its expected output.

use morphy_model::Value;

use crate::error::excerpt;
use crate::{Flaw, Options};

pub(crate) struct Choice {
    /// Each column of the input, with its key.
    inputs: Vec<(usize, String)>,
    shape: Shape,
    expected: Option<usize>,
}

#[derive(Clone, Copy)]
enum Shape {
    Single,
    List,
    Map,
}

impl Choice {
    /// Chooses among columns with these names. One with an empty name is never chosen.
    pub(crate) fn new(names: &[String], options: &Options) -> Result<Self, Flaw> {
        let expected = options.expected.as_ref().map(|name| find(names, name)).transpose()?;
        let named = options.columns.iter().map(|name| Ok((find(names, name)?, name.clone())));
        let inputs = match options.columns[..] {
            [] => (names.iter().cloned().enumerate())
                .filter(|(column, name)| Some(*column) != expected && !name.is_empty())
                .collect(),
            _ => named.collect::<Result<_, Flaw>>()?,
        };
        let shape = if options.columns.len() == 1 { Shape::Single } else { Shape::Map };
        Ok(Self { inputs, shape, expected })
    }

    /// The same choice, for columns that have no names to be keys.
    pub(super) fn unnamed(self) -> Self {
        Self { shape: if self.inputs.len() == 1 { Shape::Single } else { Shape::List }, ..self }
    }

    /// The columns that are used.
    pub(super) fn columns(&self) -> impl Iterator<Item = usize> {
        self.inputs.iter().map(|(column, _)| *column).chain(self.expected)
    }

    /// The input and expected output of a row. An empty cell expects nothing.
    pub(crate) fn case(&self, cell: impl Fn(usize) -> Value) -> (Value, Option<Value>) {
        let inputs = self.inputs.iter();
        let input = match self.shape {
            Shape::Single => cell(self.inputs[0].0),
            Shape::List => Value::List(inputs.map(|(column, _)| cell(*column)).collect()),
            Shape::Map => Value::Map(
                inputs.map(|(column, key)| (Value::Text(key.clone()), cell(*column))).collect(),
            ),
        };
        let is_given =
            |value: &Value| *value != Value::Null && *value != Value::Text(String::new());
        (input, self.expected.map(cell).filter(is_given))
    }
}

/// The form in which names are compared: in lower case, without spaces, `_` or `-`.
pub(super) fn loosely(name: &str) -> String {
    let kept = name
        .chars()
        .filter(|&c| !c.is_whitespace() && !matches!(c, '_' | '-' | '\u{feff}' | '\u{200b}'));
    kept.flat_map(char::to_lowercase).collect()
}

/// The column that is spelled `wanted`, or else the only one that is nearly so.
pub(super) fn find(names: &[String], wanted: &str) -> Result<usize, Flaw> {
    let those = |is_it: &dyn Fn(&str) -> bool| {
        Vec::from_iter(
            (0..names.len()).filter(|&column| !names[column].is_empty() && is_it(&names[column])),
        )
    };
    let (exact, loose) = (those(&|name| name == wanted), loosely(wanted));
    match (if exact.is_empty() { those(&|name| loosely(name) == loose) } else { exact })[..] {
        [column] => Ok(column),
        [first, second, ..] => {
            let cause = format!(
                "columns {} and {} could both be {}",
                first + 1,
                second + 1,
                excerpt(wanted)
            );
            Err(Flaw::new(cause, "spell it as one of them is spelled, or rename one"))
        }
        [] => {
            let mut nearest = Vec::from_iter(names.iter().filter(|name| !name.is_empty()));
            nearest.sort_by_cached_key(|name| {
                strsim::damerau_levenshtein(&format!("{:.100}", loosely(name)), &loose)
            });
            let nearest = Vec::from_iter(nearest.iter().take(3).map(|name| excerpt(name)));
            Err(Flaw::new(
                format!("there is no column named {}", excerpt(wanted)),
                format!("the nearest names are {}", nearest.join(", ")),
            ))
        }
    }
}
