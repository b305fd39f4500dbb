#![doc = include_str!("guide.md")]

pub use ablej_attribution::{
    Attribute, Collection, FORWARD, Node, Place, Production, Read, Sort, Span,
};
#[doc(hidden)]
pub use ablej_diagnostics as diagnostics;
#[doc(inline)]
pub use ablej_editor::{Analysis, Apart, Translation, Workspace, analyse, editor};
#[doc = include_str!("cx.md")]
#[doc(inline)]
pub use ablej_semantics::Cx;
#[doc(inline)]
pub use ablej_semantics::{
    Binding, Blanks, Captured, Composition, Conversion, Environment, Expansion, Extension, Family,
    Filling, Head, Instantiation, ItemKind, Language, Level, Locate, Outline, Output, Reader,
    Registered, Registry, Report, Rule, Site, SourceFinder, Symbol, Template, Trigger, View,
    overloads,
};
#[doc(inline)]
pub use ablej_semantics::{Misfit, NewClass};
#[doc(hidden)]
pub use ablej_syntax::declare_view;
#[doc(inline)]
pub use ablej_syntax::dialect::{NEWEST_LEVEL, OLDEST_LEVEL};
#[doc(inline)]
pub use ablej_syntax::{Kind, Literal, Source, ast, production, sort};
#[doc(inline)]
pub use ablej_types::{
    Annotated, AnnotationUse, ElementValue, NewField, NewMembers, NewMethod, TypeAnnotation,
    TypePosition, TypeStep,
};
#[doc(inline)]
pub use ablej_types::{
    Annotation, Bound, Class, Field, Member, Method, Relation, Signature, Subject, Type, TypeKind,
    Types,
};
#[doc(inline)]
pub use ablej_vocabulary::{
    Constant, Details, Diagnostic, Edit, FileId, Flags, Label, Message, Name, Operator, Primitive,
    QuickFix, Severity, catalogue, closest,
};

/// From text to trees: what markers, lookaheads and grammar fragments use.
pub mod syntax {
    #[doc(inline)]
    pub use ablej_syntax::{
        Builder, Data, Goal, Lexeme, Link, Lookahead, Nodes, ParseError, Parser, Precedence,
        Scanner, Syntax, Token, Tokens, declared_package,
    };
    #[doc(hidden)]
    pub use ablej_syntax::{diagnostics, driver, holes::tokens_of, literal::is_white_space};
}
