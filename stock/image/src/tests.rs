use std::io::Cursor;

use ::image::codecs::jpeg::JpegEncoder;
use ::image::{DynamicImage, GenericImageView, GrayImage, ImageBuffer, ImageEncoder, ImageFormat};
use ::image::{Luma, Rgb, RgbImage, Rgba, RgbaImage};
use morphy::Rng;

use crate::file::File;
use crate::image::*;

fn png(image: impl Into<DynamicImage>) -> File {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, ImageFormat::Png).unwrap();
    File { name: "pets/cat.png".into(), bytes: bytes.into_inner() }
}

fn grey<const N: usize>(width: u32, levels: [u8; N]) -> File {
    png(GrayImage::from_raw(width, N as u32 / width, levels.into()).unwrap())
}

fn levels(mutant: Option<File>) -> Vec<u8> {
    mutant.expect("it changes").decode().unwrap().into_bytes()
}

/// Colours that no change leaves as they were.
fn scene(width: u32, height: u32) -> DynamicImage {
    let colour =
        |x: u32, y: u32| Rgb([x * x + 7 * y, 90 + 11 * x * y, 31 * x + 40].map(|n| n as u8));
    RgbImage::from_fn(width, height, colour).into()
}

/// Every change but `jpeg`.
fn lossless_mutants(file: &File) -> [Option<File>; 14] {
    let rng = &mut Rng::new(0);
    [
        blur(file, 0.05),
        brighten(file, 0.15),
        darken(file, 0.15),
        more_contrast(file, 1.5),
        less_contrast(file, 1.5),
        warm(file, 0.1),
        greyscale(file),
        mirror(file),
        rotate(file, 10.0),
        crop(file, 0.05),
        shift(file, 0.05),
        low_resolution(file, 0.5),
        noise(file, rng, 0.08),
        occlude(file, rng, 0.2),
    ]
}

#[test]
fn brightness_and_contrast_move_levels_within_their_range() {
    let file = grey(3, [0, 100, 250]);
    assert_eq!(levels(brighten(&file, 0.2)), [51, 151, 255]);
    assert_eq!(levels(darken(&file, 0.2)), [0, 49, 199]);
    assert_eq!(levels(more_contrast(&file, 3.0)), [0, 45, 255]);
    assert_eq!(levels(less_contrast(&file, 2.0)), [64, 114, 189]);
}

#[test]
fn colours_change_and_alpha_stays() {
    let file = png(RgbaImage::from_pixel(1, 1, Rgba([200, 100, 50, 77])));
    assert_eq!(levels(warm(&file, 0.1)), [220, 100, 45, 77]);
    assert_eq!(levels(greyscale(&file)), [124, 124, 124, 77]);
    assert_eq!(levels(brighten(&file, 1.0)), [255, 255, 255, 77]);
}

#[test]
fn sixteen_bits_keep_their_precision() {
    let file = png(ImageBuffer::from_pixel(1, 1, Luma([1000_u16])));
    assert_eq!(levels(brighten(&file, 0.001)), 1066_u16.to_ne_bytes());
}

#[test]
fn geometry_moves_pixels() {
    let file = grey(3, [10, 20, 30, 40, 50, 60, 70, 80, 90]);
    assert_eq!(levels(mirror(&file)), [30, 20, 10, 60, 50, 40, 90, 80, 70]);
    assert_eq!(levels(rotate(&file, 90.0)), [70, 40, 10, 80, 50, 20, 90, 60, 30]);
    assert_eq!(levels(crop(&file, 0.25)), [30, 35, 40, 45, 50, 55, 60, 65, 70]);
    assert_eq!(levels(shift(&file, 0.33)), [10, 10, 20, 10, 10, 20, 40, 40, 50]);
}

#[test]
fn blur_spreads_a_point_and_low_resolution_loses_stripes() {
    let point =
        png(GrayImage::from_fn(9, 9, |x, y| Luma([if (x, y) == (4, 4) { 255 } else { 0 }])));
    let [far, left, centre, right] = [36, 39, 40, 41].map(|at| levels(blur(&point, 0.15))[at]);
    assert!(far < left && left == right && right < centre && centre < 255);
    assert_eq!(levels(low_resolution(&grey(4, [0, 200, 0, 200, 0, 200, 0, 200]), 0.5)), [100; 8]);
}

#[test]
fn noise_stays_within_its_amplitude() {
    let noisy = levels(noise(&grey(50, [100; 2500]), &mut Rng::new(0), 0.2));
    assert_eq!((noisy.iter().min(), noisy.iter().max()), (Some(&49), Some(&151)));
}

