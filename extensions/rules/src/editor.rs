//! Tells editors which rule a use is of, and where a type is declared.

use crate::compile::Rules;
use crate::file::RuleFile;
use crate::{types, uses};
use ablej_host::editor::{Assistant, Category, Term};
use ablej_host::syntax::Token;
use ablej_host::{Cx, Kind, Node, Registry, Span};
use logos::Logos;

struct RuleAssistant;

pub(crate) fn register(registry: &mut Registry) {
    registry.assistant(&RuleAssistant);
}

impl Assistant for RuleAssistant {
    fn terms(&self, cx: &Cx, node: Node) -> Vec<Term> {
        let Some(rules) = cx.known_singleton::<Rules>() else { return Vec::new() };
        if cx.kind(node) == Kind::TypeName && cx.known_forward(node).is_some() {
            let terms = types::id_of(cx, cx.type_of(node)).map(|id| {
                let (file, declared) = rules.set.declared_type(id);
                let file = &rules.set.files[file];
                let code =
                    format!("type {} = {};", declared.name, file.text_of(&declared.representation));
                let term = Term::new(cx.span(node), Category::Type);
                declared_in(term, file, declared.name_span, &declared.doc, &code)
            });
            return terms.into_iter().collect();
        }

        let Some(id) = uses::known_rule(cx, node) else { return Vec::new() };
        let rule = rules.set.rule(id);
        let file = rules.set.file_of(id);
        let header = file.text(rule.header).lines().map(str::trim).collect::<Vec<_>>().join(" ");
        let words = own_words(cx, node).into_iter();
        words
            .map(|(span, category)| {
                declared_in(Term::new(span, category), file, rule.name_span, &rule.doc, &header)
            })
            .collect()
    }
}

/// A description is shown as code, so the doc comment is shown as a comment.
fn declared_in(term: Term, file: &RuleFile, name: Span, doc: &str, code: &str) -> Term {
    let comment: String = doc.lines().map(|line| format!("// {line}\n")).collect();
    term.described(comment + code).declared_at(&file.source.path, name)
}

/// The tokens of a use that are in none of its holes.
fn own_words(cx: &Cx, node: Node) -> Vec<(Span, Category)> {
    match cx.kind(node) {
        Kind::Call => {
            return Vec::from_iter(cx.identifier(node).map(|it| (cx.span(it), Category::Method)));
        }
        Kind::Name => return vec![(cx.span(node), Category::Field)],
        _ => {}
    }

    let whole = cx.span(node);
    let mut words = Vec::new();
    let mut start = whole.start;
    let holes = cx.children(node).map(|child| cx.span(child));
    for hole in holes.chain([Span::new(whole.end, whole.end)]) {
        let before_hole = cx.text(Span::new(start, hole.start.max(start)));
        for (token, range) in Token::lexer(before_hole).spanned() {
            let span = Span::new(start + range.start as u32, start + range.end as u32);
            let category = match token {
                Ok(
                    Token::Comment
                    | Token::OpenParen
                    | Token::CloseParen
                    | Token::Semicolon
                    | Token::Comma,
                ) => continue,
                Ok(Token::Identifier(_)) if cx.kind(node) == Kind::Select => Category::Field,
                _ if cx.text(span).starts_with(char::is_alphabetic) => Category::Keyword,
                _ => Category::Operator,
            };
            words.push((span, category));
        }
        start = hole.end;
    }
    words
}
