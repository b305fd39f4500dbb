//! A second pass over the tokens, in which the levels turn some into terminals of their own.
//!
//! Whether `<` starts type arguments, or `(` a lambda, can depend on any number of later tokens.
//! Deciding it here keeps the grammar LALR(1).

use super::spare::{self, Spare};
use super::trigger::{Filter, Trigger};
use super::{Lexeme, Token};
use crate::Span;
use std::ops::Range;

thread_local! {
    static BRACKETS: Spare<Nesting> = const { Spare::new(Vec::new()) };
    static EDITS: Spare<Edit> = const { Spare::new(Vec::new()) };
}

/// One construct of a level, and the function that finds it.
pub struct Finder {
    /// The token at which `find` runs.
    pub trigger: Trigger,
    /// The level that brought the construct.
    pub level: u32,
    /// The construct's name in the plural, for messages.
    pub construct: &'static str,
    /// Marks the construct, if there is one at the trigger's index.
    pub find: fn(&mut Lookahead, usize),
}

/// The finders of some levels, the newest level's first.
pub struct Finders {
    all: Vec<Finder>,
    filter: Filter,
}

/// Where a token stands among brackets. Both fields are token indices, and 0 means none.
#[derive(Clone, Copy)]
struct Nesting {
    /// If the token is a bracket, the one that matches it.
    partner: u32,
    /// The opening bracket of the innermost pair around the token.
    enclosing: u32,
}

/// What becomes of a token on its way to the parser.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Edit {
    None,
    /// The token becomes this terminal, which also covers so many of the tokens after it.
    Mark(u16, u8),
    Drop,
    /// The token is split into single `>`s, each of which closes a list of types.
    Close,
}

/// A file's tokens after extensions have marked theirs, as a level's lookahead
/// (`Registry::lookahead`) sees them. Tokens are known by index. Edits take effect at the end, so
/// they do not change what [`token`](Self::token) gives.
pub struct Lookahead<'a> {
    text: &'a str,
    tokens: &'a [Lexeme],
    terminals: &'static [(&'static str, &'static str)],
    level: u32,
    /// One entry for each token.
    brackets: Vec<Nesting>,
    /// One entry for each token.
    edits: Vec<Edit>,
    /// The terminals to insert, each with the index of the token that it precedes.
    inserted: Vec<(usize, u16)>,
    /// The runs of tokens to move to the end of the file, in order.
    asides: Vec<Range<usize>>,
    asides_terminal: u16,
    /// The number of changes so far, which tells whether a finder found anything.
    changes: usize,
}

impl Finders {
    /// Orders the finders, and indexes them by trigger.
    pub fn new(mut all: Vec<Finder>) -> Finders {
        all.sort_by_key(|finder| std::cmp::Reverse(finder.level));
        Finders { filter: Filter::new(all.iter().map(|finder| finder.trigger)), all }
    }

    /// Runs the finders of `level` and below over `tokens`, and tells `found` of each construct.
    ///
    /// Returns whether any token changed. If so, the parser's input is appended to `edited`.
    pub fn run(
        &self,
        level: u32,
        terminals: &'static [(&'static str, &'static str)],
        text: &str,
        tokens: &[Lexeme],
        edited: &mut Vec<Lexeme>,
        mut found: impl FnMut(&Finder, Span),
    ) -> bool {
        if self.all.last().is_none_or(|oldest| oldest.level > level) {
            return false;
        }

        let brackets = pair_brackets(tokens);
        let mut edits = spare::take(&EDITS);
        edits.resize(tokens.len(), Edit::None);

        let mut ahead = Lookahead {
            text,
            tokens,
            terminals,
            level,
            brackets,
            edits,
            inserted: Vec::new(),
            asides: Vec::new(),
            asides_terminal: 0,
            changes: 0,
        };

        for (at, lexeme) in tokens.iter().enumerate() {
            if !self.filter.admits(lexeme.token) {
                continue;
            }

            let spelling = if lexeme.token == Token::Invalid { ahead.spelling(at) } else { "" };
            for finder in &self.all[self.filter.range(lexeme.token)] {
                if finder.level > level || !finder.trigger.is(lexeme.token, spelling) {
                    continue;
                }

                let before = ahead.changes;
                (finder.find)(&mut ahead, at);
                if ahead.changes > before {
                    found(finder, tokens[at.max(1).min(tokens.len() - 1)].span);
                }
            }
        }

        if ahead.changes > 0 {
            ahead.apply(edited);
        }

        spare::keep(&BRACKETS, ahead.brackets);
        spare::keep(&EDITS, ahead.edits);
        ahead.changes > 0
    }
}

