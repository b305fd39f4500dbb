//! Lays out statements and members, each on a line of its own, and the comments among them.

use super::{Gap, Layout, Statement};
use crate::comments::Comment;
use crate::render::{Block, Doc, Item};
use crate::style::{WIDEST, columns, split_lines};
use crate::tree::{Part, Tree, Word};
use ablej_host::Kind;

/// The items of a block, as they are being collected.
struct Items<'a> {
    owner: &'a Tree,
    items: Vec<Item>,
    /// The source's last line that has been laid out, unless that is above the file.
    previous_line: Option<usize>,
    /// The offset of generated items, and of the labels in a `switch`.
    usual_offset: isize,
    /// If the user opened the block, the indentation of the line that offsets count from.
    written_base: Option<usize>,
    /// Whether the next item needs a blank line before it.
    is_set_apart: bool,
}

impl Layout<'_> {
    pub(super) fn file(&mut self, unit: &Tree) -> Vec<Item> {
        let items = Items::new(unit, None, 0, Some(0));
        self.items(items, &unit.parts, usize::MAX)
    }

    /// Adds a block, the body of a class, or that of a `switch`.
    pub(super) fn block(&mut self, block: &Tree, is_in_expression: bool, docs: &mut Vec<Doc>) {
        let [open, inside @ .., close] = &block.parts[..] else {
            unreachable!("a block has two braces")
        };
        let open = open.first();
        let close = close.first();
        docs.push(Doc::Text(open.text.clone()));

        let first = inside.first().map_or(close, Part::first);
        let is_beside_brace = |comment: &Comment| comment.line == open.line && comment.ends_line;
        let beside_brace = self.comments.take_while(open.end..first.start, is_beside_brace);
        for comment in &beside_brace {
            docs.extend([Doc::Text(" ".to_owned()), self.comment_text(comment)]);
        }

        let base = match is_in_expression {
            true => self.lines.indentation(open.line),
            false => self.statement.written_indentation,
        };
        let written_base = self.lines.is_untouched(open).then_some(base);
        let offset_of = |word: &Word| {
            let base = written_base.filter(|_| self.lines.starts_line(word.start))?;
            Some(self.lines.indentation(word.line) as isize - base as isize)
        };
        let is_in_place = |part: &&Part| part.tree().is_none_or(|tree| !tree.is_moved);
        let usual_offset = inside.first().filter(is_in_place).and_then(|_| offset_of(first));
        let usual_offset = usual_offset.unwrap_or(self.style.indent as isize);
        let closing = offset_of(close).filter(|_| self.lines.is_untouched(close));

        let items = Items::new(block, Some(open.line), usual_offset, written_base);
        let items = self.items(items, inside, close.start);
        if !items.is_empty() || !beside_brace.is_empty() || closing.is_some() {
            docs.push(Doc::Block(Block { items, is_in_expression, closing: closing.or(Some(0)) }));
        }
        docs.push(Doc::Text(close.text.clone()));
    }

    /// Adds the body of an `if` or a loop on the next line, if that is where the user put it and it
    /// has no braces. Returns whether it did.
    pub(super) fn body_below(
        &mut self,
        owner: &Tree,
        position: usize,
        docs: &mut Vec<Doc>,
    ) -> bool {
        let body = &owner.parts[position];
        let before = owner.parts[position - 1].last();
        if body.kind() == Some(Kind::Block) || !self.keeps_break(before, body.first()) {
            return false;
        }

        let offset = self.written_offset(body.first().line);
        let items = Items::new(owner, Some(before.line), offset, None);
        let items = self.items(items, std::slice::from_ref(body), 0);
        docs.push(Doc::Block(Block { items, is_in_expression: false, closing: None }));
        true
    }

    /// Lays out the parts between two braces, and the comments before `end`.
    fn items(&mut self, mut items: Items, mut parts: &[Part], end: usize) -> Vec<Item> {
        while !parts.is_empty() {
            let offset = self.offset_of(&items, &parts[0]);
            let as_written = self.length_as_written(parts, offset);
            let (item, rest) = parts.split_at(as_written.max(item_length(parts)));
            self.add_item(&mut items, item, offset, as_written > 0);
            parts = rest;
        }

        let offset = items.usual_offset;
        for comment in self.comments.take(0..end) {
            self.add_comment(&mut items, &comment, offset);
        }
        items.items
    }

    /// How many of the first parts are whole items that can be copied from the source in one piece,
    /// to stand at `offset`.
    fn length_as_written(&self, parts: &[Part], offset: isize) -> usize {
        let mut length = 0;
        while length < parts.len() {
            let item = &parts[length..][..item_length(&parts[length..])];
            let is_adjacent = length == 0 || item[0].first().follows(parts[length - 1].last());
            if !is_adjacent || !self.stays_as_written(item, &parts[0], offset) {
                break;
            }
            length += item.len();
        }
        length
    }

    /// How far in an item stands: where the user put its `first` part, if that is known.
    fn offset_of(&self, items: &Items, first: &Part) -> isize {
        let word = first.first();
        let is_in_place = self.lines.is_untouched(word)
            && self.lines.starts_line(word.start)
            && first.tree().is_none_or(|tree| !tree.is_moved);
        let is_under_label =
            items.owner.kind == Kind::SwitchBlock && first.kind() != Some(Kind::Case);

        match items.written_base.filter(|_| is_in_place) {
            Some(base) => self.lines.indentation(word.line) as isize - base as isize,
            None if is_under_label => items.usual_offset + self.style.indent as isize,
            None => items.usual_offset,
        }
    }

    /// Whether these parts can be copied from the source, in a run that starts with `first` and is
    /// to stand at `offset`.
    fn stays_as_written(&self, parts: &[Part], first: &Part, offset: isize) -> bool {
        let start = parts[0].first();
        let end = parts[parts.len() - 1].last();
        if start.start > end.end
            || !self.lines.are_unchanged(start.line, self.lines.line_of(end.end))
        {
            return false;
        }

        let mut is_whole = start.number.is_some();
        let mut previous: Option<&Word> = None;
        for part in parts {
            part.each_word(&mut |word| {
                is_whole &= previous.is_none_or(|previous| word.follows(previous));
                previous = Some(word);
            });
        }

        // A line that generated code has pushed to the right may have to be broken.
        let indentation = self.statement.indentation.saturating_add_signed(offset);
        let shift = indentation.saturating_sub(self.lines.indentation(first.first().line));
        let text =
            &self.lines.translation[start.start - self.lines.before(start.start).len()..end.end];
        is_whole && (shift == 0 || split_lines(text).all(|line| columns(line) + shift <= WIDEST))
    }

    fn add_item(&mut self, items: &mut Items, parts: &[Part], offset: isize, is_as_written: bool) {
        let first = parts[0].first();
        let last = parts[parts.len() - 1].last();
        let code = first.start..last.end;
        let is_generated_member = !is_as_written
            && !self.lines.is_untouched(first)
            && matches!(items.owner.kind, Kind::Body | Kind::Unit)
            && matches!(
                parts[0].kind(),
                Some(Kind::Class | Kind::Method | Kind::Constructor | Kind::Initializer)
            );
        items.is_set_apart |= is_generated_member;

        for comment in self.comments.take(0..first.start) {
            self.add_comment(items, &comment, offset);
        }
        // A comment after a member that was one line is about all of it.
        if is_generated_member && first.line == last.line {
            for comment in self.comments.take_trailing(code.clone(), self.lines) {
                self.add_comment(items, &comment, offset);
            }
        }

        let outer = self.statement;
        self.statement = Statement {
            written_indentation: self.lines.indentation(first.line),
            starts_line: self.lines.starts_line(first.start),
            is_first_line_changed: !self.lines.is_untouched(first),
            indentation: outer.indentation.saturating_add_signed(offset),
        };
        let mut item = Item { offset, ..Item::default() };
        if is_as_written {
            item.content.push(self.as_written(first, last));
        } else {
            self.add_parts(parts, items.owner, &mut item.content);
        }
        self.statement = outer;

        // Comments that found no place inside the item, or that have several lines, go above it.
        let strayed = self.comments.take(code.clone());
        let after = self.comments.take_trailing(code, self.lines).into_iter();
        let (trailing, long): (Vec<_>, Vec<_>) = after.partition(|it| it.line == it.last_line);
        for mut comment in strayed.into_iter().chain(long) {
            comment.line = first.line;
            comment.last_line = first.line;
            self.add_comment(items, &comment, offset);
        }

        let texts: Vec<&str> = trailing.iter().map(|comment| comment.text.as_str()).collect();
        item.trailing = (!texts.is_empty()).then(|| texts.join(" "));
        items.push(item, first.line..=self.lines.line_of(last.end).max(first.line), self);
        items.is_set_apart = is_generated_member;
    }

    /// The source from one word to another, and the comments that end its last line.
    fn as_written(&mut self, first: &Word, last: &Word) -> Doc {
        self.comments.take(first.start..last.end);
        let trailing = self.comments.take_trailing(first.start..last.end, self.lines);
        let end = trailing.last().map_or(last.end, |comment| comment.start + comment.text.len());

        let text = self.lines.translation[first.start..end].to_owned();
        Doc::Lines { text, indentation: self.statement.written_indentation }
    }

    fn add_parts(&mut self, parts: &[Part], owner: &Tree, docs: &mut Vec<Doc>) {
        for (position, part) in parts.iter().enumerate() {
            if let Some(previous) = parts[..position].last() {
                let gap = match part.kind() {
                    None => Gap::AsIs,
                    Some(Kind::Block) => Gap::Space,
                    Some(_) => Gap::BreakIfBetter(" "),
                };
                self.gap(previous.last(), part.first(), gap, docs);
            }
            self.part(part, owner, docs);
        }
    }

    /// Adds a comment on a line of its own, before an item at `offset`.
    fn add_comment(&self, items: &mut Items, comment: &Comment, offset: isize) {
        let indentation = self.lines.indentation(comment.line);
        let is_in_place = !comment.follows_code
            && self.lines.are_unchanged(comment.line, comment.line)
            && items.previous_line.is_none_or(|line| self.lines.are_unchanged(line, line));
        let offset = match items.written_base.filter(|_| is_in_place) {
            Some(base) => indentation as isize - base as isize,
            None => offset,
        };

        let content = vec![Doc::Lines { text: comment.text.clone(), indentation }];
        items.push(
            Item { offset, content, ..Item::default() },
            comment.line..=comment.last_line,
            self,
        );
    }
}

