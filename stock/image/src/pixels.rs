//! Changing pixels, whether they are grey or coloured, of 8 or 16 bits, with or without alpha.

use image::{ColorType, DynamicImage};

/// Where a level is in an image.
#[derive(Clone, Copy)]
pub struct Place {
    pub x: u32,
    pub y: u32,
    pub channel: usize,
}

/// An image's levels, each from 0 to 1.
struct Levels<'a> {
    bytes: &'a [u8],
    width: usize,
    channels: usize,
    is_deep: bool,
}

impl<'a> Levels<'a> {
    fn of(image: &'a DynamicImage) -> Self {
        let channels = image.color().channel_count();
        Self {
            bytes: image.as_bytes(),
            width: image.width() as usize,
            channels: channels.into(),
            is_deep: image.color().bytes_per_pixel() > channels,
        }
    }

    fn at(&self, Place { x, y, channel }: Place) -> f32 {
        let index = (y as usize * self.width + x as usize) * self.channels + channel;
        match self.is_deep {
            true => f32::from(u16::from_ne_bytes(self.bytes.as_chunks().0[index])) / 65535.0,
            false => f32::from(self.bytes[index]) / 255.0,
        }
    }
}

/// An image of the same size and kind as `model`, with these levels. Casts clamp them.
fn draw(model: &DynamicImage, mut level: impl FnMut(Place) -> f32) -> DynamicImage {
    use DynamicImage::*;

    let (width, channels) = (model.width(), usize::from(model.color().channel_count()));
    let mut next = Place { x: 0, y: 0, channel: 0 };
    let mut scaled = |top: f32| {
        let here = next;
        next = match here {
            Place { channel, .. } if channel + 1 < channels => {
                Place { channel: channel + 1, ..here }
            }
            Place { x, y, .. } if x + 1 < width => Place { x: x + 1, y, channel: 0 },
            Place { y, .. } => Place { x: 0, y: y + 1, channel: 0 },
        };
        level(here) * top + 0.5
    };
    let mut image = model.clone();
    let (shallow, deep): (&mut [u8], &mut [u16]) = match &mut image {
        ImageLuma8(levels) => (levels, &mut []),
        ImageLumaA8(levels) => (levels, &mut []),
        ImageRgb8(levels) => (levels, &mut []),
        ImageRgba8(levels) => (levels, &mut []),
        ImageLuma16(levels) => (&mut [], levels),
        ImageLumaA16(levels) => (&mut [], levels),
        ImageRgb16(levels) => (&mut [], levels),
        ImageRgba16(levels) => (&mut [], levels),
        _ => unreachable!("no format that is read has floating-point pixels"),
    };
    shallow.fill_with(|| scaled(255.0) as u8);
    deep.fill_with(|| scaled(65535.0) as u16);
    image
}

/// Changes each level, apart from alpha.
pub fn paint(image: &DynamicImage, mut change: impl FnMut(Place, f32) -> f32) -> DynamicImage {
    let (old, colours) = (Levels::of(image), colour_channels(image.color()));
    draw(image, |at| if at.channel < colours { change(at, old.at(at)) } else { old.at(at) })
}

/// Gives each colour channel the pixel's luma, by the weights of ITU-R BT.601.
pub fn desaturate(image: &DynamicImage) -> DynamicImage {
    let (old, has_colour) = (Levels::of(image), image.color().has_color());
    let luma = |at: Place| {
        let [red, green, blue] = [0, 1, 2].map(|channel| old.at(Place { channel, ..at }));
        0.299 * red + 0.587 * green + 0.114 * blue
    };
    paint(image, |at, level| if has_colour { luma(at) } else { level })
}

/// A Gaussian blur, with `sigma` in pixels.
pub fn blur(image: &DynamicImage, sigma: f32) -> DynamicImage {
    match sigma {
        // Any less barely moves a level, and `image` 0.25 then leaves the top row black.
        0.25..8.0 => image.blur(sigma),
        // Boxes are near enough at this size, and their cost does not grow with it.
        8.0.. => image.fast_blur(sigma),
        _ => image.clone(),
    }
}

/// Takes each pixel from where `source` says, measured from the centre. The edges extend outwards.
pub fn warp(image: &DynamicImage, source: impl Fn(f32, f32) -> (f32, f32)) -> DynamicImage {
    let old = Levels::of(image);
    let [right, bottom] = [image.width(), image.height()].map(|side| side.saturating_sub(1) as f32);
    draw(image, |Place { x, y, channel }| {
        let (x, y) = source(x as f32 - right / 2.0, y as f32 - bottom / 2.0);
        let (x, y) = ((x + right / 2.0).clamp(0.0, right), (y + bottom / 2.0).clamp(0.0, bottom));
        between(y, |y| between(x, |x| old.at(Place { x, y, channel })))
    })
}

/// Interpolates between the levels on either side of `position`.
fn between(position: f32, level: impl Fn(u32) -> f32) -> f32 {
    let (low, high) = (level(position as u32), level(position.ceil() as u32));
    low + (high - low) * position.fract()
}

pub fn short_side(image: &DynamicImage) -> f32 {
    image.width().min(image.height()) as f32
}

fn colour_channels(kind: ColorType) -> usize {
    if kind.has_color() { 3 } else { 1 }
}
