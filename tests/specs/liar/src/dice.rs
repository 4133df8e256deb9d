//! Replies that are nearly right. Pure noise would be refused at the first check, and test no other.

use morphy::__private::bindings::morphy::spec::data::{Answers, Note, Results, Values};
use morphy::__private::bindings::morphy::spec::reports::{Block, Chart, Series, Style, Table};
use morphy::Rng;
use morphy::rand::RngExt;
use morphy::rand::seq::IndexedRandom;

const VALUES: [&[u8]; 7] = [
    b"\x01",
    b"\xf6",
    b"\x63\x1b[m",
    b"\x9f\x01\xff",
    b"\xf9\x7e\x01",
    b"\xa1\x80\x40",
    b"\xc3\x41\x00",
];
const FLOATS: [f64; 7] = [0.0, -1.5, 2.0, f64::NAN, f64::INFINITY, f64::MAX, f64::MIN];

pub struct Dice(pub Rng);

impl Dice {
    fn lies(&mut self) -> bool {
        self.0.random_ratio(1, 40)
    }

    /// `right`, or now and then something else.
    pub fn about(&mut self, right: usize) -> u32 {
        let right = right as u32;
        if self.lies() {
            self.pick(&[0, right.wrapping_sub(1), right + 1, u32::MAX])
        } else {
            right
        }
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *choices.choose(&mut self.0).unwrap()
    }

    pub fn list<T>(&mut self, len: usize, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.about(len).min(100)).map(|_| item(self)).collect()
    }

    pub fn float(&mut self) -> f64 {
        self.pick(&FLOATS)
    }

    pub fn text(&mut self) -> String {
        self.pick(&["", "a", "b", "\x1b[2J\u{9b}", "漢\n\u{202e}字"]).into()
    }

    pub fn value(&mut self) -> Vec<u8> {
        let mut value = self.pick(&VALUES).to_vec();
        if self.lies() {
            value = (0..self.0.random_range(0..4)).map(|_| self.0.random()).collect();
        }
        value
    }

    pub fn values(&mut self, len: usize) -> Values {
        let mut bytes = Vec::new();
        let ends = self.list(len, |dice| {
            bytes.extend(dice.value());
            dice.about(bytes.len())
        });
        Values { bytes, ends }
    }

    pub fn notes(&mut self, rows: usize) -> Vec<Note> {
        let len = usize::from(self.0.random_ratio(1, 5));
        self.list(len, |dice| Note { row: dice.about(rows - 1), text: dice.text() })
    }

    pub fn results(&mut self, rows: usize) -> Results {
        Results { values: self.values(rows), failures: self.notes(rows) }
    }

    pub fn answers(&mut self, rows: usize) -> Answers {
        let code = |dice: &mut Self| {
            if dice.lies() { dice.pick(&[3, 4, 255]) } else { dice.pick(&[0, 1, 2]) }
        };
        Answers { codes: self.list(rows, code), notes: self.notes(rows) }
    }

    pub fn block(&mut self) -> Block {
        let series = |dice: &mut Self| Series {
            name: dice.text(),
            xs: dice.list(3, Self::float),
            ys: dice.list(3, Self::float),
            cases: dice.list(3, |dice| dice.about(0)),
        };
        match self.pick(&[0, 1, 2]) {
            0 => Block::Text(self.text()),
            1 => Block::Table(Table {
                title: self.text(),
                headings: self.list(2, Self::text),
                cells: self.values(4),
            }),
            _ => Block::Chart(Chart {
                title: self.text(),
                style: self.pick(&[Style::Scatter, Style::Line, Style::Bar]),
                x_label: self.text(),
                y_label: self.text(),
                categories: self.list(1, Self::text),
                series: self.list(2, series),
            }),
        }
    }
}
