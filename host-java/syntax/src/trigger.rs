//! The tokens at which markers and lookaheads run.

use super::scanner::single_token;
use super::{Lexeme, Token};
use crate::holes::{HOLE_START, STRING_WITH_HOLES};
use logos::Logos;

/// A quick test of the tokens before a trigger. If it fails, the marker would not mark anything.
pub type Gate = fn(&[Lexeme]) -> bool;

/// The word or symbol at which a marker or a lookahead runs. One that Java 1.4 lacks, such as `@`,
/// is scanned as [`Token::Invalid`] and told apart by its text.
#[derive(Clone, Copy)]
pub struct Trigger {
    token: Token,
    text: &'static str,
    /// What the next token must start with, if that is known.
    pub next: Option<u8>,
    /// What the earlier tokens must pass, if anything.
    pub gate: Option<Gate>,
}

impl Trigger {
    /// The trigger for a word or a symbol. The empty text stands for the start of a file, and `\{`
    /// for a string with holes.
    pub fn new(text: &str) -> Trigger {
        let token = match Token::lexer(text).next() {
            _ if text == HOLE_START => STRING_WITH_HOLES,
            None => Token::Start(super::Goal::Unit),
            Some(Err(())) => Token::Invalid,
            Some(Ok(_)) => single_token(text),
        };
        Trigger { token, text: crate::Name::new(text).as_str(), next: None, gate: None }
    }

    /// The ASCII bytes that may come right after the trigger's token, as a set of bits.
    fn followers(&self) -> u128 {
        // White space or a comment hides the next token, so it rules nothing out.
        const HIDING: u128 = ((1 << (b' ' + 1)) - 1) | 1 << b'/';

        let mut lexer = Token::lexer(self.text);
        let is_java = lexer.next().is_some_and(|token| token.is_ok());
        let joined = lexer.remainder().bytes().next().filter(u8::is_ascii_punctuation);
        match (self.next.filter(u8::is_ascii), joined) {
            (Some(next), _) => 1 << next | HIDING,
            (None, Some(joined)) if is_java => 1 << joined,
            _ => u128::MAX,
        }
    }

    /// Whether this token is the trigger. Its `spelling` matters only for [`Token::Invalid`].
    #[inline]
    pub fn is(&self, token: Token, spelling: &str) -> bool {
        self.token == token && (token != Token::Invalid || self.text == spelling)
    }
}

/// An index of triggers by token, which quickly rules out most tokens. Names share buckets, so it
/// has false positives.
pub struct Filter {
    /// For each bucket, the index of its first trigger and the index after its last.
    ranges: [(u16, u16); BUCKETS],
    /// For each kind of token, the [followers](Trigger::followers) of all its triggers. All names
    /// share the last.
    followers: [u128; KINDS],
    /// For each bucket, the gate of its trigger, if it has only one.
    gates: [Option<Gate>; BUCKETS],
}

const BUCKETS: usize = 1024;
const KINDS: usize = 128;

impl Filter {
    /// Indexes triggers by their position in this sequence.
    pub fn new(triggers: impl IntoIterator<Item = Trigger>) -> Filter {
        let mut filter =
            Filter { ranges: [(0, 0); BUCKETS], followers: [0; KINDS], gates: [None; BUCKETS] };
        for (index, trigger) in (0..).zip(triggers) {
            let (first, end) = &mut filter.ranges[bucket(trigger.token)];
            filter.followers[bucket(trigger.token).min(KINDS - 1)] |= trigger.followers();
            filter.gates[bucket(trigger.token)] = trigger.gate.filter(|_| *end == 0);
            if *end == 0 {
                *first = index;
            }
            *end = index + 1;
        }
        filter
    }

    /// Whether the token may be a trigger.
    #[inline]
    pub fn admits(&self, token: Token) -> bool {
        self.ranges[bucket(token)].1 > 0
    }

    /// Whether the token may be a trigger, given the byte after it.
    #[inline]
    pub fn admits_next(&self, token: Token, byte: Option<u8>) -> bool {
        let followers = self.followers[bucket(token).min(KINDS - 1)];
        byte.is_none_or(|byte| !byte.is_ascii() || followers >> byte & 1 == 1)
    }

    /// Whether the token may be a trigger, given the tokens before it.
    #[inline]
    pub fn admits_after(&self, token: Token, earlier: &[Lexeme]) -> bool {
        self.gates[bucket(token)].is_none_or(|gate| gate(earlier))
    }

    /// A range of indices that holds all the token's triggers, and perhaps others.
    #[inline]
    pub fn range(&self, token: Token) -> std::ops::Range<usize> {
        let (first, end) = self.ranges[bucket(token)];
        first.into()..end.into()
    }
}

/// Names are spread over the upper half of the buckets. Every other kind of token has its own.
#[inline]
fn bucket(token: Token) -> usize {
    /// Reads a variant's number, for which Rust has no safe cast.
    struct Number(usize);

    impl std::hash::Hasher for Number {
        fn finish(&self) -> u64 {
            self.0 as u64
        }

        fn write(&mut self, _: &[u8]) {}

        fn write_isize(&mut self, number: isize) {
            self.0 = number as usize;
        }
    }

    if let Token::Identifier(name) = token {
        return 512 + name.to_data() as usize % 512;
    }
    let mut number = Number(0);
    std::hash::Hash::hash(&std::mem::discriminant(&token), &mut number);
    number.0 % 512
}
