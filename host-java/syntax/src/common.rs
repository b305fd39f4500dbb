//! The commonest tokens, found without the lexer's automaton: short words, brackets and separators.

use super::{Lexeme, Token};
use crate::Span;
use logos::Logos;
use std::cell::Cell;
use wide::u8x16;

const LONGEST_WORD: usize = 16;
const WORDS_BITS: u32 = 11;

/// The tokens of recent words, each under its bytes.
pub(super) type Words = [Cell<(u128, Token)>; 1 << WORDS_BITS];

thread_local! {
    pub(super) static WORDS: Box<Words> =
        vec![Cell::new((0, Token::End)); 1 << WORDS_BITS].try_into().expect("as many as that type has");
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
    let mut bytes = [Byte::Unusual; 256];
    let mut at = 0;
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

/// By length, the mask of a word's bytes.
const FIRST_BYTES: [u128; LONGEST_WORD + 1] = {
    let mut masks = [0; LONGEST_WORD + 1];
    let mut length = 1;
    while length <= LONGEST_WORD {
        masks[length] = u128::MAX >> (8 * (LONGEST_WORD - length));
        length += 1;
    }
    masks
};

/// The tokens of one character that is never the start of a longer one, unless a digit or `=`
/// follows.
const SIGNS: [Token; 256] = {
    let mut signs = [Token::Invalid; 256];
    (signs[b'(' as usize], signs[b')' as usize]) = (Token::OpenParen, Token::CloseParen);
    (signs[b'{' as usize], signs[b'}' as usize]) = (Token::OpenBrace, Token::CloseBrace);
    (signs[b'[' as usize], signs[b']' as usize]) = (Token::OpenBracket, Token::CloseBracket);
    (signs[b';' as usize], signs[b',' as usize]) = (Token::Semicolon, Token::Comma);
    (signs[b'.' as usize], signs[b'=' as usize]) = (Token::Dot, Token::Assign);
    signs
};

/// The next token from `at` on, if it is a common one. `at` moves past it, or else past the space
/// before it.
#[inline(always)]
pub(super) fn common_token(words: &Words, text: &[u8], at: &mut usize) -> Option<Lexeme> {
    let mut ahead: &[u8; LONGEST_WORD + 1] = text.get(*at..)?.first_chunk()?;
    while BYTES[usize::from(ahead[0])] == Byte::Space {
        let blanks = u8x16::from_array(*ahead.last_chunk()?).simd_eq(u8x16::splat(b' '));
        *at += 1 + blanks.to_bitmask().trailing_ones() as usize;
        ahead = text.get(*at..)?.first_chunk()?;
    }

    let (token, length) = match SIGNS[usize::from(ahead[0])] {
        _ if BYTES[usize::from(ahead[0])] == Byte::Letter => word(words, ahead)?,
        Token::Invalid => return None,
        _ if ((ahead[0] == b'.') & ahead[1].is_ascii_digit()) | (ahead[1] == b'=') => return None,
        sign => (sign, 1),
    };
    let start = std::mem::replace(at, *at + length);
    Some(Lexeme { token, span: Span::new(start as u32, *at as u32) })
}

#[inline(always)]
fn word(words: &Words, ahead: &[u8; LONGEST_WORD + 1]) -> Option<(Token, usize)> {
    let bytes = u8x16::from_array(*ahead.first_chunk()?);
    let all = u8x16::splat;
    let are_within =
        |bytes: u8x16, first: u8, last: u8| bytes.max(all(first)).min(all(last)).simd_eq(bytes);
    let are_letters = are_within(bytes | all(0x20), b'a', b'z')
        | bytes.simd_eq(all(b'_'))
        | bytes.simd_eq(all(b'$'));
    let length =
        (are_letters | are_within(bytes, b'0', b'9')).to_bitmask().trailing_ones() as usize;
    if !matches!(BYTES[usize::from(ahead[length])], Byte::Space | Byte::Sign) {
        return None;
    }

    let key = u128::from_le_bytes(bytes.to_array()) & FIRST_BYTES[length];
    let place =
        (key as u64 ^ (key >> 64) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - WORDS_BITS);
    match words[place as usize].get() {
        (known, token) if known == key => Some((token, length)),
        _ => Some((learn(&words[place as usize], key, &ahead[..length]), length)),
    }
}

#[inline(never)]
fn learn(entry: &Cell<(u128, Token)>, key: u128, word: &[u8]) -> Token {
    let token = str::from_utf8(word)
        .ok()
        .and_then(|word| Token::lexer(word).next()?.ok())
        .unwrap_or(Token::Invalid);
    entry.set((key, token));
    token
}
