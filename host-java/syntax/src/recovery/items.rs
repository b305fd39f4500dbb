//! Finds statements and members among tokens, by their brackets and semicolons.

use super::brackets::{Brackets, brace_step};
use crate::Lexeme;
use crate::Token::{self, *};
use std::ops::Range;

/// The statement, member or import in which the parser refuses a token. All positions are token
/// indices.
pub(super) struct Item {
    /// The refused token, which is past the last if the file ends too soon.
    pub at: usize,
    pub start: usize,
    pub end: usize,
    /// The start of the previous item in its block, or its own start if it is the first.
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
    /// The block's first item, which may decide what can follow, as the constants of an enum do.
    first: Range<usize>,
    /// The start of the previous item.
    previous: usize,
    /// The start of the item that is being read.
    current: usize,
    /// The open parentheses and square brackets, each with what closes it.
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
    /// The item around the refused token `at`.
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
            let ends_item = match lexeme.token {
                Colon => matches!(first, Case | Default),
                // A `;` just before the refused token ends the item, even if that is an `else`.
                Semicolon if index + 1 == at => true,
                Semicolon | CloseBrace => !continues(first, lexeme.token, tokens.get(index + 1)),
                _ => false,
            };
            if ends_item && block.open.is_empty() {
                block.start_item(index + 1);
            }
        }

        // The context is the start token, and of each enclosing block its first item and the header
        // of the next block.
        let mut context = Vec::from_iter(std::iter::once(0..1));
        for (enclosing, brace) in outer {
            context
                .extend([enclosing.first_before(enclosing.current), enclosing.current..brace + 1]);
        }
        context.push(block.first_before(block.previous));

        let Block { current: start, previous, open, .. } = block;
        let end = item_end(tokens, start, at, !open.is_empty());
        let header_length = tokens[start..end]
            .iter()
            .take_while(|lexeme| !matches!(lexeme.token, OpenBrace))
            .count();
        let is_class = at <= start + header_length
            && class_keyword(tokens, start..start + header_length).is_some();
        Item { at, start, end, previous, open, is_class, context }
    }

    /// A few tokens that can stand in for everything before the previous item, in a trial run.
    pub fn context(&self, tokens: &[Lexeme]) -> Vec<Lexeme> {
        self.context.iter().flat_map(|range| &tokens[range.clone()]).copied().collect()
    }

    /// The item's first `{` from the refused token on.
    pub fn body(&self, tokens: &[Lexeme]) -> Option<usize> {
        (self.at..self.end).find(|&index| tokens[index].token == OpenBrace)
    }
}

/// The index of the keyword that declares a class or an interface, if the range has one.
pub(super) fn class_keyword(tokens: &[Lexeme], mut range: Range<usize>) -> Option<usize> {
    range.find(|&index| {
        matches!(tokens[index].token, Class | Interface)
            && tokens[index - 1].token != Dot
            && matches!(tokens.get(index + 1), Some(Lexeme { token: Identifier(_), .. }))
    })
}

/// Whether the item that began with `first` goes on at `next`, although `last` is a `;` or a `}`.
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

/// The index after the item's last token. Past the refused token parentheses may not match, so only
/// braces are trusted.
fn item_end(tokens: &[Lexeme], start: usize, at: usize, is_in_parentheses: bool) -> usize {
    // The header of a `for` or a `try` has semicolons that do not end the statement.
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
