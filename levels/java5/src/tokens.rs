//! Recognises types, annotations and contexts among tokens, for the lookaheads of all levels.

use ablej_host::syntax::Token::{self, *};
use ablej_host::syntax::{Goal, Lookahead};

/// How deeply type arguments may nest. No real type comes near, and the limit keeps a long list of
/// comparisons from taking quadratic time.
const DEEPEST: usize = 250;

/// Whether the token is the keyword of a primitive type.
pub fn is_primitive(token: Token) -> bool {
    matches!(token, Boolean | Byte | Short | Char | Int | Long | Float | Double)
}

/// Whether the token is one of Java 1.4's modifiers.
pub fn is_modifier(token: Token) -> bool {
    matches!(
        token,
        Public
            | Protected
            | Private
            | Static
            | Final
            | Abstract
            | Native
            | Synchronized
            | Transient
            | Volatile
            | Strictfp
    )
}

/// Whether the token can only start an operand. `+`, `-`, `++` and `--` do not count, since they
/// may also follow one.
pub fn starts_operand(token: Token) -> bool {
    is_primitive(token)
        || matches!(
            token,
            Identifier(_)
                | OpenParen
                | Bang
                | Tilde
                | New
                | This
                | Super
                | Switch
                | Void
                | Extension(_)
        )
        || matches!(
            token,
            True | False | Null | IntegerLiteral | FloatLiteral | CharacterLiteral | StringLiteral
        )
}

/// Whether the token is `@`.
#[inline]
pub fn is_at(ahead: &Lookahead, at: usize) -> bool {
    ahead.token(at) == Invalid && ahead.spelling(at) == "@"
}

/// Whether `->` starts here.
pub fn is_arrow(ahead: &Lookahead, at: usize) -> bool {
    ahead.is_run(at, &[Minus, Greater])
}

/// The index after a token, or after the brackets that it opens.
pub fn step(ahead: &Lookahead, at: usize) -> usize {
    ahead.partner(at).unwrap_or(at).max(at) + 1
}

/// The index after a name with dots.
pub fn after_name(ahead: &Lookahead, mut at: usize) -> Option<usize> {
    while ahead.is_name(at) && ahead.token(at + 1) == Dot && ahead.is_name(at + 2) {
        at += 2;
    }
    ahead.is_name(at).then_some(at + 1)
}

/// The index of the first part of the name that ends at `last`.
pub fn name_start(ahead: &Lookahead, mut last: usize) -> usize {
    while ahead.before(last, 1) == Dot && matches!(ahead.before(last, 2), Identifier(_)) {
        last -= 2;
    }
    last
}

/// The index after any annotations.
pub fn after_annotations(ahead: &Lookahead, mut at: usize) -> usize {
    while let Some(end) = after_name(ahead, at + 1).filter(|_| is_at(ahead, at)) {
        at = if ahead.token(end) == OpenParen { step(ahead, end) } else { end };
    }
    at
}

/// The index after any annotations and `final`.
pub fn after_variable_modifiers(ahead: &Lookahead, at: usize) -> usize {
    let at = after_annotations(ahead, at);
    if ahead.token(at) == Final { after_annotations(ahead, at + 1) } else { at }
}

/// Whether the token is the last of an annotation.
pub fn ends_annotation(ahead: &Lookahead, at: usize) -> bool {
    let name = if ahead.token(at) == CloseParen {
        ahead.partner(at).map_or(0, |open| open - 1)
    } else {
        at
    };
    ahead.is_name(name) && is_at(ahead, name_start(ahead, name) - 1)
}

/// What may be a list of type arguments or type parameters.
pub struct Angles {
    /// The index of its last `>`.
    pub close: usize,
    /// Whether it could be read as comparisons too, as in `f(a < b, c > d)`.
    pub may_compare: bool,
}

/// How many lists of types a token would close.
fn closed_by(token: Token) -> usize {
    match token {
        Greater => 1,
        ShiftRight => 2,
        ShiftRightUnsigned => 3,
        _ => 0,
    }
}

