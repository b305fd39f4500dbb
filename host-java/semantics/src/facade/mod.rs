//! How an extension registers, how a language is composed, and which variables some code captures.

mod analyses;
mod call_hooks;
pub(crate) mod captures;
mod composing;
mod declaration_hooks;
pub(crate) mod dormant;
mod expression_hooks;
pub(crate) mod registry;
mod trial;
pub mod whole;
