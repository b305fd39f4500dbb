//! Says where the lines of a tree must and may break, and where each comment belongs.
//!
//! `blocks` has what stands on lines of its own, `inline` what stands within a statement, and this
//! file what lies between two words.

mod blocks;
mod inline;

use crate::comments::{Comment, Comments};
use crate::lines::{Lines, is_in_name};
use crate::render::{Doc, Item};
use crate::style::Style;
use crate::tree::{Tree, Word};

pub fn unit(unit: &Tree, comments: Comments, lines: &Lines, style: &Style) -> Vec<Item> {
    let statement = Statement {
        written_indentation: 0,
        starts_line: true,
        is_first_line_changed: false,
        indentation: 0,
    };
    Layout { comments, lines, style, statement }.file(unit)
}

struct Layout<'a> {
    comments: Comments,
    lines: &'a Lines<'a>,
    style: &'a Style,
    /// The innermost statement or member that is being laid out.
    statement: Statement,
}

#[derive(Clone, Copy)]
struct Statement {
    /// The indentation of the source's line on which it starts.
    written_indentation: usize,
    /// Whether it starts that line, so that the user's line breaks inside it still make sense.
    starts_line: bool,
    is_first_line_changed: bool,
    /// The indentation that it gets, unless a lambda around it has been moved further in.
    indentation: usize,
}

/// What may separate two words, unless the user broke the line between them.
#[derive(Clone, Copy)]
enum Gap {
    /// A space if the translation has one.
    AsIs,
    Space,
    /// A line end if the group does not fit, and otherwise this text.
    Break(&'static str),
    /// As [`Doc::BreakIfBetter`].
    BreakIfBetter(&'static str),
    /// As [`Doc::BreakIfFull`].
    BreakIfFull,
    /// A line end, back at the statement's indentation.
    NewLine,
}

impl Layout<'_> {
    /// How far in from its statement the user put a line.
    fn written_offset(&self, line: usize) -> isize {
        let written = self.lines.indentation(line);
        let offset = written as isize - self.statement.written_indentation as isize;
        // What the user aligned with the first line is no longer in line with it if that changed.
        let continuation = 2 * self.style.indent as isize;
        if self.statement.is_first_line_changed { offset.min(continuation) } else { offset }
    }

    /// Whether the line break that the translation has between two words is the user's, and stays.
    fn keeps_break(&self, previous: &Word, next: &Word) -> bool {
        let is_stray_closer = !self.lines.is_untouched(next) && [";", ")"].contains(&&*next.text);
        self.statement.starts_line
            && next.follows(previous)
            && self.lines.is_at_users_break(next)
            && !is_stray_closer
    }

    /// Adds what stands between two words: comments, and then a space or a break.
    fn gap(&mut self, previous: &Word, next: &Word, gap: Gap, docs: &mut Vec<Doc>) {
        let kept = self.keeps_break(previous, next).then(|| self.written_offset(next.line));
        let comments = self.comments_between(previous, next);
        let line_end = || kept.map_or(Doc::ForcedBreak, Doc::NewLine);

        let mut must_break = false;
        for (position, comment) in comments.iter().enumerate() {
            if must_break || (!comment.follows_code && comment.ends_line) {
                let offset = self.written_offset(comment.line);
                docs.push(kept.map_or(Doc::ForcedBreak, |_| Doc::NewLine(offset)));
            } else if position > 0 || previous.text != "(" {
                docs.push(Doc::Text(" ".to_owned()));
            }
            docs.push(self.comment_text(comment));
            must_break = comment.is_line_comment();
        }

        docs.push(match gap {
            Gap::NewLine if kept.is_none() => Doc::NewLine(0),
            _ if must_break || kept.is_some() => line_end(),
            Gap::Break(text) if comments.is_empty() => Doc::Break(text),
            Gap::Break(_) => Doc::Break(" "),
            Gap::BreakIfBetter(text) => Doc::BreakIfBetter(text),
            Gap::BreakIfFull => Doc::BreakIfFull,
            Gap::AsIs if !self.is_spaced(previous, next) => return,
            _ => Doc::Text(" ".to_owned()),
        });
    }

    /// A comment before generated punctuation has strayed there from text that is gone. It waits
    /// for the next place where a line starts.
    fn comments_between(&mut self, previous: &Word, next: &Word) -> Vec<Comment> {
        let is_punctuation =
            [";", ")", ",", "{", "}", "else", "catch", "finally"].contains(&&*next.text);
        if (is_punctuation || previous.text == "else") && !self.lines.is_untouched(next) {
            return Vec::new();
        }
        self.comments.take(previous.end..next.start)
    }

    fn is_spaced(&self, previous: &Word, next: &Word) -> bool {
        if self.lines.is_untouched(next) && next.follows(previous) {
            return next.has_space_before;
        }

        let is_word_end = |character| is_in_name(character) || character == '\\';
        let would_join = previous.text.ends_with(is_word_end) && next.text.starts_with(is_word_end);
        let is_tight = [";", ",", ")", "]", "."].contains(&&*next.text)
            || ["(", "[", "!"].contains(&&*previous.text);
        let follows_keyword =
            ["return", "throw", "yield"].contains(&&*previous.text) && next.text != "(";
        would_join || (!is_tight && (next.has_space_before || follows_keyword))
    }

    fn comment_text(&self, comment: &Comment) -> Doc {
        Doc::Lines { text: comment.text.clone(), indentation: self.statement.written_indentation }
    }
}
