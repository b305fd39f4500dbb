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

fn mark_components(ahead: &mut Lookahead, open: usize) {
    for at in open..step(ahead, open) {
        let is_in_annotation =
            at != open && ahead.enclosing(at).is_some_and(|outer| !ahead.is_marked(outer));
        if ahead.token(at) == OpenParen && !ends_annotation(ahead, at - 1) && !is_in_annotation {
            ahead.mark(at, "java21::(");
        }
    }
}

/// Whether these parentheses declare no variable, and hold something that is no pattern. Such a
/// label stays an expression, as it is at the levels below, for an extension that claims the
/// `switch`.
fn is_call(ahead: &Lookahead, open: usize) -> bool {
    let mut has_value = false;
    for start in
        (open + 1..step(ahead, open)).filter(|&at| matches!(ahead.before(at, 1), OpenParen | Comma))
    {
        match after_type(ahead, after_variable_modifiers(ahead, start))
            .map(|after| ahead.token(after))
        {
            Some(Identifier(_)) => return false,
            Some(OpenParen) => {}
            _ => {
                has_value |= ahead.token(start) != CloseParen
                    && !(ahead.level() >= 22 && ahead.is_word(start, "_"))
            }
        }
    }

    has_value
}

fn case(ahead: &mut Lookahead, case: usize) {
    let (Some(end), mut at) = (label_end(ahead, case), case + 1) else { return };
    while at < end {
        let after = after_type(ahead, after_variable_modifiers(ahead, at)).filter(|&after| {
            ahead.is_name(after) || (ahead.token(after) == OpenParen && !is_call(ahead, after))
        });
        if let Some(after) = after {
            ahead.mark(case, "java17::case");
            ahead.insert(at, "java21::pattern");
            mark_components(ahead, after);
            at = step(ahead, after);
        } else if ahead.token(at) == Default {
            ahead.mark(case, "java17::case");
            ahead.mark(at, "java21::default");
        }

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
