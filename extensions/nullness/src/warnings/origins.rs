//! Says which value may be null, and where the null comes from.

use super::Warner;
use crate::types::Nullness;
use crate::values::{Doubt, Target};
use ablej_host::{FileId, Head, Kind, Message, Node, Report, Span, Symbol, ast, sort};

/// A longer expression is not quoted in a message.
const LONGEST_QUOTE: usize = 48;

impl<'a> Warner<'a> {
    /// Reports a value that may be null. `message` receives words such as "`name` may be null".
    pub(super) fn warn_of_null(
        &self,
        value: Node,
        doubt: &Doubt,
        message: impl FnOnce(String) -> Message,
    ) -> Option<Report<'a>> {
        let cx = self.values.cx;
        let value = self.written_value(value);
        // What an extension does in a member that it derives, such as `equals`, is its own affair.
        let is_derived =
            cx.is_generated(value) && cx.production(cx.origin(value)).sort == sort::DECLARATION;
        if is_derived || self.is_placeholder(doubt.source, value) || self.is_trusted_here(doubt) {
            return None;
        }

        let is_literal = self.values.is_null(value);
        let subject = match self.quote(value) {
            _ if is_literal => "this is null".to_owned(),
            Some(text) => format!("`{text}` may be null"),
            None => "this may be null".to_owned(),
        };
        let report = self.warn(value, value, message(subject))?;
        if is_literal {
            return Some(report);
        }

        let reason = self.reason(doubt);
        let report = match cx.kind(doubt.source) {
            Kind::Parameter => report.label(Head(doubt.source), reason),
            _ if cx.span(doubt.source) == cx.span(value) => report.help(reason),
            _ => report.label(cx.span(doubt.source), reason),
        };
        Some(report.maybe_label(self.nullable_declaration(doubt.source), "declared nullable here"))
    }

    /// Whether the doubt comes from the JDK's table, which binds only marked code.
    fn is_trusted_here(&self, doubt: &Doubt) -> bool {
        let is_listed = || match self.symbol(doubt.source) {
            Some(Symbol::Method(method)) => self.values.declared.is_platform(method.class),
            _ => doubt.ty.nullness == Nullness::Guessed,
        };
        !self.values.is_marked.get() && is_listed()
    }

    /// The user's expression that a hole or a temporary variable stands for.
    fn written_value(&self, value: Node) -> Node {
        let cx = self.values.cx;
        let node = match cx.is_generated(value) {
            _ if cx.span(value).range().is_empty() => cx.effective(value),
            true => cx.unparenthesized(value),
            false => value,
        };
        self.values.held_value(node).map_or(node, |held| self.written_value(held))
    }

    /// Whether an extension made the value up, so that the user wrote nothing that stands for it.
    pub(super) fn is_extensions_own(&self, value: Node) -> bool {
        self.values.cx.is_generated(self.written_value(value))
    }

    /// Whether the source is a null that an extension wrote for its own use, such as a variable's
    /// first value. The user could do nothing about a warning. But one arm of a `?:` is a result.
    fn is_placeholder(&self, source: Node, value: Node) -> bool {
        let cx = self.values.cx;
        let mut above = cx.ancestors(source).map(|node| cx.kind(node));
        let user =
            above.find(|kind| !matches!(kind, Kind::Parenthesized | Kind::Cast | Kind::Hole));

        cx.kind(source) == Kind::Literal
            && cx.is_generated(source)
            && cx.is_generated(value)
            && cx.origin(source) == cx.origin(value)
            && user != Some(Kind::Conditional)
    }

    fn quote(&self, node: Node) -> Option<&str> {
        let text = self.values.cx.text(self.values.cx.span(node));
        ((1..=LONGEST_QUOTE).contains(&text.len()) && !text.contains(['\n', '`'])).then_some(text)
    }

    /// Why the source of a doubt may be null.
    fn reason(&self, doubt: &Doubt) -> String {
        let cx = self.values.cx;
        let source = doubt.source;
        let ty = self.show(&doubt.ty);
        let is_variable = !doubt.ty.nullness.adds_null();
        let may_be_nullable =
            if is_variable { ", which may stand for a nullable type" } else { "" };

        let is_made_up = match cx.kind(source) {
            Kind::Call => cx.is_generated(ast::Call(cx, source).identifier()),
            _ => cx.is_generated(source),
        };
        match (cx.kind(source), self.symbol(source)) {
            _ if is_made_up => match self.quote(source) {
                Some(text) => format!("`{text}` can give null"),
                None => "this can give null".to_owned(),
            },
            (Kind::Literal, _) => "the null comes from here".to_owned(),
            (Kind::Binary, _) => "a test has found it to be null".to_owned(),
            (_, Some(Symbol::Method(method))) if self.nullable_member(source) => {
                format!("`{}` may return null", cx.show_member(method))
            }
            (_, Some(Symbol::Method(method))) => {
                format!("`{}` returns `{ty}` here{may_be_nullable}", cx.show_member(method))
            }
            (Kind::Index, _) => format!("the array's elements are `{ty}`{may_be_nullable}"),
            _ => format!("`{}` is `{ty}`{may_be_nullable}", cx.name(source)),
        }
    }

    fn symbol(&self, source: Node) -> Option<Symbol> {
        self.values.is_expression(source).then(|| self.values.cx.symbol(source))
    }

    /// Whether the source is a field or a method that is nullable whatever its type arguments.
    fn nullable_member(&self, source: Node) -> bool {
        let declared = self.values.declared;
        match self.symbol(source) {
            Some(Symbol::Field(field)) => declared.field(field).nullness.adds_null(),
            Some(Symbol::Method(method)) => declared.method(method).result.nullness.adds_null(),
            _ => false,
        }
    }

    fn nullable_declaration(&self, source: Node) -> Option<(FileId, Span)> {
        match self.symbol(source).filter(|_| self.nullable_member(source))? {
            Symbol::Field(field) => self.values.cx.field_place(field),
            Symbol::Method(method) => self.values.cx.method_place(method),
            _ => None,
        }
    }

    /// What an editor shows of an expression, in Markdown.
    pub fn remark(&self, node: Node, target: Target) -> Option<String> {
        let values = self.values;
        let is_value = !matches!(values.cx.symbol(node), Symbol::Type | Symbol::Package(_));
        if !values.is_marked.get() || !is_value || !values.cx.type_of(node).is_reference() {
            return None;
        }

        let ty = values.type_of(node, target);
        Some(match values.doubt(node, target) {
            Some(doubt)
                if values.cx.kind(doubt.source) == Kind::Literal
                    && !values.cx.is_generated(doubt.source) =>
            {
                let line = values.cx.line_finder()(doubt.source);
                format!("May be null here: the null comes from line {line}.")
            }
            Some(doubt) => format!("May be null here: {}.", self.reason(&doubt)),
            None if matches!(ty.nullness, Nullness::Unspecified | Nullness::Carried) => {
                "Not known to be null: its type is from unmarked code, which is trusted.".to_owned()
            }
            None => format!("Not null here: `{}`.", self.show(&ty)),
        })
    }
}