/// The list that the `<` at `open` starts, if only types are in it. `visit` gets the index of each
/// `<` and `>` that is Java's, and not an extension's.
pub fn angles(ahead: &Lookahead, open: usize, mut visit: impl FnMut(usize)) -> Option<Angles> {
    let mut at = open;
    let mut depth = 0usize;
    let mut has_comma = false;
    let mut has_bound = false;
    // Whether the list has something that no expression has, such as a wildcard.
    let mut is_type_only = false;
    // Anything may stand between the brackets of an extension's type. While inside them, this is
    // the depth outside.
    let mut foreign = None;

    loop {
        match ahead.token(at) {
            Less if depth == DEEPEST => return None,
            Less => {
                if foreign.is_none() && at > open && matches!(ahead.before(at, 1), Extension(_)) {
                    foreign = Some(depth);
                }
                if foreign.is_none() {
                    visit(at);
                }
                depth += 1;
            }
            token @ (Greater | ShiftRight | ShiftRightUnsigned) => {
                depth = depth.checked_sub(closed_by(token))?;
                foreign.take_if(|outside| depth <= *outside);
                visit(at);
                if depth == 0 {
                    return Some(Angles { close: at, may_compare: has_comma && !is_type_only });
                }
            }
            End | Semicolon | OpenBrace | CloseBrace => return None,
            _ if foreign.is_some() => {}
            Comma => has_comma = true,
            Identifier(_) | Dot | Extension(_) => {}
            Question
                if matches!(ahead.before(at, 1), Less | Comma)
                    || ends_annotation(ahead, at - 1) =>
            {
                is_type_only = true
            }
            Extends | Super => {
                has_bound = true;
                is_type_only = true;
            }
            Ampersand if has_bound => {}
            OpenBracket if ahead.token(at + 1) == CloseBracket => {
                at += 1;
                is_type_only = true;
            }
            Invalid if after_annotations(ahead, at) > at => {
                at = after_annotations(ahead, at) - 1;
                is_type_only = true;
            }
            token if is_primitive(token) => {}
            _ => return None,
        }
        at += 1;
    }
}

/// The index after the type that starts at `start`, if one does.
pub fn after_type(ahead: &Lookahead, start: usize) -> Option<usize> {
    let mut at = start;

    // The parts of its name, each with any annotations and type arguments.
    loop {
        at = after_annotations(ahead, at);
        let token = ahead.token(at);
        if !is_primitive(token) && !matches!(token, Identifier(_) | Extension(_)) {
            return None;
        }

        at += 1;
        if ahead.token(at) == Less {
            at = angles(ahead, at, |_| ()).map_or(at, |angles| angles.close + 1);
        }

        if ahead.token(at) != Dot || !ahead.is_name(after_annotations(ahead, at + 1)) {
            break;
        }
        at += 1;
    }

    // Its array brackets.
    loop {
        let next = after_annotations(ahead, at);
        if (ahead.token(next), ahead.token(next + 1)) != (OpenBracket, CloseBracket) {
            return Some(at);
        }
        at = next + 2;
    }
}

/// Whether the `{` at `open` holds the elements of an array, or of an annotation's value.
pub fn holds_elements(ahead: &Lookahead, open: usize) -> bool {
    match ahead.before(open, 1) {
        Assign | Default => true,
        OpenParen => ends_annotation(ahead, open - 2),
        // `int[] f()[] {` starts a method's body.
        CloseBracket => {
            let mut earlier = (1..open).rev().map(|at| ahead.token(at));
            earlier.find(|token| !matches!(token, OpenBracket | CloseBracket)) != Some(CloseParen)
        }
        Comma | OpenBrace => ahead
            .enclosing(open)
            .is_some_and(|outer| ahead.token(outer) == OpenBrace && holds_elements(ahead, outer)),
        _ => false,
    }
}

/// Whether a statement may start at the token, to judge by what comes before it.
pub fn starts_statement(ahead: &Lookahead, at: usize) -> bool {
    let is_in_block = ahead.enclosing(at).is_none_or(|open| match ahead.token(open) {
        OpenBrace => !holds_elements(ahead, open),
        _ => false,
    });
    is_in_block
        && match ahead.before(at, 1) {
            Semicolon | OpenBrace | CloseBrace | Else | Do | Start(Goal::Statement) => true,
            CloseParen => ahead.partner(at - 1).is_some_and(|open| {
                matches!(ahead.before(open, 1), If | While | For | Extension(_))
            }),
            Colon => !ends_conditional(ahead, at - 1),
            // In a template, a hole for statements is one name.
            Identifier(_) => is_statement_hole(ahead, at - 1),
            _ => false,
        }
}

/// Whether the token is a template's hole for statements or for labels.
pub fn is_statement_hole(ahead: &Lookahead, at: usize) -> bool {
    let word = ahead.spelling(at);
    ahead.token(0) != Start(Goal::Unit)
        && (word == "$labels" || word.ends_with("_statement") || word.ends_with("_statements"))
}

