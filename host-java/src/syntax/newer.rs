//! Recognises the syntax of Java 5 and later near a syntax error.

use super::Lexeme;
use super::Token::{self, *};
use crate::Span;

/// How far a list of type arguments is followed.
const LONGEST_TYPE: usize = 40;

/// The newer construct that the parser stumbled over at token `at`, as its place and the start of a sentence.
pub(crate) fn recognise(text: &str, tokens: &[Lexeme], at: usize) -> Option<(Span, &'static str)> {
    let lexeme = |offset: isize| tokens.get(at.checked_add_signed(offset)?);
    let token = |offset| lexeme(offset).map_or(End, |lexeme| lexeme.token);
    let spelling = |offset| lexeme(offset).map_or("", |lexeme| &text[lexeme.span.range()]);
    let starts =
        |offset, prefix| lexeme(offset).is_some_and(|lexeme| text[lexeme.span.start as usize..].starts_with(prefix));
    let near = |prefix| (-1..=1).any(|offset| starts(offset, prefix));
    let declares = |word, opener: &[Token]| {
        (-2..=0)
            .any(|at| spelling(at) == word && matches!(token(at + 1), Identifier(_)) && opener.contains(&token(at + 2)))
    };
    let glued_to_number = token(-1) == IntegerLiteral && lexeme(-1)?.span.end == lexeme(0)?.span.start;
    let after_parameters =
        (0..LONGEST_TYPE as isize).find(|&at| !matches!(token(at), Identifier(_) | Comma | CloseParen));
    let what = match (token(-1), token(0)) {
        _ if spelling(0) == "@" => "annotations are",
        (Import, Static) => "static imports are",
        (Try, OpenParen) => "`try` with resources is",
        (Identifier(_), Bar) if (2..8).any(|back| token(-back) == Catch) => "catching several types at once is",
        (_, Default) if token(1) != Colon && !starts(1, "->") => "default methods are",
        (_, Switch) => "switch expressions are",
        (StringLiteral, _) if starts(-1, "\"\"\"") => "text blocks are",
        _ if glued_to_number && spelling(0).starts_with('_') => "underscores in numbers are",
        _ if glued_to_number && spelling(-1) == "0" && spelling(0).starts_with(['b', 'B']) => "binary literals are",
        _ if near("->") || after_parameters.is_some_and(|at| starts(at, "->")) => "lambdas and `->` are",
        _ if near("::") => "method references are",
        _ if near("...") => "variable argument lists are",
        _ if declares("enum", &[OpenBrace, Implements]) => "enums are",
        _ if declares("record", &[OpenParen]) => "records are",
        (Identifier(_), Identifier(_)) if token(-2) == Instanceof => "`instanceof` patterns are",
        (Identifier(_), Colon) if (3..10).any(|back| token(-back) == For) => "the enhanced `for` loop is",
        _ => return type_arguments(tokens, at).map(|span| (span, "generics are")),
    };
    Some((lexeme(0)?.span, what))
}

/// The span of a `<...>` that holds only types and reaches, or ends just before, token `at`.
fn type_arguments(tokens: &[Lexeme], at: usize) -> Option<Span> {
    (at.saturating_sub(LONGEST_TYPE)..=at).find_map(|open| {
        let mut depth = 0i32;
        for (index, lexeme) in tokens.iter().enumerate().skip(open).take(LONGEST_TYPE) {
            depth += match lexeme.token {
                // The brackets of an extension's own type.
                Less if index > 0 && matches!(tokens[index - 1].token, Extension(_)) => return None,
                Less => 1,
                _ if depth == 0 => return None,
                Greater => -1,
                ShiftRight => -2,
                ShiftRightUnsigned => -3,
                Identifier(_) | Dot | Comma | Question | Extends | Super | Ampersand | OpenBracket | CloseBracket => 0,
                Int | Long | Byte | Char | Short | Float | Double | Boolean => 0,
                _ => return None,
            };
            if depth <= 0 {
                return (index + 2 >= at).then(|| Span::new(tokens[open].span.start, lexeme.span.end));
            }
        }
        None
    })
}
