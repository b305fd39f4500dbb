//! Carries the rule file of the `bignum` feature into a composer.

/// The text of `bignum.ablej`.
pub const RULES: &str = include_str!("bignum.ablej");
