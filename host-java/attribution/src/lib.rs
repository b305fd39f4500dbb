//! Attribute grammars with forwarding, evaluated on demand. Nothing here knows any particular
//! language.
//!
//! A [`Grammar`] holds [`Production`]s and the equations of [`Attribute`]s and [`Collection`]s. An
//! [`Evaluator`] decorates one immutable [`Tree`]: it caches attribute values and owns the nodes
//! that forwards add. Equations receive a [`Context`] of the language's own choosing, which owns
//! the evaluator.
//!
//! | Term | Meaning |
//! |---|---|
//! | instance | One attribute on one node |
//! | forward | The tree that a node stands for, which answers what the node has no equation for |
//! | written node | A node of the parsed tree |
//! | grown node | A node that was added during evaluation, as those of a forward are |
//! | owner | The language or extension that declared something |
//! | aspect | An equation on a production of another owner |
//! | attempt | A speculative evaluation, whose cached values are discarded afterwards |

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
