//! Goes on after a syntax error by cutting out the statement or member that has it, and parsing again.
//!
//! A parser that recovers in place loses track of what it is inside, and one mistake gives several errors.

use super::Lexeme;
use super::Token::{self, *};

/// With a brace too many or too few, nobody can tell where a statement ends.
pub(super) fn has_balanced_braces(tokens: &[Lexeme]) -> bool {
    let step = |depth: usize, lexeme: &Lexeme| match lexeme.token {
        OpenBrace => Some(depth + 1),
        CloseBrace => depth.checked_sub(1),
        _ => Some(depth),
    };
    tokens.iter().try_fold(0, step) == Some(0)
}

/// Whether what began with `first` goes on at `next`, though a `;` or a `}` comes before that.
fn continues(first: Token, last: Token, next: Option<&Lexeme>) -> bool {
    match next.map(|next| next.token) {
        Some(Else | Catch | Finally) => true,
        Some(While) => first == Do,
        Some(Semicolon | Comma | Dot | CloseParen) => last == CloseBrace,
        _ => false,
    }
}

/// Where the statement or member around token `at` starts, and how many of its parentheses are open there.
fn start(tokens: &[Lexeme], at: usize) -> (usize, usize) {
    let (mut current, mut outer) = ((1, 0usize), Vec::new());
    for (index, lexeme) in tokens[..at].iter().enumerate() {
        match lexeme.token {
            OpenParen => current.1 += 1,
            CloseParen => current.1 = current.1.saturating_sub(1),
            OpenBrace => outer.push(std::mem::replace(&mut current, (index + 1, 0))),
            CloseBrace => current = outer.pop().unwrap_or(current),
            _ => {}
        }
        let may_end = matches!(lexeme.token, Semicolon | CloseBrace) && current.1 == 0;
        if may_end && !continues(tokens[current.0.min(index)].token, lexeme.token, tokens.get(index + 1)) {
            current.0 = index + 1;
        }
    }
    current
}

/// Removes the statement or member around token `at`, and returns whether there was one. A class leaves its name.
pub(super) fn cut(tokens: &mut Vec<Lexeme>, at: usize) -> bool {
    let (start, open) = start(tokens, at);
    let (mut end, mut depth) = (at, 0usize);
    let mut in_header = open > 0 && tokens[start..at].iter().any(|lexeme| matches!(lexeme.token, For | Extension(_)));
    while let Some(token) = tokens.get(end).map(|lexeme| lexeme.token).filter(|&token| depth > 0 || token != CloseBrace)
    {
        end += 1;
        depth = depth + usize::from(token == OpenBrace) - usize::from(token == CloseBrace);
        in_header &= token != OpenBrace;
        if matches!(token, Semicolon | CloseBrace)
            && depth == 0
            && !in_header
            && !continues(tokens[start].token, token, tokens.get(end))
        {
            break;
        }
    }
    let kept = empty_classes(&tokens[start..end]);
    let is_shorter = kept.len() < end - start;
    tokens.splice(start..end, kept);
    is_shorter
}

/// The file's package and its classes, all empty, so that other files still find them.
pub(super) fn outline(tokens: &[Lexeme]) -> Vec<Lexeme> {
    let is_in_package = |lexeme: &&Lexeme| matches!(lexeme.token, Start(_) | Package | Identifier(_) | Dot);
    let length = tokens.iter().take_while(is_in_package).count();
    let has_package = tokens.get(1).is_some_and(|second| second.token == Package) && length > 2;
    let mut kept = tokens[..if has_package { length } else { 1 }].to_vec();
    kept.extend(has_package.then(|| Lexeme { token: Semicolon, ..tokens[1] }));
    kept.extend(empty_classes(tokens));
    kept
}

/// `public class Name { }` for each outermost class among the tokens.
fn empty_classes(tokens: &[Lexeme]) -> Vec<Lexeme> {
    let (mut depth, mut kept) = (0usize, Vec::new());
    for pair in tokens.windows(2) {
        match (pair[0].token, pair[1].token) {
            (OpenBrace, _) => depth += 1,
            (CloseBrace, _) => depth = depth.saturating_sub(1),
            (word @ (Class | Interface), name @ Identifier(_)) if depth == 0 => {
                kept.extend([Public, word, name, OpenBrace, CloseBrace].map(|token| Lexeme { token, ..pair[1] }));
            }
            _ => {}
        }
    }
    kept
}
