//! JSON arrays and JSON Lines. Each item is a case.

use std::cell::Cell;
use std::io::{self, BufRead, Read};

use morphy_model::Value;
use serde::de::{Deserializer as _, Error as _, SeqAccess, Visitor};
use serde_json::Deserializer;
use serde_json::value::RawValue;

use crate::intake::Intake;
use crate::lines::{Lines, MAX_VALUE_LINE, too_long};
use crate::non_finite::Escaped;
use crate::table::Choice;
use crate::{Flaw, Options, Place};

const ADVICE: &str = "mend it; --load-as says how to read a file whose name misleads";

/// Reads the items of one array, or else values one after another.
pub(crate) fn read(
    mut text: impl BufRead,
    options: &Options,
    intake: &mut Intake<'_>,
) -> Result<(), Flaw> {
    let is_array = text.fill_buf()?.trim_ascii_start().starts_with(b"[");
    let meter = Cell::new((Place::line(1), 0));
    let mut json = Deserializer::from_reader(Escaped::new(Metered { text, meter: &meter }));
    let mut flaw = None;
    let mut take = |item: Box<RawValue>| {
        let (end, _) = meter.replace((meter.get().0, 0));
        let lines = item.get().matches('\n').count() as u64;
        let added = Value::from_raw_json(&item)
            .map_err(|error| Flaw::new(message(&error), ADVICE))
            .and_then(|item| add(item, options, intake));
        flaw = added.err().map(|flaw| flaw.at(Place::line(end.line - lines)));
        flaw.is_none()
    };
    let read = match is_array {
        true => json.deserialize_seq(Items(&mut take)).and_then(|()| json.end()),
        false => json.into_iter().try_for_each(|item| {
            take(item?).then_some(()).ok_or_else(|| serde_json::Error::custom("refused"))
        }),
    };
    match (flaw, read, meter.get()) {
        (Some(flaw), ..) => Err(flaw),
        (_, _, (place, bytes)) if bytes > MAX_VALUE_LINE => {
            Err(too_long("item", MAX_VALUE_LINE).at(place))
        }
        (_, read, (place, _)) => read.map_err(|error| {
            Flaw::new(message(&error), ADVICE)
                .at(Place { column: (place.column - 1).max(1), ..place })
        }),
    }
}

pub(crate) fn read_lines(
    mut lines: Lines,
    options: &Options,
    intake: &mut Intake<'_>,
) -> Result<(), Flaw> {
    while lines.advance_to_text()? {
        let escaped = || {
            Value::from_json(&io::read_to_string(Escaped::new(lines.text().as_bytes())).ok()?).ok()
        };
        let item = Value::from_json(lines.text())
            .or_else(|error| escaped().ok_or_else(|| in_line(&error, &lines, ADVICE)))?;
        add(item, options, intake).map_err(|flaw| flaw.at(lines.place()))?;
    }
    Ok(())
}

/// An error in the current line, placed in the file.
pub(crate) fn in_line(error: &serde_json::Error, lines: &Lines, advice: &str) -> Flaw {
    let text = lines.text();
    let before = &text[..text.floor_char_boundary(error.column().saturating_sub(1))];
    Flaw::new(message(error), advice).at(lines.place().after(before))
}

/// What an error in JSON says, without its own idea of the place.
pub fn message(error: &serde_json::Error) -> String {
    let place = format!(" at line {} column {}", error.line(), error.column());
    format!("{:.200}", error.to_string().trim_end_matches(&place))
}

/// An object's fields are its columns.
fn add(item: Value, options: &Options, intake: &mut Intake<'_>) -> Result<(), Flaw> {
    if options.columns.is_empty() && options.expected.is_none() {
        return intake.add_seed(item, None);
    }
    let Value::Map(fields) = item else {
        return Err(Flaw::new(
            "this item is not an object, so it has no columns",
            "leave out --column and --expected",
        ));
    };
    let name = |(key, _): &(Value, Value)| match key {
        Value::Text(name) => name.clone(),
        other => other.to_string(),
    };
    let choice = Choice::new(&Vec::from_iter(fields.iter().map(name)), options)?;
    let (input, expected) = choice.case(|column| fields[column].1.clone());
    intake.add_seed(input, expected)
}

/// Hands each item of an array to a function, for as long as that says to go on.
struct Items<F>(F);

impl<'de, F: FnMut(Box<RawValue>) -> bool> Visitor<'de> for Items<F> {
    type Value = ();

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            if !self.0(item) {
                return Err(A::Error::custom("refused"));
            }
        }
        Ok(())
    }
}

/// Keeps the place that the parser has reached, and how many bytes the current item has taken.
struct Metered<'a, R> {
    text: R,
    meter: &'a Cell<(Place, usize)>,
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (read, (mut place, bytes)) = (self.text.read(buffer)?, self.meter.get());
        for &byte in &buffer[..read] {
            match byte {
                b'\n' => place = Place::line(place.line + 1),
                0x80..0xc0 => {}
                _ => place.column += 1,
            }
        }
        self.meter.set((place, bytes + read));
        if bytes + read > MAX_VALUE_LINE {
            Err(io::ErrorKind::FileTooLarge.into())
        } else {
            Ok(read)
        }
    }
}
