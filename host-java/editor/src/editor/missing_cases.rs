//! Completes a `switch`. Its error names one pattern that it misses, so that case is added and the
//! switch checked again, until the error is gone.

use super::fixes::Fix;
use super::forwards::check_around;
use super::{Edit, Editor, edited, line_ending, line_start, original, translated, whole_text};
use crate::{Cx, Diagnostic, Kind, Node, Source, Span, ast};
use std::path::Path;

/// How many cases one fix adds.
const MOST_CASES: usize = 64;

/// How and where a `switch` gets more cases.
struct Layout {
    /// The offset after its last statement.
    end: u32,
    /// A line end and the indentation of a label.
    before_label: String,
    has_arrows: bool,
    /// Whether its last case would otherwise fall through into the new ones.
    needs_break: bool,
    /// Whether the patterns are Java's, at a level that has no `_`.
    needs_names: bool,
}

impl Editor {
    pub(super) fn missing_cases(
        &mut self,
        path: &Path,
        diagnostic: &Diagnostic,
        first: &str,
    ) -> Option<Fix> {
        let start = diagnostic.span.start;
        let code = diagnostic.code;
        let layout = self.workspace.ask(path, |cx| layout(cx, translated(cx, start)))??;
        let mut edit = Edit { span: Span::new(layout.end, layout.end), text: String::new() };
        if layout.needs_break {
            edit.text = format!("{}    break;", layout.before_label);
        }

        let mut next = Some(first.to_owned());
        let mut added = Vec::new();
        while let Some(missed) = next {
            if added.len() == MOST_CASES || added.contains(&missed) {
                break;
            }

            edit.text += &layout.case(&missed);
            added.push(missed);
            let text = edited(&self.workspace.source(path)?.text, std::slice::from_ref(&edit));
            let supposed = self
                .workspace
                .supposing(vec![(path.to_owned(), Source { path: path.to_owned(), text })]);
            next = supposed.ask(path, |cx| {
                let start = translated(cx, start);
                check_around(cx, cx.node_at(Span::new(start, start + 1)));
                let mut diagnostics = cx.take_findings().into_iter();
                diagnostics
                    .find(|other| other.code == code && other.span.start == start)
                    .and_then(|other| other.details.missed_case)
            })?;
        }

        let title = match &added[..] {
            [] => return None,
            [only] => format!("Add the case `{only}`"),
            all => format!("Add the {} missing cases", all.len()),
        };
        Some(Fix::new(title, edit))
    }
}

/// The layout of the innermost `switch` around an offset.
fn layout(cx: &Cx, offset: u32) -> Option<Layout> {
    let text = whole_text(cx);
    let node = cx.node_at(Span::new(offset, offset + 1));
    check_around(cx, node);

    let block_of = |switch| {
        Some((switch, cx.children(switch).find(|&child| cx.kind(child) == Kind::SwitchBlock)?))
    };
    let (switch, block) = [node].into_iter().chain(cx.ancestors(node)).find_map(block_of)?;
    let indentation = |node: Node| {
        let line = &text[line_start(text, cx.span(node).start)..];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    };

    let label = cx.children(block).filter(|&item| cx.kind(item) == Kind::Case).last();
    let indentation = label.map_or_else(
        || format!("{}    ", indentation(switch)),
        |label| indentation(label).to_owned(),
    );
    let is_java_switch = cx.kind(switch) != Kind::Extension && !cx.is_claimed_switch(switch);
    let has_arrows = label.map_or(cx.level >= 14, |label| ast::Case(cx, label).has_arrow());
    let falls_out = |last| cx.kind(last) == Kind::Case || cx.completes_normally(last);

    let closing = (cx.span(block).end as usize)
        .checked_sub(1)
        .filter(|&at| text.as_bytes().get(at) == Some(&b'}'))?;
    let end = text[..closing].trim_end().len() as u32;
    Some(Layout {
        end: original(cx, Span::new(end, end)).end,
        before_label: format!("{}{indentation}", line_ending(text)),
        has_arrows,
        needs_break: is_java_switch
            && !has_arrows
            && cx.kind(switch) == Kind::Switch
            && cx.children(block).last().is_some_and(falls_out),
        needs_names: is_java_switch && cx.level < 22,
    })
}

impl Layout {
    /// The text of one new case, on a line of its own.
    fn case(&self, pattern: &str) -> String {
        let label = match pattern {
            "_" => "default".to_owned(),
            _ if self.needs_names => format!("case {}", with_names(pattern)),
            _ => format!("case {pattern}"),
        };

        let separator = if self.has_arrows { " ->" } else { ":" };
        format!(
            "{}{label}{separator} throw new UnsupportedOperationException();",
            self.before_label
        )
    }
}

/// Turns `Pair(Leaf _, _)` into `Pair(Leaf ignored, var ignored2)`.
fn with_names(pattern: &str) -> String {
    let mut count = 0;
    let named = |piece: &str| {
        let (component, end) = piece.split_at(piece.trim_end_matches([',', ')']).len());
        let Some(ty) = component.strip_suffix('_').filter(|ty| ty.is_empty() || ty.ends_with(' '))
        else {
            return piece.to_owned();
        };
        count += 1;
        let number = if count > 1 { count.to_string() } else { String::new() };
        format!("{ty}{}ignored{number}{end}", if ty.trim().is_empty() { "var " } else { "" })
    };

    pattern.split_inclusive(['(', ',', ')']).map(named).collect()
}