fn pair_brackets(tokens: &[Lexeme]) -> Vec<Nesting> {
    let mut brackets = spare::take(&BRACKETS);
    let mut open = 0;
    for (index, lexeme) in (0..).zip(tokens) {
        let mut nesting = Nesting { partner: 0, enclosing: open };
        match lexeme.token {
            Token::OpenParen | Token::OpenBrace | Token::OpenBracket => open = index,
            Token::CloseParen | Token::CloseBrace | Token::CloseBracket if open > 0 => {
                let opening = &mut brackets[open as usize];
                opening.partner = index;
                nesting = Nesting { partner: open, enclosing: opening.enclosing };
                open = nesting.enclosing;
            }
            _ => {}
        }
        brackets.push(nesting);
    }

    brackets
}

impl<'a> Lookahead<'a> {
    /// The `--source` in force.
    pub fn level(&self) -> u32 {
        self.level
    }

    /// The index just past the last token. The first is at 1.
    pub fn end(&self) -> usize {
        self.tokens.len()
    }

    /// The token at an index, or [`Token::End`].
    #[inline]
    pub fn token(&self, at: usize) -> Token {
        self.tokens.get(at).map_or(Token::End, |lexeme| lexeme.token)
    }

    /// The token `distance` before an index.
    #[inline]
    pub fn before(&self, at: usize, distance: usize) -> Token {
        self.token(at.saturating_sub(distance))
    }

