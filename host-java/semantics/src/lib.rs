//! What a Java program means: scopes, typing, flow and checks, and the hooks through which
//! levels and extensions take part. [`Cx`] is the context of all of it.
//!
//! Extensions reach all this through `ablej-host`, which is the stable interface.

pub mod checks;
pub mod context;
pub mod extend;
pub mod facade;
mod flow;
pub mod scope;
#[cfg(test)]
mod testing;
pub mod typing;

pub use context::Cx;
pub use context::meaning::Symbol;
pub use context::program::{Environment, Output, Reader, SourceFinder};
pub use context::report::{Head, Locate, Report};
pub use extend::blanks::Blanks;
pub use extend::calls::Misfit;
pub use extend::expand::{Expansion, Filling};
pub use extend::hooks::{Conversion, Family, Instantiation, Site};
pub use extend::language::{Composition, Extension, Language, Level, View};
pub use extend::members::NewClass;
pub use extend::outline::Outline;
pub use extend::rule::{Rule, Trigger};
pub use extend::template::Template;
pub use facade::captures::Captured;
pub use facade::registry::{Registered, Registry};
pub use scope::binding::{Binding, ItemKind};

use ablej_attribution::{
    Attribute, Collection, FORWARD, Node, Place, Production, Read, Sort, Span,
};
use ablej_diagnostics as diagnostics;
use ablej_syntax::dialect::{NEWEST_LEVEL, OLDEST_LEVEL};
use ablej_syntax::{Kind, Literal, Source, ast, sort};
use ablej_types::{Annotation, Class, Field, Member, Method, Signature, Subject, Type, TypeKind};
use ablej_vocabulary::{
    Constant, Diagnostic, FileId, Finding, Flags, Label, Message, Name, Operator, Severity, closest,
};

/// Choosing among overloads, and the hook through which a level infers type arguments.
pub mod overloads {
    pub use crate::extend::hooks::{
        Applicable, Argument, Choice, Inference, Invocation, Mismatch, Phase, Solution,
    };
    pub use crate::typing::overloads::Failure;
}
