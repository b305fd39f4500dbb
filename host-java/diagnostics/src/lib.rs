//! The catalogue of what the host reports about a file that parses: one function for each message,
//! documented with the rule that it enforces. It knows no trees or types, so callers pass names as
//! they are to be shown.
//!
//! The syntax and each level have a `diagnostics` module of their own. So a new message rebuilds
//! no more than the check that reports it does.

mod calls;
mod declarations;
mod expressions;
mod flow;
mod names;
mod statements;
mod translation;

pub use calls::*;
pub use declarations::*;
pub use expressions::*;
pub use flow::*;
pub use names::*;
pub use statements::*;
pub use translation::*;

/// The code and the severity of each diagnostic of this crate.
pub fn codes() -> Vec<(&'static str, ablej_vocabulary::Severity)> {
    [
        calls::codes(),
        declarations::codes(),
        expressions::codes(),
        flow::codes(),
        names::codes(),
        statements::codes(),
        translation::codes(),
    ]
    .concat()
}
