//! Finds Java 5's constructs among the tokens.

use crate::tokens::{
    angles, ends_annotation, follows_header, holds_elements, holds_parameters, is_modifier,
    name_start, starts_operand, step,
};
use ablej_host::Registry;
use ablej_host::syntax::Lookahead;
use ablej_host::syntax::Token::*;

pub(crate) fn register(registry: &mut Registry) {
    registry.lookahead("<", 5, "generics", type_list);
    registry.lookahead("@", 5, "annotations", |ahead, at| match ahead.token(at + 1) {
        Interface => ahead.mark_run(at, 2, "java5::@interface"),
        _ => ahead.mark(at, "java5::@"),
    });

    registry.lookahead("default", 5, "annotations", |ahead, at| {
        if follows_header(ahead, at) && ahead.token(at + 1) != Colon {
            ahead.mark(at, "java5::default");
        }
    });

    registry.lookahead(".", 5, "variable arguments", |ahead, at| {
        if ahead.is_run(at, &[Dot; 3]) && !ahead.is_marked(at) {
            ahead.mark_run(at, 3, "java5::...");
        }
    });

    registry.lookahead("enum", 5, "enums", |ahead, at| {
        if ahead.is_name(at + 1)
            && matches!(ahead.token(at + 2), OpenBrace | Implements | Extends | Less)
        {
            ahead.mark(at, "java5::enum");
        }
    });

    registry.lookahead("static", 5, "static imports", |ahead, at| {
        if ahead.before(at, 1) == Import {
            ahead.mark(at, "java5::static");
        }
    });

    registry.lookahead("for", 5, "enhanced `for` loops", enhanced_for);
}

/// Marks a `for` whose header has a `:` and no `;`.
fn enhanced_for(ahead: &mut Lookahead, at: usize) {
    let mut separators = std::iter::successors(Some(at + 2), |&at| Some(step(ahead, at)))
        .map(|at| ahead.token(at))
        .take_while(|token| !matches!(token, CloseParen | End))
        .filter(|token| matches!(token, Colon | Semicolon));
    if ahead.token(at + 1) == OpenParen
        && separators.next() == Some(Colon)
        && separators.all(|token| token == Colon)
    {
        ahead.mark(at, "java5::for");
    }
}

/// Marks the angle brackets of a list of type arguments or type parameters, if the `<` at `at`
/// starts one and is not a comparison.
fn type_list(ahead: &mut Lookahead, at: usize) {
    let may_start = match ahead.before(at, 1) {
        Identifier(_) | Dot | Colon | New | OpenBrace | CloseBrace | Semicolon | Start(_)
        | Default => true,
        CloseParen => ends_annotation(ahead, at - 1),
        token => is_modifier(token),
    };
    if !may_start || ahead.is_marked(at) {
        return;
    }

    let mut brackets = Vec::new();
    let Some(list) = angles(ahead, at, |bracket| brackets.push(bracket)) else { return };

    // In `f(a < b, c > d)` the same tokens are two comparisons.
    let next = ahead.token(list.close + 1);
    let is_operand = starts_operand(next) || matches!(next, Plus | Minus | PlusPlus | MinusMinus);
    if list.may_compare
        && is_operand
        && ahead.is_name(at - 1)
        && is_among_expressions(ahead, name_start(ahead, at - 1))
    {
        return;
    }

    for bracket in brackets {
        if ahead.token(bracket) == Less {
            ahead.mark(bracket, "java5::<")
        } else {
            ahead.close_types(bracket)
        }
    }
}

/// Whether a comma after the name that starts at `name` would separate expressions, as in the
/// arguments of a call, and not types or parameters.
fn is_among_expressions(ahead: &Lookahead, name: usize) -> bool {
    let is_type = matches!(ahead.before(name, 1), New | Instanceof | Final)
        || ends_annotation(ahead, name - 1)
        || ahead.closes_types(name - 1);
    ahead.enclosing(name).is_some_and(|open| match ahead.token(open) {
        _ if is_type => false,
        OpenBrace => holds_elements(ahead, open),
        _ if matches!(ahead.before(open, 1), For | Try | Extension(_)) => {
            !matches!(ahead.before(name, 1), OpenParen | Semicolon)
        }
        _ => !ahead.is_marked(open) && !holds_parameters(ahead, open),
    })
}