#[test]
fn a_patch_lies_wholly_inside() {
    for seed in 0..20 {
        let hidden = levels(occlude(&grey(10, [0; 200]), &mut Rng::new(seed), 0.3));
        assert_eq!(hidden.iter().filter(|&&level| level == 128).count(), 9);
    }
}

#[test]
fn jpeg_gives_a_jpeg_unless_that_would_lose_transparency() {
    let opaque = png(scene(40, 30).to_rgba16());
    let [poor, good] = [10, 95].map(|quality| jpeg(&opaque, quality).unwrap());
    assert_eq!((&*poor.name, &poor.bytes[..2]), ("pets/cat.jpg", &[0xff, 0xd8][..]));
    assert!(poor.bytes.len() < good.bytes.len());
    assert!(jpeg(&png(RgbaImage::from_pixel(8, 8, Rgba([9, 99, 9, 254]))), 10).is_none());
    let grey = jpeg(&png(scene(40, 30).to_luma8()), 10).unwrap();
    assert!(!grey.decode().unwrap().color().has_color());
}

#[test]
fn a_mutant_has_the_size_and_kind_of_its_origin() {
    for (width, height) in [(40, 30), (1, 1), (1, 9), (2, 1)] {
        let rgb = scene(width, height);
        let kinds: [DynamicImage; 8] = [
            rgb.to_luma8().into(),
            rgb.to_luma16().into(),
            rgb.to_luma_alpha8().into(),
            rgb.to_luma_alpha16().into(),
            rgb.to_rgb8().into(),
            rgb.to_rgb16().into(),
            rgb.to_rgba8().into(),
            rgb.to_rgba16().into(),
        ];
        for origin in kinds {
            let mutants = lossless_mutants(&png(origin.clone())).into_iter().flatten();
            let mutants = Vec::from_iter(mutants.map(|file| file.decode().unwrap()));
            if width == 40 {
                assert_eq!(mutants.len(), if origin.color().has_color() { 14 } else { 12 });
            }
            for mutant in mutants {
                assert_eq!(
                    (mutant.color(), mutant.dimensions()),
                    (origin.color(), (width, height))
                );
                assert_ne!(mutant, origin);
            }
        }
    }
}

#[test]
fn a_change_that_alters_nothing_declines() {
    let white = grey(8, [255; 64]);
    let mutants = [brighten(&white, 0.1), mirror(&white), rotate(&white, 10.0), blur(&white, 0.0)];
    assert!(mutants.iter().all(Option::is_none));
    assert!(jpeg(&grey(8, [128; 64]), 30).is_none());
}

#[test]
fn a_plain_image_of_any_size_stays_plain() {
    for (width, height) in [(1, 1), (1, 9), (9, 1), (2, 2), (50, 50)] {
        let plain = png(RgbImage::from_pixel(width, height, Rgb([146, 145, 141])));
        let mutants = [crop(&plain, 0.1), shift(&plain, 0.5), low_resolution(&plain, 0.3)];
        assert!(mutants.iter().all(Option::is_none), "{width} × {height}: {mutants:?}");
        for sigma in (0..=200).map(|step| step as f32 / 200.0) {
            assert!(blur(&plain, sigma).is_none(), "{width} × {height}, by {sigma}");
        }
    }
}

#[test]
fn a_photo_taken_on_its_side_is_mirrored_as_it_is_shown() {
    // Little-endian TIFF with one entry: orientation (0x0112) is 6, a quarter turn.
    let exif = b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0";
    let mut photo = File { name: "photo.jpeg".into(), bytes: Vec::new() };
    let mut encoder = JpegEncoder::new(&mut photo.bytes);
    encoder.set_exif_metadata(exif.into()).unwrap();
    scene(16, 8).write_with_encoder(encoder).unwrap();

    let mutant = mirror(&photo).unwrap();
    assert!(mutant.is_on_its_side() && jpeg(&photo, 10).unwrap().is_on_its_side());
    assert_eq!(mutant.name, "photo.png");
    assert_eq!(mutant.decode().unwrap().rotate90(), photo.decode().unwrap().rotate90().fliph());
}

#[test]
fn what_is_no_image_has_no_mutants_and_says_why() {
    let whole = png(scene(40, 30)).bytes;
    for bytes in [&b"Some notes"[..], b"", &whole[..whole.len() / 2]] {
        let file = File { name: "notes.png".into(), bytes: bytes.into() };
        assert!(lossless_mutants(&file).iter().all(Option::is_none) && jpeg(&file, 30).is_none());
        assert!(file.check().unwrap_err().starts_with("notes.png has no mutants"));
    }
}
