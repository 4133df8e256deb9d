//! The bare `NaN` and `Infinity` that Python writes in JSON, turned into Morphy's spelling.

use std::collections::VecDeque;
use std::io::{self, Read};

const WORDS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];

/// JSON text with each of those words replaced. It reads a byte at a time, as the parser does.
pub(crate) struct Escaped<R> {
    from: R,
    ready: VecDeque<u8>,
    /// What may be the start of a word.
    held: Vec<u8>,
    is_in_string: bool,
    follows_backslash: bool,
}

impl<R: Read> Escaped<R> {
    pub(crate) fn new(from: R) -> Self {
        Self {
            from,
            ready: VecDeque::new(),
            held: Vec::new(),
            is_in_string: false,
            follows_backslash: false,
        }
    }

    fn take(&mut self, byte: u8) {
        self.is_in_string ^= byte == b'"' && !self.follows_backslash;
        self.follows_backslash = byte == b'\\' && !self.follows_backslash;
        self.held.push(byte);
        match WORDS
            .iter()
            .find(|word| !self.is_in_string && word.as_bytes().starts_with(&self.held))
        {
            Some(word) if word.len() > self.held.len() => return,
            Some(word) => self.ready.extend(format!(r#"{{"$float":"{word}"}}"#).bytes()),
            None => self.ready.extend(&self.held),
        }
        self.held.clear();
    }
}

impl<R: Read> Read for Escaped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut byte = [0];
        while self.ready.is_empty() && self.from.read(&mut byte)? == 1 {
            self.take(byte[0]);
        }
        if self.ready.is_empty() {
            self.ready.extend(self.held.drain(..));
        }
        self.ready.read(buffer)
    }
}
