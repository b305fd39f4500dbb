//! Turns text into tokens, and lets extensions' markers turn some of those into their own
//! terminals.

mod parts;
mod rewriting;
mod strings;

use super::common::{WORDS, Words, common_token};
use super::dialect::{Marker, level_name};
use super::{Goal, Lexeme, Token};
use crate::dialect::Dialect;
use crate::{FileId, Finding, Message, Name, Span, diagnostics};
use logos::Logos;
use std::collections::VecDeque;
use std::ops::Range;

/// The deepest nesting of brackets that a file may have.
pub(crate) const DEEPEST_NESTING: usize = 5_000;

/// The most tokens and comments that a file may have. This bounds the parser's memory.
pub(crate) const MOST_TOKENS: usize = 4_000_000;

/// How far back a marker that shares its trigger with another extension's can see.
const LONGEST_LOOK_BEHIND: usize = 32;

/// The token stream, as an extension's marker (`Registry::marker`) sees it.
///
/// A marker looks around with [`peek`](Self::peek) and [`behind`](Self::behind). If what it sees
/// cannot be Java, it turns tokens into its own terminals with [`mark`](Self::mark); if it consumes
/// nothing, the text stays Java.
pub struct Scanner<'a> {
    dialect: &'a Dialect,
    file: FileId,
    text: &'a str,
    /// The text for the fast path of [`common_token`], which counts no tokens. It is empty if the
    /// file is long enough to pass [`MOST_TOKENS`].
    uncounted: &'a [u8],
    /// Where the next token to be lexed starts, or the space before it.
    at: usize,
    /// Where the text ends for now: at the end of the file, or of a string's hole.
    end: usize,
    /// The tokens that were lexed for a look ahead, and are not consumed yet.
    ahead: VecDeque<Lexeme>,
    /// How many brackets are open.
    depth: usize,
    /// The innermost marker that is running.
    active: Option<&'a Marker>,
    /// Where that marker's trigger stands.
    trigger: Span,
    /// How many markers are running, one inside another.
    running: usize,
    brackets: rewriting::Brackets,
    type_names: rewriting::TypeNames,
    pub(crate) gaps: parts::Gaps,
    #[doc(hidden)]
    /// The tokens that were consumed, which the parser will read.
    pub tokens: Vec<Lexeme>,
    pub(crate) comments: Vec<Span>,
    pub(crate) errors: Vec<Finding>,
    /// Whether a limit ended the scan early.
    pub(crate) gave_up: bool,
    /// The features that are off, and whose markers found their syntax.
    pub(crate) idle_features: Vec<&'static str>,
}

