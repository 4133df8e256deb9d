//! How to make a case from nothing, as text: `zero_x(swap_xy([3, 4, 5]))`.

use std::fmt;
use std::str::FromStr;

use morphy_model::{Case, Value};
use serde::Deserialize;
use serde_json::json;
use serde_json::value::RawValue;

const MAX_DEPTH: usize = 64;

/// A seed is its input in JSON, and then `=>` and its expected output if it has one. A mutant is
/// its datamorphism, `@` and the random seed if that takes one, and its origins in brackets.
#[derive(Debug, Clone, PartialEq)]
#[allow(missing_docs)]
pub enum Recipe {
    Seed { input: Value, expected: Option<Value> },
    Mutant { datamorphism: String, random_seed: Option<u64>, origins: Vec<Recipe> },
}

impl Recipe {
    /// The recipe of a case, unless it has more than about `room` bytes in it.
    pub fn of(case: Case<'_>, room: &mut usize) -> Option<Self> {
        let own = if case.is_seed() {
            case.input().len() + case.expected().map_or(0, <[u8]>::len)
        } else {
            16
        };
        *room = room.checked_sub(own)?;
        if case.is_seed() {
            return Some(Self::Seed {
                input: Value::from_cbor(case.input()),
                expected: case.expected().map(Value::from_cbor),
            });
        }
        let origins = case
            .origins()
            .iter()
            .map(|&key| Self::of(case.relative(key), room))
            .collect::<Option<_>>()?;
        Some(Self::Mutant {
            datamorphism: case.maker().to_string(),
            random_seed: case.random_seed(),
            origins,
        })
    }

    /// Takes a recipe off the start of `text`.
    pub(crate) fn read(text: &mut &str, depth: usize) -> Result<Self, String> {
        *text = text.trim_start();
        let (name, rest) = match text.starts_with('"') {
            true => json_at(text).map(|(value, rest)| {
                (if let Value::Text(name) = value { name } else { String::new() }, rest)
            })?,
            false => {
                let (name, rest) =
                    text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
                (name.into(), rest)
            }
        };
        if !rest.starts_with(['(', '@']) {
            let input = take_json(text)?;
            return Ok(Self::Seed {
                input,
                expected: eat(text, "=>").then(|| take_json(text)).transpose()?,
            });
        }
        let (seed, rest) = rest.split_once('(').ok_or("a `(` should follow the random seed")?;
        let random_seed = seed
            .strip_prefix('@')
            .map(str::parse)
            .transpose()
            .map_err(|_| "a whole number should follow `@`")?;
        if depth == MAX_DEPTH {
            return Err(format!("it has a chain of more than {MAX_DEPTH} datamorphisms"));
        }
        *text = rest;
        let mut origins = vec![Self::read(text, depth + 1)?];
        while eat(text, ",") {
            origins.push(Self::read(text, depth + 1)?);
        }
        match eat(text, ")") {
            true => Ok(Self::Mutant { datamorphism: name, random_seed, origins }),
            false => Err(format!("a `)` should close the origins of `{name:.100}`")),
        }
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "_-.".contains(c)
}

fn eat(text: &mut &str, mark: &str) -> bool {
    text.trim_start().strip_prefix(mark).inspect(|rest| *text = rest).is_some()
}

fn take_json(text: &mut &str) -> Result<Value, String> {
    let (value, rest) = json_at(text.trim_start())?;
    *text = rest;
    Ok(value)
}

fn json_at(text: &str) -> Result<(Value, &str), String> {
    let raw = <&RawValue>::deserialize(&mut serde_json::Deserializer::from_str(text));
    let read = raw.and_then(|raw| Ok((Value::from_raw_json(raw)?, &text[raw.get().len()..])));
    read.map_err(|error| {
        format!("a seed's input should be JSON: {}", morphy_files::json_message(&error))
    })
}

impl FromStr for Recipe {
    type Err = String;

    fn from_str(mut text: &str) -> Result<Self, String> {
        let recipe = Self::read(&mut text, 0)?;
        if text.trim().is_empty() {
            Ok(recipe)
        } else {
            Err(format!("`{text:.20}` follows its end"))
        }
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Seed { input, expected: None } => write!(f, "{}", json!(input)),
            Self::Seed { input, expected: Some(expected) } => {
                write!(f, "{} => {}", json!(input), json!(expected))
            }
            Self::Mutant { datamorphism, random_seed, origins } => {
                match datamorphism.chars().all(is_in_name) {
                    true => f.write_str(datamorphism)?,
                    false => write!(f, "{}", json!(datamorphism))?,
                }
                random_seed.iter().try_for_each(|seed| write!(f, "@{seed}"))?;
                write!(f, "({})", Vec::from_iter(origins.iter().map(Self::to_string)).join(", "))
            }
        }
    }
}
