//! Strings with holes, such as `"Hello \{name}"`.
//!
//! Java has no `\{` escape, so an extension can give it a meaning. The lexer must still know where
//! such a string ends, because the code in a hole may have quotes of its own.

use crate::{Lexeme, Span, Token};
use logos::Logos;
use std::ops::Range;

/// What opens a hole. As a marker's trigger, it stands for any string that has one.
pub(crate) const HOLE_START: &str = "\\{";

/// The token that such a marker is triggered by. No terminal has this number.
pub(crate) const STRING_WITH_HOLES: Token = Token::Extension(u16::MAX);

const TEXT_BLOCK: &[u8] = b"\"\"\"";

/// Each level of strings inside holes is read again by the next, so their depth is bounded.
const DEEPEST: usize = 100;

/// A string whose holes and quotes are all closed.
pub(crate) struct Holes {
    /// The code in each hole, without the `\{` and the `}`.
    pub code: Vec<Range<usize>>,
    /// The length of the whole string.
    pub length: usize,
}

/// What is wrong with a string that has holes.
pub(crate) struct Fault {
    pub place: Range<usize>,
    pub problem: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Inside {
    String,
    TextBlock,
    /// The code of a hole, in which so many braces are open.
    Hole(usize),
}

struct Reader<'a> {
    text: &'a [u8],
    at: usize,
    /// The strings and holes that are open, the outermost first.
    open: Vec<Inside>,
    /// The outermost string's holes so far. One that is still open has an empty range.
    code: Vec<Range<usize>>,
}

/// Whether a literal has a `\{` whose backslash is not itself escaped.
#[inline]
pub(crate) fn has_hole(literal: &str) -> bool {
    let mut rest = literal.as_bytes();
    while let Some(at) = memchr::memchr(b'\\', rest) {
        if rest.get(at + 1) == Some(&b'{') {
            return true;
        }
        rest = rest.get(at + 2..).unwrap_or_default();
    }
    false
}

/// Reads the string or the text block that `text` starts with.
#[cold]
pub(crate) fn read(text: &str) -> Result<Holes, Fault> {
    let mut reader = Reader { text: text.as_bytes(), at: 0, open: Vec::new(), code: Vec::new() };
    reader.open_string();
    while let Some(&inside) = reader.open.last() {
        let ends_early = match reader.text.get(reader.at) {
            Some(b'\n' | b'\r') => reader.open.contains(&Inside::String),
            next => next.is_none(),
        };
        if ends_early {
            return Err(reader.unclosed());
        }

        match inside {
            Inside::Hole(braces) => reader.step_in_code(braces)?,
            _ => reader.step_in_text(inside)?,
        }
    }

    Ok(Holes { code: reader.code, length: reader.at })
}

