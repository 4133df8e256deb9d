//! Deserialising. The host sends only canonical values, so every length is definite.

use serde::de::value::{MapAccessDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeOwned, DeserializeSeed, IntoDeserializer, Visitor};

use super::Error;
use super::wire::{self, Input};

/// Reads one value.
pub(crate) fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Error> {
    T::deserialize(&mut Input::<false> { rest: bytes })
}

/// Reads one value if its structs have their fields in the order declared, as nearly all do. Serde
/// reads those as sequences, with code small enough to inline. On `None`, ask [`decode`].
#[inline(always)]
pub(crate) fn decode_quickly<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    let mut input = Input::<true> { rest: bytes };
    T::deserialize(&mut input).ok().filter(|_| input.rest.is_empty())
}

/// The encoded items of a list that [`encode`](super::encode) wrote, if it is one.
pub(crate) fn split_list(bytes: &[u8]) -> Option<Vec<&[u8]>> {
    let mut list = Input::<false> { rest: bytes };
    list.major().filter(|&major| major == wire::LIST).and(list.head().ok())?;
    let next = || (!matches!(list.rest, [] | [wire::BREAK])).then(|| list.item().ok());
    std::iter::from_fn(next).collect()
}

impl<'de, const IN_ORDER: bool> Input<'de, IN_ORDER> {
    /// Visits the `len` items or entries that come next, and insists that the type takes them all.
    #[inline(always)]
    fn container<T>(
        &mut self,
        len: u64,
        visit: impl FnOnce(&mut Container<'_, 'de, IN_ORDER>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut container = Container { input: self, left: len as usize };
        let value = visit(&mut container)?;
        if container.left == 0 { Ok(value) } else { Err(too_long(len, container.left)) }
    }

    fn text(&mut self, len: u64) -> Result<&'de str, Error> {
        str::from_utf8(self.bytes(len)?).map_err(Error::new)
    }

    /// Reads what stands in the place of a float.
    #[cold]
    #[inline(never)]
    fn not_float<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value, Error> {
        match self.major() {
            Some(wire::NEGATIVE | wire::TAG) => {
                visitor.visit_f64(<i128 as de::Deserialize>::deserialize(self)? as f64)
            }
            _ => de::Deserializer::deserialize_any(self, visitor),
        }
    }

    fn big<V: Visitor<'de>>(&mut self, tag: u8, visitor: V) -> Result<V::Value, Error> {
        let too_big = || Error::new("the integer does not fit in 128 bits");
        let digit = |sum: u128, &digit: &u8| Some(sum.checked_mul(256)? + u128::from(digit));
        let (_, len) = self.head()?;
        let magnitude = self.bytes(len)?.iter().try_fold(0, digit).ok_or_else(too_big)?;
        match tag {
            wire::BIG_NEGATIVE => {
                visitor.visit_i128(-1 - i128::try_from(magnitude).map_err(|_| too_big())?)
            }
            _ => visitor.visit_u128(magnitude),
        }
    }
}

#[cold]
fn too_long(len: u64, left: usize) -> Error {
    Error::new(format_args!("{len} items where {} were expected", len - left as u64))
}

impl<'de, const IN_ORDER: bool> de::Deserializer<'de> for &mut Input<'de, IN_ORDER> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let (initial, argument) = self.head()?;
        match (initial >> 5, initial) {
            (wire::UNSIGNED, _) => visitor.visit_u64(argument),
            (wire::NEGATIVE, _) => match i64::try_from(argument) {
                Ok(small) => visitor.visit_i64(-1 - small),
                Err(_) => visitor.visit_i128(-1 - i128::from(argument)),
            },
            (wire::BYTES, _) => visitor.visit_borrowed_bytes(self.bytes(argument)?),
            (wire::TEXT, _) => visitor.visit_borrowed_str(self.text(argument)?),
            (wire::LIST, _) => self.container(argument, |items| visitor.visit_seq(items)),
            (wire::MAP, _) => self.container(argument, |entries| visitor.visit_map(entries)),
            (wire::TAG, tag) => self.big(tag, visitor),
            (_, wire::FLOAT) => visitor.visit_f64(f64::from_bits(argument)),
            (_, wire::NULL) => visitor.visit_unit(),
            (_, bool) => visitor.visit_bool(bool == wire::TRUE),
        }
    }

    #[inline(always)]
    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.float() {
            Some(float) => visitor.visit_f64(float),
            None => {
                // Only a copy is lent, so that the input can stay in registers.
                let mut copy = Input::<IN_ORDER> { rest: self.rest };
                let value = copy.not_float(visitor);
                self.rest = copy.rest;
                value
            }
        }
    }

    #[inline(always)]
    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_f64(visitor)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.eat(wire::NULL) { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.major() != Some(wire::BYTES) {
            return self.deserialize_any(visitor);
        }
        let (_, len) = self.head()?;
        SeqDeserializer::new(self.bytes(len)?.iter().copied()).deserialize_any(visitor)
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor)
    }

    #[inline(always)]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        if !IN_ORDER {
            return self.deserialize_any(visitor);
        }
        if !self.map_of(fields.len()) {
            return Err(out_of_order());
        }
        let mut unread = fields.iter();
        let value = visitor.visit_seq(Fields { input: self, unread: &mut unread })?;
        if unread.len() == 0 { Ok(value) } else { Err(out_of_order()) }
    }

    #[inline]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.major() {
            Some(wire::TEXT) => {
                let (_, len) = self.head()?;
                visitor.visit_enum(self.text(len)?.into_deserializer())
            }
            Some(wire::MAP) => {
                let (_, len) = self.head()?;
                self.container(len, |entry| visitor.visit_enum(MapAccessDeserializer::new(entry)))
            }
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.item().and_then(|_| visitor.visit_unit())
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 char str string bytes byte_buf
        unit unit_struct tuple_struct map identifier
    }
}

struct Container<'a, 'de, const IN_ORDER: bool> {
    input: &'a mut Input<'de, IN_ORDER>,
    left: usize,
}

impl<'de, const IN_ORDER: bool> de::SeqAccess<'de> for Container<'_, 'de, IN_ORDER> {
    type Error = Error;

    #[inline(always)]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some(left) = self.left.checked_sub(1) else { return Ok(None) };
        self.left = left;
        seed.deserialize(&mut *self.input).map(Some)
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.left)
    }
}

impl<'de, const IN_ORDER: bool> de::MapAccess<'de> for Container<'_, 'de, IN_ORDER> {
    type Error = Error;

    #[inline(always)]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        de::SeqAccess::next_element_seed(self, seed)
    }

    #[inline(always)]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(&mut *self.input)
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.left)
    }
}

/// A map whose keys should be exactly these, seen as the sequence of its values.
struct Fields<'a, 'de, const IN_ORDER: bool> {
    input: &'a mut Input<'de, IN_ORDER>,
    unread: &'a mut std::slice::Iter<'static, &'static str>,
}

impl<'de, const IN_ORDER: bool> de::SeqAccess<'de> for Fields<'_, 'de, IN_ORDER> {
    type Error = Error;

    #[inline(always)]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        match self.unread.next() {
            Some(name) if self.input.word(name) => seed.deserialize(&mut *self.input).map(Some),
            _ => Err(out_of_order()),
        }
    }
}

#[cold]
fn out_of_order() -> Error {
    Error::new("the fields are not in the order declared")
}