impl<'a> Scanner<'a> {
    /// Scans a whole file.
    #[doc(hidden)]
    pub fn scan(dialect: &'a Dialect, file: FileId, text: &'a str) -> Scanner<'a> {
        Scanner::scan_into(Vec::with_capacity(text.len() / 8), dialect, file, text)
    }

    /// Scans a template, which is less than a file.
    #[doc(hidden)]
    pub fn scan_phrase(dialect: &'a Dialect, goal: Goal, text: &'a str) -> Scanner<'a> {
        Scanner::scan_for(goal, Vec::new(), dialect, FileId(0), text)
    }

    /// Scans a file into `tokens`, an empty buffer whose memory is reused.
    pub(super) fn scan_into(
        tokens: Vec<Lexeme>,
        dialect: &'a Dialect,
        file: FileId,
        text: &'a str,
    ) -> Scanner<'a> {
        Scanner::scan_for(Goal::Unit, tokens, dialect, file, text)
    }

    fn scan_for(
        goal: Goal,
        tokens: Vec<Lexeme>,
        dialect: &'a Dialect,
        file: FileId,
        text: &'a str,
    ) -> Scanner<'a> {
        // A final Ctrl-Z is ignored (JLS 3.5).
        let text = text.strip_suffix('\x1A').unwrap_or(text);
        let mut scanner = Scanner::new(goal, tokens, dialect, file, text);
        scanner.scan_part(0..text.len());
        scanner
    }

    fn new(
        goal: Goal,
        mut tokens: Vec<Lexeme>,
        dialect: &'a Dialect,
        file: FileId,
        text: &'a str,
    ) -> Scanner<'a> {
        tokens.push(Lexeme { token: Token::Start(goal), span: Span::default() });
        Scanner {
            dialect,
            file,
            text,
            uncounted: &[],
            at: 0,
            end: 0,
            ahead: VecDeque::new(),
            depth: 0,
            active: None,
            trigger: Span::default(),
            running: 0,
            brackets: rewriting::Brackets::default(),
            type_names: None,
            gaps: parts::Gaps::default(),
            tokens,
            comments: Vec::new(),
            errors: Vec::new(),
            gave_up: false,
            idle_features: Vec::new(),
        }
    }

    /// Consumes a part of the text. Markers see the text end with it.
    fn scan_part(&mut self, part: Range<usize>) {
        self.uncounted =
            if part.len() < MOST_TOKENS { &self.text.as_bytes()[..part.end] } else { &[] };
        self.at = part.start;
        self.end = part.end;
        self.ahead.clear();
        WORDS.with(|words| while self.pass_plain(words) != Token::End {});
    }

    /// The token `distance` ahead. A marker's trigger is at distance 0.
    pub fn peek(&mut self, distance: usize) -> Token {
        self.lexeme(distance).token
    }

    /// The `--source` in force, where 4 stands for 1.4.
    pub fn level(&self) -> u32 {
        self.dialect.level
    }

    /// The token `distance` ahead, with its span.
    #[inline]
    pub fn lexeme(&mut self, distance: usize) -> Lexeme {
        while self.ahead.len() <= distance {
            self.look_further();
        }
        self.ahead[distance]
    }

    #[inline(never)]
    fn look_further(&mut self) {
        let lexeme = strings::as_java(self.lex());
        if lexeme.token == Token::End {
            self.gaps.note_look_at_end(self.end);
        }
        self.ahead.push_back(lexeme);
    }

    /// Whether the token `distance` ahead is the identifier `word`.
    pub fn is_word(&mut self, distance: usize, word: &str) -> bool {
        matches!(self.peek(distance), Token::Identifier(name) if name == word)
    }

    /// Whether the token `distance` ahead is an identifier.
    pub fn is_identifier(&mut self, distance: usize) -> bool {
        matches!(self.peek(distance), Token::Identifier(_))
    }

    /// Whether `<` and a primitive's keyword stand `distance` ahead, as in `Word<double>`. In Java
    /// those can only start a comparison with a class literal, such as
    /// `n < int[].class.hashCode()`, which does not count.
    pub fn is_primitive_argument(&mut self, distance: usize) -> bool {
        use Token::*;
        let is_primitive =
            |token| matches!(token, Boolean | Byte | Short | Char | Int | Long | Float | Double);

        // To the scanner, the `@` of an annotation before the brackets is invalid.
        self.peek(distance) == Less
            && is_primitive(self.peek(distance + 1))
            && !matches!(self.peek(distance + 2), Dot | OpenBracket | Invalid)
    }

    /// The token `distance` before the next one; 1 is the last that was consumed.
    pub fn behind(&self, distance: usize) -> Token {
        let index = self.tokens.len().checked_sub(distance);
        self.gaps.note_look_behind(index.unwrap_or(0));
        index
            .and_then(|index| self.tokens.get(index))
            .map_or(Token::Start(Goal::Unit), |lexeme| lexeme.token)
    }

    /// Whether the last consumed token is one after which a statement or a member may start.
    pub fn at_boundary(&self) -> bool {
        use Token::*;
        // A gap lies between members, so it does not change the answer, and need not be noted.
        let last = self.tokens.last().map(|lexeme| lexeme.token);
        matches!(last, None | Some(Semicolon | OpenBrace | CloseBrace | Colon | Start(_)))
    }

    /// The distance just past the bracket that closes the one at `distance`.
    pub fn after_brackets(&mut self, distance: usize) -> Option<usize> {
        let mut depth = 0usize;
        for at in distance.. {
            match self.peek(at) {
                Token::OpenParen | Token::OpenBrace | Token::OpenBracket
                    if depth < DEEPEST_NESTING =>
                {
                    depth += 1
                }
                Token::CloseParen | Token::CloseBrace | Token::CloseBracket if depth == 1 => {
                    return Some(at + 1);
                }
                Token::CloseParen | Token::CloseBrace | Token::CloseBracket if depth > 1 => {
                    depth -= 1
                }
                Token::OpenParen | Token::OpenBrace | Token::OpenBracket | Token::End => break,
                _ if depth == 0 => break,
                _ => {}
            }
        }

        None
    }

    /// Consumes the next token as the terminal that the extension's fragment calls
    /// `"feature::terminal"`.
    pub fn mark(&mut self, terminal: &str) {
        let span = self.take().span;
        self.emit(terminal, span);
    }

    /// Emits a terminal that covers no text, before the next token.
    pub fn insert(&mut self, terminal: &str) {
        let start = self.lexeme(0).span.start;
        self.emit(terminal, Span::new(start, start));
    }

    /// The text from the next token on, for an extension that lexes for itself. Java's comments and
    /// white space before it are skipped.
    pub fn rest(&mut self) -> &'a str {
        let start = self.lexeme(0).span.start;
        &self.text[start as usize..self.end]
    }

    /// Consumes the first `length` bytes of [`rest`](Self::rest) as a terminal.
    pub fn mark_text(&mut self, terminal: &str, length: usize) {
        let start = self.lexeme(0).span.start;
        let end = self.text.ceil_char_boundary(start as usize + length).min(self.end);
        self.ahead.clear();
        self.comments.truncate(self.comments.partition_point(|comment| comment.start < start));
        self.at = end;
        self.emit(terminal, Span::new(start, end as u32));
    }

    /// Consumes the next token as Java would, giving markers their turn, and returns what it was
    /// before they had it.
    pub fn pass(&mut self) -> Token {
        let lexeme = strings::as_java(self.ahead.pop_front().unwrap_or_else(|| self.lex()));
        let trigger = self.as_trigger(lexeme);
        if !self.dialect.filter.admits(trigger) {
            return self.keep(lexeme);
        }
        self.ahead.push_front(lexeme);
        self.offer(Lexeme { token: trigger, ..lexeme });
        lexeme.token
    }

    /// The scanner's hot loop: consumes tokens up to one that a marker may want, and
    /// [passes](Self::pass) that.
    fn pass_plain(&mut self, words: &Words) -> Token {
        let filter = &*self.dialect.filter;
        let text = self.uncounted;
        let mut at = self.at;
        while self.ahead.is_empty() {
            let lexeme = common_token(words, text, &mut at).unwrap_or_else(|| {
                self.at = at;
                let lexeme = self.lex_any();
                at = self.at;
                lexeme
            });

            let is_wanted = filter.admits(lexeme.token)
                && filter.admits_next(lexeme.token, text.get(at).copied())
                && filter.admits_after(lexeme.token, &self.tokens);
            if is_wanted || lexeme.token == Token::End || self.depth == DEEPEST_NESTING {
                self.at = at;
                self.ahead.push_back(lexeme);
                break;
            }

            self.depth = self.depth.saturating_add_signed(nesting(lexeme.token));
            self.tokens.push(lexeme);
        }

        self.pass()
    }

    /// Offers the next token to the markers that it triggers. The first that consumes anything
    /// wins, and without one the token stays Java.
    fn offer(&mut self, Lexeme { token, span }: Lexeme) {
        let dialect = self.dialect;
        let active = self.active;
        let trigger = self.trigger;
        let spelling = if token == Token::Invalid { &self.text[span.range()] } else { "" };

        // A marker that passes its own trigger must not be asked about it again.
        let is_running = |marker: &Marker| {
            trigger == span && active.is_some_and(|active| std::ptr::eq(active, marker))
        };
        let mut markers = dialect.markers[dialect.filter.range(token)]
            .iter()
            .filter(|marker| marker.trigger.is(token, spelling) && !is_running(marker));
        while let Some(marker) = markers.next().filter(|_| !self.gave_up) {
            // Keep a copy of the scanner, to see whether another extension would have won too.
            let rivals = markers
                .clone()
                .filter(|rival| rival.owner != marker.owner && dialect.is_enabled(rival.owner));
            let start = rivals.clone().next().map(|_| Box::new(self.fork()));
            let consumed = self.tokens.len();
            self.run(marker, span);
            if self.tokens.len() > consumed {
                if let Some(start) = start {
                    self.report_rivals(*start, marker, &rivals.collect::<Vec<_>>(), span);
                }
                return;
            }
        }

        self.keep_next();
    }

    /// A scanner at the same place, with enough of the past for a marker to look behind.
    fn fork(&self) -> Scanner<'a> {
        let tokens = self.tokens[self.tokens.len().saturating_sub(LONGEST_LOOK_BEHIND)..].to_vec();
        Scanner {
            ahead: self.ahead.clone(),
            tokens,
            comments: Vec::new(),
            errors: Vec::new(),
            idle_features: Vec::new(),
            brackets: rewriting::Brackets::default(),
            type_names: None,
            gaps: parts::Gaps::default(),
            ..*self
        }
    }

    /// Reports the first of the `rivals` that also marks something, when it is run from `start`.
    fn report_rivals(
        &mut self,
        mut start: Scanner<'a>,
        winner: &Marker,
        rivals: &[&'a Marker],
        span: Span,
    ) {
        let consumed = start.tokens.len();
        let also_marks = |rival: &&&'a Marker| {
            start.run(rival, span);
            start.tokens.len() > consumed
        };
        if let Some(rival) = rivals.iter().find(also_marks) {
            let word = &self.text[span.range()];
            self.report(span, diagnostics::contested_word(winner.owner, rival.owner, word));
        }
    }

    /// Consumes the next token as a plain Java token, without giving markers their turn.
    pub fn keep_next(&mut self) -> Token {
        let lexeme = self.take();
        self.keep(lexeme)
    }

    /// Consumes an opening bracket, the Java inside it and its closing bracket.
    pub fn pass_brackets(&mut self) {
        let outside = self.depth;
        while self.pass() != Token::End && self.depth > outside {}
    }

    /// Reports a syntax error.
    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(span, diagnostics::syntax_error(message.into()));
    }

    fn report(&mut self, span: Span, message: Message) {
        self.errors.push(message.at(self.file, span));
    }

    /// Runs one marker. Its panic is reported, and so is its success if its feature is off.
    fn run(&mut self, marker: &'a Marker, span: Span) {
        if self.running == DEEPEST_NESTING {
            return self.refuse_nesting(span);
        }

        let consumed = self.tokens.len();
        let outer = self.active.replace(marker);
        let outer_trigger = std::mem::replace(&mut self.trigger, span);
        self.running += 1;

        let outcome = crate::panics::catching(|| (marker.scan)(self));
        self.running -= 1;
        if let Err(cause) = outcome
            && self.dialect.is_enabled(marker.owner)
        {
            self.report(span, diagnostics::extension_defect(marker.owner, cause));
        }

        self.active = outer;
        self.trigger = outer_trigger;
        if self.tokens.len() > consumed && !self.dialect.is_enabled(marker.owner) {
            if !self.idle_features.contains(&marker.owner) {
                self.idle_features.push(marker.owner);
            }
            let level = level_name(self.dialect.stated_level);
            self.report(span, diagnostics::feature_off(level, marker.owner));
        }
    }

    /// Appends a terminal of the running marker's extension.
    fn emit(&mut self, terminal: &str, span: Span) {
        let owner = self.active.map_or("", |marker| marker.owner);
        match self.dialect.syntax.terminals.iter().position(|&known| known == (owner, terminal)) {
            Some(number) => {
                self.tokens.push(Lexeme { token: Token::Extension(number as u16), span })
            }
            None => self.report(span, diagnostics::unknown_terminal(owner, terminal)),
        }
    }

    fn take(&mut self) -> Lexeme {
        let lexeme = self.lexeme(0);
        self.ahead.pop_front();
        lexeme
    }

    /// Appends a token as Java's, and tracks the depth of brackets.
    #[inline(always)]
    fn keep(&mut self, lexeme: Lexeme) -> Token {
        match self.depth.saturating_add_signed(nesting(lexeme.token)) {
            _ if lexeme.token == Token::End => return Token::End,
            depth if depth > DEEPEST_NESTING => self.refuse_nesting(lexeme.span),
            depth => self.depth = depth,
        }
        self.tokens.push(lexeme);
        lexeme.token
    }

    #[cold]
    fn refuse_nesting(&mut self, span: Span) {
        self.give_up(span, diagnostics::nested_too_deeply(DEEPEST_NESTING));
    }

    #[cold]
    fn give_up(&mut self, span: Span, message: Message) {
        self.report(span, message);
        self.gave_up = true;
        self.ahead.clear();
        self.at = self.text.len();
    }

    #[inline(always)]
    fn lex(&mut self) -> Lexeme {
        WORDS
            .with(|words| common_token(words, self.uncounted, &mut self.at))
            .unwrap_or_else(|| self.lex_any())
    }

    /// Lexes the next token with the full lexer, and records the comments before it.
    #[inline(never)]
    fn lex_any(&mut self) -> Lexeme {
        let mut lexer = Token::lexer(&self.text[..self.end]);
        lexer.bump(self.at.min(self.end));
        loop {
            let token = lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Invalid));
            let span = Span::new(lexer.span().start as u32, lexer.span().end as u32);
            self.at = self.at.max(lexer.span().end);
            if self.tokens.len() + self.ahead.len() + self.comments.len() > MOST_TOKENS
                && !self.gave_up
            {
                self.give_up(span, diagnostics::too_many_tokens(MOST_TOKENS));
                return Lexeme { token: Token::End, span };
            }

            if token == Token::Invalid && lexer.slice().starts_with('"') {
                return self.string_with_holes(span);
            }
            if token != Token::Comment {
                return Lexeme { token, span };
            }
            // A comment that is never closed becomes an invalid `/*`, for the parser to report.
            if lexer.slice().strip_prefix("/*").is_some_and(|rest| !rest.ends_with("*/")) {
                return Lexeme {
                    token: Token::Invalid,
                    span: Span::new(span.start, span.start + 2),
                };
            }
            self.comments.push(span);
        }
    }
}

/// How a token changes the depth of brackets.
#[inline(always)]
fn nesting(token: Token) -> isize {
    match token {
        Token::OpenParen | Token::OpenBrace | Token::OpenBracket => 1,
        Token::CloseParen | Token::CloseBrace | Token::CloseBracket => -1,
        _ => 0,
    }
}

/// The first token of `text`, or an identifier with that text if it starts with none.
pub fn single_token(text: &str) -> Token {
    Token::lexer(text)
        .next()
        .and_then(Result::ok)
        .unwrap_or_else(|| Token::Identifier(Name::new(text)))
}

/// The parts of the package name that a file starts with.
pub fn declared_package(text: &str) -> Vec<&'static str> {
    let mut tokens =
        Token::lexer(text).map_while(Result::ok).filter(|&token| token != Token::Comment);
    let name = |token| if let Token::Identifier(name) = token { Some(name.as_str()) } else { None };
    match tokens.next() {
        Some(Token::Package) => {
            tokens.filter(|&token| token != Token::Dot).map_while(name).collect()
        }
        _ => Vec::new(),
    }
}
