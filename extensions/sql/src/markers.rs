//! Finds the extension's syntax among Java's tokens, and lexes the SQL in it.

use crate::language::{self, TokenKind};
use ablej_host::Registry;
use ablej_host::syntax::{Scanner, Token};

pub fn register(registry: &mut Registry) {
    registry.marker("import", import);
    registry.marker("connection", connection);
    registry.marker("register", register_driver);
    registry.marker("establish", establish);
    registry.marker("using", using);
    registry.marker("transaction", transaction);
}

/// In Java, a `.` or a `;` follows the first word of an import.
fn import(scanner: &mut Scanner) {
    if scanner.is_word(1, "tables") && scanner.is_word(2, "from") {
        scanner.mark("import");
        scanner.mark("tables");
        scanner.mark("from");
        if scanner.peek(0) == Token::StringLiteral && scanner.is_word(1, "dialect") {
            scanner.keep_next();
            scanner.mark("dialect");
            if scanner.is_identifier(0) {
                sql_token(scanner);
            }
        }
    } else if scanner.is_word(1, "table")
        && !matches!(scanner.peek(2), Token::Dot | Token::Semicolon)
    {
        scanner.mark("import");
        tables(scanner);
    }
}

fn connection(scanner: &mut Scanner) {
    if scanner.is_identifier(1) && scanner.peek(2) == Token::StringLiteral {
        scanner.mark("connection");
        scanner.keep_next();
        scanner.keep_next();
        if scanner.is_word(0, "with") {
            tables(scanner);
        }
    }
}

/// Ends at the last `]`, so that a missing `;` is reported as such.
fn tables(scanner: &mut Scanner) {
    let mut depth = 0;
    loop {
        let next = scanner.peek(0);
        if matches!(next, Token::Semicolon | Token::OpenBrace | Token::CloseBrace | Token::End) {
            return;
        }

        sql_token(scanner);
        depth += i32::from(next == Token::OpenBracket) - i32::from(next == Token::CloseBracket);
        if next == Token::CloseBracket && depth <= 0 && scanner.peek(0) != Token::Comma {
            return;
        }
    }
}

fn register_driver(scanner: &mut Scanner) {
    if scanner.is_word(1, "driver")
        && matches!(scanner.peek(2), Token::StringLiteral | Token::Identifier(_))
    {
        scanner.mark("register");
        scanner.mark("driver");
    }
}

fn establish(scanner: &mut Scanner) {
    let is_body = matches!(scanner.behind(1), Token::CloseParen | Token::Else | Token::Do);
    let is_ours = match (scanner.peek(1), scanner.peek(2)) {
        _ if !is_body && !scanner.at_boundary() => false,
        (Token::This | Token::Super | Token::Identifier(_), Token::Dot) => true,
        (Token::Identifier(_), Token::OpenBracket) => scanner.peek(3) != Token::CloseBracket,
        (Token::Identifier(_), Token::Semicolon) => is_body || file_establishes(scanner),
        _ => false,
    };

    if is_ours {
        scanner.mark("establish");
    }
}

/// `establish c;` alone is Java, for a class of that name. A file with `connection Kind "url"` in
/// it is not.
fn file_establishes(scanner: &mut Scanner) -> bool {
    let behind = (1..)
        .map(|distance| scanner.behind(distance))
        .take_while(|token| !matches!(token, Token::Start(_)));
    let mut tokens: Vec<Token> = behind.collect();
    tokens.reverse();
    tokens.extend(
        (0..).map(|distance| scanner.peek(distance)).take_while(|&token| token != Token::End),
    );

    let is = |token: Token, word: &str| matches!(token, Token::Identifier(name) if name == word);
    let declares_kind = |three: &[Token]| {
        (is(three[0], "connection") || matches!(three[0], Token::Extension(_)))
            && matches!(three[1..], [Token::Identifier(_), Token::StringLiteral])
    };
    let declares_class = |two: &[Token]| {
        matches!(two[0], Token::Class | Token::Interface) && is(two[1], "establish")
    };
    tokens.windows(3).any(declares_kind) && !tokens.windows(2).any(declares_class)
}

