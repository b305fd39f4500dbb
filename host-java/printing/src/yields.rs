//! javac takes `yield (` for a call if a comma stands directly in those parentheses, even between
//! braces.

use super::Printer;
use ablej_syntax::Token;
use logos::Logos;

impl Printer<'_> {
    /// Hides any such comma in the value of a `yield`, which is all that was printed from `start`
    /// on.
    pub(super) fn protect_yielded(&mut self, start: usize) {
        if looks_like_arguments(&self.out[start..]) {
            self.out.insert_str(start, "((");
            self.out.push_str("))");
        }
    }
}

/// The rule of `JavacParser.blockStatement`.
fn looks_like_arguments(value: &str) -> bool {
    let mut tokens = Token::lexer(value).flatten().filter(|&token| token != Token::Comment);
    let mut depth = usize::from(tokens.next() == Some(Token::OpenParen));
    let mut has_comma = false;
    let mut is_in_angles = false;
    while depth > 0 {
        match tokens.next() {
            Some(Token::OpenParen) => depth += 1,
            Some(Token::CloseParen) | None => depth -= 1,
            Some(Token::Comma) => has_comma |= depth == 1 && !is_in_angles,
            Some(angle @ (Token::Less | Token::Greater)) => is_in_angles = angle == Token::Less,
            Some(_) => {}
        }
    }

    has_comma && !tokens.take(2).eq([Token::Minus, Token::Greater])
}
