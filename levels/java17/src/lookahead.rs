//! Finds the constructs of Java 14 to 17 among the tokens. Their words stay names everywhere else
//! (JLS 3.9).

use ablej_host::Registry;
use ablej_host::syntax::Lookahead;
use ablej_host::syntax::Token::*;
use ablej_java5::tokens::*;

pub(crate) fn register(registry: &mut Registry) {
    registry.lookahead("switch", 14, "`switch` expressions", |ahead, at| {
        // A `switch` is an expression wherever no statement can start. After an extension's
        // terminal, only what follows its block can tell.
        let after = ahead.token(step(ahead, step(ahead, at + 1)));
        let follows_extension = matches!(ahead.before(at, 1), Extension(_))
            && !is_marked_guard(ahead, at - 1)
            && !matches!(after, Semicolon | CloseParen | Comma);
        if !starts_statement(ahead, at) && !follows_extension {
            ahead.mark(at, "java17::switch");
        }
    });

    registry.lookahead("case", 14, "cases with an arrow or several labels", case);
    registry.lookahead("default", 14, "cases with an arrow or several labels", |ahead, at| {
        if is_arrow(ahead, at + 1) {
            mark_arrow(ahead, at + 1);
        }
    });

    registry.lookahead("yield", 14, "`yield` statements", yield_statement);
    registry.lookahead("record", 16, "records", record);
    registry.lookahead("instanceof", 16, "patterns", |ahead, at| {
        if after_type(ahead, after_variable_modifiers(ahead, at + 1))
            .is_some_and(|end| ahead.is_name(end))
        {
            ahead.mark(at, "java17::instanceof");
        }
    });

    registry.lookahead("sealed", 17, "sealed classes", sealed);
    registry.lookahead("permits", 17, "sealed classes", permits);
}

/// Marks `sealed` or `non-sealed`, if the rest of a class's header follows it.
fn sealed(ahead: &mut Lookahead, at: usize) {
    let next = ahead.token(at + 1);
    let has_contextual_keyword =
        ["enum", "record", "sealed"].iter().any(|word| ahead.is_word(at + 1, word))
            && matches!(ahead.token(at + 2), Identifier(_) | Class | Interface);
    let is_in_header = is_modifier(next)
        || matches!(next, Class | Interface | Extension(_))
        || is_at(ahead, at + 1)
        || has_contextual_keyword
        || (ahead.is_word(at + 1, "non") && ahead.token(at + 2) == Minus);
    if !is_in_header {
        return;
    }

    let is_negated = at > 2
        && ahead.is_word(at - 2, "non")
        && ahead.is_run(at - 2, &[ahead.token(at - 2), Minus, ahead.token(at)]);
    if is_negated {
        ahead.mark_run(at - 2, 3, "java17::non-sealed");
    } else {
        ahead.mark(at, "java17::sealed");
    }
}

/// Marks a `permits` that stands between two names in the header of a class or an interface.
fn permits(ahead: &mut Lookahead, at: usize) {
    let mut header = (1..at)
        .rev()
        .map(|at| ahead.token(at))
        .take_while(|token| !matches!(token, OpenBrace | CloseBrace | Semicolon));
    if (ahead.is_name(at - 1) || ahead.closes_types(at - 1))
        && ahead.is_name(at + 1)
        && header.any(|token| matches!(token, Class | Interface))
    {
        ahead.mark(at, "java17::permits");
    }
}

/// The `:` or the arrow that ends the label whose `case` is at `at`.
pub fn label_end(ahead: &Lookahead, mut at: usize) -> Option<usize> {
    // The `?`s in the label that have not met their `:` yet.
    let mut unmatched = 0;
    loop {
        at = step(ahead, at);
        match ahead.token(at) {
            End | Semicolon | CloseBrace | Case => return None,
            Colon if ahead.is_run(at, &[Colon, Colon]) => at += 1,
            Colon if unmatched > 0 => unmatched -= 1,
            Colon => return Some(at),
            Minus if is_arrow(ahead, at) => return Some(at),
            _ => unmatched += usize::from(is_conditional(ahead, at)),
        }
    }
}

/// Marks a label that Java 1.4 cannot parse: one with several values, a guard or an arrow.
fn case(ahead: &mut Lookahead, at: usize) {
    let Some(end) = label_end(ahead, at) else { return };
    let has_several = (at..end)
        .any(|inner| ahead.token(inner) == Comma && ahead.enclosing(inner) == ahead.enclosing(at));
    let has_guard = (at..end).any(|inner| is_marked_guard(ahead, inner));
    if has_several || has_guard || is_arrow(ahead, end) {
        ahead.mark(at, "java17::case");
    }
    if is_arrow(ahead, end) {
        mark_arrow(ahead, end);
    }
}

/// Marks a label's arrow, and announces an expression after it, which may be no statement.
fn mark_arrow(ahead: &mut Lookahead, at: usize) {
    if !ahead.is_marked(at) {
        ahead.mark_run(at, 2, "java17::->");
        if !matches!(ahead.token(at + 2), OpenBrace | Throw) && !is_statement_hole(ahead, at + 2) {
            ahead.insert(at + 2, "java17::value");
        }
    }
}

/// Marks a `yield` that starts a statement and is followed by a value.
fn yield_statement(ahead: &mut Lookahead, at: usize) {
    let has_value = match ahead.token(at + 1) {
        PlusPlus | MinusMinus => ahead.token(at + 2) != Semicolon,
        // `yield(a, b)` and `yield()` are calls, which get an error of their own.
        OpenParen => {
            let close = step(ahead, at + 1) - 1;
            let has_comma = (at + 2..close)
                .any(|inner| ahead.token(inner) == Comma && ahead.enclosing(inner) == Some(at + 1));
            // A comma may be one of a list of types.
            let has_types = || (at + 2..close).any(|inner| ahead.token(inner) == Less);
            ahead.token(close + 1) != Semicolon || (close > at + 2 && !has_comma) || has_types()
        }
        next => starts_operand(next) || matches!(next, Plus | Minus),
    };

    if has_value && starts_statement(ahead, at) {
        ahead.mark(at, "java17::yield");
    }
}

/// Marks a record's declaration, and its compact constructor.
fn record(ahead: &mut Lookahead, at: usize) {
    if !ahead.is_name(at + 1)
        || ahead.is_marked(at + 1)
        || !matches!(ahead.token(at + 2), OpenParen | Less)
        || ahead.before(at, 1) == Dot
    {
        return;
    }

    ahead.mark(at, "java17::record");

    let mut header = std::iter::successors(Some(at), |&at| Some(step(ahead, at)));
    let Some(open) = header.find(|&at| matches!(ahead.token(at), OpenBrace | Semicolon | End))
    else {
        return;
    };

    let members = std::iter::successors(Some(open + 1), |&at| Some(step(ahead, at)))
        .take_while(|&at| Some(at) < ahead.partner(open));
    let is_compact = |&name: &usize| {
        let before = ahead.before(name, 1);
        let starts = is_modifier(before)
            || matches!(before, OpenBrace | CloseBrace | Semicolon)
            || ends_annotation(ahead, name - 1);
        ahead.token(name) == ahead.token(at + 1) && ahead.token(name + 1) == OpenBrace && starts
    };

    let compact: Vec<usize> = members.filter(is_compact).collect();
    for name in compact {
        ahead.insert(name, "java17::compact");
    }
}
