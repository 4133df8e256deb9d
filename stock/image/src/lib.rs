mod file;
mod pixels;

#[cfg(test)]
mod tests;

/// Tests a model of images with changes that should leave its answer alone.
#[morphy::spec(input = file::File, output = stock_common::Value)]
mod image {
    use std::rc::Rc;

    use ::image::imageops::FilterType;
    use stock_common::{Compare, Judge, TOLERANCE};

    use crate::file::File;
    use crate::pixels::{paint, short_side, warp};

    /// A Gaussian blur, whose `sigma` is a share of the shorter side.
    #[datamorphism]
    pub fn blur(file: &File, #[param(default = 0.01)] sigma: f32) -> Option<File> {
        file.edit(|image| pixels::blur(image, sigma.min(1.0) * short_side(image)))
    }

    /// Raises every level by a share of the full range.
    #[datamorphism]
    pub fn brighten(file: &File, #[param(default = 0.15)] brightness: f32) -> Option<File> {
        file.edit(|image| paint(image, |_, level| level + brightness))
    }

    /// Lowers every level by a share of the full range.
    #[datamorphism]
    pub fn darken(file: &File, #[param(default = 0.15)] brightness: f32) -> Option<File> {
        brighten(file, -brightness)
    }

    /// Moves every level away from mid-grey.
    #[datamorphism]
    pub fn more_contrast(file: &File, #[param(default = 1.5)] contrast: f32) -> Option<File> {
        file.edit(|image| paint(image, |_, level| 0.5 + (level - 0.5) * contrast))
    }

    /// Moves every level towards mid-grey.
    #[datamorphism]
    pub fn less_contrast(file: &File, #[param(default = 1.5)] contrast: f32) -> Option<File> {
        more_contrast(file, contrast.recip())
    }

    /// More red and less blue, as under a lamp.
    #[datamorphism]
    pub fn warm(file: &File, #[param(default = 0.1)] warmth: f32) -> Option<File> {
        let gains = [1.0 + warmth, 1.0, 1.0 - warmth];
        file.edit(|image| match image.color().has_color() {
            true => paint(image, |at, level| level * gains[at.channel]),
            false => image.clone(),
        })
    }

    /// Takes the colour out, and keeps the number of channels.
    #[datamorphism]
    pub fn greyscale(file: &File) -> Option<File> {
        file.edit(pixels::desaturate)
    }

    /// Swaps left and right.
    #[datamorphism]
    pub fn mirror(file: &File) -> Option<File> {
        file.edit(|image| if file.is_on_its_side() { image.flipv() } else { image.fliph() })
    }

    /// Turns it clockwise about its centre.
    #[datamorphism]
    pub fn rotate(file: &File, #[param(default = 10.0)] degrees: f32) -> Option<File> {
        let (sin, cos) = degrees.to_radians().sin_cos();
        file.edit(|image| warp(image, |x, y| (x * cos + y * sin, y * cos - x * sin)))
    }

    /// Cuts a share off each edge, and enlarges the rest to the old size.
    #[datamorphism]
    pub fn crop(file: &File, #[param(default = 0.05)] margin: f32) -> Option<File> {
        let kept = 1.0 - 2.0 * margin;
        file.edit(|image| warp(image, |x, y| (x * kept, y * kept)))
    }

    /// Moves it right and down by a share of the shorter side.
    #[datamorphism]
    pub fn shift(file: &File, #[param(default = 0.05)] offset: f32) -> Option<File> {
        file.edit(|image| {
            let by = (offset * short_side(image)).round();
            warp(image, |x, y| (x - by, y - by))
        })
    }

    /// Shrinks it, and enlarges it again.
    #[datamorphism]
    pub fn low_resolution(file: &File, #[param(default = 0.5)] scale: f32) -> Option<File> {
        let scaled = |side: u32| ((side as f32 * scale) as u32).clamp(1, side);
        file.edit(|image| {
            let (width, height) = (image.width(), image.height());
            let small = image.thumbnail_exact(scaled(width), scaled(height));
            small.resize_exact(width, height, FilterType::Triangle)
        })
    }

    /// Moves each level at random, by up to a share of the full range.
    #[datamorphism]
    pub fn noise(
        file: &File,
        rng: &mut Rng,
        #[param(default = 0.08)] amplitude: f32,
    ) -> Option<File> {
        file.edit(|image| paint(image, |_, level| level + amplitude * rng.random_range(-1.0..1.0)))
    }

    /// Saves it as a JPEG of a quality from 1 to 100.
    #[datamorphism]
    pub fn jpeg(file: &File, #[param(default = 30)] quality: u8) -> Option<File> {
        file.compress(quality)
    }

    /// Hides a random square under grey. Its side is a share of the shorter side.
    #[datamorphism]
    pub fn occlude(file: &File, rng: &mut Rng, #[param(default = 0.2)] patch: f32) -> Option<File> {
        file.edit(|image| {
            let side = (patch.min(1.0) * short_side(image)).round() as u32;
            let [xs, ys] = [image.width(), image.height()].map(|length| {
                let start = rng.random_range(0..=length - side);
                start..start + side
            });
            paint(
                image,
                |at, level| if xs.contains(&at.x) && ys.contains(&at.y) { 0.5 } else { level },
            )
        })
    }

    /// A change that keeps the subject keeps the answer.
    #[metamorphism(after = [
        blur, brighten, darken, more_contrast, less_contrast, warm, greyscale, mirror, rotate, crop,
        shift, low_resolution, noise, jpeg, occlude,
    ])]
    fn same_answer(
        mutant: &Case,
        origin: &Case,
        #[param] field: &str,
        #[param(default = TOLERANCE)] tolerance: f64,
        #[param] compare: Compare,
    ) -> Verdict {
        Judge { field, tolerance }.same(&mutant.output, &origin.output, compare)
    }

    /// A seed is an image and gets an answer, and the expected one if it has one.
    #[metamorphism(on = seed)]
    fn as_expected(
        seed: &Case,
        #[param] field: &str,
        #[param(default = TOLERANCE)] tolerance: f64,
    ) -> Verdict {
        match seed.input.check() {
            Ok(()) => Judge { field, tolerance }.as_expected(&seed.output, seed.expected()),
            Err(why) => Verdict::Fail(why),
        }
    }

    /// Shrinking leaves files as they are: one that lost bytes is not the picture that its name says.
    #[validity]
    fn keep_whole(_: &File) -> bool {
        false
    }

    /// Leaves out the files that cannot be read as images.
    #[set_filter]
    fn images_only(pool: &Pool) -> impl Iterator<Item = Rc<Case>> {
        pool.iter().filter(|case| case.is_mutant() || case.input.check().is_ok())
    }

    /// How often each change alters the answer.
    #[analyser]
    fn failure_rates(pool: &Pool) -> Report {
        // No rule sees a seed that the model gave an error for, so its likely cause is told here.
        let refused = pool.iter().filter(|case| !case.is_mutant() && case.error().is_some());
        let causes = refused.filter_map(|seed| seed.input.check().err()).take(10);
        causes.fold(stock_common::failure_rates(pool).into(), Report::and)
    }
}
