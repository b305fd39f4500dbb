//! What an extension tells an editor, beyond what its children and its forward show.

use crate::{Cx, Method, Name, Node, Span};
use std::path::PathBuf;

/// Answers an editor's questions about what only an extension knows. Each method receives a node
/// that the user wrote, of any production, in a member that is checked already and may have errors.
#[allow(unused_variables, reason = "the names document the methods")]
pub trait Assistant: Sync {
    /// The words in the node that mean something to the extension. They take the place of what Java
    /// makes of them.
    fn terms(&self, cx: &Cx, node: Node) -> Vec<Term> {
        Vec::new()
    }

    /// What may stand in place of the word that is being typed, which is the node's name or its
    /// whole text.
    fn proposals(&self, cx: &Cx, node: Node) -> Vec<Proposal> {
        Vec::new()
    }

    /// A sentence in Markdown to show on hovering over the node, below what Java says of it.
    fn remark(&self, cx: &Cx, node: Node) -> Option<String> {
        None
    }

    /// A few characters to show after the node.
    fn hint(&self, cx: &Cx, node: Node) -> Option<String> {
        None
    }

    /// The names of a method's parameters, each with the text of any default, if the extension
    /// knows more of them than Java does.
    fn parameters(&self, cx: &Cx, method: Method) -> Option<Vec<(Name, Option<String>)>> {
        None
    }

    /// Whether a method is left out of lists of overloads, since another one shows what it does.
    fn hides(&self, cx: &Cx, method: Method) -> bool {
        false
    }

    /// What is written before an argument to name its parameter. The argument's node must then have
    /// that name as an identifier among its children.
    fn argument_label(&self, parameter: Name) -> Option<String> {
        None
    }

    /// The method and the index of the parameter that an identifier names.
    fn named_parameter(&self, cx: &Cx, identifier: Node) -> Option<(Method, usize)> {
        None
    }
}

/// What sort of thing a word is, which picks its colour and its icon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Category {
    /// A package.
    Package,
    /// A class.
    Class,
    /// An interface, an annotation's too.
    Interface,
    /// An enum.
    Enum,
    /// A record, or anything else that is just its fields.
    Record,
    /// A type variable.
    TypeParameter,
    /// An extension's type.
    Type,
    /// A method.
    Method,
    /// A constructor.
    Constructor,
    /// A field.
    Field,
    /// A constant of an enum.
    EnumConstant,
    /// A parameter.
    Parameter,
    /// A local variable.
    Variable,
    /// A word of the syntax.
    Keyword,
    /// A symbol of the syntax.
    Operator,
    /// Quoted text.
    String,
    /// A number.
    Number,
    /// A comment.
    Comment,
}

/// A word that an extension gives a meaning.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Term {
    /// Where it stands.
    pub span: Span,
    /// What it is.
    pub category: Category,
    /// What hovering over it shows, as code.
    pub description: Option<String>,
    /// The file and the place of the name that declares it.
    pub declaration: Option<(PathBuf, Span)>,
}

impl Term {
    /// A word that only has a colour.
    pub fn new(span: Span, category: Category) -> Term {
        Term { span, category, description: None, declaration: None }
    }

    /// Gives it a description.
    pub fn described(self, description: impl Into<String>) -> Term {
        Term { description: Some(description.into()), ..self }
    }

    /// Says where it is declared.
    pub fn declared_at(self, path: impl Into<PathBuf>, span: Span) -> Term {
        Term { declaration: Some((path.into(), span)), ..self }
    }
}

/// One way to complete a word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proposal {
    /// What is inserted.
    pub text: String,
    /// What it is.
    pub category: Category,
    /// What is shown beside it, such as its type.
    pub detail: String,
}

impl Proposal {
    /// A proposal to insert `text`.
    pub fn new(text: impl ToString, category: Category, detail: impl Into<String>) -> Proposal {
        Proposal { text: text.to_string(), category, detail: detail.into() }
    }
}
