//! What levels and extensions see of the host: the registry, and the questions that [`Cx`](crate::Cx) passes on.

pub(crate) mod captures;
mod composing;
pub(crate) mod registry;
