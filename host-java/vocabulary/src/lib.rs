//! The words that every layer of ablej's host shares: names, modifiers, primitives, operators,
//! constants and diagnostics. It knows neither trees nor types.
//!
//! Extensions reach all this through `ablej-host`, which is the stable interface.

pub mod bits;
mod catalogue;
pub mod constant;
mod data;
pub mod diagnostic;
pub mod flags;
pub mod locking;
mod message;
pub mod name;
pub mod numbering;
pub mod operator;
pub mod primitive;

pub use ablej_attribution::Span;
pub use constant::Constant;
pub use data::Data;
pub use diagnostic::{Diagnostic, FileId, Label, Severity, closest};
pub use flags::Flags;
pub use message::{Details, Edit, Finding, Message, QuickFix};
pub use name::Name;
pub use operator::Operator;
pub use primitive::Primitive;
