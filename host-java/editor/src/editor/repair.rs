//! Finishes the line that is being typed, so that the word at the cursor has a place in a tree.
//!
//! The parser's own recovery will not do: it looks for the smallest change, which is often to drop
//! that very word.

use super::{Edit, Editor, edited, line_start, translated, word_at};
use crate::{Cx, Language, Source, Span};
use ablej_syntax::holes::{closer_at, tokens_of};
use ablej_syntax::parse::reach_of;
use ablej_syntax::{Lexeme, Token};

/// Stands for a word of which nothing is typed yet.
const PLACEHOLDER: &str = "ablejCursor";
/// How many tokens after the line must parse for an ending to be accepted.
const PROOF: usize = 3;
/// How many tokens after the line are parsed at all, so that the levels' lookaheads can see them.
const LOOKAHEAD: usize = 40;

/// When [`PLACEHOLDER`] is put in at the cursor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Word {
    /// Whenever the cursor is not on a name.
    Always,
    /// As for `Always`, and this text follows the word.
    Before(&'static str),
    /// Only where an argument is missing.
    AsArgument,
}

impl Editor {
    /// Asks about the file with its line finished. The question gets the word at the cursor, and
    /// the cursor. There is no answer in a comment.
    pub(super) fn ask_finished<T: Send>(
        &mut self,
        mut source: Source,
        is_excerpt: bool,
        offset: u32,
        word: Word,
        question: impl FnOnce(&Cx, Span, u32) -> Option<T> + Send,
    ) -> Option<T> {
        let path = source.path.clone();
        let language = self.workspace.language();
        let offset = source.text.floor_char_boundary(offset as usize) as u32;
        self.workspace.source(&path)?;

        // The word has no token of its own until the string's hole around it is closed.
        let word_end = word_at(&source.text, offset).end as usize;
        let closer =
            source.text.contains("\\{").then(|| closer_at(&source.text, word_end)).flatten();
        source.text.insert_str(word_end, closer.unwrap_or_default());
        let text = &source.text;

        let edits = self
            .workspace
            .with_large_stack(|| Some(Line::around(text, offset)?.finish(language, word)))?;
        let revision = if edits.is_empty() && closer.is_none() && !is_excerpt {
            self.workspace.set(source);
            self.workspace.present()
        } else {
            self.workspace
                .supposing(vec![(path.clone(), Source { text: edited(text, &edits), ..source })])
        };

        revision.ask(&path, |cx| {
            let offset = translated(cx, offset);
            question(cx, word_at(super::whole_text(cx), offset), offset)
        })?
    }
}

/// The line that is being typed.
struct Line<'a> {
    text: &'a str,
    /// The word at the cursor, which may be empty.
    word: Span,
    /// Whether that word is an identifier.
    is_name: bool,
    /// The token before the word.
    previous: Token,
    /// The last token on the line, if it comes after the word.
    last: Option<Token>,
    /// Where the line's last token ends.
    end: u32,
    /// What closes the brackets that the statement has opened and that the file never closes.
    closers: String,
    /// The same, with the braces that the line itself opens, as a lambda's body does.
    closers_with_braces: String,
    /// Whether the line ends inside a `case` label.
    is_label: bool,
    /// Up to [`LOOKAHEAD`] tokens after the line.
    following: Vec<(Token, Span)>,
}

