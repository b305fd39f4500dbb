//! Finds Java 8's constructs among the tokens.

use ablej_host::Registry;
use ablej_host::syntax::Lookahead;
use ablej_host::syntax::Token::*;
use ablej_java5::tokens::{
    after_annotations, after_type, ends_annotation, follows_header, is_arrow, is_at, is_primitive,
    starts_operand, step,
};

pub(crate) fn register(registry: &mut Registry) {
    registry.lookahead("-", 8, "lambdas", |ahead, at| {
        if is_arrow(ahead, at) && !ahead.is_marked(at) {
            ahead.mark_run(at, 2, "java8::->");
            if let Some(open) = ahead.partner(at - 1).filter(|_| ahead.before(at, 1) == CloseParen)
            {
                ahead.mark(open, "java8::(");
            }
        }
    });

    registry.lookahead(":", 8, "method references", |ahead, at| {
        if ahead.is_run(at, &[Colon, Colon]) && !ahead.is_marked(at) {
            ahead.mark_run(at, 2, "java8::::");
        }
    });

    registry.lookahead("default", 8, "default methods", |ahead, at| {
        if !follows_header(ahead, at)
            && !ahead.is_marked(at)
            && !matches!(ahead.token(at + 1), Colon | Minus | Comma)
        {
            ahead.mark(at, "java8::default");
        }
    });

    registry.lookahead("&", 8, "casts to several types", intersection_cast);
    registry.lookahead("@", 8, "annotations on types", |ahead, at| {
        let end = after_annotations(ahead, at);
        if end > at && !ends_annotation(ahead, at - 1) && is_on_type(ahead, at, end) {
            ahead.set_aside(at..end, "java8::annotations");
        }
    });
}

fn intersection_cast(ahead: &mut Lookahead, at: usize) {
    let Some((open, close)) =
        ahead.enclosing(at).and_then(|open| Some((open, ahead.partner(open)?)))
    else {
        return;
    };

    // In `if (a & b) c = d;` the parentheses look like a cast too.
    let is_condition =
        matches!(ahead.before(open, 1), If | While | For | Switch | Synchronized | Extension(_));
    if ahead.token(open) != OpenParen
        || is_condition
        || !starts_operand(ahead.token(close + 1))
        || after_type(ahead, open + 1) != Some(at)
    {
        return;
    }

    // The parentheses must hold nothing but types with `&` between them.
    let next = |&at: &usize| after_type(ahead, at + 1).filter(|_| ahead.token(at) == Ampersand);
    if std::iter::successors(Some(at), next).last() == Some(close) {
        ahead.mark(open, "java8::cast");
    }
}

/// Whether the annotations from `at` to `end` stand where no modifiers can, so that they must be on
/// a type.
fn is_on_type(ahead: &Lookahead, at: usize, end: usize) -> bool {
    let after = after_type(ahead, end).map(|after| (after, ahead.token(after)));
    if ahead.token(end) == OpenBracket
        || ahead.is_run(end, &[Dot; 3])
        || after.is_some_and(|(after, _)| ahead.is_run(after, &[Colon, Colon]))
    {
        return true;
    }

    match ahead.before(at, 1) {
        Less | Dot | New | Extends | Implements | Throws | Super | Ampersand | Bar | Greater
        | ShiftRight | ShiftRightUnsigned => true,
        OpenParen => matches!(after, Some((_, CloseParen | Ampersand))),
        Instanceof => after.is_some_and(|(_, next)| !matches!(next, Identifier(_))),
        Comma => is_in_type_list(ahead, at),
        _ => false,
    }
}

/// Whether the comma before `at` separates types: between `<` and `>`, or in the list after
/// `extends`, `implements` or `throws`.
fn is_in_type_list(ahead: &Lookahead, at: usize) -> bool {
    let is_in_type = |at| {
        is_at(ahead, at)
            || is_primitive(ahead.token(at))
            || matches!(
                ahead.token(at),
                Identifier(_)
                    | Dot
                    | Comma
                    | Question
                    | Super
                    | Ampersand
                    | Less
                    | Greater
                    | ShiftRight
                    | ShiftRightUnsigned
                    | OpenBracket
                    | CloseBracket
            )
    };

    // Look forward for a `>` that closes a list which is open here.
    let mut next = at;
    let mut depth = 0;
    while depth >= 0 && (is_in_type(next) || ahead.token(next) == Extends) {
        depth += if ahead.closes_types(next) {
            -(ahead.spelling(next).len() as i32)
        } else {
            i32::from(ahead.token(next) == Less)
        };
        next = after_annotations(ahead, next).max(step(ahead, next));
    }
    if depth < 0 {
        return true;
    }

    // Look back, over types and annotations, for the keyword that starts the list.
    let back = |&at: &usize| {
        if ends_annotation(ahead, at) && ahead.token(at) == CloseParen {
            ahead.partner(at)?.checked_sub(1)
        } else {
            at.checked_sub(1).filter(|_| is_in_type(at) || ahead.before(at, 1) == Question)
        }
    };
    let first = std::iter::successors(Some(at - 1), back).last();
    first.is_some_and(|first| matches!(ahead.token(first), Implements | Throws | Extends))
}
