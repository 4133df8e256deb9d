//! Serialising. Structs are maps, and enums are tagged by name, as in `serde_json`.

use serde::ser::{self, Serialize};

use super::{Error, wire};

type Done = Result<(), Error>;

/// Appends `value` to `out`.
#[inline(always)]
pub(crate) fn encode<T: Serialize + ?Sized>(value: &T, out: &mut Vec<u8>) -> Done {
    value.serialize(Writer { out, is_open: false })
}

struct Writer<'a> {
    out: &'a mut Vec<u8>,
    /// Whether this is a list or map of unknown length, which needs closing.
    is_open: bool,
}

impl Writer<'_> {
    /// Starts the map of one entry that holds a variant's content.
    fn variant(self, name: &str) -> Self {
        wire::write_head(self.out, wire::MAP, 1);
        wire::write_string(self.out, wire::TEXT, name.as_bytes());
        self
    }

    /// Writes `magnitude` or, if `negative`, `-1 - magnitude`.
    #[inline(always)]
    fn integer(self, negative: bool, magnitude: u128) -> Done {
        match u64::try_from(magnitude) {
            Ok(small) => wire::write_head(
                self.out,
                if negative { wire::NEGATIVE } else { wire::UNSIGNED },
                small,
            ),
            Err(_) => {
                self.out.push(if negative { wire::BIG_NEGATIVE } else { wire::BIG_UNSIGNED });
                let digits = &magnitude.to_be_bytes()[magnitude.leading_zeros() as usize / 8..];
                wire::write_string(self.out, wire::BYTES, digits);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn open(self, major: u8, len: Option<usize>) -> Result<Self, Error> {
        match len {
            Some(len) => wire::write_head(self.out, major, len as u64),
            None => self.out.push(major << 5 | wire::INDEFINITE),
        }
        Ok(Self { is_open: len.is_none(), ..self })
    }
}

/// Methods that each write one value.
macro_rules! scalars {
    ($($($method:ident($type:ty)),+ => |$this:ident, $value:ident| $body:expr;)*) => {$($(
        #[inline(always)]
        #[allow(clippy::useless_conversion, clippy::unnecessary_cast)] // One body serves many types.
        fn $method(self, $value: $type) -> Done {
            let $this = self;
            $body;
            Ok(())
        }
    )+)*};
}

impl ser::Serializer for Writer<'_> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;

    scalars! {
        serialize_bool(bool) => |w, value| w.out.push(if value { wire::TRUE } else { wire::FALSE });
        serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64), serialize_i128(i128)
            => |w, value| w.integer(value < 0, (if value < 0 { !value } else { value }) as u128)?;
        serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64), serialize_u128(u128)
            => |w, value| w.integer(false, value.into())?;
        serialize_f32(f32), serialize_f64(f64) => |w, value| wire::write_float(w.out, value.into());
        serialize_char(char) => |w, value| w.serialize_str(value.encode_utf8(&mut [0; 4]))?;
        serialize_str(&str) => |w, value| wire::write_string(w.out, wire::TEXT, value.as_bytes());
        serialize_bytes(&[u8]) => |w, value| wire::write_string(w.out, wire::BYTES, value);
    }

    fn serialize_none(self) -> Done {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Done {
        self.out.push(wire::NULL);
        Ok(())
    }

    fn serialize_unit_struct(self, _: &str) -> Done {
        self.serialize_unit()
    }

    #[inline(always)]
    fn serialize_unit_variant(self, _: &str, _: u32, name: &str) -> Done {
        self.serialize_str(name)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        name: &str,
        value: &T,
    ) -> Done {
        value.serialize(self.variant(name))
    }

    #[inline(always)]
    fn serialize_seq(self, len: Option<usize>) -> Result<Self, Error> {
        self.open(wire::LIST, len)
    }

    #[inline(always)]
    fn serialize_tuple(self, len: usize) -> Result<Self, Error> {
        self.open(wire::LIST, Some(len))
    }

    #[inline(always)]
    fn serialize_tuple_struct(self, _: &str, len: usize) -> Result<Self, Error> {
        self.open(wire::LIST, Some(len))
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        name: &str,
        len: usize,
    ) -> Result<Self, Error> {
        self.variant(name).open(wire::LIST, Some(len))
    }

    #[inline(always)]
    fn serialize_map(self, len: Option<usize>) -> Result<Self, Error> {
        self.open(wire::MAP, len)
    }

    #[inline(always)]
    fn serialize_struct(self, _: &str, len: usize) -> Result<Self, Error> {
        self.open(wire::MAP, Some(len))
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        name: &str,
        len: usize,
    ) -> Result<Self, Error> {
        self.variant(name).open(wire::MAP, Some(len))
    }
}

macro_rules! compounds {
    ($($trait:ident { $($method:ident($($key:ident)?)),* })*) => {$(
        impl ser::$trait for Writer<'_> {
            type Ok = ();
            type Error = Error;

            $(
                #[inline(always)]
                fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Done {
                    $(wire::write_string(self.out, wire::TEXT, $key.as_bytes());)?
                    encode(value, self.out)
                }
            )*

            #[inline(always)]
            fn end(self) -> Done {
                if self.is_open {
                    self.out.push(wire::BREAK);
                }
                Ok(())
            }
        }
    )*};
}

compounds! {
    SerializeSeq { serialize_element() }
    SerializeTuple { serialize_element() }
    SerializeTupleStruct { serialize_field() }
    SerializeTupleVariant { serialize_field() }
    SerializeMap { serialize_key(), serialize_value() }
    SerializeStruct { serialize_field(key) }
    SerializeStructVariant { serialize_field(key) }
}
