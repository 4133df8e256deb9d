//! Text a line at a time, however its lines end, and never more of one than a limit.

use std::io::{BufRead, BufReader, Read};

use morphy_model::Bytes;

use crate::{Flaw, Place};

/// The longest line of a table or a text file.
pub(crate) const MAX_TEXT_LINE: usize = 16 << 20;

/// The longest line of a set, or item of JSON. It can hold the largest value that a spec can make.
pub(crate) const MAX_VALUE_LINE: usize = 256 << 20;

pub(crate) struct Lines {
    from: BufReader<Box<dyn Read>>,
    limit: usize,
    text: String,
    number: u64,
    /// What ended the current line, unless the file did.
    ending: Option<u8>,
}

impl Lines {
    pub(crate) fn new(from: BufReader<Box<dyn Read>>, limit: usize) -> Self {
        Self { from, limit, text: String::new(), number: 0, ending: None }
    }

    /// The current line, without its ending.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Where it starts.
    pub(crate) fn place(&self) -> Place {
        Place::line(self.number)
    }

    /// Whether it has an ending.
    pub(crate) fn is_whole(&self) -> bool {
        self.ending.is_some()
    }

    /// Moves to the next line, if there is one.
    pub(crate) fn advance(&mut self) -> Result<bool, Flaw> {
        let (mut line, place) =
            (std::mem::take(&mut self.text).into_bytes(), Place::line(self.number + 1));
        self.read(&mut line).map_err(|flaw| flaw.at(place))?;
        // DOS marks the end of a file so.
        line.pop_if(|last| *last == 0x1a && self.ending.is_none());
        if line.is_empty() && self.ending.is_none() {
            return Ok(false);
        }
        self.number += 1;
        self.text = String::from_utf8(line).map_err(|error| {
            let before =
                String::from_utf8_lossy(&error.as_bytes()[..error.utf8_error().valid_up_to()]);
            let cause = match error.utf8_error().error_len() {
                None if !self.is_whole() => "it is cut off",
                _ => "the bytes here are not UTF-8",
            };
            Flaw::new(cause, "copy or save it again").at(place.after(&before))
        })?;
        Ok(true)
    }

    /// Moves to the next line that is not blank, if there is one.
    pub(crate) fn advance_to_text(&mut self) -> Result<bool, Flaw> {
        while self.advance()? {
            if !self.text.trim_start().is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn read(&mut self, line: &mut Vec<u8>) -> Result<(), Flaw> {
        line.clear();
        if self.ending.take() == Some(b'\r') && self.from.fill_buf()?.first() == Some(&b'\n') {
            self.from.consume(1);
        }
        while self.ending.is_none() && !self.from.fill_buf()?.is_empty() {
            let buffer = self.from.buffer();
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            line.extend_from_slice(&buffer[..end.unwrap_or(buffer.len())]);
            self.ending = end.map(|end| buffer[end]);
            self.from.consume(end.map_or(buffer.len(), |end| end + 1));
            if line.len() > self.limit {
                return Err(too_long("line", self.limit));
            }
        }
        Ok(())
    }
}

pub(crate) fn too_long(what: &str, limit: usize) -> Flaw {
    let cause = format!("this {what} is longer than the limit of {}", Bytes(limit as u64));
    Flaw::new(cause, "check that it is the file that you meant")
}