/// In Java no argument and no parameter has the form `Type name =`.
fn transaction(scanner: &mut Scanner) {
    if scanner.peek(1) != Token::OpenParen {
        return;
    }

    let mut at = 2;
    while matches!(scanner.peek(at), Token::Identifier(_) | Token::Dot | Token::Final) {
        at += 1;
    }

    let declares_variable = at >= 4
        && scanner.peek(at) == Token::Assign
        && scanner.is_identifier(at - 1)
        && scanner.is_identifier(at - 2);
    if declares_variable {
        scanner.mark("transaction");
    }
}

/// In Java, `query {` never follows an operand.
fn using(scanner: &mut Scanner) {
    let mut distance = 1;
    let mut operand_parts = 0;
    while operand_parts == 0
        || scanner.peek(distance - 1) == Token::Dot
        || verb_at(scanner, distance).is_none()
    {
        use Token::*;
        distance = match scanner.peek(distance) {
            Dot if operand_parts == 0 => return,
            Identifier(_) | This | Super | New | Dot | Null | StringLiteral => distance + 1,
            OpenParen | OpenBracket if let Some(after) = scanner.after_brackets(distance) => after,
            _ => return,
        };
        operand_parts += 1;
    }

    let Some(verb) = verb_at(scanner, distance) else { return };
    scanner.mark("using");
    for _ in 0..operand_parts {
        scanner.pass_brackets();
    }

    scanner.mark(verb);
    scanner.keep_next();
    statement(scanner);

    let has_loop = scanner.peek(1) == Token::For && scanner.peek(2) == Token::OpenParen;
    if verb == "update" && scanner.peek(0) == Token::CloseBrace && has_loop && has_no_body(scanner)
    {
        scanner.keep_next();
        scanner.mark("for");
    }
}

/// Whether the `for (…)` after an update's brace is its batch, and no loop after a missing `;`.
fn has_no_body(scanner: &mut Scanner) -> bool {
    let after = scanner.after_brackets(2).map(|distance| scanner.peek(distance));
    !matches!(after, Some(Token::OpenBrace | Token::Identifier(_)))
}

fn verb_at(scanner: &mut Scanner, distance: usize) -> Option<&'static str> {
    let verb = ["query", "update"].into_iter().find(|verb| scanner.is_word(distance, verb))?;
    (scanner.peek(distance + 1) == Token::OpenBrace).then_some(verb)
}

fn statement(scanner: &mut Scanner) {
    let mut open_parts = 0;
    loop {
        match scanner.peek(0) {
            Token::End => return,
            Token::CloseBrace if open_parts == 0 => return,
            Token::CloseBrace => {
                open_parts -= 1;
                sql_token(scanner);
                if scanner.rest().get(..4).is_some_and(|word| word.eq_ignore_ascii_case("else")) {
                    sql_token(scanner);
                    open_parts += open_part(scanner);
                }
            }
            Token::Colon if scanner.peek(1) == Token::If && scanner.peek(2) == Token::OpenParen => {
                scanner.mark(":");
                scanner.keep_next();
                scanner.pass_brackets();
                open_parts += open_part(scanner);
            }
            _ if scanner.rest().starts_with("::") => sql_token(scanner),
            Token::Colon if scanner.peek(1) == Token::OpenParen => {
                scanner.mark(":");
                scanner.pass_brackets();
            }
            Token::Colon if scanner.is_identifier(1) => {
                scanner.mark(":");
                scanner.keep_next();
            }
            _ => sql_token(scanner),
        }
    }
}

/// Takes the brace that opens a part of an `:if`, and says how many it took.
fn open_part(scanner: &mut Scanner) -> usize {
    let is_open = scanner.peek(0) == Token::OpenBrace;
    if is_open {
        sql_token(scanner);
    }
    is_open.into()
}

fn sql_token(scanner: &mut Scanner) {
    let rest = scanner.rest();
    let length = match language::first_token(rest) {
        // The brace that ends the statement is likely to be on the same line.
        (TokenKind::Unclosed, length) => rest[..length].find('}').unwrap_or(length),
        (_, length) => length,
    };
    scanner.mark_text("SQL", length);
}
