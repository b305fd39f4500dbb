//! Turns the parser's errors into a user's words.

use super::{Lexeme, ParseError, Token};
use crate::dialect::Dialect;
use crate::{FileId, Finding, Label, Operator, Span, diagnostics};

/// The message for a parser's error, and the index of the token that it refused.
pub(super) fn explain(
    dialect: &Dialect,
    file: FileId,
    text: &str,
    tokens: &[Lexeme],
    error: ParseError,
) -> (Finding, usize) {
    let (offset, expected) = match error {
        ParseError::UnrecognizedToken { token, expected } => (token.0, expected),
        ParseError::ExtraToken { token } => (token.0, Vec::new()),
        ParseError::UnrecognizedEof { expected, .. } => (u32::MAX, expected),
        ParseError::InvalidToken { .. } | ParseError::User { .. } => (u32::MAX, Vec::new()),
    };

    let at = tokens.partition_point(|lexeme| lexeme.span.start < offset).max(1);
    let (span, message) = describe(dialect, text, tokens, at, &expected);
    (diagnostics::syntax_error(message).at(file, span), at)
}

/// The block that starts at `open` should have ended after the token at `last`.
pub(super) fn unclosed_block(file: FileId, open: Span, last: Span) -> Finding {
    let label =
        Label { file, span: last, message: "its `}` seems to belong after this".to_owned() };
    let mut error = diagnostics::unclosed_brace().at(file, open);
    error.labels.extend((last != open).then_some(label));
    error
}

/// A block should have started after the token at `last`.
pub(super) fn unopened_block(file: FileId, text: &str, last: Span) -> Finding {
    diagnostics::missing_open_brace(&text[last.range()]).at(file, last)
}

pub(super) fn stray_brace(file: FileId, brace: Lexeme) -> Finding {
    let message = if brace.token == Token::OpenBrace {
        diagnostics::unclosed_brace()
    } else {
        diagnostics::unopened_brace()
    };
    message.at(file, brace.span)
}

/// Where to report that the token at `at` was refused, and what to say.
fn describe(
    dialect: &Dialect,
    text: &str,
    tokens: &[Lexeme],
    at: usize,
    expected: &[String],
) -> (Span, String) {
    let previous = tokens[at - 1];
    let wanted = wording(dialect, expected);
    let Some(found) = tokens.get(at) else {
        return (previous.span, format!("expected {wanted}, but the file ends"));
    };

    let shown = text[found.span.range()].chars().take(40).collect::<String>();
    let expects = |terminal: &str| expected.iter().any(|known| known.trim_matches('"') == terminal);
    let is_unclosed = |lexeme: &Lexeme| {
        let literal = &text[lexeme.span.range()];
        matches!(lexeme.token, Token::StringLiteral | Token::CharacterLiteral)
            && !literal[1..].ends_with(&literal[..1])
    };
    if let Some(literal) = [previous, *found].into_iter().find(is_unclosed) {
        return (literal.span, "this literal has no closing quote on its line".to_owned());
    }

    // A statement that could have ended on the line before probably lacks only its `;`.
    let lacks_semicolon = || {
        expects(";")
            && !expects("name")
            && !expects("class")
            && !previous.span.range().is_empty()
            && text[previous.span.end as usize..found.span.start as usize].contains(['\n', '\r'])
    };
    // At the start of a statement, as in `a + b;`, only an assignment can follow an operand.
    let is_bare_expression = || {
        (found.token == Token::Semicolon || Operator::binary(&shown).is_some())
            && expects("compound")
            && !["*", ")", "]", "}"].into_iter().any(expects)
    };

    let message = match found.token {
        Token::Invalid if shown == "/*" => "this comment is never closed".to_owned(),
        Token::Invalid if shown.starts_with('"') => "`\\{` is not an escape sequence".to_owned(),
        Token::Invalid => {
            let character = shown.chars().next().unwrap_or_default();
            let code = character as u32;
            format!("the character `{}` (U+{code:04X}) cannot stand here", character.escape_debug())
        }
        Token::Const | Token::Goto => format!("`{shown}` is a reserved word"),
        _ if lacks_semicolon() => {
            let last = &text[previous.span.range()];
            return (previous.span, format!("expected `;` after `{last}`"));
        }
        _ if is_bare_expression() => {
            "this is not a statement: only an assignment, a call, `++`, `--` or `new` may stand \
             alone"
                .to_owned()
        }
        _ => format!("expected {wanted}, found `{shown}`"),
    };

    (found.span, message)
}

/// Sums up the terminals that the parser expected in a few words, such as "`)` or an operator".
pub fn wording(dialect: &Dialect, expected: &[String]) -> String {
    let terminals: Vec<&str> = expected.iter().map(|terminal| terminal.trim_matches('"')).collect();
    let has = |terminal: &str| terminals.contains(&terminal);
    // A few telling terminals identify a phrase. Beside it, only closers are worth naming.
    let (phrase, worth_naming): (&str, &[&str]) = match () {
        () if has("while") && has("return") => ("a statement", &["}"]),
        () if has("class") && has("void") => ("a field, a method or a class", &["}"]),
        () if has("class") && has("interface") => ("a class or an interface", &[]),
        () if has("integer") && has("new") => ("an expression", &[")", "]", "}"]),
        () if has("int") && has("name") => ("a type", &[")"]),
        () if has("*") && has("/") => ("an operator", &[";", ",", ")", "]", "}", ":"]),
        () if has("compound") => ("an assignment", &[";", ")", "(", "name"]),
        () => ("", &terminals),
    };

    // Terminals of features that are off, and those of templates, are no use to the reader.
    let word = |&terminal: &&str| match terminal.split_once("::") {
        Some((feature, word)) => dialect.is_enabled(feature).then(|| format!("`{word}`")),
        None => match terminal {
            "name" => Some("a name".to_owned()),
            "string" => Some("a string".to_owned()),
            "integer" => Some("a whole number".to_owned()),
            _ => (!terminal.starts_with('$')).then(|| format!("`{terminal}`")),
        },
    };

    let mut words: Vec<String> =
        worth_naming.iter().filter(|terminal| has(terminal)).filter_map(word).collect();
    words.extend((!phrase.is_empty()).then(|| phrase.to_owned()));
    match words.split_last() {
        None => "something else".to_owned(),
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}
