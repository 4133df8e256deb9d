//! A file that can be read more than once, decompressed and decoded on the way.

use std::fs::{self, File};
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::os::unix::fs::FileTypeExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use morphy_model::Bytes;

use crate::lines::Lines;
use crate::{Error, Flaw, encoding};

const ZSTD: [u8; 4] = [0x28, 0xb5, 0x2f, 0xfd];

/// How much of a file is looked at to tell what it is.
const HEAD: u64 = 8 << 10;

#[derive(Clone)]
pub(crate) enum Source {
    File(PathBuf),
    /// What came through a pipe, which can only be read once.
    Memory(Arc<[u8]>),
}

pub(crate) trait Seekable: Read + Seek {}

impl<T: Read + Seek> Seekable for T {}

impl Source {
    /// Opens a file, or reads up to `limit` bytes of a pipe.
    pub(crate) fn open(path: &Path, limit: u64) -> Result<Self, Flaw> {
        match fs::metadata(path)?.file_type() {
            kind if kind.is_file() => Ok(Self::File(path.into())),
            kind if kind.is_fifo() => Ok(Self::Memory(read_all(File::open(path)?, limit)?.into())),
            kind if kind.is_dir() => Err(Flaw::new("it is a folder", "name a file in it")),
            _ => Err(Flaw::new("it is neither a file nor a pipe", "save it to a file first")),
        }
    }

    /// The bytes as they are stored.
    pub(crate) fn raw(&self) -> io::Result<Box<dyn Seekable>> {
        Ok(match self {
            Self::File(path) => Box::new(File::open(path)?),
            Self::Memory(bytes) => Box::new(Cursor::new(bytes.clone())),
        })
    }

    /// The bytes, decompressed.
    pub(crate) fn bytes(&self) -> io::Result<Box<dyn Read>> {
        let (mut raw, mut magic) = (self.raw()?, Vec::new());
        raw.by_ref().take(4).read_to_end(&mut magic)?;
        raw.rewind()?;
        Ok(if magic == ZSTD { Box::new(zstd::Decoder::new(raw)?) } else { raw })
    }

    /// The first of those. Damage is left for whatever reads the rest to report, with its place.
    pub(crate) fn head(&self) -> io::Result<Vec<u8>> {
        let mut head = Vec::new();
        match self.bytes()?.take(HEAD).read_to_end(&mut head) {
            Err(error) if head.is_empty() => Err(error),
            _ => Ok(head),
        }
    }

    /// The text in UTF-8, without its byte-order mark. Text that is UTF-8 already is not checked.
    pub(crate) fn text(&self, encoding: &'static Encoding) -> io::Result<BufReader<Box<dyn Read>>> {
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding((encoding != UTF_8).then_some(encoding))
            .utf8_passthru(true)
            .strip_bom(true)
            .build(self.bytes()?);
        Ok(BufReader::with_capacity(64 << 10, Box::new(decoded)))
    }

    /// The lines of the text, each of at most `limit` bytes.
    pub(crate) fn lines(&self, encoding: &'static Encoding, limit: usize) -> io::Result<Lines> {
        Ok(Lines::new(self.text(encoding)?, limit))
    }
}

pub(crate) fn read_all(from: impl Read, limit: u64) -> Result<Vec<u8>, Flaw> {
    let mut bytes = Vec::new();
    if from.take(limit.saturating_add(1)).read_to_end(&mut bytes)? as u64 > limit {
        return Err(Flaw::new(format!("it is over the limit of {}", Bytes(limit)), "split it up"));
    }
    Ok(bytes)
}

/// The whole of a small text file, whatever its encoding, with `\n` ending each line.
pub fn read_text(path: &Path, limit: u64, line_limit: usize) -> Result<String, Error> {
    let read = || {
        let source = Source::Memory(read_all(Source::open(path, limit)?.bytes()?, limit)?.into());
        let if_binary = "check that it is the one that you meant";
        let (encoding, _) = encoding::survey(&source, None, if_binary, &|| Ok(()))?;
        let mut lines = source.lines(encoding, line_limit)?;
        let mut text = String::new();
        while lines.advance()? {
            text.extend([lines.text(), "\n"]);
        }
        Ok(text)
    };
    read().map_err(|flaw: Flaw| flaw.of(path))
}
