//! Scans only some parts of a text, as one piece of a very large file. A marker may look as far as
//! it likes, so the scanner notes whether any met a gap, and may thus have decided wrongly.

use super::Scanner;
use crate::dialect::Dialect;
use crate::{FileId, Goal, Lexeme};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

/// The gaps around the part that is being scanned.
#[derive(Default)]
pub(crate) struct Gaps {
    /// How many tokens came before the part.
    tokens_before: usize,
    /// The offset at which the part ends, unless the text ends there too.
    end: Option<usize>,
    /// It is atomic because a look behind has only a shared reference, and a scanner is `Sync`.
    was_met: AtomicBool,
}

impl Gaps {
    /// Whether some marker has looked into a gap.
    pub fn was_met(&self) -> bool {
        self.was_met.load(Ordering::Relaxed)
    }

    #[inline]
    pub(super) fn note_look_behind(&self, token_index: usize) {
        if token_index < self.tokens_before {
            self.was_met.store(true, Ordering::Relaxed);
        }
    }

    pub(super) fn note_look_at_end(&mut self, offset: usize) {
        *self.was_met.get_mut() |= self.end == Some(offset);
    }
}

impl<'a> Scanner<'a> {
    /// Like [`Self::scan_into`], for a file that has only these parts of the text.
    pub(crate) fn scan_parts(
        tokens: Vec<Lexeme>,
        dialect: &'a Dialect,
        text: &'a str,
        parts: impl IntoIterator<Item = Range<usize>>,
    ) -> Scanner<'a> {
        let mut scanner = Scanner::new(Goal::Unit, tokens, dialect, FileId(0), text);
        for part in parts {
            scanner.gaps.tokens_before = if part.start == 0 { 0 } else { scanner.tokens.len() };
            scanner.gaps.end = Some(part.end).filter(|&end| end < text.len());
            scanner.scan_part(part);
        }
        scanner
    }
}
