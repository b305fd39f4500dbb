//! The commonest tokens, found without the lexer's automaton: short words, brackets and separators.

use super::{Lexeme, Token};
use crate::Span;
use logos::Logos;
use std::cell::Cell;

const LONGEST_WORD: usize = 16;
const WORDS_BITS: u32 = 11;

thread_local! {
    /// The tokens of recent words, each under its bytes.
    static WORDS: Box<[Cell<(u128, Token)>]> = vec![Cell::new((0, Token::End)); 1 << WORDS_BITS].into();
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Byte {
    Letter,
    Digit,
    Space,
    /// Any other that cannot be a part of a word.
    Sign,
    /// A control character, or a part of one beyond ASCII.
    Unusual,
}

const BYTES: [Byte; 256] = {
    let (mut bytes, mut at) = ([Byte::Unusual; 256], 0);
    while at < 256 {
        bytes[at] = match at as u8 {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => Byte::Letter,
            b'0'..=b'9' => Byte::Digit,
            b' ' | b'\t' | b'\r' | b'\n' => Byte::Space,
            b'!'..=b'~' => Byte::Sign,
            _ => Byte::Unusual,
        };
        at += 1;
    }
    bytes
};

/// The next token from `at` on, if it is a common one. `at` moves past it, or else past the space before it.
#[inline(always)]
pub(super) fn common_token(text: &[u8], at: &mut usize) -> Option<Lexeme> {
    let mut start = *at;
    while BYTES[usize::from(*text.get(start)?)] == Byte::Space {
        start += 1;
    }
    *at = start;
    let ahead: &[u8; LONGEST_WORD + 1] = text[start..].first_chunk()?;
    let (token, length) = match ahead[0] {
        first if BYTES[usize::from(first)] == Byte::Letter => word(ahead)?,
        b'(' => (Token::OpenParen, 1),
        b')' => (Token::CloseParen, 1),
        b'{' => (Token::OpenBrace, 1),
        b'}' => (Token::CloseBrace, 1),
        b';' => (Token::Semicolon, 1),
        b',' => (Token::Comma, 1),
        b'.' if !ahead[1].is_ascii_digit() => (Token::Dot, 1),
        b'=' if ahead[1] != b'=' => (Token::Assign, 1),
        _ => return None,
    };
    *at = start + length;
    Some(Lexeme { token, span: Span::new(start as u32, *at as u32) })
}

#[inline(always)]
fn word(ahead: &[u8; LONGEST_WORD + 1]) -> Option<(Token, usize)> {
    let class = |at: usize| BYTES[usize::from(ahead[at])];
    let length = (1..ahead.len()).find(|&at| !matches!(class(at), Byte::Letter | Byte::Digit))?;
    if class(length) == Byte::Unusual {
        return None;
    }
    let key = u128::from_le_bytes(*ahead.first_chunk()?) << (8 * (LONGEST_WORD - length));
    let place = (key as u64 ^ (key >> 64) as u64).swap_bytes().wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - WORDS_BITS);
    let token = WORDS.with(|words| match words[place as usize].get() {
        (known, token) if known == key => token,
        _ => learn(&words[place as usize], key, &ahead[..length]),
    });
    Some((token, length))
}

#[inline(never)]
fn learn(entry: &Cell<(u128, Token)>, key: u128, word: &[u8]) -> Token {
    let token = str::from_utf8(word).ok().and_then(|word| Token::lexer(word).next()?.ok()).unwrap_or(Token::Invalid);
    entry.set((key, token));
    token
}
