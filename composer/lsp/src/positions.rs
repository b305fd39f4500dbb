//! Converts between byte offsets and the protocol's positions. LF, CR and CRLF all end a line.

use ablej_host::{Source, Span};
use lsp_types::{Position, Range};

/// What a position's column counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    fn units(self, character: char) -> u32 {
        match self {
            Encoding::Utf8 => character.len_utf8() as u32,
            Encoding::Utf16 => character.len_utf16() as u32,
            Encoding::Utf32 => 1,
        }
    }

    pub fn length(self, text: &str) -> u32 {
        if text.is_ascii() {
            text.len() as u32
        } else {
            text.chars().map(|character| self.units(character)).sum()
        }
    }
}

/// A text, and where its lines start.
#[derive(Clone)]
pub struct Lines {
    pub source: Source,
    starts: Vec<u32>,
    encoding: Encoding,
}

impl Lines {
    pub fn new(source: Source, encoding: Encoding) -> Lines {
        Lines { starts: source.line_starts(), source, encoding }
    }

    /// Replaces a range, or with none the whole text, and updates the starts of the lines.
    pub fn replace(&mut self, range: Option<Range>, text: &str) {
        let range = range.map_or(0..self.source.text.len(), |range| self.span(range).range());

        // Rescan one more line on each side, because a CR and an LF may meet or part there.
        let first =
            self.starts.partition_point(|&start| (start as usize) < range.start).saturating_sub(1);
        let last = self.starts.partition_point(|&start| start as usize <= range.end + 1);
        for start in &mut self.starts[last..] {
            *start = *start - range.len() as u32 + text.len() as u32;
        }
        self.source.text.replace_range(range, text);

        let from = self.starts[first];
        let to = self.starts.get(last).map_or(self.source.text.len(), |&start| start as usize);
        let changed = Source {
            path: Default::default(),
            text: self.source.text[from as usize..to].to_owned(),
        };
        self.starts.splice(
            first..self.starts.len().min(last + 1),
            changed.line_starts().into_iter().map(|start| from + start),
        );
    }

    /// The offset of a position. A position beyond its line, or beyond the text, means that end.
    pub fn offset(&self, Position { line, character }: Position) -> u32 {
        let text = &self.source.text;
        let Some(&start) = self.starts.get(line as usize) else { return text.len() as u32 };
        let mut column = 0;
        let is_reached = |next: char| {
            column += self.encoding.units(next);
            column > character || next == '\n' || next == '\r'
        };
        text[start as usize..]
            .find(is_reached)
            .map_or(text.len() as u32, |length| start + length as u32)
    }

    pub fn span(&self, range: Range) -> Span {
        let start = self.offset(range.start);
        let end = self.offset(range.end);
        Span::new(start.min(end), start.max(end))
    }

    pub fn position(&self, offset: u32) -> Position {
        let offset = self.source.text.floor_char_boundary(offset as usize);
        let line = self.starts.partition_point(|&start| start as usize <= offset) - 1;
        let before = &self.source.text[self.starts[line] as usize..offset];
        Position::new(line as u32, self.encoding.length(before))
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }
}

#[test]
fn edits_keep_the_starts_of_lines() {
    let text = "a\r\nb\rc\n\nd\r";
    let lines = |text: &str| {
        Lines::new(Source { path: Default::default(), text: text.to_owned() }, Encoding::Utf16)
    };
    for (start, end) in
        (0..=text.len() as u32).flat_map(|end| (0..=end).map(move |start| (start, end)))
    {
        for new in ["", "\n", "\r", "x\r\ny"] {
            let mut edited = lines(text);
            edited.replace(Some(edited.range(Span::new(start, end))), new);
            assert_eq!(
                edited.starts,
                lines(&edited.source.text).starts,
                "{new:?} for {start}..{end}"
            );
        }
    }
}
