//! The tokens at which markers and lookaheads run.

use super::Token;
use super::scanner::single_token;
use logos::Logos;

/// The word or symbol at which a marker or a lookahead runs. One that Java 1.4 lacks, such as `@`,
/// is scanned as [`Token::Invalid`] and told apart by its text.
#[derive(Clone, Copy)]
pub struct Trigger {
    token: Token,
    text: &'static str,
    /// What the next token must start with, if that is known.
    pub next: Option<u8>,
}

impl Trigger {
    /// The trigger for a word or a symbol. The empty text stands for the start of a file.
    pub fn new(text: &str) -> Trigger {
        let token = match Token::lexer(text).next() {
            None => Token::Start(super::Goal::Unit),
            Some(Err(())) => Token::Invalid,
            Some(Ok(_)) => single_token(text),
        };
        Trigger { token, text: crate::Name::new(text).as_str(), next: None }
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
    /// For each bucket, the byte that the next token must start with, if all its triggers agree.
    next: [Option<u8>; BUCKETS],
}

const BUCKETS: usize = 1024;

impl Filter {
    /// Indexes triggers by their position in this sequence.
    pub fn new(triggers: impl IntoIterator<Item = Trigger>) -> Filter {
        let mut filter = Filter { ranges: [(0, 0); BUCKETS], next: [None; BUCKETS] };
        for (index, trigger) in (0..).zip(triggers) {
            let (first, end) = &mut filter.ranges[bucket(trigger.token)];
            let next = &mut filter.next[bucket(trigger.token)];
            let is_first = *end == 0;
            *next = trigger.next.filter(|_| is_first || *next == trigger.next);
            if is_first {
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

    /// Whether the token may be a trigger, given the byte after it. Space or a comment hides the
    /// next token, so it rules nothing out.
    #[inline]
    pub fn admits_next(&self, token: Token, byte: Option<u8>) -> bool {
        self.next[bucket(token)]
            .zip(byte)
            .is_none_or(|(next, byte)| byte == next || byte <= b' ' || byte == b'/')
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
