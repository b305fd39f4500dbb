//! Breaks and indents lines. A group that does not fit on its line breaks at each of its own
//! breaks, and the groups inside it then decide for themselves.

use crate::style::{Style, columns, split_lines};

/// A string is not split into pieces shorter than this, however deep it is indented.
const SHORTEST_PIECE: usize = 40;

/// A piece of a statement or a member.
pub enum Doc {
    Text(String),
    /// A string literal, which may be split into a sum of literals.
    Literal(String),
    /// Text that may have several lines. Those after the first move as their statement has, which
    /// had this indentation.
    Lines {
        text: String,
        indentation: usize,
    },
    /// A line end if its group does not fit, and otherwise this text.
    Break(&'static str),
    /// A line end if that saves breaking what follows, and otherwise this text.
    BreakIfBetter(&'static str),
    /// A line end if what follows does not fit, up to the next such break. Otherwise a space.
    BreakIfFull,
    /// A line end that its group must take, as after a line comment.
    ForcedBreak,
    /// A line end, with the next line this far in from its statement.
    NewLine(isize),
    Group(Vec<Doc>),
    /// A group whose lines align with its first, if that starts a line.
    Items(Vec<Doc>),
    Block(Block),
}

/// Items on lines of their own.
pub struct Block {
    pub items: Vec<Item>,
    /// Whether offsets count from the current line, as for a lambda, and not from the statement.
    pub is_in_expression: bool,
    /// The offset of the line that follows for the closing brace, if there is one.
    pub closing: Option<isize>,
}

/// A statement, a member or a comment that starts a line.
#[derive(Default)]
pub struct Item {
    pub blank_lines_before: usize,
    /// How far in it stands.
    pub offset: isize,
    pub content: Vec<Doc>,
    /// Comments for the end of its last line. If they do not fit there, they go above the item.
    pub trailing: Option<String>,
}

pub fn render(items: &[Item], style: &Style) -> String {
    let mut page = Page { style, lines: Vec::new(), statement: 0 };
    items.iter().for_each(|item| page.item(item, 0));
    page.lines.iter().flat_map(|line| [line, style.line_end]).collect()
}

struct Page<'a> {
    style: &'a Style,
    lines: Vec<String>,
    /// The indentation of the innermost item.
    statement: usize,
}

/// How far the measuring of some pieces got.
#[derive(PartialEq, Eq)]
enum Reach {
    /// Past their end.
    Through,
    /// To where a line ends, or may.
    LineEnd,
    /// To a forced break, or beyond the widest line.
    TooFar,
}

impl Page<'_> {
    fn line(&self) -> &str {
        self.lines.last().map_or("", String::as_str)
    }

    fn write(&mut self, text: &str) {
        if let Some(line) = self.lines.last_mut() {
            line.push_str(text);
        }
    }

    fn new_line(&mut self, indentation: usize) {
        self.lines.push(self.style.margin(indentation));
    }

    fn continuation(&self) -> usize {
        crate::style::indentation(self.line()) + 2 * self.style.indent
    }

    fn room(&self) -> usize {
        self.style.width.saturating_sub(columns(self.line()))
    }

    fn item(&mut self, item: &Item, base: usize) {
        let indentation = base.saturating_add_signed(item.offset);
        let outer = std::mem::replace(&mut self.statement, indentation);
        self.lines.extend(std::iter::repeat_n(String::new(), item.blank_lines_before));

        let first_line = self.lines.len();
        self.new_line(indentation);
        self.group(&item.content, 0, self.continuation());
        match &item.trailing {
            Some(comments) if columns(comments) < self.room() => {
                self.write(&format!(" {comments}"))
            }
            Some(comments) => {
                self.lines.insert(first_line, self.style.margin(indentation) + comments)
            }
            None => {}
        }
        self.statement = outer;
    }

    /// `after` is the width of what must follow on the same line, and `continuation` the
    /// indentation after a break.
    fn group(&mut self, docs: &[Doc], after: usize, continuation: usize) {
        let is_broken = self.width(docs, after, false) > self.room();
        for (position, doc) in docs.iter().enumerate() {
            let rest = &docs[position + 1..];
            match doc {
                Doc::Text(text) => self.write(text),
                Doc::Literal(text) => self.literal(text, self.width(rest, after, true)),
                Doc::Lines { text, indentation } => self.moved_lines(text, *indentation),
                Doc::Break(_) if is_broken => self.new_line(continuation),
                Doc::Break(text) => self.write(text),
                Doc::BreakIfBetter(_) if self.is_better_below(rest, after, continuation) => {
                    self.new_line(continuation)
                }
                Doc::BreakIfBetter(text) => self.write(text),
                Doc::BreakIfFull if self.is_full(rest, after) => self.new_line(continuation),
                Doc::BreakIfFull => self.write(" "),
                Doc::ForcedBreak => self.new_line(continuation),
                Doc::NewLine(offset) => {
                    self.new_line(self.statement.saturating_add_signed(*offset))
                }
                Doc::Items(inner) if self.line().trim().is_empty() => {
                    self.group(inner, self.width(rest, after, true), columns(self.line()))
                }
                Doc::Group(inner) | Doc::Items(inner) => {
                    self.group(inner, self.width(rest, after, true), self.continuation())
                }
                Doc::Block(block) => self.block(block),
            }
        }
    }

