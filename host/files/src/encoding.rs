//! Which encoding a text file is in.

use std::io::Read;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::source::Source;
use crate::{Flaw, Place};

/// The encoding that a file's first bytes show: by a byte-order mark, or by the zeros of UTF-16.
pub(crate) fn evident(head: &[u8]) -> Option<&'static Encoding> {
    let units = head.as_chunks::<2>().0;
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    match (Encoding::for_bom(head), zeros(0), zeros(1)) {
        (Some((encoding, _)), ..) => Some(encoding),
        (None, low, high) if high > units.len() / 4 && low <= high / 8 => Some(UTF_16LE),
        (None, high, low) if high > units.len() / 4 && low <= high / 8 => Some(UTF_16BE),
        _ => None,
    }
}

/// Reads the file through, and returns an encoding in which all of it is text. One that had to be
/// guessed comes with a warning. `if_binary` is the advice for a file that is no text at all.
pub(crate) fn survey(
    source: &Source,
    named: Option<&'static Encoding>,
    if_binary: &str,
    may_go_on: &dyn Fn() -> Result<(), Flaw>,
) -> Result<(&'static Encoding, Option<Flaw>), Flaw> {
    let head = source.head()?;
    if let [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] = head[..] {
        return Err(Flaw::new("it is in UTF-32", "save it in UTF-8"));
    }
    let marked = Encoding::for_bom(&head).map(|(encoding, _)| encoding);
    let known = marked.or(named).or_else(|| evident(&head));
    let encoding = known.unwrap_or(UTF_8);
    match scan(source, encoding, if_binary, may_go_on)? {
        Scan { first_bad: None, .. } => Ok((encoding, None)),
        // Other encodings seldom spell UTF-8 by chance, so a file with some of each is damaged.
        Scan { first_bad: Some(place), good, bad } if known.is_none() && good < bad => {
            let guess = "this is not UTF-8, so the file is read as Windows-1252";
            Ok((WINDOWS_1252, Some(Flaw::new(guess, "--encoding names another").at(place))))
        }
        Scan { first_bad: Some(place), .. } => Err(Flaw::new(
            format!("the bytes here are not {}", encoding.name()),
            "mend them, or name the file's encoding with --encoding",
        )
        .at(place)),
    }
}

struct Scan {
    first_bad: Option<Place>,
    /// How many characters beyond ASCII were decoded, and how many sequences were not.
    good: usize,
    bad: usize,
}

fn scan(
    source: &Source,
    encoding: &'static Encoding,
    if_binary: &str,
    may_go_on: &dyn Fn() -> Result<(), Flaw>,
) -> Result<Scan, Flaw> {
    let (mut bytes, mut decoder) = (source.bytes()?, encoding.new_decoder_with_bom_removal());
    let (mut input, mut text) = (vec![0; 64 << 10], String::with_capacity(1 << 10));
    let (mut scan, mut place) = (Scan { first_bad: None, good: 0, bad: 0 }, Place::line(1));
    loop {
        may_go_on()?;
        let filled = bytes.read(&mut input)?;
        let mut rest = &input[..filled];
        loop {
            text.clear();
            let (result, read) =
                decoder.decode_to_string_without_replacement(rest, &mut text, filled == 0);
            rest = &rest[read..];
            if let Some((before, _)) = text.split_once('\0') {
                return Err(Flaw::new("it is not text", if_binary).at(place.after(before)));
            }
            place = place.after(&text);
            scan.good += text.bytes().filter(|&byte| byte >= 0xc0).count();
            match result {
                DecoderResult::InputEmpty if filled == 0 => return Ok(scan),
                DecoderResult::InputEmpty => break,
                DecoderResult::OutputFull => {}
                DecoderResult::Malformed(..) => {
                    scan.first_bad.get_or_insert(place);
                    scan.bad += 1;
                }
            }
        }
    }
}
