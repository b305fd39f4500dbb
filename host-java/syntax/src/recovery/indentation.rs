//! Uses indentation to find where a brace is missing or stray.

use super::brackets::brace_step;
use super::fix::Fix;
use crate::Lexeme;
use crate::Token::*;

/// How many misaligned blocks are examined. Each costs a few runs of the parser.
const MOST_SUSPECTS: usize = 4;
const TAB_WIDTH: u32 = 4;

/// Where each line starts, and how far it is indented.
pub(super) struct Layout {
    lines: Vec<(u32, u32)>,
}

/// A `{` and the `}` that counting pairs it with, as token indices. Either may be absent.
struct Pair {
    open: Option<usize>,
    close: Option<usize>,
    /// The indentation of the statement or member that the block belongs to.
    indent: u32,
}

impl Layout {
    pub fn new(text: &str) -> Layout {
        let bytes = text.as_bytes();
        let width = |column: u32, &byte: &u8| {
            column + if byte == b'\t' { TAB_WIDTH - column % TAB_WIDTH } else { 1 }
        };
        let indent = |start: usize| {
            bytes[start..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).fold(0, width)
        };
        let starts =
            std::iter::once(0).chain(memchr::memchr2_iter(b'\n', b'\r', bytes).map(|end| end + 1));
        Layout { lines: starts.map(|start| (start as u32, indent(start))).collect() }
    }

    fn line(&self, offset: u32) -> usize {
        self.lines.partition_point(|&(start, _)| start <= offset) - 1
    }

    pub fn is_on_later_line(&self, first: u32, second: u32) -> bool {
        self.line(second) > self.line(first)
    }

    fn indent(&self, lexeme: Lexeme) -> u32 {
        self.lines[self.line(lexeme.span.start)].1
    }

    pub fn starts_line(&self, tokens: &[Lexeme], index: usize) -> bool {
        tokens.get(index).is_some_and(|lexeme| {
            self.is_on_later_line(tokens[index - 1].span.start, lexeme.span.start)
        })
    }

    /// How many blocks do not end at the indentation at which they began.
    pub fn misaligned(&self, tokens: &[Lexeme]) -> usize {
        self.misaligned_pairs(tokens).len()
    }

    /// The misaligned blocks, in the order in which they close: of nested ones, the innermost is
    /// first.
    fn misaligned_pairs(&self, tokens: &[Lexeme]) -> Vec<Pair> {
        let mut misaligned = Vec::new();
        let mut open = Vec::new();
        // The first token of the statement or member that is being read.
        let mut header = 1;
        let mut parentheses = 0usize;
        for (index, &lexeme) in tokens.iter().enumerate().skip(1) {
            match lexeme.token {
                OpenParen => parentheses += 1,
                CloseParen => parentheses = parentheses.saturating_sub(1),
                Semicolon if parentheses == 0 => header = index + 1,
                Colon if matches!(tokens[header].token, Case | Default) => header = index + 1,
                OpenBrace => {
                    let indent = self.indent(tokens[header]).min(self.indent(lexeme));
                    open.push((index, indent, parentheses));
                    header = index + 1;
                    parentheses = 0;
                }
                CloseBrace => {
                    header = index + 1;
                    let Some((start, indent, outer_parentheses)) = open.pop() else {
                        misaligned.push(Pair { open: None, close: Some(index), indent: 0 });
                        continue;
                    };
                    parentheses = outer_parentheses;

                    let is_inserted = lexeme.span.start == lexeme.span.end;
                    if !is_inserted
                        && ![indent, self.indent(tokens[start])].contains(&self.indent(lexeme))
                    {
                        misaligned.push(Pair { open: Some(start), close: Some(index), indent });
                    }
                }
                _ => {}
            }
        }

        misaligned.extend(open.into_iter().rev().map(|(start, indent, _)| Pair {
            open: Some(start),
            close: None,
            indent,
        }));
        misaligned
    }

    /// Fixes for a file with `surplus` more `{` than `}`, in which the parser refuses token `at`.
    pub fn brace_fixes(&self, tokens: &[Lexeme], at: usize, surplus: isize) -> Vec<Fix> {
        if surplus == 0 {
            return Vec::new();
        }

        let mut suspects = self.misaligned_pairs(tokens);
        // A block that lacks its `}` is paired with one that is further left. Where a `{` is
        // missing, the block around it is paired with a `}` that is further right.
        suspects.retain(|pair| match (pair.open, pair.close) {
            (Some(open), close) if surplus > 0 => {
                open < at && close.is_none_or(|close| self.indent(tokens[close]) < pair.indent)
            }
            (open, Some(close)) if surplus < 0 => {
                close <= at && (open.is_none() || self.indent(tokens[close]) > pair.indent)
            }
            _ => false,
        });

        // One mistake misaligns every block around it. So start with the innermost block of the
        // last nest of suspects.
        let last_run = (1..suspects.len())
            .rfind(|&next| suspects[next].open > suspects[next - 1].open)
            .unwrap_or(0);
        suspects.rotate_left(last_run);

        let fixes = |pair: &Pair| match (pair.open, pair.close) {
            (Some(open), _) if surplus > 0 => self.closing_fixes(tokens, open, pair),
            (open, Some(close)) => self.opening_fixes(tokens, open.unwrap_or(0), close),
            _ => Vec::new(),
        };
        suspects.iter().take(MOST_SUSPECTS).flat_map(fixes).collect()
    }

    /// Fixes for a `{` that lacks its `}`: close the block before the first line that is not
    /// indented as a part of it, or take the `{` for the mistake.
    fn closing_fixes(&self, tokens: &[Lexeme], open: usize, pair: &Pair) -> Vec<Fix> {
        let end = pair.close.unwrap_or(tokens.len());
        let mut depth = 0;
        let is_outside = |&index: &usize| {
            let is_direct = depth == 0;
            depth += brace_step(tokens[index].token);
            let is_label = matches!(tokens[index].token, Case | Default)
                || tokens.get(index + 1).is_some_and(|next| next.token == Colon);
            is_direct
                && self.starts_line(tokens, index)
                && self.indent(tokens[index]) + u32::from(is_label) <= pair.indent
        };

        let mut places = vec![(open + 1..end).find(is_outside).unwrap_or(end), end];
        places.dedup();
        let mut fixes: Vec<Fix> =
            places.into_iter().map(|place| Fix::insert(place, &[CloseBrace])).collect();
        fixes.extend([Fix::remove(open..open + 1), Fix::replace(open..open + 1, &[CloseBrace])]);
        fixes
    }

    /// Fixes for a `}` that lacks its `{`: open the block after the last line that is indented no
    /// further than the `}`, or take the `}` for the mistake.
    fn opening_fixes(&self, tokens: &[Lexeme], open: usize, close: usize) -> Vec<Fix> {
        let indent = self.indent(tokens[close]);
        let mut depth = 0;
        let is_header = |&index: &usize| {
            depth += brace_step(tokens[index].token);
            depth == 0 && self.indent(tokens[index]) <= indent
        };

        let header_end =
            (open + 1..close).rev().find(is_header).filter(|&end| tokens[end].token != Semicolon);
        let opening = header_end
            .filter(|_| self.starts_line(tokens, close))
            .map(|end| Fix::insert(end + 1, &[OpenBrace]));
        opening
            .into_iter()
            .chain([Fix::remove(close..close + 1), Fix::replace(close..close + 1, &[OpenBrace])])
            .collect()
    }
}
