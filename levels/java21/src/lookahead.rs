//! Finds Java 21's patterns among the tokens.

use ablej_host::Registry;
use ablej_host::syntax::Lookahead;
use ablej_host::syntax::Token::*;
use ablej_java5::tokens::{after_type, after_variable_modifiers, ends_annotation, step};
use ablej_java17::label_end;

pub(crate) fn register(registry: &mut Registry) {
    registry.lookahead("case", 21, "patterns in a `switch`", case);
    registry.lookahead("instanceof", 21, "record patterns", |ahead, at| {
        if let Some(open) = after_type(ahead, at + 1).filter(|&end| ahead.token(end) == OpenParen) {
            ahead.mark(at, "java17::instanceof");
            mark_components(ahead, open);
        }
    });
}

/// Marks the `(` of a record pattern and of those nested in it, but not of an annotation.
fn mark_components(ahead: &mut Lookahead, open: usize) {
    for at in open..step(ahead, open) {
        let is_in_annotation =
            at != open && ahead.enclosing(at).is_some_and(|outer| !ahead.is_marked(outer));
        if ahead.token(at) == OpenParen && !ends_annotation(ahead, at - 1) && !is_in_annotation {
            ahead.mark(at, "java21::(");
        }
    }
}

/// Whether the parentheses at `open` look like a call's and not a record pattern's: they declare no
/// variable, and hold something that is not a pattern. Such a label stays an expression, as it is
/// at the levels below, for an extension that claims the `switch`.
fn is_call(ahead: &Lookahead, open: usize) -> bool {
    let mut has_value = false;
    for start in open + 1..step(ahead, open) {
        if !matches!(ahead.before(start, 1), OpenParen | Comma) {
            continue;
        }

        let type_end = after_type(ahead, after_variable_modifiers(ahead, start));
        match type_end.map(|end| ahead.token(end)) {
            // `T name` declares a variable.
            Some(Identifier(_)) => return false,
            // The parentheses of `R(...)` are judged later in this loop.
            Some(OpenParen) => {}
            _ => {
                let is_unnamed = ahead.level() >= 22 && ahead.is_word(start, "_");
                has_value |= ahead.token(start) != CloseParen && !is_unnamed;
            }
        }
    }

    has_value
}

/// Marks the patterns, the `default` and the `when` in the label whose keyword is at `case`.
fn case(ahead: &mut Lookahead, case: usize) {
    let Some(end) = label_end(ahead, case) else { return };

    let mut at = case + 1;
    while at < end {
        // A pattern is a type, and then a variable or the components of a record.
        let type_end = after_type(ahead, after_variable_modifiers(ahead, at)).filter(|&type_end| {
            ahead.is_name(type_end)
                || (ahead.token(type_end) == OpenParen && !is_call(ahead, type_end))
        });
        if let Some(type_end) = type_end {
            ahead.mark(case, "java17::case");
            ahead.insert(at, "java21::pattern");
            mark_components(ahead, type_end);
            at = step(ahead, type_end);
        } else if ahead.token(at) == Default {
            ahead.mark(case, "java17::case");
            ahead.mark(at, "java21::default");
        }

        // Go on to the next value, unless a guard comes first.
        while at < end && ahead.token(at) != Comma {
            if ahead.is_word(at, "when") && !matches!(ahead.before(at, 1), Case | Comma | Dot) {
                ahead.mark(case, "java17::case");
                return ahead.mark(at, "java21::when");
            }
            at = step(ahead, at);
        }
        at += 1;
    }
}
