//! The Java front end of ablej, and the interface that levels and extensions are written against.
//!
//! An extension is an [`Extension`] whose `register` function fills a [`Registry`] with
//! productions, forwards and hooks. Each of those receives a [`Cx`], which answers questions about
//! one file and expands [`Template`]s. A composer builds a [`Language`] from some extensions, and
//! hands it to [`analyse`] or keeps a [`Workspace`].

mod checks;
mod context;
pub mod editor;
mod extend;
mod facade;
mod flow;
mod print;
mod scope;
mod symbols;
pub mod syntax;
#[cfg(test)]
mod testing;
mod types;
mod typing;
mod workspace;

pub use ablej_attribution::{
    Attribute, Collection, FORWARD, Node, Place, Production, Read, Sort, Span,
};
pub use context::Cx;
pub use context::meaning::Symbol;
pub use context::program::{Environment, Output, Reader, SourceFinder};
pub use context::report::{Head, Locate, Report};
pub use extend::expand::{Expansion, Filling};
pub use extend::hooks::Instantiation;
pub use extend::hooks::{Conversion, Family, Site};
pub use extend::language::{Composition, Extension, Language, Level, View};
pub use extend::outline::Outline;
pub use extend::rule::{Rule, Trigger};
pub use extend::template::Template;
pub use facade::captures::Captured;
pub use facade::registry::{Registered, Registry};
pub use scope::binding::{Binding, ItemKind};
pub use symbols::{Annotation, Field, Member, Method, Signature, Subject};
pub use syntax::ast::Kind;
pub use syntax::constant::Constant;
pub use syntax::diagnostic::{Diagnostic, FileId, Label, Severity, closest};
pub use syntax::dialect::{NEWEST_LEVEL, OLDEST_LEVEL};
pub use syntax::flags::Flags;
pub use syntax::literal::Literal;
pub use syntax::name::Name;
pub use syntax::operator::Operator;
pub use syntax::primitive::Primitive;
pub use syntax::source::Source;
pub use types::{Bound, Class, Relation, Type, TypeKind, Types};
pub use workspace::{Analysis, Translation, Workspace, analyse};

/// Named views of Java's nodes: `ast::Method(cx, node).body()`.
pub mod ast {
    pub use crate::syntax::ast::*;
}

/// The sorts of node that Java has.
pub mod sort {
    pub use crate::syntax::sorts::*;
}

/// Choosing among overloads, and the hook through which a level infers type arguments.
pub mod overloads {
    pub use crate::extend::hooks::{
        Applicable, Argument, Choice, Inference, Invocation, Mismatch, Phase, Solution,
    };
    pub use crate::typing::overloads::Failure;
}
