//! How the extension's syntax is told from Java's.

use ablej_host::Registry;
use ablej_host::syntax::{Scanner, Token};

pub(crate) fn register(registry: &mut Registry) {
    registry.marker("algebraic", mark_modifier);
    registry.marker("@", mark_annotated_case);
    registry.marker("case", mark_case);
    registry.marker("aswitch", mark_switch);
    registry.marker("when", mark_guard);
}

/// In Java, only an annotation's name comes before the modifiers of a class. To the scanner its `@`
/// is invalid.
fn mark_modifier(scanner: &mut Scanner) {
    use Token::*;
    let is_modifier = |token| match token {
        Identifier(word) => word == "algebraic" || word == "sealed",
        _ => matches!(token, Public | Protected | Private | Static | Abstract | Final | Strictfp),
    };

    // A class has at most eight more modifiers, and one may be repeated. Stopping there keeps a
    // long run of these words from taking quadratic time.
    let mut distance = 1;
    for _ in 0..9 {
        match scanner.peek(distance) {
            Invalid if scanner.is_identifier(distance + 1) => {
                distance = after_annotation(scanner, distance)
            }
            Identifier(word) if word == "non" && scanner.peek(distance + 1) == Minus => {
                distance += 2
            }
            token if is_modifier(token) => distance += 1,
            _ => break,
        }
    }

    if matches!(scanner.peek(distance), Class | Interface)
        && !matches!(scanner.behind(1), Invalid | Dot)
    {
        scanner.mark("algebraic");
    }
}

fn after_annotation(scanner: &mut Scanner, sign: usize) -> usize {
    let mut distance = sign + 2;
    while scanner.peek(distance) == Token::Dot && scanner.is_identifier(distance + 1) {
        distance += 2;
    }
    let arguments =
        (scanner.peek(distance) == Token::OpenParen).then(|| scanner.after_brackets(distance));
    arguments.flatten().unwrap_or(distance)
}

/// Puts a terminal before the annotations of a case, since each phrase of an extension must start
/// with one of its own. In Java no `case` follows an annotation.
fn mark_annotated_case(scanner: &mut Scanner) {
    if !scanner.at_boundary() {
        return;
    }

    let mut distance = 0;
    while scanner.peek(distance) == Token::Invalid && scanner.is_identifier(distance + 1) {
        distance = after_annotation(scanner, distance);
    }
    if distance > 0 && scanner.peek(distance) == Token::Case {
        scanner.insert("annotated");
    }
}

/// In Java, a `case` stands in a switch block, whose brace follows a parenthesis. That of a class
/// follows a type.
fn mark_case(scanner: &mut Scanner) {
    use Token::*;
    if !scanner.is_identifier(1) || matches!(scanner.peek(2), Colon | Dot) {
        return;
    }

    // No label ends in a `;`, so this one is a case if it follows another. Searching back for the
    // brace at each of many cases would take quadratic time.
    let after = if scanner.peek(2) == OpenParen { scanner.after_brackets(2) } else { Some(2) };
    if after.is_some_and(|after| scanner.peek(after) == Semicolon) && follows_case(scanner) {
        return scanner.mark("case");
    }

    let mut depth = 0;
    for distance in 1.. {
        match scanner.behind(distance) {
            CloseBrace => depth += 1,
            OpenBrace if depth > 0 => depth -= 1,
            OpenBrace
                if matches!(
                    scanner.behind(distance + 1),
                    Identifier(_) | Greater | ShiftRight | ShiftRightUnsigned
                ) =>
            {
                return scanner.mark("case");
            }
            OpenBrace | Start(_) => return,
            Case if depth == 0 => return,
            _ => {}
        }
    }
}

/// Whether the last member is an extension's terminal, a name, and perhaps components, as a case
/// is.
fn follows_case(scanner: &Scanner) -> bool {
    use Token::*;
    let is_outside = |&distance: &usize| {
        matches!(scanner.behind(distance), Semicolon | OpenBrace | CloseBrace | Start(_))
    };
    let Some(before) = (2..).find(is_outside).filter(|_| scanner.behind(1) == Semicolon) else {
        return false;
    };

    before > 3
        && matches!(
            [1, 2, 3].map(|step| scanner.behind(before - step)),
            [Extension(_), Identifier(_), OpenParen | Semicolon]
        )
}

/// Java may have a method, a constructor or an anonymous class of this name, but no body starts
/// with a label.
fn mark_switch(scanner: &mut Scanner) {
    if scanner.peek(1) == Token::OpenParen
        && let Some(brace) = scanner.after_brackets(1)
        && scanner.peek(brace) == Token::OpenBrace
        && matches!(scanner.peek(brace + 1), Token::Case | Token::Default)
    {
        let is_statement = scanner.level() < 14
            || scanner.at_boundary()
            || matches!(scanner.behind(1), Token::CloseParen | Token::Else | Token::Do);
        scanner.mark(if is_statement { "aswitch" } else { "value" });
    }
}

/// Marks the `when` after a label's pattern, where Java would not read it as the start of a guard:
/// below level 21, and after a bare name, which Java takes for the type of a variable `when`.
fn mark_guard(scanner: &mut Scanner) {
    use Token::*;
    let is_bare = matches!(scanner.behind(1), Identifier(_));
    let is_javas = scanner.level() >= 21 && !is_bare;
    if scanner.level() < 14 || is_javas || !(is_bare || scanner.behind(1) == CloseParen) {
        return;
    }

    // In `case Instant when ->` and `case Instant when when ...` the word is a variable.
    let is_variable = match scanner.peek(1) {
        Minus => scanner.peek(2) == Greater,
        Identifier(word) => word == "when" && scanner.level() >= 21,
        next => matches!(next, Colon | Comma),
    };
    if !is_variable && follows_patterns(scanner) {
        scanner.mark("when");
    }
}

/// Whether nothing but patterns stands between a `case` and the current token.
fn follows_patterns(scanner: &Scanner) -> bool {
    use Token::*;
    let mut depth = 0;
    for distance in 1.. {
        match scanner.behind(distance) {
            Case => return depth == 0,
            CloseParen => depth += 1,
            OpenParen if depth > 0 => depth -= 1,
            Semicolon | OpenBrace | CloseBrace | Start(_) => break,
            _ if depth > 0 => {}
            Identifier(_) if matches!(scanner.behind(distance + 1), Case | Dot | Comma) => {}
            Dot | Comma => {}
            _ => break,
        }
    }

    false
}
