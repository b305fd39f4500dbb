//! Attribute grammars with forwarding, evaluated on demand. Nothing here knows any particular
//! language.
//!
//! A [`Grammar`] holds [`Production`]s and the equations of [`Attribute`]s and [`Collection`]s. An
//! [`Evaluator`] decorates one immutable [`Tree`]: it caches attribute values and owns the nodes
//! that forwards add. Equations receive a [`Context`] of the language's own choosing, which owns
//! the evaluator.

mod attribute;
mod cache;
mod evaluator;
mod grammar;
mod production;
mod tree;

pub use attribute::{Attribute, Collection, Declaration, Direction, FORWARD, Place, Read};
pub use evaluator::{Children, Context, Evaluator, Fault, Shortcut, Step};
pub use grammar::{Equation, Grammar};
pub use production::{Production, Sort};
pub use tree::{Node, Span, Tree};
