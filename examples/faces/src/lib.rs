mod album;

use serde::{Deserialize, Serialize};

/// Two photos to compare. A test case holds their paths, so a saved set stays small.
#[derive(Debug, Serialize, Deserialize)]
struct Pair<Photo = album::Photo> {
    target: Photo,
    subject: Photo,
}

/// Tests face recognisers on photos that were altered in advance, as in the paper's section 5.3.
///
/// An output is a similarity from 0 to 1, where more than 0.5 means the same person.
#[morphy::spec(input = Pair, output = f64, folders = ["faces"])]
mod faces {
    use std::collections::BTreeMap;

    use serde_bytes::ByteBuf;

    use crate::album::{self, Photo, Result};

    /// A photo and itself.
    #[seed_maker]
    fn same_person(
        rng: &mut Rng,
        #[param(default = "faces/original")] folder: &str,
        #[param(default = 100)] count: usize,
    ) -> Result<Vec<Pair>> {
        let twice = |photo: &Photo| Pair { target: photo.clone(), subject: photo.clone() };
        Ok(album::photos(folder)?.sample(rng, count).map(twice).collect())
    }

    /// Photos of two people.
    #[seed_maker(optional)]
    fn different_persons(
        rng: &mut Rng,
        #[param(default = "faces/original")] folder: &str,
        #[param(default = 100)] count: usize,
    ) -> Result<Vec<Pair>> {
        let photos = album::photos(folder)?;
        let pairs = Vec::from_iter(photos.sample(rng, count)).into_iter().map(|subject| {
            let others = Vec::from_iter(photos.iter().filter(|it| it.person() != subject.person()));
            let target = others.choose(rng).ok_or(format!("{folder} shows only one person"))?;
            Ok(Pair { target: (*target).clone(), subject: subject.clone() })
        });
        pairs.collect()
    }

    /// The folders beside that of the originals. Each holds one type of mutant.
    #[variants]
    fn alterations(#[param(default = "faces/original")] folder: &str) -> Vec<String> {
        album::siblings(folder).inspect_err(|why| morphy::warn(why)).unwrap_or_default()
    }

    /// Replaces the subject with the photo of the same name in another folder.
    #[datamorphism(variants = alterations)]
    fn altered(pair: &Pair, #[variant] alteration: &str) -> Option<Pair> {
        Some(Pair { target: pair.target.clone(), subject: pair.subject.altered(alteration)? })
    }

    /// Shrinking cuts text short, and most of what is left of a path leads nowhere.
    #[validity]
    fn is_on_disk(pair: &Pair) -> bool {
        pair.target.exists() && pair.subject.exists()
    }

    /// dlib's recogniser, as a function.
    #[request(target = "dlib")]
    fn dlib(pair: &Pair) -> Result<Pair<ByteBuf>> {
        contents(pair)
    }

    /// It gives a distance, and takes one below 0.6 for the same person.
    #[reply(to = dlib)]
    pub fn from_distance(_: &Pair, distance: f64) -> f64 {
        (1.0 - distance / 1.2).max(0.0)
    }

    /// Eigenfaces, as a web service.
    #[request(target = "eigenfaces")]
    fn eigenfaces(pair: &Pair) -> Result<Pair<ByteBuf>> {
        contents(pair)
    }

    #[derive(Deserialize)]
    struct Match {
        confidence: f64,
    }

    /// It gives a percentage.
    #[reply(to = eigenfaces)]
    fn from_percentage(_: &Pair, found: Match) -> f64 {
        found.confidence / 100.0
    }

    /// Altering a photo does not change who is in it.
    #[metamorphism(after = altered)]
    pub fn same_decision(mutant: &Case, origin: &Case) -> bool {
        is_match(mutant.output) == is_match(origin.output)
    }

    /// The average similarity for each type of case. `experiment` tells saved rows apart.
    #[analyser]
    fn averages(pool: &Pool, #[param] experiment: &str) -> Table {
        let mut by_type = BTreeMap::<_, Vec<f64>>::new();
        for case in pool.executed() {
            by_type
                .entry((case.is_mutant(), case.made_by().to_owned()))
                .or_default()
                .push(case.output);
        }
        let mut table =
            Table::new("Similarity", ["experiment", "type", "cases", "average", "matches"]);
        for ((_, made_by), scores) in by_type {
            let average = scores.iter().sum::<f64>() / scores.len() as f64;
            let matches = scores.iter().filter(|&&score| is_match(score)).count();
            table.row((experiment, made_by, scores.len(), (average * 1e4).round() / 1e4, matches));
        }
        table
    }

    fn contents(pair: &Pair) -> Result<Pair<ByteBuf>> {
        Ok(Pair { target: pair.target.read()?.into(), subject: pair.subject.read()?.into() })
    }

    fn is_match(similarity: f64) -> bool {
        similarity > 0.5
    }
}

#[cfg(test)]
mod tests {
    use super::faces::*;
    use super::*;

    fn pair() -> Pair {
        let photo = album::Photo { folder: "faces/original".into(), name: "ada.png".into() };
        Pair { target: photo.clone(), subject: photo }
    }

    #[test]
    fn dlibs_threshold_becomes_one_half() {
        let similarities = [0.0, 0.6, 1.5].map(|distance| from_distance(&pair(), distance));
        assert_eq!(similarities, [1.0, 0.5, 0.0]);
    }

    #[test]
    fn a_score_may_move_but_not_across_the_threshold() {
        let case = |similarity| Case::new(pair()).with_output(similarity);
        assert!(same_decision(&case(0.55), &case(1.0)));
        assert!(!same_decision(&case(0.55), &case(0.45)));
    }
}
