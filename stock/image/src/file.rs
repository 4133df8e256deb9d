//! Image files: reading one, and writing its mutant.

use std::io::Cursor;
use std::path::Path;

use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::metadata::Orientation::{self, Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
use image::{DynamicImage, ImageDecoder, ImageEncoder, ImageReader, ImageResult};
use serde::{Deserialize, Serialize};

/// A file, as `--load FOLDER` gives it.
#[derive(Debug, Serialize, Deserialize)]
#[serde(expecting = "{name, bytes}, as --load gives for a folder without --paths")]
pub struct File {
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

impl File {
    /// Says why it cannot be changed, if it cannot.
    pub fn check(&self) -> Result<(), String> {
        self.decode().map(drop).map_err(|error| {
            format!(
                "{} has no mutants, as it cannot be read as PNG, JPEG, WebP, GIF, BMP or PNM \
                 ({error}). `--filters images_only` leaves such files out.",
                self.name
            )
        })
    }

    /// Whether its Exif data has viewers turn it by a quarter.
    pub fn is_on_its_side(&self) -> bool {
        let orientation: ImageResult<Orientation> =
            self.decoder().and_then(|mut it| it.orientation());
        matches!(orientation, Ok(Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH))
    }

    /// The changed image, if it differs. It is a PNG, so that the change is the only one.
    pub fn edit(&self, change: impl FnOnce(&DynamicImage) -> DynamicImage) -> Option<Self> {
        let old = self.decode().ok()?;
        let new = Some(change(&old)).filter(|new| new.as_bytes() != old.as_bytes())?;
        let mut file = self.blank("png");
        let png = PngEncoder::new_with_quality(
            &mut file.bytes,
            CompressionType::Fast,
            FilterType::Adaptive,
        );
        self.encode(&new, png).expect("PNG holds every kind of pixel that is read");
        Some(file)
    }

    /// The image as a JPEG, unless it has transparency or a size that JPEG cannot hold, or loses nothing.
    pub fn compress(&self, quality: u8) -> Option<Self> {
        let old = self.decode().ok()?;
        if old.color().has_alpha() && old.to_luma_alpha8().pixels().any(|pixel| pixel[1] < u8::MAX)
        {
            return None;
        }
        let plain: DynamicImage =
            if old.color().has_color() { old.into_rgb8().into() } else { old.into_luma8().into() };
        let mut file = self.blank("jpg");
        self.encode(&plain, JpegEncoder::new_with_quality(&mut file.bytes, quality)).ok()?;
        (file.decode().ok()?.as_bytes() != plain.as_bytes()).then_some(file)
    }

    pub fn decode(&self) -> ImageResult<DynamicImage> {
        self.reader()?.decode()
    }

    fn reader(&self) -> ImageResult<ImageReader<Cursor<&[u8]>>> {
        Ok(ImageReader::new(Cursor::new(&self.bytes[..])).with_guessed_format()?)
    }

    fn decoder(&self) -> ImageResult<impl ImageDecoder> {
        self.reader()?.into_decoder()
    }

    fn blank(&self, extension: &str) -> Self {
        let name = Path::new(&self.name).with_extension(extension).to_string_lossy().into();
        Self { name, bytes: Vec::new() }
    }

    /// Writes `image` with this file's orientation and colour profile. A model may heed them or
    /// not, and either way it must see the mutant as it saw the origin.
    fn encode(&self, image: &DynamicImage, mut encoder: impl ImageEncoder) -> ImageResult<()> {
        let mut decoder = self.decoder()?;
        if let Ok(Some(exif)) = decoder.exif_metadata() {
            _ = encoder.set_exif_metadata(exif);
        }
        // CMYK is read as RGB, which its profile does not describe.
        if let Ok(Some(profile)) = decoder.icc_profile()
            && profile.get(16..20) != Some(b"CMYK")
        {
            _ = encoder.set_icc_profile(profile);
        }
        image.write_with_encoder(encoder)
    }
}
