//! The bytes of CBOR (RFC 8949). An item starts with a major type and an argument.
//!
//! All of it is inlined: in the sandbox every call checks the stack and the clock, which made a
//! general CBOR library take longer than the program under test.

use super::Error;

pub(super) const UNSIGNED: u8 = 0;
pub(super) const NEGATIVE: u8 = 1;
pub(super) const BYTES: u8 = 2;
pub(super) const TEXT: u8 = 3;
pub(super) const LIST: u8 = 4;
pub(super) const MAP: u8 = 5;
pub(super) const TAG: u8 = 6;

/// In place of a length: the items go on until a [`BREAK`].
pub(super) const INDEFINITE: u8 = 31;

pub(super) const BIG_UNSIGNED: u8 = 0xc2;
pub(super) const BIG_NEGATIVE: u8 = 0xc3;
pub(super) const FALSE: u8 = 0xf4;
pub(super) const TRUE: u8 = 0xf5;
pub(super) const NULL: u8 = 0xf6;
pub(super) const FLOAT: u8 = 0xfb;
pub(super) const BREAK: u8 = 0xff;

#[inline(always)]
pub(super) fn write_head(out: &mut Vec<u8>, major: u8, argument: u64) {
    if argument < 24 {
        out.push(major << 5 | argument as u8)
    } else {
        write_long_head(out, major, argument)
    }
}

fn write_long_head(out: &mut Vec<u8>, major: u8, argument: u64) {
    let [a, b, c, d, e, f, g, h] = argument.to_be_bytes();
    match argument {
        ..=0xff => out.extend_from_slice(&[major << 5 | 24, h]),
        0x100..=0xffff => out.extend_from_slice(&[major << 5 | 25, g, h]),
        0x1_0000..=0xffff_ffff => out.extend_from_slice(&[major << 5 | 26, e, f, g, h]),
        _ => out.extend_from_slice(&[major << 5 | 27, a, b, c, d, e, f, g, h]),
    }
}

#[inline(always)]
pub(super) fn write_string(out: &mut Vec<u8>, major: u8, content: &[u8]) {
    write_head(out, major, content.len() as u64);
    out.extend_from_slice(content);
}

#[inline(always)]
pub(super) fn write_float(out: &mut Vec<u8>, float: f64) {
    let mut item = [FLOAT; 9];
    item[1..].copy_from_slice(&swap(float.to_bits()).to_le_bytes());
    out.extend_from_slice(&item);
}

/// Reverses the bytes. WebAssembly has no instruction for that, except on vectors.
#[inline(always)]
fn swap(bits: u64) -> u64 {
    #[cfg(target_feature = "simd128")]
    {
        use std::arch::wasm32::{u8x16_swizzle, u64x2_extract_lane, u64x2_splat};
        u64x2_extract_lane::<0>(u8x16_swizzle(
            u64x2_splat(bits),
            u64x2_splat(0x0001_0203_0405_0607),
        ))
    }
    #[cfg(not(target_feature = "simd128"))]
    bits.swap_bytes()
}

/// What is left to read of a value. If `IN_ORDER`, structs are taken to have their fields in the
/// order declared.
pub(super) struct Input<'de, const IN_ORDER: bool> {
    pub(super) rest: &'de [u8],
}

impl<'de, const IN_ORDER: bool> Input<'de, IN_ORDER> {
    /// The first byte of the next item, and its argument.
    #[inline(always)]
    pub(super) fn head(&mut self) -> Result<(u8, u64), Error> {
        let [initial] = self.array()?;
        let argument = match initial & 31 {
            24 => u8::from_be_bytes(self.array()?).into(),
            25 => u16::from_be_bytes(self.array()?).into(),
            26 => u32::from_be_bytes(self.array()?).into(),
            27 => u64::from_be_bytes(self.array()?),
            small => small.into(),
        };
        Ok((initial, argument))
    }

    /// The major type of the next item, which is not taken.
    #[inline(always)]
    pub(super) fn major(&self) -> Option<u8> {
        self.rest.first().map(|initial| initial >> 5)
    }

    /// Takes the next item if it is the one byte `item`.
    #[inline(always)]
    pub(super) fn eat(&mut self, item: u8) -> bool {
        self.rest.strip_prefix(&[item]).map(|rest| self.rest = rest).is_some()
    }

    /// Takes the head of the next item if that is a map of `len` entries.
    #[inline(always)]
    pub(super) fn map_of(&mut self, len: usize) -> bool {
        match len {
            ..24 => self.eat(MAP << 5 | len as u8),
            _ => {
                self.head().is_ok_and(|(initial, found)| (initial >> 5, found) == (MAP, len as u64))
            }
        }
    }

    /// Takes the next item if it is a float.
    #[inline(always)]
    pub(super) fn float(&mut self) -> Option<f64> {
        let (&FLOAT, rest) = self.rest.split_first()? else { return None };
        let (bits, rest) = rest.split_first_chunk()?;
        self.rest = rest;
        Some(f64::from_bits(swap(u64::from_le_bytes(*bits))))
    }

    /// Takes the next item if it is the short text `word`.
    #[inline(always)]
    pub(super) fn word(&mut self, word: &str) -> bool {
        let Some(([initial, text @ ..], rest)) = self.rest.split_at_checked(1 + word.len()) else {
            return false;
        };
        let is_same = word.len() < 24
            && *initial == TEXT << 5 | word.len() as u8
            && match (text, word.as_bytes()) {
                // Each turn of a loop checks the clock, so the shortest words do without one.
                (&[a], &[x]) => a == x,
                (&[a, b], &[x, y]) => (a, b) == (x, y),
                (&[a, b, c], &[x, y, z]) => (a, b, c) == (x, y, z),
                (text, word) => text.iter().zip(word).all(|(a, b)| a == b),
            };
        if is_same {
            self.rest = rest;
        }
        is_same
    }

    #[inline(always)]
    pub(super) fn bytes(&mut self, len: u64) -> Result<&'de [u8], Error> {
        self.rest.split_off(..len as usize).ok_or_else(cut_short)
    }

    /// Takes the next item whole.
    pub(super) fn item(&mut self) -> Result<&'de [u8], Error> {
        let start = self.rest;
        match self.head()? {
            (initial, _) if initial & 31 == INDEFINITE => {
                while !self.eat(BREAK) {
                    self.item()?;
                }
            }
            (initial, len) => match initial >> 5 {
                BYTES | TEXT => _ = self.bytes(len)?,
                LIST => (0..len).try_for_each(|_| self.item().map(drop))?,
                MAP => (0..2 * len).try_for_each(|_| self.item().map(drop))?,
                TAG => _ = self.item()?,
                _ => {}
            },
        }
        Ok(&start[..start.len() - self.rest.len()])
    }

    #[inline(always)]
    fn array<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        let (taken, rest) = self.rest.split_first_chunk().ok_or_else(cut_short)?;
        self.rest = rest;
        Ok(*taken)
    }
}

#[cold]
fn cut_short() -> Error {
    Error::new("the value is cut short")
}
