//! Finds statements and members among tokens, by their brackets and semicolons.

use super::brackets::{Brackets, brace_step};
use crate::Lexeme;
use crate::Token::{self, *};
use std::ops::Range;

/// The statement, member or import in which the parser refuses a token. All positions count tokens.
pub(super) struct Item {
    /// The refused token, which is past the last if the file ends too soon.
    pub at: usize,
    pub start: usize,
    pub end: usize,
    /// The start of the item before it in its block; its own start if it is the first.
    pub previous: usize,
    /// Its parentheses and square brackets that are open at the refused token, each with what
    /// closes it.
    pub open: Vec<(usize, Token)>,
    /// Whether the refused token is in the header of a class.
    pub is_class: bool,
    /// Enough of what comes before `previous` to put the parser in the same state.
    context: Vec<Range<usize>>,
}

/// What has been seen of one block that is still open.
struct Block {
    /// Its first item may decide what can follow, as the constants of an enum do.
    first: Range<usize>,
    previous: usize,
    current: usize,
    open: Vec<(usize, Token)>,
}

impl Block {
    fn new(start: usize) -> Block {
        Block { first: start..start, previous: start, current: start, open: Vec::new() }
    }

    fn start_item(&mut self, start: usize) {
        if self.first.is_empty() {
            self.first.end = start;
        }
        self.previous = std::mem::replace(&mut self.current, start);
    }

    fn first_before(&self, index: usize) -> Range<usize> {
        self.first.start..self.first.end.min(index)
    }
}

impl Item {
    pub fn around(tokens: &[Lexeme], brackets: &Brackets, at: usize) -> Item {
        let mut block = Block::new(1);
        let mut outer = Vec::new();
        for (index, lexeme) in tokens.iter().enumerate().take(at).skip(1) {
            match brackets.plain(lexeme.token) {
                OpenParen => block.open.push((index, CloseParen)),
                OpenBracket => block.open.push((index, CloseBracket)),
                CloseParen | CloseBracket => _ = block.open.pop(),
                OpenBrace => {
                    outer.push((std::mem::replace(&mut block, Block::new(index + 1)), index))
                }
                CloseBrace => block = outer.pop().map_or(block, |(enclosing, _)| enclosing),
                _ => {}
            }

            let first = tokens[block.current.min(index)].token;
            let ends = match lexeme.token {
                Colon => matches!(first, Case | Default),
                // A refused `else` or `)` continues nothing.
                Semicolon if index + 1 == at => true,
                Semicolon | CloseBrace => !continues(first, lexeme.token, tokens.get(index + 1)),
                _ => false,
            };

            if ends && block.open.is_empty() {
                block.start_item(index + 1);
            }
        }

        let mut context = Vec::from_iter(std::iter::once(0..1));
        for (enclosing, brace) in outer {
            context
                .extend([enclosing.first_before(enclosing.current), enclosing.current..brace + 1]);
        }

        context.push(block.first_before(block.previous));
        let Block { current: start, previous, open, .. } = block;
        let end = end(tokens, start, at, !open.is_empty());
        let header = tokens[start..end]
            .iter()
            .take_while(|lexeme| !matches!(lexeme.token, OpenBrace))
            .count();
        let is_class =
            at <= start + header && class_keyword(tokens, start..start + header).is_some();
        Item { at, start, end, previous, open, is_class, context }
    }

    /// The tokens that stand for all before the previous item.
    pub fn context(&self, tokens: &[Lexeme]) -> Vec<Lexeme> {
        self.context.iter().flat_map(|range| &tokens[range.clone()]).copied().collect()
    }

    /// Its first `{` from the refused token on.
    pub fn body(&self, tokens: &[Lexeme]) -> Option<usize> {
        (self.at..self.end).find(|&index| tokens[index].token == OpenBrace)
    }
}

/// Where a class or an interface is declared in the range.
pub(super) fn class_keyword(tokens: &[Lexeme], mut range: Range<usize>) -> Option<usize> {
    range.find(|&index| {
        matches!(tokens[index].token, Class | Interface)
            && tokens[index - 1].token != Dot
            && matches!(tokens.get(index + 1), Some(Lexeme { token: Identifier(_), .. }))
    })
}

/// Whether what began with `first` goes on at `next`, though a `;` or a `}` comes before that.
fn continues(first: Token, last: Token, next: Option<&Lexeme>) -> bool {
    match next.map(|next| next.token) {
        Some(Else | Catch | Finally) => true,
        Some(While) => first == Do,
        Some(
            Semicolon | Comma | Dot | CloseParen | OpenBracket | CloseBracket | Question | Colon,
        ) => last == CloseBrace,
        Some(Plus | Minus | Star | Slash | Equal | NotEqual | AndAnd | OrOr | Instanceof) => {
            last == CloseBrace
        }
        _ => false,
    }
}

/// Past the refused token parentheses may not match, so only braces are trusted.
fn end(tokens: &[Lexeme], start: usize, at: usize, is_in_parentheses: bool) -> usize {
    let has_header = |lexeme: &Lexeme| matches!(lexeme.token, For | Try);
    let header_start = &tokens[start..tokens.len().min(at + 1)];
    let mut in_header =
        header_start.iter().any(has_header) && (is_in_parentheses || at <= start + 1);
    let mut end = at;
    let mut depth = 0;
    while let Some(token) =
        tokens.get(end).map(|lexeme| lexeme.token).filter(|&token| depth > 0 || token != CloseBrace)
    {
        end += 1;
        depth += brace_step(token);
        in_header &= !matches!(token, OpenBrace | CloseParen);
        if matches!(token, Semicolon | CloseBrace)
            && depth == 0
            && !in_header
            && !continues(tokens[start].token, token, tokens.get(end))
        {
            break;
        }
    }

    end
}

/// The `{` of the innermost block around token `at`.
pub(super) fn block_start(tokens: &[Lexeme], at: usize) -> Option<usize> {
    let mut depth = 0;
    (0..at).rev().find(|&index| {
        depth += brace_step(tokens[index].token);
        depth > 0
    })
}

/// The `}` of the innermost block around token `at`, or else the end of the tokens.
pub(super) fn block_end(tokens: &[Lexeme], at: usize) -> usize {
    let mut depth = 0;
    let closes = |&index: &usize| {
        depth += brace_step(tokens[index].token);
        depth < 0
    };
    (at..tokens.len()).find(closes).unwrap_or(tokens.len())
}