    /// A token's text.
    pub fn spelling(&self, at: usize) -> &'a str {
        self.tokens
            .get(at)
            .and_then(|lexeme| self.text.get(lexeme.span.range()))
            .unwrap_or_default()
    }

    /// Whether the token is an identifier.
    #[inline]
    pub fn is_name(&self, at: usize) -> bool {
        matches!(self.token(at), Token::Identifier(_))
    }

    /// Whether the token is the identifier `word`.
    pub fn is_word(&self, at: usize, word: &str) -> bool {
        matches!(self.token(at), Token::Identifier(name) if name == word)
    }

    /// Whether these tokens start at an index, with no space between them.
    #[inline]
    pub fn is_run(&self, at: usize, run: &[Token]) -> bool {
        let touches = |index: usize| {
            index == at || self.tokens[index - 1].span.end == self.tokens[index].span.start
        };
        (at..).zip(run).all(|(index, &token)| self.token(index) == token && touches(index))
    }

    /// The bracket that closes or opens the one at an index.
    #[inline]
    pub fn partner(&self, at: usize) -> Option<usize> {
        Some(self.brackets.get(at)?.partner as usize).filter(|&partner| partner > 0)
    }

    /// The opening bracket of the innermost pair around an index.
    pub fn enclosing(&self, at: usize) -> Option<usize> {
        Some(self.brackets.get(at)?.enclosing as usize).filter(|&open| open > 0)
    }

    /// Whether some lookahead has already marked, removed or split the token.
    #[inline]
    pub fn is_marked(&self, at: usize) -> bool {
        self.edits.get(at).is_some_and(|&edit| edit != Edit::None)
    }

    /// Whether the token is known to [close](Self::close_types) a list of types.
    pub fn closes_types(&self, at: usize) -> bool {
        self.edits.get(at) == Some(&Edit::Close)
    }

    /// Turns a token into the terminal that a level's grammar writes as `"level::word"`.
    pub fn mark(&mut self, at: usize, terminal: &str) {
        self.mark_run(at, 1, terminal);
    }

    /// Turns `length` tokens into one terminal.
    pub fn mark_run(&mut self, at: usize, length: u8, terminal: &str) {
        self.edit(at, Edit::Mark(self.number(terminal), length - 1));
        (1..length).for_each(|next| self.remove(at + usize::from(next)));
    }

    /// Puts a terminal that covers no text before a token.
    pub fn insert(&mut self, at: usize, terminal: &str) {
        self.inserted.push((at, self.number(terminal)));
        self.changes += 1;
    }

    /// Hides a token from the parser.
    pub fn remove(&mut self, at: usize) {
        self.edit(at, Edit::Drop);
    }

    /// Gives the parser each `>` of a token such as `>>` by itself.
    pub fn close_types(&mut self, at: usize) {
        self.edit(at, Edit::Close);
    }

    /// Moves tokens to the end of the file, where one `terminal` comes before all that were moved.
    pub fn set_aside(&mut self, tokens: Range<usize>, terminal: &str) {
        if self.asides.last().is_none_or(|last| last.end <= tokens.start) {
            self.asides_terminal = self.number(terminal);
            self.asides.push(tokens);
            self.changes += 1;
        }
    }

    fn edit(&mut self, at: usize, edit: Edit) {
        if let Some(old) = self.edits.get_mut(at) {
            self.changes += usize::from(std::mem::replace(old, edit) != edit);
        }
    }

    /// The number of the terminal `"level::word"`.
    fn number(&self, terminal: &str) -> u16 {
        // A search for one character is much quicker than one for `::`.
        let (level, rest) = terminal.split_once(':').unwrap_or_default();
        let word = rest.strip_prefix(':').unwrap_or_default();
        let number = self.terminals.iter().rposition(|known| known.1 == word && known.0 == level);
        number.unwrap_or_else(|| panic!("no grammar has the terminal \"{terminal}\"")) as u16
    }

    /// Appends the parser's input to `out`: the edited tokens, and then those that were set aside.
    fn apply(&mut self, out: &mut Vec<Lexeme>) {
        self.inserted.sort_by_key(|(at, _)| *at);
        let mut start = 0;
        for aside in &self.asides {
            self.copy(start..aside.start, out);
            start = aside.end;
        }
        self.copy(start..self.tokens.len() + 1, out);

        if let Some(first) = self.asides.first() {
            out.push(Lexeme {
                token: Token::Extension(self.asides_terminal),
                ..self.tokens[first.start]
            });
            self.asides.iter().for_each(|aside| self.copy(aside.clone(), out));
        }
    }

    /// Appends a range of tokens to `out`, with their edits and the terminals inserted before them.
    fn copy(&self, range: Range<usize>, out: &mut Vec<Lexeme>) {
        let first_inserted = self.inserted.partition_point(|(at, _)| *at < range.start);
        let mut inserted = &self.inserted[first_inserted..];
        let mut at = range.start;
        while at < range.end {
            // Copy the unchanged tokens up to the next edit or insertion in one go.
            let next_inserted = inserted.first().map_or(usize::MAX, |(place, _)| *place);
            let limit = range.end.min(next_inserted).min(self.edits.len());
            let edits = self.edits.get(at..limit).unwrap_or_default();
            let unchanged = edits.iter().take_while(|edit| matches!(edit, Edit::None)).count();
            out.extend_from_slice(self.tokens.get(at..at + unchanged).unwrap_or_default());
            at += unchanged;
            if at == range.end {
                return;
            }

            while let [(place, number), rest @ ..] = inserted
                && *place == at
            {
                let offset = self
                    .tokens
                    .get(at)
                    .map_or_else(|| self.tokens[at - 1].span.end, |next| next.span.start);
                out.push(Lexeme {
                    token: Token::Extension(*number),
                    span: Span::new(offset, offset),
                });
                inserted = rest;
            }

            let Some(&Lexeme { token, span }) = self.tokens.get(at) else { return };
            match self.edits[at] {
                Edit::None => out.push(Lexeme { token, span }),
                Edit::Drop => {}
                Edit::Mark(number, more) => {
                    let span = Span::new(span.start, self.tokens[at + usize::from(more)].span.end);
                    out.push(Lexeme { token: Token::Extension(number), span });
                }
                Edit::Close => out.extend(
                    (span.start..span.end)
                        .map(|at| Lexeme { token: Token::Greater, span: Span::new(at, at + 1) }),
                ),
            }

            at += 1;
        }
    }
}
