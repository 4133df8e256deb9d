//! The images in cases, made small enough to carry in a page.

use std::io::Cursor;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use image::codecs::jpeg::JpegEncoder;
use image::{ImageFormat, ImageReader, Limits};
use morphy_model::Value;

/// The bytes that all images may take, and the most that are shown of one value.
const ROOM: usize = 650_000;
const MAX_IN_A_VALUE: usize = 4;

/// A file up to this size is shown as it is, so that what was done to its pixels can be seen.
const MAX_WHOLE: usize = 16_000;
const SIDE: u32 = 192;

/// How many parts of a value are looked at.
const MAX_PARTS: usize = 256;

pub(super) struct Gallery<'a> {
    read: &'a dyn Fn(&str) -> Option<Vec<u8>>,
    room: usize,
    max_whole: usize,
    side: u32,
}

/// A `data:` URL for each image that `value` holds or names, for a page that shows it alone and so
/// has room for large ones. `read` gives the files that may be shown.
pub fn pictures(value: &Value, read: &dyn Fn(&str) -> Option<Vec<u8>>) -> Vec<String> {
    Gallery { read, room: 16 << 20, max_whole: 4 << 20, side: 1024 }.pictures(value)
}

impl<'a> Gallery<'a> {
    pub(super) fn new(read: &'a dyn Fn(&str) -> Option<Vec<u8>>) -> Self {
        Self { read, room: ROOM, max_whole: MAX_WHOLE, side: SIDE }
    }

    /// A `data:` URL for each image that `value` holds or names, until there is no more room.
    pub(super) fn pictures(&mut self, value: &Value) -> Vec<String> {
        let (mut pictures, mut parts) = (Vec::new(), vec![value]);
        for next in 0..MAX_PARTS {
            let Some(&part) = parts.get(next) else { break };
            let picture = match part {
                _ if self.room == 0 || pictures.len() == MAX_IN_A_VALUE => break,
                Value::Bytes(file) => self.url(file),
                Value::Text(path) if ImageFormat::from_path(path).is_ok() => {
                    (self.read)(path).and_then(|file| self.url(&file))
                }
                _ => None,
            };
            self.room = self.room.saturating_sub(picture.as_ref().map_or(0, String::len));
            pictures.extend(picture);
            parts.extend(part.children().take(MAX_PARTS));
        }
        pictures
    }

    fn url(&self, file: &[u8]) -> Option<String> {
        let format = image::guess_format(file).ok()?;
        let data = |kind: ImageFormat, bytes| {
            format!("data:{};base64,{}", kind.to_mime_type(), STANDARD.encode(bytes))
        };
        let mut reader = ImageReader::with_format(Cursor::new(file), format);
        // The limits allow 512 MiB, which a small file could otherwise claim many times over.
        reader.limits(Limits::default());
        let mut image = reader.decode().ok()?;
        if file.len() <= self.max_whole && format != ImageFormat::Pnm {
            return Some(data(format, file));
        }
        if image.width().max(image.height()) > self.side {
            image = image.thumbnail(self.side, self.side);
        }
        let mut small = Vec::new();
        image.to_rgb8().write_with_encoder(JpegEncoder::new_with_quality(&mut small, 85)).ok()?;
        Some(data(ImageFormat::Jpeg, &small))
    }
}
