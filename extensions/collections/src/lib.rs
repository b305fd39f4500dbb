//! Carries the rule file of the `collections` feature into a composer.

/// The text of `collections.ablej`.
pub const RULES: &str = include_str!("collections.ablej");
