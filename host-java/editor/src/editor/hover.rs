//! What is at an offset, and where that is declared.

use super::comments::documentation;
use super::declarations::definition;
use super::describe::describe;
use super::forwards::check_around;
use super::mentions::{Mention, Referent, mentions_at};
use super::{Editor, Location, assisted, original, translated, whole_text};
use crate::{Cx, Kind, Node, Span, Symbol, Type, sort};
use std::path::Path;

/// What a word or an operator stands for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hover {
    /// The word, or the whole operation.
    pub span: Span,
    /// Its declaration or its type, as code.
    pub description: String,
    /// The type of this use, where type arguments or an extension make it differ from the declared
    /// one.
    pub type_here: Option<String>,
    /// What extensions know about it at this place, as Markdown.
    pub remarks: Vec<String>,
    /// Its doc comment, as Markdown.
    pub documentation: Option<String>,
}

impl Editor {
    /// Describes what is at an offset.
    pub fn hover(&mut self, path: &Path, offset: u32) -> Option<Hover> {
        let library = &self.library;
        self.workspace.ask(path, |cx| {
            let mention = subjects(cx, translated(cx, offset)).into_iter().next()?;
            // A constructor without a doc comment shows that of its class.
            let of_class = || match mention.referent {
                Referent::Method(method) if cx.method_name(method) == crate::Name::CONSTRUCTOR => {
                    documentation(cx, library, &Referent::Class(method.class))
                }
                _ => None,
            };
            let node = mention.node;
            Some(Hover {
                span: original(cx, mention.span),
                description: describe(cx, library, &mention.referent)?,
                type_here: type_here(cx, &mention).map(|ty| cx.show(ty)),
                remarks: assisted(cx, node, |assistant| assistant.remark(cx, node)).collect(),
                documentation: documentation(cx, library, &mention.referent).or_else(of_class),
            })
        })?
    }

    /// The declarations of what is at an offset. An operator that an extension turns into a call
    /// leads to the method.
    pub fn definitions(&mut self, path: &Path, offset: u32) -> Vec<Location> {
        let library = &self.library;
        let found = self.workspace.ask(path, |cx| {
            let mut mentions = subjects(cx, translated(cx, offset));
            // The name in `new A()` leads to the constructor alone, and not to the class too.
            if mentions.last().is_some_and(|last| matches!(last.referent, Referent::Class(_))) {
                mentions.truncate(1);
            }
            let called = |mention: Mention| match (mention.referent, cx.kind(mention.node)) {
                (Referent::Value(_), _)
                    if let Symbol::Method(method) = cx.symbol(cx.bare(mention.node)) =>
                {
                    Referent::Method(method)
                }
                (Referent::Value(ty), Kind::This | Kind::Super) => Referent::Type(ty),
                (referent, _) => referent,
            };
            mentions
                .into_iter()
                .filter_map(|mention| definition(cx, library, &called(mention)))
                .collect()
        });

        found.unwrap_or_default()
    }
}

/// What the offset is on: the mentions of a word, or else an operation, or else the mentions of a
/// word that ends there.
fn subjects(cx: &Cx, offset: u32) -> Vec<Mention> {
    let mentions = mentions_at(cx, offset);
    let is_under_cursor = mentions.first().is_some_and(|mention| offset < mention.span.end);
    let operation = (!is_under_cursor).then(|| operation_at(cx, offset)).flatten();
    operation.map_or(mentions, |operation| vec![operation])
}

/// The expression or the type whose own operator or keyword is at the offset.
fn operation_at(cx: &Cx, offset: u32) -> Option<Mention> {
    let character = whole_text(cx)[offset as usize..].chars().next()?;
    let is_in_comment =
        cx.file.parsed.comments.iter().any(|comment| comment.range().contains(&(offset as usize)));
    if character.is_whitespace() || "()[]{},.;".contains(character) || is_in_comment {
        return None;
    }

    let node = cx.node_at(Span::new(offset, offset + 1));
    let is_part =
        |&node: &Node| cx.kind(node) == Kind::Extension && cx.production(node).sort == sort::PART;
    let node = [node].into_iter().chain(cx.ancestors(node)).find(|node| !is_part(node))?;
    let make: fn(Type) -> Referent = match cx.production(node).sort {
        sort::EXPRESSION => Referent::Value,
        sort::TYPE if cx.kind(node) == Kind::Extension => Referent::Type,
        _ => return None,
    };

    check_around(cx, node);
    let is_name = matches!(cx.kind(node), Kind::Name | Kind::Select);
    let ty = (!is_name).then(|| cx.type_of(node)).filter(|ty| !ty.is_unknown())?;
    Some(Mention { span: cx.span(node), referent: make(ty), node, is_declaration: false })
}

/// The type of this use of a member, if it differs from the declared one.
fn type_here(cx: &Cx, mention: &Mention) -> Option<Type> {
    let declared = match (&mention.referent, cx.kind(mention.node)) {
        (&Referent::Field(field), Kind::Name | Kind::Select) => cx.field_type(field),
        (&Referent::Method(method), Kind::Call) => cx.signature(method).result,
        (&Referent::Method(method), Kind::New) => method.class.into(),
        _ => return None,
    };
    Some(cx.types().upward(cx.type_of(mention.node)))
        .filter(|&ty| ty != declared && !ty.is_unknown())
}