impl Reader<'_> {
    fn rest(&self) -> &[u8] {
        &self.text[self.at..]
    }

    fn open_string(&mut self) {
        let is_block = self.rest().starts_with(TEXT_BLOCK);
        self.open.push(if is_block { Inside::TextBlock } else { Inside::String });
        self.at += if is_block { TEXT_BLOCK.len() } else { 1 };
    }

    fn step_in_text(&mut self, inside: Inside) -> Result<(), Fault> {
        let closing = if inside == Inside::TextBlock { TEXT_BLOCK } else { b"\"" };
        match self.rest() {
            [b'\\', b'{', ..] if self.open.len() > 2 * DEEPEST => {
                return Err(self.fault("strings are nested too deeply here", 2));
            }
            [b'\\', b'{', ..] => {
                self.at += HOLE_START.len();
                self.code.extend((self.open.len() == 1).then_some(self.at..self.at));
                self.open.push(Inside::Hole(0));
            }
            [b'\\', b'\\' | b'"', ..] => self.at += 2,
            rest if rest.starts_with(closing) => {
                self.at += closing.len();
                self.open.pop();
            }
            _ => self.at += 1,
        }
        Ok(())
    }

    fn step_in_code(&mut self, braces: usize) -> Result<(), Fault> {
        let innermost = self.open.len() - 1;
        match self.rest() {
            [b'"', ..] => self.open_string(),
            [b'\\', b'"', ..] => {
                return Err(self.fault("a hole holds code, so its quotes need no backslash", 2));
            }
            [b'\\', ..] => return Err(self.unclosed()),
            [b'\'', ..] => self.pass_character(),
            [b'/', b'/', ..] => self.pass_while(|rest| !matches!(rest[0], b'\n' | b'\r')),
            [b'/', b'*', ..] => self.pass_block_comment(),
            [b'{', ..] => {
                self.open[innermost] = Inside::Hole(braces + 1);
                self.at += 1;
            }
            [b'}', ..] if braces > 0 => {
                self.open[innermost] = Inside::Hole(braces - 1);
                self.at += 1;
            }
            [b'}', ..] => {
                self.open.pop();
                if let Some(code) = self.code.last_mut().filter(|_| innermost == 1) {
                    code.end = self.at;
                }
                self.at += 1;
            }
            _ => self.at += 1,
        }
        Ok(())
    }

    fn pass_while(&mut self, goes_on: impl Fn(&[u8]) -> bool) {
        while self.at < self.text.len() && goes_on(self.rest()) {
            self.at += 1;
        }
    }

    fn pass_character(&mut self) {
        self.at += if matches!(self.rest(), [_, b'\\', b'\\' | b'\'', ..]) { 3 } else { 1 };
        self.pass_while(|rest| !matches!(rest[0], b'\'' | b'\n' | b'\r'));
        self.at += usize::from(self.rest().starts_with(b"'"));
    }

    fn pass_block_comment(&mut self) {
        let ends_with_line = self.open.contains(&Inside::String);
        self.at += 2;
        self.pass_while(|rest| {
            !(rest.starts_with(b"*/") || (ends_with_line && matches!(rest[0], b'\n' | b'\r')))
        });
        self.at += if self.rest().starts_with(b"*/") { 2 } else { 0 };
    }

    fn fault(&self, problem: &'static str, length: usize) -> Fault {
        Fault { place: self.at..self.at + length, problem }
    }

    /// Blames the outermost string's open hole, or else the string itself.
    fn unclosed(&self) -> Fault {
        let problem = match self.open[..] {
            [Inside::String] => "this literal has no closing quote on its line",
            [Inside::String, ..] => "this hole has no closing `}` on its line",
            [_] => "this text block is never closed",
            _ => "this hole has no closing `}`",
        };
        let hole = self.code.last().filter(|_| self.open.len() > 1);
        let place = hole.map_or(0..1, |code| code.start - HOLE_START.len()..code.start);
        Fault { place, problem }
    }
}

/// The tokens and comments of a text, with no extension's marker applied.
///
/// A string with holes gives the tokens in them. Each part around those, such as `"Hello \{` or
/// `}"`, is a [`Token::StringLiteral`].
pub fn tokens_of(text: &str) -> impl Iterator<Item = Lexeme> {
    let mut lexer = Token::lexer(text);
    let mut parts = Vec::new().into_iter();
    std::iter::from_fn(move || {
        if let Some(part) = parts.next() {
            return Some(part);
        }

        let token = lexer.next()?;
        if token.is_err() && lexer.slice().starts_with('"') {
            parts = parts_of_string(lexer.slice(), lexer.span().start).into_iter();
            return parts.next();
        }
        Some(lexeme(token.unwrap_or(Token::Invalid), lexer.span()))
    })
}

fn parts_of_string(string: &str, offset: usize) -> Vec<Lexeme> {
    let mut parts = Vec::new();
    let mut start = offset;
    for code in read(string).map_or(Vec::new(), |holes| holes.code) {
        let inside = offset + code.start;
        parts.push(lexeme(Token::StringLiteral, start..inside));
        start = offset + code.end;

        for Lexeme { token, span } in tokens_of(&string[code]) {
            parts.push(lexeme(token, inside + span.start as usize..inside + span.end as usize));
        }
    }

    parts.push(lexeme(Token::StringLiteral, start..offset + string.len()));
    parts
}

/// For an editor: the text that closes the hole which is being typed at `offset`, if it is open.
pub fn closer_at(text: &str, offset: usize) -> Option<&'static str> {
    let mut lexemes = Token::lexer(text).spanned().take_while(|(_, range)| range.start < offset);
    let line_start = text[..offset].rfind(['\n', '\r']).unwrap_or(0);
    let (_, string) = lexemes.find(|(token, range)| {
        let rest = &text[range.start..];
        token.is_err() && range.end > line_start && rest.starts_with('"') && read(rest).is_err()
    })?;

    let (before, after) = text[string.start..].split_at(offset - string.start);
    let closes = |closer: &&str| read(&format!("{before}{closer}{after}")).is_ok();
    ["}", "}\""].into_iter().find(closes)
}

fn lexeme(token: Token, range: Range<usize>) -> Lexeme {
    Lexeme { token, span: Span::new(range.start as u32, range.end as u32) }
}
