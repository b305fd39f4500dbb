//! For a marker that reads a string with [holes](crate::holes).

use super::Scanner;
use crate::holes::{self, Fault, STRING_WITH_HOLES};
use crate::{Lexeme, Span, Token};

impl Scanner<'_> {
    /// The code in each `\{...}` of the next token, which is a string or a text block. If a hole or
    /// the string is never closed, this reports that and gives none.
    pub fn holes(&mut self) -> Option<Vec<Span>> {
        let start = self.lexeme(0).span.start;
        let span = |range: std::ops::Range<usize>| {
            Span::new(start + range.start as u32, start + range.end as u32)
        };

        match holes::read(self.rest()) {
            Ok(holes) => Some(holes.code.into_iter().map(span).collect()),
            Err(fault) => {
                self.error(span(fault.place), fault.problem);
                None
            }
        }
    }

    /// Gives the parser `token` for the text in `span`, which may be a part of a token, and goes on
    /// after it. Any text before it is skipped.
    pub fn replace_text(&mut self, span: Span, token: Token) {
        self.ahead.clear();
        self.comments.truncate(self.comments.partition_point(|it| it.start < span.start));
        if !self.gave_up {
            self.at = span.end as usize;
        }
        self.keep(Lexeme { token, span });
    }

    /// [Passes](Self::pass) the Java up to the offset `end`. Other markers see the text end there.
    pub fn pass_until(&mut self, end: u32) {
        let outer_end = std::mem::replace(&mut self.end, end as usize);
        let outer_uncounted = self.uncounted;
        let outer_depth = self.depth;
        self.uncounted = outer_uncounted.get(..self.end).unwrap_or_default();
        while self.pass() != Token::End {}

        self.ahead.clear();
        self.end = outer_end;
        self.uncounted = outer_uncounted;
        self.depth = outer_depth;
    }

    /// The token for a string in which the lexer found a `\{`.
    ///
    /// With no marker for it, a well-formed one is a syntax error, which has the features that are
    /// off tried. Any other is Java's, with a bad escape.
    #[cold]
    pub(super) fn string_with_holes(&mut self, span: Span) -> Lexeme {
        let rest = &self.text[span.start as usize..self.end];
        let fault = holes::read(rest).err();
        if !self.dialect.filter.admits(STRING_WITH_HOLES) {
            let token = if fault.is_some() { Token::StringLiteral } else { Token::Invalid };
            return Lexeme { token, span };
        }

        if let Some(fault) = fault.filter(|_| !rest.starts_with("\"\"\"")) {
            self.at = span.start as usize + likely_length(rest, &fault);
        }
        Lexeme { token: STRING_WITH_HOLES, span: Span::new(span.start, self.at as u32) }
    }

    /// A string as its markers see it. To a look ahead, one with holes is like any other.
    #[inline]
    pub(super) fn as_trigger(&self, lexeme: Lexeme) -> Token {
        let has_marker = lexeme.token == Token::StringLiteral
            && self.dialect.filter.admits(STRING_WITH_HOLES)
            && holes::has_hole(&self.text[lexeme.span.range()]);
        if has_marker { STRING_WITH_HOLES } else { lexeme.token }
    }
}

/// Where a faulty string was probably meant to end, so that the rest of its line still parses. The
/// quotes in an unclosed hole cannot be told from the string's own, so the last one counts.
fn likely_length(text: &str, fault: &Fault) -> usize {
    let line = text.split(['\n', '\r']).next().unwrap_or(text);
    let lacks_quote = fault.place.start == 0;
    match line.rfind('"') {
        Some(last) if last > fault.place.start && !lacks_quote => last + 1,
        _ => line.trim_end_matches([')', ';', ',', ' ']).len(),
    }
}

/// The token as a look ahead and the parser see it.
#[inline]
pub(super) fn as_java(lexeme: Lexeme) -> Lexeme {
    match lexeme.token {
        STRING_WITH_HOLES => Lexeme { token: Token::StringLiteral, ..lexeme },
        _ => lexeme,
    }
}
