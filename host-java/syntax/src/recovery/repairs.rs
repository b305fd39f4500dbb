//! Fixes of about one token, which lose none of the code.

use super::fix::{Fix, missing_name};
use super::items::Item;
use crate::Lexeme;
use crate::Token::*;

/// How many tokens before the refused one a token may be missing or wrong.
const LOOK_BACK: usize = 3;
/// How far back a stray token is sought: further, since each place costs only one trial.
const LOOK_BACK_FOR_STRAY: usize = 12;

/// The repairs that are worth a trial, the likeliest first.
pub(super) fn propose(tokens: &[Lexeme], item: &Item, open_braces: isize) -> Vec<Fix> {
    let at = item.at;
    let name = missing_name();
    let usual = [Semicolon, CloseParen, CloseBracket, CloseBrace, name];
    let rarer =
        [OpenBrace, Comma, OpenParen, Dot, Assign, OpenBracket, Colon, Question, Class, If, Import];
    let places = |count: usize| (at.saturating_sub(count).max(item.previous)..=at).rev();
    let present = |count| places(count).filter(|&place| place < tokens.len());

    let mut repairs = Vec::from(usual.map(|token| Fix::insert(at, &[token])));

    // Finish the statement, for someone who is still typing it.
    let closers: Vec<_> = item.open.iter().rev().map(|&(_, closer)| closer).collect();
    let last_braces =
        vec![CloseBrace; if at == tokens.len() { open_braces.max(0) as usize } else { 0 }];
    for operand in [&[][..], &[name]] {
        for end in [&[Semicolon][..], &[OpenBrace], &[OpenBrace, CloseBrace], &[]] {
            let ending = [operand, &closers, end, &last_braces].concat();
            repairs.extend((ending.len() > 1).then(|| Fix::insert(at, &ending)));
        }
    }

    // Remove a stray token, or close the block before this item.
    repairs.extend(present(LOOK_BACK_FOR_STRAY).map(|place| Fix::remove(place..place + 1)));
    repairs.push(Fix::insert(item.start, &[CloseBrace]));

    // Insert a token a little earlier, or a rarer one.
    for place in places(LOOK_BACK) {
        let missing = usual.iter().filter(|_| place < at).chain(&rarer);
        repairs.extend(missing.map(|&token| Fix::insert(place, &[token])));
    }

    // Replace a wrong token.
    for place in present(LOOK_BACK) {
        repairs.extend(
            usual.iter().chain(&rarer).map(|&token| Fix::replace(place..place + 1, &[token])),
        );
    }
    repairs
}
