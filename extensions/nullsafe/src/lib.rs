//! `a?.b().c` is `null` if `a` is, and `a ?: b` is `b` if `a` is `null`.
//!
//! | Module | Job |
//! |---|---|
//! | `marker` | Finds the two operators, and the end of a chain |
//! | `tested` | Keeps the left operand, so that it is evaluated once |
//! | `chain` | `?.` |
//! | `fallback` | `?:` |

mod chain;
mod diagnostics;
mod fallback;
mod marker;
mod tested;

use ablej_host::{Extension, Registry, production};

/// The `nullsafe` feature.
pub static EXTENSION: Extension =
    Extension { name: "nullsafe", summary: "`a?.b()` and `a ?: b`", requires: &[], register };

production! {
    /// `value?.rest`. The `rest` is the calls, fields and indexes up to the next `?.`, applied to a
    /// [`RECEIVER`]. So in `a?.b?.c` the outer chain's value is the chain `a?.b`.
    pub static CHAIN = "?.": EXPRESSION, Chain { one value: EXPRESSION, one rest: EXPRESSION }
}

production! {
    /// The value of the chain around it, where that is not null. It has no text.
    pub static RECEIVER = "receiver of ?.": EXPRESSION, Receiver {}
}

production! {
    /// `value ?: fallback`
    pub static OR_ELSE = "?:": EXPRESSION, OrElse { one value: EXPRESSION, one fallback: EXPRESSION }
}

production! {
    /// `value ?: throw exception`
    pub static OR_THROW = "?: throw": EXPRESSION,
    OrThrow { one value: EXPRESSION, one exception: EXPRESSION }
}

fn register(registry: &mut Registry) {
    registry.ignores_plain_methods();
    registry.marker("?.", marker::mark_chain);
    registry.marker("?:", marker::mark_fallback);
    chain::register(registry);
    fallback::register(registry);
}