impl<'a> Items<'a> {
    fn new(
        owner: &'a Tree,
        previous_line: Option<usize>,
        usual_offset: isize,
        written_base: Option<usize>,
    ) -> Items<'a> {
        Items {
            owner,
            items: Vec::new(),
            previous_line,
            usual_offset,
            written_base,
            is_set_apart: false,
        }
    }

    /// Adds an item that came from these lines, after the blank lines that the user left.
    fn push(&mut self, mut item: Item, lines: std::ops::RangeInclusive<usize>, layout: &Layout) {
        let written =
            self.previous_line.map_or(0, |line| layout.lines.blank_between(line, *lines.start()));
        let is_set_apart = std::mem::take(&mut self.is_set_apart);
        item.blank_lines_before = match self.items.is_empty() {
            true if self.written_base.is_none() => 0,
            true => written,
            false => written.max(is_set_apart.into()),
        };

        self.items.push(item);
        self.previous_line = self.previous_line.max(Some(*lines.end()));
    }
}

/// How many of the parts make up the first item. An enum's constant takes its comma, and a label
/// what follows its arrow, or a block on its line.
fn item_length(parts: &[Part]) -> usize {
    let takes_next = match parts {
        [Part::Tree(label), next, ..] if label.kind == Kind::Case => {
            label.last().text != ":"
                || (next.kind() == Some(Kind::Block) && next.first().line == label.last().line)
        }
        _ => false,
    };

    let trees = 1 + usize::from(takes_next);
    trees + parts[trees..].iter().take_while(|part| part.tree().is_none()).count()
}
