//! The spec's side of the WIT: everything between the bindings and a morphism's own function.
#![allow(missing_docs)]

mod call;
pub(crate) mod decoding;
mod exports;
mod responses;
mod returns;
mod rows;
pub(crate) mod sheet;
mod values;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub use self::bindings::morphy::spec::{catalogue, data};
pub(crate) use self::bindings::morphy::spec::{host, reports};
pub use self::call::{Call, Reply};
pub use self::exports::Exports;
pub use self::returns::{PlainRequest, Request};
pub use self::sheet::VALUES;
use crate::codec;

#[allow(clippy::all)]
pub mod bindings {
    wit_bindgen::generate!({
        path: "../../wit/1.0.0",
        pub_export_macro: true,
        default_bindings_module: "::morphy::__private::bindings",
    });
}

/// A spec, as the macro writes it.
pub trait Definition {
    type Input: Value;
    type Output: Value;

    fn describe() -> catalogue::Description;

    fn check_parameter(morphism: u32, parameter: u32, value: &[u8]) -> Result<(), String>;

    fn run(call: &Call<'_, Self::Input, Self::Output>) -> Reply;
}

#[diagnostic::on_unimplemented(note = "add `#[derive(serde::Serialize, serde::Deserialize)]`")]
pub trait Value: Serialize + DeserializeOwned {}

impl<T: Serialize + DeserializeOwned> Value for T {}

pub fn parameter<T: Value>(name: &str, type_name: &str, default: T) -> catalogue::Parameter {
    let mut encoded = Vec::new();
    codec::encode(&default, &mut encoded).expect("a parameter's default can be serialised");
    catalogue::Parameter { name: name.into(), type_name: type_name.into(), default: encoded }
}

pub fn fits<T: Value>(value: &[u8]) -> Result<(), String> {
    codec::decode::<T>(value).map(drop).map_err(|error| error.to_string())
}

pub fn texts(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|&text| text.into()).collect()
}
