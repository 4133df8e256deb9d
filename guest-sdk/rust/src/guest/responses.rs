//! What a target gave back for the rows of a batch.

use serde::de::DeserializeOwned;

use super::data::Values;
use super::rows::Row;
use crate::codec;

pub struct Responses(pub(super) Values);

impl Responses {
    /// The response to a row's request, or why it is not a `T`.
    pub fn get<T: DeserializeOwned>(
        &self,
        row: &Row<'_, impl Sized, impl Sized>,
    ) -> Result<T, String> {
        codec::decode(self.0.get(row.number)).map_err(|error| {
            format!("the response does not fit `{}`: {error}", std::any::type_name::<T>())
        })
    }
}
