//! The habits of a source file, which generated code follows.

use std::collections::BTreeMap;

const TAB_WIDTH: usize = 4;
const USUAL_INDENT: usize = 4;
/// Generated code is wrapped at the first of these that the source keeps within, or at the last.
const WIDTHS: [usize; 2] = [100, WIDEST];
/// The width that generated code never passes by choice.
pub const WIDEST: usize = 120;

pub struct Style {
    /// The columns of one level of indentation.
    pub indent: usize,
    pub width: usize,
    pub line_end: &'static str,
    uses_tabs: bool,
}

impl Style {
    pub fn of(source: &str) -> Style {
        let lines: Vec<&str> = split_lines(source).filter(|line| !line.trim().is_empty()).collect();
        let count_starting = |start| lines.iter().filter(|line| line.starts_with(start)).count();
        let longest = lines.iter().map(|line| columns(line)).max().unwrap_or(0);

        Style {
            indent: commonest_step(&lines).unwrap_or(USUAL_INDENT),
            width: WIDTHS.into_iter().find(|&width| longest <= width).unwrap_or(WIDEST),
            line_end: ["\r\n", "\n", "\r"]
                .into_iter()
                .find(|&it| source.contains(it))
                .unwrap_or("\n"),
            uses_tabs: count_starting("\t") > count_starting("  "),
        }
    }

    /// The white space that fills these columns.
    pub fn margin(&self, columns: usize) -> String {
        let tabs = if self.uses_tabs { columns / TAB_WIDTH } else { 0 };
        "\t".repeat(tabs) + &" ".repeat(columns - tabs * TAB_WIDTH)
    }
}

/// By how much the line after an opening brace is most often indented further.
fn commonest_step(lines: &[&str]) -> Option<usize> {
    let mut counts = BTreeMap::<usize, usize>::new();
    for pair in lines.windows(2).filter(|pair| pair[0].trim_end().ends_with('{')) {
        let step = indentation(pair[1]).saturating_sub(indentation(pair[0]));
        if (2..=8).contains(&step) {
            *counts.entry(step).or_default() += 1;
        }
    }
    counts.into_iter().rev().max_by_key(|&(_, count)| count).map(|(step, _)| step)
}

/// The lines of a text, without their ends. LF, CR and CRLF all end a line.
pub fn split_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let (line, ending) = text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()));
        rest = ending.strip_prefix("\r\n").or_else(|| ending.get(1..));
        Some(line)
    })
}

pub fn columns(text: &str) -> usize {
    text.chars().map(|character| if character == '\t' { TAB_WIDTH } else { 1 }).sum()
}

/// The columns of white space that a line starts with.
pub fn indentation(line: &str) -> usize {
    columns(&line[..line.len() - line.trim_start_matches([' ', '\t']).len()])
}