/// Whether the token is the `?` of a `?:`, and not a wildcard.
pub fn is_conditional(ahead: &Lookahead, at: usize) -> bool {
    ahead.token(at) == Question
        && !matches!(ahead.before(at, 1), Less | Comma)
        && !ends_annotation(ahead, at - 1)
}

/// Whether a `:` belongs to a `?:`, and not to a label.
fn ends_conditional(ahead: &Lookahead, colon: usize) -> bool {
    // Go back, counting the colons that have not met their `?` yet.
    let mut at = colon;
    let mut unmatched = 1;
    while at > 1 && unmatched > 0 {
        at -= 1;
        match ahead.token(at) {
            CloseParen | CloseBracket | CloseBrace => at = ahead.partner(at).unwrap_or(at),
            Semicolon | OpenBrace | Case | Default => return false,
            Colon if ahead.before(at, 1) == Colon => at -= 1,
            Colon => unmatched += 1,
            _ => unmatched -= usize::from(is_conditional(ahead, at)),
        }
    }

    unmatched == 0
}

/// Whether the token is a `when` that an extension has marked as the start of a label's guard.
pub fn is_marked_guard(ahead: &Lookahead, at: usize) -> bool {
    matches!(ahead.token(at), Extension(_)) && ahead.spelling(at) == "when"
}

/// Whether the `(` at `open` starts the parameters of a method, a constructor, a record or a
/// lambda.
pub fn holds_parameters(ahead: &Lookahead, open: usize) -> bool {
    let after = step(ahead, open);
    let follows_name = ahead.is_name(open - 1);

    // Before an arrow they are a lambda's, unless they are a call's at the end of a guard.
    if is_arrow(ahead, after) {
        let mut label = clause_before(ahead, open).take_while(|&at| ahead.token(at) != Case);
        let starts_guard =
            |at| (ahead.is_word(at, "when") && ahead.is_marked(at)) || is_marked_guard(ahead, at);
        return !follows_name || !label.any(starts_guard);
    }

    // A generic record has type parameters between its name and its components.
    let name = match ahead.before(open, 1) {
        Identifier(_) => open - 1,
        Greater | ShiftRight | ShiftRightUnsigned => {
            types_start(ahead, open - 1).saturating_sub(1).max(1)
        }
        other => return other == Catch,
    };

    let before = name_start(ahead, name) - 1;
    // An enum constant with arguments and a body looks like a constructor.
    let is_constant = || match ahead.token(before) {
        OpenBrace => {
            clause_before(ahead, before).any(|at| ahead.is_word(at, "enum") && ahead.is_marked(at))
        }
        token => token == Comma,
    };

    match ahead.token(after) {
        Throws | Implements | Default => true,
        OpenBrace => {
            ahead.token(before) != New && !ends_annotation(ahead, open - 1) && !is_constant()
        }
        // A method without a body is told from a call by the type before its name.
        Semicolon | OpenBracket if follows_name => {
            let ends_type = matches!(ahead.token(before), Identifier(_) | CloseBracket | Void)
                || is_primitive(ahead.token(before));
            // An extension's word that starts a member declares the name after it.
            let declares = matches!(ahead.token(before), Extension(_))
                && (matches!(ahead.before(before, 1), Semicolon | OpenBrace | CloseBrace)
                    || ends_annotation(ahead, before - 1));
            (ends_type && !ahead.is_word(before, "yield"))
                || declares
                || (ahead.closes_types(before)
                    && ahead.before(types_start(ahead, before), 1) != Dot)
        }
        _ => false,
    }
}

/// The tokens before an index, the nearest first, as far back as a brace or a semicolon.
fn clause_before<'a>(ahead: &'a Lookahead, end: usize) -> impl Iterator<Item = usize> + use<'a> {
    (1..end).rev().take_while(|&at| !matches!(ahead.token(at), Semicolon | OpenBrace | CloseBrace))
}

/// The index of the `<` that the `>` at `close` would close.
fn types_start(ahead: &Lookahead, close: usize) -> usize {
    let mut open = 0;
    let closes_all = |&at: &usize| {
        open += match ahead.token(at) {
            Less => -1,
            token => closed_by(token) as i32,
        };
        open <= 0
    };

    clause_before(ahead, close + 1).find(closes_all).unwrap_or(close)
}

/// Whether a `default` stands after a method's parameters, where it gives an annotation's element
/// its value.
pub fn follows_header(ahead: &Lookahead, at: usize) -> bool {
    matches!(ahead.before(at, 1), CloseParen | CloseBracket) && !ends_annotation(ahead, at - 1)
}
