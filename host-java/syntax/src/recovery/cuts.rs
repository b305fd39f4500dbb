//! Fixes that cut code out, for errors that no repair helps.

use super::brackets::{Brackets, open_braces};
use super::fix::{Fix, missing_name};
use super::items::{Item, class_keyword};
use crate::Lexeme;
use crate::Token::*;

/// The cuts that are worth a trial, the smallest first. None takes more than the item, and none
/// takes a class's name or body.
pub(super) fn propose(tokens: &[Lexeme], brackets: &Brackets, item: &Item) -> Vec<Fix> {
    let Item { at, start, end, .. } = *item;
    let mut cuts = Vec::new();

    // Cut what is in the parentheses, so that a method keeps its name and its body.
    if let Some(&(open, closer)) = item.open.first() {
        let limit = item.body(tokens).unwrap_or(end);
        if let Some(close) =
            (at..limit).rfind(|&index| brackets.plain(tokens[index].token) == closer)
        {
            cuts.extend([
                Fix::replace(open + 1..close, &[missing_name()]),
                Fix::remove(open + 1..close),
            ]);
        }
    }

    // Cut the value, so that a variable stays declared.
    if end > at && tokens[end - 1].token == Semicolon {
        let value = (start..at)
            .find(|&index| tokens[index].token == Assign)
            .map_or(at, |assign| assign + 1);
        cuts.extend([Fix::replace(value..end - 1, &[missing_name()]), Fix::remove(at..end - 1)]);
    }

    // Cut the end of a header, so that the body stays.
    if let Some(body) = item.body(tokens) {
        let supertypes = (at + 1..body)
            .find(|&index| matches!(tokens[index].token, Extends | Implements | Throws));
        for to in supertypes.into_iter().chain([body]) {
            let earliest = at.saturating_sub(2).max(start + 1);
            cuts.extend((earliest..=at).rev().map(|from| Fix::remove(from..to)));
        }
        if let Some(keyword) = class_keyword(tokens, start..body).filter(|_| item.is_class) {
            cuts.push(Fix::remove(keyword + 2..body));
            // The class loses its modifiers. Make it `public`, so that its users get no errors.
            cuts.push(Fix::replace(start..keyword, &[Public]));
            cuts.push(Fix::replace(
                start..body,
                &[Public, tokens[keyword].token, tokens[keyword + 1].token],
            ));
            cuts.retain(|cut| !cut.range.is_empty());
            return cuts;
        }
    }

    // Cut the item, or only its part up to the error: the whole is too much if a missing `;` or a
    // stray `{` has made it reach into the code that follows.
    cuts.extend([
        Fix::remove(start..at),
        Fix::replace(start..end, &[Semicolon]),
        Fix::remove(start..end),
    ]);
    cuts.extend((at < tokens.len()).then(|| Fix::remove(start..at + 1)));
    cuts.retain(|cut| !cut.range.is_empty());
    cuts
}

/// The last resort: ends the file before the item. Later classes are kept, but empty.
pub(super) fn rest_of_file(tokens: &[Lexeme], item: &Item) -> Fix {
    let depth = open_braces(&tokens[..item.start]).max(0) as usize;
    let mut ending = vec![CloseBrace; depth];
    ending.extend(empty_classes(&tokens[item.start..], depth).iter().map(|lexeme| lexeme.token));
    Fix::replace(item.start..tokens.len(), &ending)
}

/// Reduces a file to its package and its classes, all empty, so that other files still find them.
pub(crate) fn outline(tokens: &[Lexeme]) -> Vec<Lexeme> {
    let mut kept = tokens[..1].to_vec();
    if let [
        _,
        keyword @ Lexeme { token: Package, .. },
        first @ Lexeme { token: Identifier(_), .. },
        rest @ ..,
    ] = tokens
    {
        let is_part =
            |pair: &&[Lexeme]| matches!((pair[0].token, pair[1].token), (Dot, Identifier(_)));
        kept.extend(
            [keyword, first].into_iter().chain(rest.chunks_exact(2).take_while(is_part).flatten()),
        );
        kept.push(Lexeme { token: Semicolon, ..kept[kept.len() - 1] });
    }
    kept.extend(empty_classes(tokens, 0));
    kept
}

/// `public class Name { }` for each top-level class among tokens that start inside `depth` blocks.
fn empty_classes(tokens: &[Lexeme], mut depth: usize) -> Vec<Lexeme> {
    let mut kept = Vec::new();
    for pair in tokens.windows(2) {
        match (pair[0].token, pair[1].token) {
            (OpenBrace, _) => depth += 1,
            (CloseBrace, _) => depth = depth.saturating_sub(1),
            (word @ (Class | Interface), name @ Identifier(_)) if depth == 0 => {
                kept.extend(
                    [Public, word, name, OpenBrace, CloseBrace]
                        .map(|token| Lexeme { token, ..pair[1] }),
                );
            }
            _ => {}
        }
    }

    kept
}