    fn is_better_below(&self, value: &[Doc], after: usize, continuation: usize) -> bool {
        let whole = self.width(value, after, false);
        let head = self.width(value, after, true);
        let gains_room = continuation < columns(self.line());
        gains_room
            && whole >= self.room()
            && (continuation + whole <= self.style.width || head >= self.room())
    }

    fn is_full(&self, rest: &[Doc], after: usize) -> bool {
        let width = match rest.iter().position(|doc| matches!(doc, Doc::BreakIfFull)) {
            Some(next) => self.width(&rest[..next], 0, false),
            None => self.width(rest, after, false),
        };
        width >= self.room()
    }

    fn block(&mut self, block: &Block) {
        let line = crate::style::indentation(self.line());
        let base = if block.is_in_expression { line } else { self.statement };
        block.items.iter().for_each(|item| self.item(item, base));
        if let Some(offset) = block.closing {
            self.new_line(base.saturating_add_signed(offset));
        }
    }

    /// The columns that the pieces take on the current line, and `after` too if they reach it. With
    /// `may_break` the line ends at the first break, and otherwise only where it must.
    fn width(&self, docs: &[Doc], after: usize, may_break: bool) -> usize {
        let mut width = 0;
        match self.measure(docs, may_break, &mut width) {
            Reach::Through => width + after,
            Reach::LineEnd => width,
            Reach::TooFar => self.style.width + 1,
        }
    }

    fn measure(&self, docs: &[Doc], may_break: bool, width: &mut usize) -> Reach {
        for doc in docs {
            let (text, reach) = match doc {
                Doc::Break(_) | Doc::BreakIfBetter(_) | Doc::BreakIfFull | Doc::ForcedBreak
                    if may_break =>
                {
                    ("", Reach::LineEnd)
                }
                Doc::Text(text) | Doc::Literal(text) => (text.as_str(), Reach::Through),
                Doc::Lines { text, .. } => match text.split_once(['\n', '\r']) {
                    Some((first, _)) => (first, Reach::LineEnd),
                    None => (text.as_str(), Reach::Through),
                },
                Doc::Break(text) | Doc::BreakIfBetter(text) => (*text, Reach::Through),
                Doc::BreakIfFull => (" ", Reach::Through),
                Doc::ForcedBreak => ("", Reach::TooFar),
                Doc::NewLine(_) | Doc::Block(_) => ("", Reach::LineEnd),
                Doc::Group(inner) | Doc::Items(inner) => {
                    ("", self.measure(inner, may_break, width))
                }
            };

            *width += columns(text);
            if *width > self.style.width {
                return Reach::TooFar;
            }
            if reach != Reach::Through {
                return reach;
            }
        }
        Reach::Through
    }

    /// Writes a string literal, split after spaces if it does not fit. The sum is the same constant.
    fn literal(&mut self, literal: &str, after: usize) {
        let continuation = self.continuation();
        let mut rest = &literal[1..];
        self.write("\"");
        while columns(rest) + after > self.room() {
            let room = self.room().max(SHORTEST_PIECE);
            let spaces =
                rest.match_indices(' ').map(|(at, _)| at + 1).filter(|&end| end + 1 < rest.len());
            let fitting = spaces.clone().take_while(|&end| columns(&rest[..end]) < room);
            let Some(end) = fitting.last().or_else(|| spaces.clone().next()) else { break };

            self.write(&format!("{}\"", &rest[..end]));
            self.new_line(continuation);
            self.write("+ \"");
            rest = &rest[end..];
        }
        self.write(rest);
    }

    /// Every line gains or loses the same margin, which leaves the value of a text block as it is.
    fn moved_lines(&mut self, text: &str, indentation: usize) {
        let gained = self.style.margin(self.statement.saturating_sub(indentation));
        let lost = self.style.margin(indentation.saturating_sub(self.statement));
        let is_blank = |line: &str| line.trim().is_empty();
        let all_can_lose =
            split_lines(text).skip(1).all(|it| is_blank(it) || it.starts_with(&lost));

        let mut lines = split_lines(text);
        self.write(lines.next().unwrap_or_default());
        for line in lines {
            self.lines.push(match line {
                _ if is_blank(line) || !all_can_lose => line.to_owned(),
                _ => format!("{gained}{}", &line[lost.len()..]),
            });
        }
    }
}
