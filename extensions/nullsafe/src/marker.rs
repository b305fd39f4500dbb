//! Finds `?.` and `?:`. Java has neither pair: in `c ?.5 : 1` the dot belongs to the number.

use ablej_host::syntax::Scanner;
use ablej_host::syntax::Token::{self, *};

fn is_question_before(scanner: &mut Scanner, next: Token) -> bool {
    scanner.peek(1) == next && scanner.lexeme(0).span.end == scanner.lexeme(1).span.start
}

pub(crate) fn mark_fallback(scanner: &mut Scanner) {
    if is_question_before(scanner, Colon) {
        scanner.mark_text("?:", 2);
        scanner.replace(0, OrOr);
    }
}

/// Marks the `?`, and leaves the dot to Java.
pub(crate) fn mark_chain(scanner: &mut Scanner) {
    if !is_question_before(scanner, Dot) {
        return;
    }

    scanner.mark("?.");
    scanner.replace(0, OpenBracket);
    scanner.insert("receiver");
    while pass_suffix(scanner) {}
    scanner.replace(0, CloseBracket);
}

/// Passes one field, call, creation or index, if one comes next.
fn pass_suffix(scanner: &mut Scanner) -> bool {
    match scanner.peek(0) {
        Dot => pass_member(scanner),
        OpenBracket => scanner.pass_brackets(),
        // A record's `with (...)` binds as a call does.
        Identifier(word) if word == "with" && scanner.peek(1) == OpenParen => {
            scanner.pass();
            pass_brackets(scanner, OpenParen);
        }
        _ => return false,
    }
    true
}

fn pass_member(scanner: &mut Scanner) {
    scanner.pass();
    let is_creation = scanner.peek(0) == New;
    if is_creation {
        scanner.pass();
    }

    pass_type_arguments(scanner);
    if scanner.is_identifier(0) {
        scanner.pass();
    }
    if is_creation {
        pass_type_arguments(scanner);
    }

    pass_brackets(scanner, OpenParen);
    if is_creation {
        pass_brackets(scanner, OpenBrace);
    }
}

fn pass_brackets(scanner: &mut Scanner, opening: Token) {
    if scanner.peek(0) == opening {
        scanner.pass_brackets();
    }
}

fn pass_type_arguments(scanner: &mut Scanner) {
    if scanner.peek(0) != Less {
        return;
    }

    // Another marker may take several tokens at once, so the end is kept as an offset.
    let mut depth = 0;
    let mut last = 0;
    loop {
        depth += match scanner.peek(last) {
            Less => 1,
            Greater => -1,
            ShiftRight => -2,
            ShiftRightUnsigned => -3,
            Semicolon | OpenBrace | CloseBrace | End => return,
            _ => 0,
        };
        if depth <= 0 {
            break;
        }
        last += 1;
    }

    let end = scanner.lexeme(last).span.end;
    while scanner.lexeme(0).span.start < end && scanner.pass() != End {}
}
