//! A second look at the tokens, in which levels turn some into terminals of their own. This keeps
//! the grammar LALR(1).

use super::spare::{self, Spare};
use super::trigger::{Filter, Trigger};
use super::{Lexeme, Token};
use crate::Span;
use std::ops::Range;

thread_local! {
    static BRACKETS: Spare<[u32; 2]> = const { Spare::new(Vec::new()) };
    static EDITS: Spare<Edit> = const { Spare::new(Vec::new()) };
}

/// One construct of a level, and the function that finds it.
pub struct Finder {
    pub trigger: Trigger,
    pub level: u32,
    /// Its name in the plural.
    pub construct: &'static str,
    pub find: fn(&mut Lookahead, usize),
}

/// The finders of some levels, the newest level's first.
pub struct Finders {
    all: Vec<Finder>,
    filter: Filter,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Edit {
    None,
    /// It becomes this terminal, with the next so many tokens.
    Mark(u16, u8),
    Drop,
    /// Each `>` in it closes a list of types.
    Close,
}

/// A file's tokens after extensions have marked theirs, as a level's
/// lookahead (`Registry::lookahead`) sees them. Tokens are known by index, and edits do not
/// change what [`token`](Self::token) gives.
pub struct Lookahead<'a> {
    text: &'a str,
    tokens: &'a [Lexeme],
    terminals: &'static [(&'static str, &'static str)],
    level: u32,
    /// For each token, its partner if it is a bracket, and the opening bracket around it; 0 is
    /// none.
    brackets: Vec<[u32; 2]>,
    edits: Vec<Edit>,
    inserted: Vec<(usize, u16)>,
    asides: Vec<Range<usize>>,
    asides_terminal: u16,
    changes: usize,
}

impl Finders {
    pub fn new(mut all: Vec<Finder>) -> Finders {
        all.sort_by_key(|finder| std::cmp::Reverse(finder.level));
        Finders { filter: Filter::new(all.iter().map(|finder| finder.trigger)), all }
    }

    /// Whether the parser's input differs from `tokens`, and is appended to `edited`. `found` is
    /// told of each construct.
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

        let (inserted, asides, asides_terminal, changes) = Default::default();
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
            inserted,
            asides,
            asides_terminal,
            changes,
        };

        for (at, lexeme) in
            tokens.iter().enumerate().filter(|(_, lexeme)| self.filter.admits(lexeme.token))
        {
            let spelling = if lexeme.token == Token::Invalid { ahead.spelling(at) } else { "" };
            let finders = self.all[self.filter.range(lexeme.token)].iter();
            for finder in finders
                .filter(|finder| finder.level <= level && finder.trigger.is(lexeme.token, spelling))
            {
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

fn pair_brackets(tokens: &[Lexeme]) -> Vec<[u32; 2]> {
    let mut brackets = spare::take(&BRACKETS);
    let mut open = 0;
    for (index, lexeme) in (0..).zip(tokens) {
        let mut entry = [0, open];
        match lexeme.token {
            Token::OpenParen | Token::OpenBrace | Token::OpenBracket => open = index,
            Token::CloseParen | Token::CloseBrace | Token::CloseBracket if open > 0 => {
                brackets[open as usize][0] = index;
                entry = [open, brackets[open as usize][1]];
                open = entry[1];
            }
            _ => {}
        }

        brackets.push(entry);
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
        Some(self.brackets.get(at)?[0] as usize).filter(|&partner| partner > 0)
    }

    /// The opening bracket of the innermost pair around an index.
    pub fn enclosing(&self, at: usize) -> Option<usize> {
        Some(self.brackets.get(at)?[1] as usize).filter(|&open| open > 0)
    }

    /// Whether a lookahead has dealt with the token.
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

    fn number(&self, terminal: &str) -> u16 {
        let (level, word) = terminal.split_once("::").unwrap_or_default();
        let number = self.terminals.iter().rposition(|known| known.1 == word && known.0 == level);
        number.unwrap_or_else(|| panic!("no grammar has the terminal \"{terminal}\"")) as u16
    }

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

    fn copy(&self, range: Range<usize>, out: &mut Vec<Lexeme>) {
        let mut inserted =
            &self.inserted[self.inserted.partition_point(|(at, _)| *at < range.start)..];
        let mut at = range.start;
        while at < range.end {
            let next_inserted = inserted.first().map_or(usize::MAX, |(place, _)| *place);
            let edits = self
                .edits
                .get(at..range.end.min(next_inserted).min(self.edits.len()))
                .unwrap_or_default();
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
