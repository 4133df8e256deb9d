//! Case ids and random seeds. Both are hashes of a derivation, so neither depends on how the work
//! was divided. `docs/cases.md` gives the recipes, which must never change.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::str::FromStr;

use uuid::Uuid;
use xxhash_rust::xxh3::{xxh3_64, xxh3_128};

use crate::{Key, Maker};

/// A case's UUID. The same derivation has the same id in every run and every guest language.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct CaseId(Uuid);

impl CaseId {
    /// The UUID's bytes.
    pub fn as_bytes(&self) -> &[u8; 16] {
        self.0.as_bytes()
    }

    /// All the ids that begin with `prefix`, if any could.
    pub fn beginning_with(prefix: &str) -> Option<RangeInclusive<Self>> {
        let digits = prefix.replace('-', "");
        let padded =
            |text: String| text.parse().ok().filter(|_| text.len() == 32 && !digits.is_empty());
        Some(padded(format!("{digits:0<32}"))?..=padded(format!("{digits:f<32}"))?)
    }
}

impl Hash for CaseId {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u128(self.0.as_u128());
    }
}

impl fmt::Display for CaseId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl serde::Serialize for CaseId {
    fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(self.0.hyphenated().encode_lower(&mut Uuid::encode_buffer()))
    }
}

impl<'de> serde::Deserialize<'de> for CaseId {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        String::deserialize(from)?.parse().map_err(serde::de::Error::custom)
    }
}

/// Text that is not a UUID.
#[derive(Debug, thiserror::Error)]
#[error("{0:?} is not an id: an id is a UUID")]
pub struct BadId(String);

impl FromStr for CaseId {
    type Err = BadId;

    fn from_str(text: &str) -> Result<Self, BadId> {
        Uuid::try_parse(text).map(Self).map_err(|_| BadId(text.chars().take(50).collect()))
    }
}

/// Makes the ids of one maker's cases.
#[derive(Clone)]
pub struct IdRecipe(Message);

impl IdRecipe {
    /// The recipe for the cases of `maker`.
    pub fn new(maker: &Maker) -> Self {
        Self(Message::new(maker, &[]))
    }

    /// The id of a mutant.
    pub fn mutant(
        &mut self,
        origins: impl ExactSizeIterator<Item = CaseId>,
        input: &[u8],
    ) -> CaseId {
        self.0.with_ids(origins).extend_from_slice(input);
        Self::finish(&self.0.bytes)
    }

    /// The ids of many mutants, given the origins and the input of each.
    #[inline]
    pub(crate) fn mutants<'a>(
        self,
        mut rows: impl ExactSizeIterator<Item = (&'a [Key], &'a [u8])>,
        mut id: impl FnMut(Key) -> CaseId,
    ) -> Vec<CaseId> {
        // A processor stalls if it reads as words what it has just written in other sizes. So
        // several messages are written before the first is hashed.
        let (mut ids, mut messages) = (Vec::with_capacity(rows.len()), vec![self.0; 8]);
        while rows.len() > 0 {
            messages.truncate(rows.len());
            for (message, (origins, input)) in messages.iter_mut().zip(&mut rows) {
                message.with_ids(origins.iter().map(|&key| id(key))).extend_from_slice(input);
            }
            ids.extend(messages.iter().map(|message| Self::finish(&message.bytes)));
        }
        ids
    }

    /// The id of a seed whose input came up `repeats` times before in the same call or file.
    pub fn seed(&mut self, input: &[u8], repeats: u32) -> CaseId {
        let message = self.0.with_ids([].into_iter());
        message.extend_from_slice(input);
        if repeats > 0 {
            message.extend_from_slice(&repeats.to_le_bytes());
        }
        Self::finish(message)
    }

    #[inline]
    fn finish(message: &[u8]) -> CaseId {
        CaseId(uuid::Builder::from_custom_bytes(xxh3_128(message).to_be_bytes()).into_uuid())
    }
}

/// Makes the random seeds of one morphism in one activity.
#[derive(Clone)]
pub struct RandomStream(Message);

impl RandomStream {
    /// The stream for `maker`, which `uses` earlier activities have used.
    pub fn new(run_seed: u64, maker: &Maker, uses: u64) -> Self {
        Self(Message::new(maker, &[run_seed, uses]))
    }

    /// The seed for a row of `cases`. A call on a whole pool has none.
    pub fn seed(&mut self, cases: impl ExactSizeIterator<Item = CaseId>) -> u64 {
        xxh3_64(self.0.with_ids(cases))
    }
}

/// A buffer to hash, whose start is written once and shared by every row.
#[derive(Clone)]
struct Message {
    bytes: Vec<u8>,
    shared: usize,
}

impl Message {
    fn new(maker: &Maker, numbers: &[u64]) -> Self {
        let mut bytes = Vec::new();
        for text in [maker.name.normalised(), maker.variant.as_deref().unwrap_or_default()] {
            bytes.extend((text.len() as u32).to_le_bytes());
            bytes.extend(text.bytes());
        }
        bytes.extend(numbers.iter().flat_map(|number| number.to_le_bytes()));
        Self { shared: bytes.len(), bytes }
    }

    #[inline]
    fn with_ids(&mut self, ids: impl ExactSizeIterator<Item = CaseId>) -> &mut Vec<u8> {
        self.bytes.truncate(self.shared);
        self.bytes.extend_from_slice(&(ids.len() as u32).to_le_bytes());
        ids.for_each(|id| self.bytes.extend_from_slice(id.as_bytes()));
        &mut self.bytes
    }
}
