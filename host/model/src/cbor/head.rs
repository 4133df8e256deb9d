//! The head of a CBOR item: its major type and its argument.

use super::Error;

pub(super) const UNSIGNED: u8 = 0;
pub(super) const NEGATIVE: u8 = 1;
pub(super) const BYTES: u8 = 2;
pub(super) const TEXT: u8 = 3;
pub(super) const LIST: u8 = 4;
pub(super) const MAP: u8 = 5;
pub(super) const TAG: u8 = 6;

pub(super) const BIG_UNSIGNED: u8 = 0xc2;
pub(super) const BIG_NEGATIVE: u8 = 0xc3;
pub(super) const FALSE: u8 = 0xf4;
pub(super) const TRUE: u8 = 0xf5;
pub(super) const NULL: u8 = 0xf6;
pub(super) const FLOAT16: u8 = 0xf9;
pub(super) const FLOAT32: u8 = 0xfa;
pub(super) const FLOAT64: u8 = 0xfb;
pub(super) const BREAK: u8 = 0xff;

/// The one NaN. Processors disagree about the sign and payload of the NaNs that they make.
pub(super) const NAN: u64 = 0x7ff8_0000_0000_0000;

#[derive(Clone, Copy)]
pub(super) struct Head {
    pub(super) initial: u8,
    pub(super) argument: u64,
}

impl Head {
    #[inline(always)]
    pub(super) fn read(bytes: &mut &[u8]) -> Result<Self, Error> {
        let [initial] = take_array(bytes)?;
        let argument = match initial & 31 {
            small @ 0..24 => small.into(),
            24 => u8::from_be_bytes(take_array(bytes)?).into(),
            25 => u16::from_be_bytes(take_array(bytes)?).into(),
            26 => u32::from_be_bytes(take_array(bytes)?).into(),
            27 => u64::from_be_bytes(take_array(bytes)?),
            31 if matches!(initial >> 5, BYTES..=MAP) => 0,
            _ => return Err(Error::Unexpected(initial)),
        };
        Ok(Self { initial, argument })
    }

    pub(super) fn major(self) -> u8 {
        self.initial >> 5
    }

    pub(super) fn is_indefinite(self) -> bool {
        self.initial & 31 == 31
    }

    #[inline(always)]
    pub(super) fn is_shortest(self) -> bool {
        match self.initial & 31 {
            0..24 => true,
            24 => self.argument >= 24,
            25 => self.argument > u8::MAX.into(),
            26 => self.argument > u16::MAX.into(),
            27 => self.argument > u32::MAX.into(),
            _ => false,
        }
    }
}

#[inline(always)]
fn take_array<const N: usize>(bytes: &mut &[u8]) -> Result<[u8; N], Error> {
    let (taken, rest) = bytes.split_first_chunk().ok_or(Error::Truncated)?;
    *bytes = rest;
    Ok(*taken)
}

#[inline(always)]
pub(super) fn take<'a>(bytes: &mut &'a [u8], len: u64) -> Result<&'a [u8], Error> {
    let len = usize::try_from(len).map_err(|_| Error::Truncated)?;
    bytes.split_off(..len).ok_or(Error::Truncated)
}

pub(super) fn write(out: &mut Vec<u8>, major: u8, argument: u64) {
    let (info, width) = match argument {
        0..24 => (argument as u8, 0),
        24..=0xff => (24, 1),
        0x100..=0xffff => (25, 2),
        0x1_0000..=0xffff_ffff => (26, 4),
        _ => (27, 8),
    };
    out.push(major << 5 | info);
    out.extend_from_slice(&argument.to_be_bytes()[8 - width..]);
}

pub(super) fn write_string(out: &mut Vec<u8>, major: u8, content: &[u8]) {
    write(out, major, content.len() as u64);
    out.extend_from_slice(content);
}

pub(super) fn write_float(out: &mut Vec<u8>, float: f64) {
    let bits = if float.is_nan() { NAN } else { float.to_bits() };
    out.push(FLOAT64);
    out.extend_from_slice(&bits.to_be_bytes());
}

/// Writes `n` or, if `negative`, `-1 - n`, where `n` is given in big-endian digits.
pub(super) fn write_integer(out: &mut Vec<u8>, negative: bool, digits: &[u8]) {
    let digits = &digits[digits.iter().take_while(|&&digit| digit == 0).count()..];
    if digits.len() <= 8 {
        let argument = digits.iter().fold(0, |sum, &digit| sum << 8 | u64::from(digit));
        write(out, if negative { NEGATIVE } else { UNSIGNED }, argument);
    } else {
        out.push(if negative { BIG_NEGATIVE } else { BIG_UNSIGNED });
        write_string(out, BYTES, digits);
    }
}
