//! The tokens at which markers and lookaheads run.

use super::Token;
use super::scanner::single_token;
use logos::Logos;

/// A word or a symbol. One that Java 1.4 lacks, such as `@`, is known by its text.
#[derive(Clone, Copy)]
pub struct Trigger {
    token: Token,
    text: &'static str,
    /// What the next token must start with, if that is known.
    pub next: Option<u8>,
}

impl Trigger {
    /// The empty text stands for the start of a file.
    pub fn new(text: &str) -> Trigger {
        let token = match Token::lexer(text).next() {
            None => Token::Start(super::Goal::Unit),
            Some(Err(())) => Token::Invalid,
            Some(Ok(_)) => single_token(text),
        };
        Trigger { token, text: crate::Name::new(text).as_str(), next: None }
    }

    #[inline]
    pub fn is(&self, token: Token, spelling: &str) -> bool {
        self.token == token && (token != Token::Invalid || self.text == spelling)
    }
}

/// A quick test that most tokens trigger nothing. Names share places in it, so it may say yes in
/// vain.
pub struct Filter {
    /// Each place has the first of the triggers that are there, and the one after the last.
    ranges: [(u16, u16); PLACES],
    /// What all of a place's triggers say of the next token.
    next: [Option<u8>; PLACES],
}

const PLACES: usize = 1024;

impl Filter {
    pub fn new(triggers: impl IntoIterator<Item = Trigger>) -> Filter {
        let mut filter = Filter { ranges: [(0, 0); PLACES], next: [None; PLACES] };
        for (index, trigger) in (0..).zip(triggers) {
            let (first, end) = &mut filter.ranges[place(trigger.token)];
            let next = &mut filter.next[place(trigger.token)];
            *next = trigger.next.filter(|_| *end == 0 || *next == trigger.next);
            (*first, *end) = (if *end == 0 { index } else { *first }, index + 1);
        }
        filter
    }

    #[inline]
    pub fn admits(&self, token: Token) -> bool {
        self.ranges[place(token)].1 > 0
    }

    /// Whether the byte after the token leaves a trigger possible. Space or a comment may hide the
    /// next token.
    #[inline]
    pub fn admits_next(&self, token: Token, byte: Option<u8>) -> bool {
        self.next[place(token)]
            .zip(byte)
            .is_none_or(|(next, byte)| byte == next || byte <= b' ' || byte == b'/')
    }

    /// The triggers outside this range are not the token's.
    #[inline]
    pub fn range(&self, token: Token) -> std::ops::Range<usize> {
        let (first, end) = self.ranges[place(token)];
        first.into()..end.into()
    }
}

#[inline]
fn place(token: Token) -> usize {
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
