//! Tells, without compiling any rule, that an operator or an index has nothing to do with a
//! library's rules. Java then explains the mistake, or another extension claims the node, as if the
//! library were off.

use super::Candidate;
use crate::file::{Hole, RuleFile, Shape};
use crate::set::RuleSet;
use ablej_host::syntax::Token;
use ablej_host::{Class, Cx, Node, Site};

/// Whether some operand is of a class that the candidate asks for, or it asks for none.
pub(super) fn may_concern(cx: &Cx, set: &RuleSet, shape: Shape, candidate: &Candidate) -> bool {
    let file = set.file_of(candidate.rule);
    if file.is_checked_whole || matches!(shape, Shape::Call(..) | Shape::Field(..)) {
        return true;
    }

    let holes = &set.rule(candidate.rule).holes;
    let with_class =
        |&(hole, operand): &(usize, Node)| Some((imported_class(cx, file, &holes[hole])?, operand));
    let mut operands = candidate.fillings.iter().filter_map(with_class).peekable();
    operands.peek().is_none()
        || operands.any(|(class, operand)| {
            cx.is_poly(operand)
                || cx.type_converts(cx.type_of(operand), class.into(), Site::Argument)
        })
}

/// The class of a hole's type, if its file imports that by name or it is in `java.lang`.
fn imported_class(cx: &Cx, file: &RuleFile, hole: &Hole) -> Option<Class> {
    let tokens = file.tokens.get(hole.ty.clone())?;
    let Token::Identifier(name) = tokens.first()?.token else { return None };
    let is_class = tokens.get(1).is_none_or(|next| next.token == Token::Less)
        && tokens.last()?.token != Token::CloseBracket;
    if !is_class {
        return None;
    }

    // An import's tokens are its keyword, the parts of a name and `;`.
    match file.imports.iter().find(|import| name == file.spelling(import.end - 2)) {
        Some(import) => cx.class_named(file.text_of(&(import.start + 1..import.end - 1))),
        None => cx.class_named(&format!("java.lang.{name}")),
    }
}
