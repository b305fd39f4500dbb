//! What levels and extensions see of the host: the registry, and the questions that [`Cx`](crate::Cx) passes on.

mod classes;
mod composing;
pub(crate) mod registry;
mod types;
