//! The productions, and the markers that find them among the tokens.
//!
//! `=` and `:` are among Java's commonest tokens, so each marker has a gate that refuses nearly all
//! of them from the few tokens before.

use ablej_host::syntax::{Lexeme, Scanner, Token};
use ablej_host::{Registry, production};

production! {
    /// `= value` after a parameter's name.
    pub static DEFAULT = "default value": EXPRESSION, DefaultValue { one value: EXPRESSION }
}

production! {
    /// `name: value`
    pub static NAMED = "named argument": EXPRESSION,
    Named { one name: IDENTIFIER, one value: EXPRESSION }
}

production! {
    /// `record with (name: value)`
    pub static COPY = "with": EXPRESSION,
    RecordCopy { one record: EXPRESSION, rest changes: EXPRESSION }
}

/// No parameter's modifiers and type have more tokens than this. The limit keeps the look behind
/// short in any text.
const LONGEST_PARAMETER: usize = 400;

pub(crate) fn register(registry: &mut Registry) {
    registry.marker_after("=", ends_parameter, mark_default);
    registry.marker_after(":", ends_argument_name, mark_name);
    registry.marker("with", mark_copy);
}

/// Puts a terminal before the next token, which stays Java's for the sake of the levels'
/// lookaheads. The terminal stands right after the last token, so that the space before `=` goes
/// with it.
fn announce(scanner: &mut Scanner, terminal: &str) {
    if let Some(token) = scanner.terminal(terminal) {
        scanner.replace(0, token);
        scanner.keep_next();
    }
}

/// The text of the token `distance` before the next one.
fn text_of<'a>(scanner: &Scanner<'a>, distance: usize) -> &'a str {
    let consumed = scanner.consumed();
    let lexeme = consumed.len().checked_sub(distance).and_then(|index| consumed.get(index));
    lexeme.and_then(|lexeme| scanner.text().get(lexeme.span.range())).unwrap_or_default()
}

fn is_primitive(token: Token) -> bool {
    use Token::*;
    matches!(token, Boolean | Byte | Short | Char | Int | Long | Float | Double)
}

/// How many lists of type arguments the token closes.
fn closed_lists(token: Token) -> usize {
    match token {
        Token::Greater => 1,
        Token::ShiftRight => 2,
        Token::ShiftRightUnsigned => 3,
        _ => 0,
    }
}

fn mark_default(scanner: &mut Scanner) {
    // Another extension's terminal ends a type only if it is a `>`.
    let follows_operator =
        matches!(scanner.behind(2), Token::Extension(_)) && !text_of(scanner, 2).ends_with('>');
    if ends_parameter(scanner.consumed()) && !follows_operator {
        announce(scanner, "default");
    }
}

/// Whether the tokens end with a type and a name that stand in a list of parameters.
fn ends_parameter(mut tokens: &[Lexeme]) -> bool {
    use Token::*;
    while let [earlier @ .., open, close] = tokens
        && (open.token, close.token) == (OpenBracket, CloseBracket)
    {
        tokens = earlier;
    }
    let [.., before, last, name] = tokens else { return false };

    let ends_type = match last.token {
        Identifier(_) | CloseBracket | ShiftRight | ShiftRightUnsigned | Extension(_) => true,
        Greater => before.token != Minus,
        Dot => before.token == Dot,
        other => is_primitive(other),
    };
    ends_type
        && matches!(name.token, Identifier(_))
        && starts_parameter(&tokens[..tokens.len() - 1])
}

/// Whether the type and the modifiers that end the tokens follow a comma, or the bracket after a
/// declared name. Java has no declaration with a value in either place.
fn starts_parameter(tokens: &[Lexeme]) -> bool {
    use Token::*;
    let mut open_lists = 0;
    let mut open_brackets = 0;
    for (index, lexeme) in tokens.iter().enumerate().rev().take(LONGEST_PARAMETER) {
        match lexeme.token {
            // The elements of an annotation may hold anything.
            CloseParen => open_brackets += 1,
            OpenParen if open_brackets > 0 => open_brackets -= 1,
            Semicolon => return false,
            _ if open_brackets > 0 => {}
            OpenParen => {
                let name = index.checked_sub(1).map(|index| tokens[index].token);
                return name.is_some_and(|it| matches!(it, Identifier(_)) || closed_lists(it) > 0);
            }
            OpenBrace | CloseBrace => return false,
            token if closed_lists(token) > 0 => open_lists += closed_lists(token),
            Less if open_lists > 0 => open_lists -= 1,
            _ if open_lists > 0 => {}
            Comma => return true,
            Identifier(_) | Dot | Final | OpenBracket | CloseBracket | Invalid | Extension(_) => {}
            token if is_primitive(token) => {}
            _ => return false,
        }
    }
    false
}

fn ends_argument_name(tokens: &[Lexeme]) -> bool {
    matches!(tokens, [.., before, name] if matches!(name.token, Token::Identifier(_))
        && matches!(before.token, Token::OpenParen | Token::Comma))
}

/// Marks `name:` in the brackets of a call. `Type::method` and `case A, B:` look alike, and so may
/// another extension's syntax, whose brackets follow a terminal of its own.
fn mark_name(scanner: &mut Scanner) {
    if !ends_argument_name(scanner.consumed()) || scanner.peek(1) == Token::Colon {
        return;
    }
    let Some(open) = scanner.bracket_around(scanner.consumed().len()) else { return };

    let callee = scanner.consumed()[open - 1].token;
    let is_call = matches!(callee, Token::Identifier(_) | Token::This | Token::Super)
        || closed_lists(callee) > 0
        || Some(callee) == scanner.terminal("with");
    if scanner.consumed()[open].token == Token::OpenParen && is_call {
        announce(scanner, "named");
    }
}

/// Marks `with (name: ...` after a value. Anywhere else it is a call of a method named `with`.
fn mark_copy(scanner: &mut Scanner) {
    if scanner.peek(1) != Token::OpenParen || !scanner.is_identifier(2) {
        return;
    }

    // An editor asks about `record with (na)` before the colon is typed. After a name that is no
    // annotation's, Java has no such text.
    let is_named = scanner.peek(3) == Token::Colon && scanner.peek(4) != Token::Colon;
    let is_unfinished = scanner.peek(3) == Token::CloseParen
        && matches!(scanner.behind(1), Token::Identifier(_) | Token::This)
        && !matches!(scanner.behind(2), Token::Invalid | Token::Dot | Token::Extension(_));
    if (is_named || is_unfinished) && follows_value(scanner) {
        scanner.mark("with");
    }
}

fn follows_value(scanner: &mut Scanner) -> bool {
    use Token::*;
    match scanner.behind(1) {
        Identifier(word) => word != "yield" && word != "when",
        This | CloseBracket | StringLiteral | Null => true,
        Extension(_) => text_of(scanner, 1).ends_with([')', ']']),
        CloseParen => {
            let open = scanner.bracket_around(scanner.consumed().len() - 1);
            let keyword = open.map(|open| scanner.consumed()[open - 1].token);
            !matches!(keyword, Some(If | While | For)) && !is_primitive(scanner.behind(2))
        }
        _ => false,
    }
}
