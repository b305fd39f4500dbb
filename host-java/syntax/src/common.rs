//! The scanner's fast path. It finds the commonest tokens, which are short words, brackets and
//! separators, without the lexer's automaton.

use super::{Lexeme, Token};
use crate::Span;
use logos::Logos;
use std::cell::Cell;
use wide::u8x16;

/// The longest word that fits in one SIMD register.
const LONGEST_WORD: usize = 16;
const CACHE_BITS: u32 = 11;

/// A direct-mapped cache of recent words: each entry has a word's bytes and its token.
pub(super) type Words = [Cell<(u128, Token)>; 1 << CACHE_BITS];

thread_local! {
    pub(super) static WORDS: Box<Words> = {
        let entries = vec![Cell::new((0, Token::End)); 1 << CACHE_BITS];
        entries.try_into().expect("the vector has the array's length")
    };
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ByteClass {
    Letter,
    Digit,
    Space,
    /// Any other printable ASCII character, which ends a word.
    Sign,
    /// A control character, or a byte of a character beyond ASCII.
    Unusual,
}

const BYTE_CLASSES: [ByteClass; 256] = {
    let mut bytes = [ByteClass::Unusual; 256];
    let mut at = 0;
    while at < 256 {
        bytes[at] = match at as u8 {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => ByteClass::Letter,
            b'0'..=b'9' => ByteClass::Digit,
            b' ' | b'\t' | b'\r' | b'\n' => ByteClass::Space,
            b'!'..=b'~' => ByteClass::Sign,
            _ => ByteClass::Unusual,
        };
        at += 1;
    }
    bytes
};

/// For each length, the mask that keeps that many leading bytes of a word.
const LENGTH_MASKS: [u128; LONGEST_WORD + 1] = {
    let mut masks = [0; LONGEST_WORD + 1];
    let mut length = 1;
    while length <= LONGEST_WORD {
        masks[length] = u128::MAX >> (8 * (LONGEST_WORD - length));
        length += 1;
    }
    masks
};

/// The tokens of one character that never start a longer token, unless a digit or `=` follows.
const SIGNS: [Token; 256] = {
    let mut signs = [Token::Invalid; 256];
    signs[b'(' as usize] = Token::OpenParen;
    signs[b')' as usize] = Token::CloseParen;
    signs[b'{' as usize] = Token::OpenBrace;
    signs[b'}' as usize] = Token::CloseBrace;
    signs[b'[' as usize] = Token::OpenBracket;
    signs[b']' as usize] = Token::CloseBracket;
    signs[b';' as usize] = Token::Semicolon;
    signs[b',' as usize] = Token::Comma;
    signs[b'.' as usize] = Token::Dot;
    signs[b'=' as usize] = Token::Assign;
    signs
};

/// The next token from `at` on, if it is a common one. `at` moves past the token. If there is none,
/// it moves only past white space, and the lexer takes over.
#[inline(always)]
pub(super) fn common_token(words: &Words, text: &[u8], at: &mut usize) -> Option<Lexeme> {
    let mut ahead: &[u8; LONGEST_WORD + 1] = text.get(*at..)?.first_chunk()?;
    while BYTE_CLASSES[usize::from(ahead[0])] == ByteClass::Space {
        // Skip this byte, and the run of blanks that indentation puts after it.
        let blanks = u8x16::from_array(*ahead.last_chunk()?).simd_eq(u8x16::splat(b' '));
        *at += 1 + blanks.to_bitmask().trailing_ones() as usize;
        ahead = text.get(*at..)?.first_chunk()?;
    }

    let (token, length) = match SIGNS[usize::from(ahead[0])] {
        _ if BYTE_CLASSES[usize::from(ahead[0])] == ByteClass::Letter => word(words, ahead)?,
        Token::Invalid => return None,
        // `.5` and `==` are longer tokens.
        _ if ((ahead[0] == b'.') & ahead[1].is_ascii_digit()) | (ahead[1] == b'=') => return None,
        sign => (sign, 1),
    };
    let start = std::mem::replace(at, *at + length);
    Some(Lexeme { token, span: Span::new(start as u32, *at as u32) })
}

/// The token and the length of the word that `ahead` starts with, unless it is long or not ASCII.
#[inline(always)]
fn word(words: &Words, ahead: &[u8; LONGEST_WORD + 1]) -> Option<(Token, usize)> {
    let bytes = u8x16::from_array(*ahead.first_chunk()?);
    let splat = u8x16::splat;
    let are_within =
        |bytes: u8x16, first: u8, last: u8| bytes.max(splat(first)).min(splat(last)).simd_eq(bytes);
    // Setting the bit 0x20 makes a letter lower case.
    let are_letters = are_within(bytes | splat(0x20), b'a', b'z')
        | bytes.simd_eq(splat(b'_'))
        | bytes.simd_eq(splat(b'$'));
    let length =
        (are_letters | are_within(bytes, b'0', b'9')).to_bitmask().trailing_ones() as usize;
    if !matches!(BYTE_CLASSES[usize::from(ahead[length])], ByteClass::Space | ByteClass::Sign) {
        return None;
    }

    let key = u128::from_le_bytes(bytes.to_array()) & LENGTH_MASKS[length];
    let index =
        (key as u64 ^ (key >> 64) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - CACHE_BITS);
    match words[index as usize].get() {
        (known, token) if known == key => Some((token, length)),
        _ => Some((lex_and_cache(&words[index as usize], key, &ahead[..length]), length)),
    }
}

/// Asks the lexer for the token of a word that is not in the cache, and caches it.
#[inline(never)]
fn lex_and_cache(entry: &Cell<(u128, Token)>, key: u128, word: &[u8]) -> Token {
    let token = str::from_utf8(word)
        .ok()
        .and_then(|word| Token::lexer(word).next()?.ok())
        .unwrap_or(Token::Invalid);
    entry.set((key, token));
    token
}
