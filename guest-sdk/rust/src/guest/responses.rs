//! What a target gave back for the rows of a batch.

use serde::de::DeserializeOwned;

use super::data::Values;
use super::rows::Row;
use super::values::span;
use crate::codec;

pub struct Responses(pub(super) Values);

impl Responses {
    /// The response to a row's request, or why it is not a `T`.
    pub fn get<T: DeserializeOwned>(
        &self,
        row: &Row<'_, impl Sized, impl Sized>,
    ) -> Result<T, String> {
        let Values { bytes, ends } = &self.0;
        codec::decode(&bytes[span(ends, row.number)]).map_err(|error| {
            format!("the response does not fit `{}`: {error}", std::any::type_name::<T>())
        })
    }
}
