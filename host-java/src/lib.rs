//! The Java 1.4 front end of ablej, and the interface that extensions are written against.
//!
//! An extension is an [`Extension`] whose `register` function fills a [`Registry`] with productions, forwards and
//! hooks. Each of those receives a [`Cx`], which answers questions about one file and expands [`Template`]s.
//! A composer builds a [`Language`] from some extensions and calls [`analyse`].

mod analysis;
mod checks;
mod cx;
mod diagnostic;
mod extend;
mod flow;
mod name;
mod print;
mod program;
mod report;
mod scope;
mod source;
mod symbols;
pub mod syntax;
mod typing;

pub use ablej_attribution::{Attribute, Collection, FORWARD, Node, Place, Production, Read, Sort, Span};
pub use analysis::{Analysis, Translation, analyse};
pub use cx::Cx;
pub use diagnostic::{Diagnostic, FileId, Label, Severity, closest};
pub use extend::conversion::{Conversion, Family, Site};
pub use extend::expand::{Expansion, Filling, Outline};
pub use extend::language::{Composition, Extension, Language, View};
pub use extend::registry::{Registered, Registry};
pub use extend::rule::{Instantiation, Rule, Trigger};
pub use extend::template::Template;
pub use extend::types::TypeKind;
pub use name::Name;
pub use program::{Environment, Output, Reader};
pub use report::{Locate, Report};
pub use scope::binding::{Binding, ItemKind};
pub use source::Source;
pub use symbols::flags::Flags;
pub use symbols::{Class, Field, Method, Signature};
pub use syntax::kinds::{Kind, sort};
pub use syntax::literal::Literal;
pub use syntax::operator::Operator;
pub use typing::Symbol;
pub use typing::ty::{Primitive, Type};
pub use typing::value::Constant;
