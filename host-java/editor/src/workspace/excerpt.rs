//! A text with parts cut out, and the mapping between its offsets and those of the whole text.

use crate::{Source, Span};

pub(crate) struct Excerpt {
    pub source: Source,
    /// For the end of each cut, its offsets in the excerpt and in the whole text.
    shifts: Vec<(u32, u32)>,
}

impl Excerpt {
    /// Each cut is a span of `whole` and its replacement. The cuts must not overlap.
    pub fn new(whole: &Source, mut cuts: Vec<(Span, &str)>) -> Excerpt {
        cuts.sort_by_key(|(span, _)| *span);
        let mut text = String::new();
        let mut shifts = Vec::with_capacity(cuts.len());
        let mut copied = 0;
        for (span, replacement) in cuts {
            text.extend([&whole.text[copied as usize..span.start as usize], replacement]);
            copied = span.end;
            shifts.push((text.len() as u32, copied));
        }

        text += &whole.text[copied as usize..];
        Excerpt { source: Source { path: whole.path.clone(), text }, shifts }
    }

    /// Where a span of the excerpt is in the whole text.
    pub fn in_whole(&self, span: Span) -> Span {
        let shifted = |offset: u32, cuts_before: usize| match self.shifts[..cuts_before].last() {
            Some((in_excerpt, in_whole)) => in_whole + (offset - in_excerpt),
            None => offset,
        };

        // A span may end where a cut starts, so a cut at its very end does not shift that end.
        let cuts_before_start = self.shifts.partition_point(|shift| shift.0 <= span.start);
        let cuts_before_end = self.shifts.partition_point(|shift| shift.0 < span.end);
        let start = shifted(span.start, cuts_before_start);
        let end = shifted(span.end, cuts_before_end);
        Span::new(start, end.max(start))
    }

    /// Where an offset that was not cut out is in the excerpt.
    pub fn in_excerpt(&self, offset: u32) -> u32 {
        let earlier = &self.shifts[..self.shifts.partition_point(|shift| shift.1 <= offset)];
        earlier.last().map_or(offset, |(in_excerpt, in_whole)| in_excerpt + (offset - in_whole))
    }
}