impl<'a> Line<'a> {
    /// The line around the cursor, unless the cursor is in a comment.
    fn around(text: &'a str, offset: u32) -> Option<Line<'a>> {
        let word = word_at(text, offset);
        let start = line_start(text, offset) as u32;
        let line_end = text[offset as usize..]
            .find(['\n', '\r'])
            .map_or(text.len() as u32, |at| offset + at as u32);
        let mut line = Line {
            text,
            word,
            is_name: false,
            previous: Token::End,
            last: None,
            end: word.end,
            closers: String::new(),
            closers_with_braces: String::new(),
            is_label: false,
            following: Vec::new(),
        };

        // The closers of the brackets that are open at the end of the line, and how many of them
        // the following lines supply.
        let mut open = Vec::new();
        let mut open_before_line = 0;
        let mut closed_later = 0;
        let mut depth_after = 0usize;
        for Lexeme { token, span } in tokens_of(text) {
            match token {
                Token::Comment
                    if span.start < offset
                        && (offset < span.end
                            || (offset == span.end && !text[span.range()].ends_with("*/"))) =>
                {
                    return None;
                }
                Token::Comment => {}
                _ if span.start >= line_end => {
                    match token {
                        Token::OpenParen | Token::OpenBracket => depth_after += 1,
                        Token::CloseParen | Token::CloseBracket if depth_after > 0 => {
                            depth_after -= 1
                        }
                        Token::CloseParen | Token::CloseBracket if !line.has_ended() => {
                            closed_later += 1
                        }
                        _ => {}
                    }
                    line.following.push((token, span));
                    if line.following.len() == LOOKAHEAD {
                        break;
                    }
                }
                _ => {
                    track_brackets(&mut open, token);
                    open_before_line = match span.start < start {
                        true => open.len(),
                        false => open_before_line.min(open.len()),
                    };
                    line.is_name |= span == word && matches!(token, Token::Identifier(_));

                    // A label ends at its `:`, or at the `-` of its arrow.
                    let starts_label = token == Token::Case && span.start >= start;
                    let ends_label = matches!(&text[span.range()], ":" | "-");
                    line.is_label = (line.is_label || starts_label) && !ends_label;

                    if span.end <= word.start {
                        line.previous = token;
                    } else if span.end > word.end {
                        line.last = Some(token);
                        line.end = span.end;
                    }
                }
            }
        }

        // Only the braces inside the line's outermost parenthesis belong to its statement.
        let of_line = open[open_before_line..].iter().skip_while(|&&closer| closer == '}');
        let closers: Vec<&str> = of_line
            .map(|closer| match closer {
                '}' => ";}",
                ')' => ")",
                _ => "]",
            })
            .collect();
        line.closers_with_braces = closers.into_iter().rev().collect();

        line.closers =
            open.into_iter().rev().take_while(|&closer| closer != '}').skip(closed_later).collect();
        Some(line)
    }

    /// Whether the tokens after the line have gone past the end of a statement.
    fn has_ended(&self) -> bool {
        self.following
            .iter()
            .any(|(token, _)| matches!(token, Token::Semicolon | Token::CloseBrace))
    }

    /// The endings to try for the line, the likeliest first.
    fn endings(&self) -> Vec<String> {
        use Token::*;
        let closed = |ending: &str| format!("{}{ending}", self.closers);
        let is_open = matches!(self.last, None | Some(Identifier(_) | CloseParen | CloseBracket));
        let goes_on = matches!(
            self.following.first(),
            Some((Dot | CloseParen | Comma | Question | Colon | OpenBrace, _))
        );

        let mut endings =
            vec![closed(";"), closed(" {}"), String::new(), closed(" -> {}"), ";) {}".to_owned()];
        // An extension's construct may have braces of its own.
        endings.extend([closed("};"), closed("}) {}")]);
        if self.closers_with_braces.contains('}') {
            endings.push(format!("{};", self.closers_with_braces));
        }

        if !is_open || goes_on {
            // The line probably goes on, so try first to add nothing.
            endings[..3].rotate_right(1);
        } else if self.is_label {
            endings.insert(0, closed(":"));
        }

        endings
    }

    /// The edits with which the parser gets past the line, or failing that, furthest.
    fn finish(&self, language: &Language, word: Word) -> Vec<Edit> {
        let wants_word = match word {
            Word::Always | Word::Before(_) => !self.is_name,
            Word::AsArgument => {
                self.word.range().is_empty()
                    && matches!(self.previous, Token::Comma | Token::OpenParen | Token::Colon)
            }
        };
        let placeholder = if wants_word { PLACEHOLDER } else { "" };

        let offset_of = |count: usize| {
            self.following.get(count - 1).map_or(self.text.len(), |(_, span)| span.start as usize)
        };
        let enough = offset_of(PROOF);
        let excerpt = &self.text[..offset_of(LOOKAHEAD)];
        let insert = |at: u32, text: String| Edit { span: Span::new(at, at), text };

        // A word may be a value, a method or a class to create, or the type of a declaration.
        let rests = if let Word::Before(rest) = word { vec![rest] } else { vec!["", "()", " x"] };

        let mut best = (0, Vec::new());
        for ending in self.endings() {
            for rest in &rests {
                let mut edits = vec![
                    insert(self.word.end, format!("{placeholder}{rest}")),
                    insert(self.end, ending.clone()),
                ];
                edits.retain(|edit| !edit.text.is_empty());

                let added: usize = edits.iter().map(|edit| edit.text.len()).sum();
                let reach_with_edits = reach_of(&language.dialect, &edited(excerpt, &edits));
                let reach = (reach_with_edits as usize).saturating_sub(added);
                // If the parser fails on an earlier line, no ending can do better than another.
                let fails_earlier = reach + added < line_start(self.text, self.word.start);
                if reach > enough || fails_earlier {
                    return edits;
                }
                if reach > best.0 {
                    best = (reach, edits);
                }
            }
        }

        best.1
    }
}

/// Keeps a stack of the closers that the tokens so far still need.
fn track_brackets(open: &mut Vec<char>, token: Token) {
    match token {
        Token::OpenParen => open.push(')'),
        Token::OpenBracket => open.push(']'),
        Token::OpenBrace => open.push('}'),
        Token::CloseParen | Token::CloseBracket => _ = open.pop_if(|closer| *closer != '}'),
        Token::CloseBrace => while open.pop().is_some_and(|closer| closer != '}') {},
        _ => {}
    }
}
