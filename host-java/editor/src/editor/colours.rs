//! The category of each name and of each extension's token. Java's own keywords and literals are
//! left to the editor.

use super::mentions::{Referent, mentions};
use super::{Category, Editor, is_in_word, meets, original, whole_text};
use crate::{Cx, Flags, Kind, Span};
use ablej_syntax::{Scanner, Token};
use std::path::Path;

/// A token and what it is.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Colour {
    /// The token, which may span lines.
    pub span: Span,
    /// What it is.
    pub category: Category,
    /// Whether it is declared here.
    pub is_declaration: bool,
    /// The modifiers of the field or the method that it names.
    pub flags: Flags,
}

impl Editor {
    /// The tokens that meet `range`, in order and with no overlap.
    pub fn colours(&mut self, path: &Path, range: Span) -> Vec<Colour> {
        self.workspace.ask(path, |cx| colours(cx, range)).unwrap_or_default()
    }
}

fn colours(cx: &Cx, range: Span) -> Vec<Colour> {
    let is_wanted = |span: Span| meets(cx, span, range);

    let mut colours = Vec::new();
    for mention in mentions(cx, &is_wanted) {
        let (category, flags) = match (&mention.referent, cx.kind(mention.node)) {
            (_, Kind::InferredType) => (Category::Keyword, Flags::NONE),
            (Referent::Value(_), Kind::Call) => (Category::Method, Flags::NONE),
            (referent @ &Referent::Field(field), _) => {
                (referent.category(cx), cx.field_flags(field))
            }
            (referent @ &Referent::Method(method), _) => {
                (referent.category(cx), cx.method_flags(method))
            }
            (referent, _) => (referent.category(cx), Flags::NONE),
        };

        // A constructor's name is also a mention of its class, which gives it its colour.
        if category != Category::Constructor {
            colours.push(Colour {
                span: mention.span,
                category,
                is_declaration: mention.is_declaration,
                flags,
            });
        }
    }

    if cx.file.parsed.is_marked {
        let tokens = Scanner::scan(&cx.program.language.dialect, cx.file.id, whole_text(cx)).tokens;
        let markers = tokens.iter().filter(|lexeme| matches!(lexeme.token, Token::Extension(_)));
        for span in markers.map(|lexeme| lexeme.span).filter(|&span| is_wanted(span)) {
            let is_word = cx.text(span).contains(is_in_word);
            let category = if is_word { Category::Keyword } else { Category::Operator };
            colours.push(Colour { span, category, is_declaration: false, flags: Flags::NONE });
        }
    }

    colours.retain(|colour| colour.span.start < colour.span.end);
    colours.sort_by_key(|colour| colour.span.start);
    colours.dedup_by(|later, earlier| later.span.start < earlier.span.end);
    colours.into_iter().map(|colour| Colour { span: original(cx, colour.span), ..colour }).collect()
}
