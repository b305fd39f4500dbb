//! Shows diagnostics in each [`MessageFormat`].

use crate::cli::MessageFormat;
use crate::console::Console;
use crate::encoding::raw_byte;
use ablej_host::{Analysis, Diagnostic, FileId, QuickFix, Source, Span};
use ariadne::{Color, Config, Label, Report, ReportKind};
use serde_json::json;
use std::collections::HashMap;
use std::fmt::Display;
use std::io::Write;
use std::ops::Range;

/// A diagnostic on a longer line is printed in the short format.
const LONGEST_LINE: usize = 2_000;

/// Where a line starts.
#[derive(Clone, Copy, Default)]
struct LineStart {
    bytes: usize,
    characters: usize,
}

/// A place in a file. Lines and columns count from 1.
struct Position {
    line: usize,
    column: usize,
    /// The offset in characters, which is how ariadne counts.
    characters: usize,
}

/// A file's lines.
struct Lines<'a> {
    source: &'a Source,
    starts: Vec<LineStart>,
    /// The text that ariadne draws from, once it has asked for it.
    drawn: Option<ariadne::Source<String>>,
}

/// Renders diagnostics, and keeps the lines of each file that they mention.
struct Files<'a> {
    analysis: &'a Analysis,
    lines: HashMap<FileId, Lines<'a>>,
    /// How far messages point into each file. The lines after that are never drawn.
    furthest: HashMap<FileId, u32>,
}

impl<'a> Lines<'a> {
    fn new(source: &'a Source) -> Lines<'a> {
        let mut previous = LineStart::default();
        let start = |offset: u32| {
            let bytes = offset as usize;
            let line_before = &source.text[previous.bytes..bytes];
            let characters = previous.characters + line_before.chars().count();
            previous = LineStart { bytes, characters };
            previous
        };

        Lines { source, starts: source.line_starts().into_iter().map(start).collect(), drawn: None }
    }

    fn position(&self, offset: u32) -> Position {
        let line = self.starts.partition_point(|start| start.bytes <= offset as usize);
        let start = self.starts[line - 1];
        let text = &self.source.text;
        let before = text[start.bytes..text.floor_char_boundary(offset as usize)].chars().count();
        Position { line, column: before + 1, characters: start.characters + before }
    }

    fn is_drawable(&self, span: Span) -> bool {
        let is_on_short_line = |offset: u32| {
            let line = self.position(offset).line;
            let end = self.starts.get(line).map_or(self.source.text.len(), |next| next.bytes);
            end - self.starts[line - 1].bytes <= LONGEST_LINE
        };
        span.start < span.end && is_on_short_line(span.start) && is_on_short_line(span.end)
    }
}

/// Replaces a character that a terminal would obey, or that only ariadne takes for a line's end. It
/// gives one character for one, so columns stay.
fn printable(character: char) -> char {
    match character {
        '\n' | '\r' | '\t' => character,
        '\x0C' => ' ',
        '\u{2028}' | '\u{2029}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() || raw_byte(character).is_some() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

fn one_line(text: &str) -> String {
    text.chars()
        .map(printable)
        .map(|character| if character.is_control() { ' ' } else { character })
        .collect()
}

impl ariadne::Cache<FileId> for &mut Files<'_> {
    type Storage = String;

    fn fetch(&mut self, file: &FileId) -> Result<&ariadne::Source<String>, impl std::fmt::Debug> {
        let furthest = self.furthest.get(file).copied().unwrap_or(u32::MAX);
        let Lines { source, drawn, starts } = self.lines(*file);
        Ok::<_, ()>(&*drawn.get_or_insert_with(|| {
            let next_line =
                starts.get(starts.partition_point(|start| start.bytes <= furthest as usize));
            let shown = next_line.map_or(&source.text[..], |start| &source.text[..start.bytes]);
            shown.chars().map(printable).collect::<String>().into()
        }))
    }

    fn display<'a>(&self, file: &'a FileId) -> Option<impl Display + 'a> {
        Some(self.analysis.source(*file).path.display().to_string())
    }
}

impl<'a> Files<'a> {
    fn new(analysis: &'a Analysis) -> Files<'a> {
        let mut furthest = HashMap::new();
        for diagnostic in &analysis.diagnostics {
            let labels = diagnostic.labels.iter().map(|label| (label.file, label.span));
            let edits = analysis.details(diagnostic).fixes.iter().flat_map(|fix| &fix.edits);
            let edits = edits.map(|edit| (diagnostic.file, edit.span));
            for (file, span) in labels.chain(edits).chain([(diagnostic.file, diagnostic.span)]) {
                furthest
                    .entry(file)
                    .and_modify(|end| *end = span.end.max(*end))
                    .or_insert(span.end);
            }
        }

        Files { analysis, lines: HashMap::new(), furthest }
    }

    fn lines(&mut self, file: FileId) -> &mut Lines<'a> {
        self.lines.entry(file).or_insert_with(|| Lines::new(self.analysis.source(file)))
    }

    fn characters(&mut self, file: FileId, span: Span) -> (FileId, Range<usize>) {
        let lines = self.lines(file);
        (file, lines.position(span.start).characters..lines.position(span.end).characters)
    }

    fn short(&mut self, diagnostic: &Diagnostic) -> String {
        let is_suggestion = self.analysis.details(diagnostic).suggestion.is_some();
        let lines = self.lines(diagnostic.file);
        let Position { line, column, .. } = lines.position(diagnostic.span.start);
        let help = diagnostic
            .help
            .as_ref()
            .filter(|_| is_suggestion)
            .map(|help| format!("; {help}"))
            .unwrap_or_default();

        format!(
            "{}:{line}:{column}: {}: {}\n",
            lines.source.path.display(),
            severity(diagnostic),
            one_line(&(diagnostic.message.clone() + &help))
        )
    }

    fn like_javac(&mut self, diagnostic: &Diagnostic) -> String {
        let lines = self.lines(diagnostic.file);
        let Position { line, column, .. } = lines.position(diagnostic.span.start);
        let text = lines.source.text[lines.starts[line - 1].bytes..]
            .split(['\n', '\r'])
            .next()
            .unwrap_or_default();
        let shown: String = one_line(text).chars().take(LONGEST_LINE).collect();

        let help = diagnostic
            .help
            .as_ref()
            .map(|help| format!("  {}\n", one_line(help)))
            .unwrap_or_default();

        let path = lines.source.path.display();
        let message = one_line(&diagnostic.message);
        let caret = column.min(LONGEST_LINE);
        format!(
            "{path}:{line}: {}: {message}\n{shown}\n{:>caret$}\n{help}",
            severity(diagnostic),
            '^'
        )
    }

    /// The JSON object for a stretch of a file, with one more field.
    fn place(&mut self, file: FileId, span: Span, field: &str, text: &str) -> serde_json::Value {
        let lines = self.lines(file);
        let Position { line, column, .. } = lines.position(span.start);
        let end = lines.position(span.end);
        json!({
            "path": lines.source.path.to_string_lossy(),
            "line": line,
            "column": column,
            "end_line": end.line,
            "end_column": end.column,
            field: text,
        })
    }

    fn fix(&mut self, file: FileId, fix: &QuickFix) -> serde_json::Value {
        let edits = fix.edits.iter().map(|edit| self.place(file, edit.span, "text", &edit.text));
        json!({ "title": fix.title, "edits": edits.collect::<Vec<_>>() })
    }

    fn json(&mut self, diagnostic: &Diagnostic) -> String {
        let mut object =
            self.place(diagnostic.file, diagnostic.span, "message", &diagnostic.message);
        object["severity"] = severity(diagnostic).into();
        object["code"] = diagnostic.code.into();
        object["help"] = diagnostic.help.clone().into();
        object["labels"] = diagnostic
            .labels
            .iter()
            .map(|label| self.place(label.file, label.span, "message", &label.message))
            .collect();

        // A detail that does not apply is left out.
        let details = self.analysis.details(diagnostic);
        if let Some(feature) = details.feature {
            object["feature"] = feature.as_str().into();
        }
        if let Some(level) = details.level {
            object["level"] = level.into();
        }
        if let Some(suggestion) = &details.suggestion {
            object["suggestion"] = suggestion.as_str().into();
        }
        if !details.fixes.is_empty() {
            object["fixes"] =
                details.fixes.iter().map(|fix| self.fix(diagnostic.file, fix)).collect();
        }

        format!("{object}\n")
    }

    fn human(&mut self, diagnostic: &Diagnostic, has_colour: bool, out: &mut Vec<u8>) {
        if !self.lines(diagnostic.file).is_drawable(diagnostic.span) {
            return out.extend(self.short(diagnostic).bytes());
        }

        let colour = if diagnostic.is_error() { Color::Red } else { Color::Yellow };
        let place = self.characters(diagnostic.file, diagnostic.span);
        let kind = if diagnostic.is_error() { ReportKind::Error } else { ReportKind::Warning };
        let mut report = Report::build(kind, place.clone())
            .with_config(Config::new().with_color(has_colour))
            .with_code(diagnostic.code)
            .with_message(one_line(&diagnostic.message))
            .with_label(
                Label::new(place).with_color(colour).with_message(primary_label(diagnostic.code)),
            );

        for (order, label) in (1..).zip(&diagnostic.labels) {
            if self.lines(label.file).is_drawable(label.span) {
                let place = self.characters(label.file, label.span);
                report.add_label(
                    Label::new(place)
                        .with_color(Color::Blue)
                        .with_message(one_line(&label.message))
                        .with_order(order),
                );
            }
        }

        report.with_helps(diagnostic.help.as_deref().map(one_line));
        let _ = report.finish().write(self, out);
    }
}

/// What stands under the offending text: the kind of mistake, in words.
fn primary_label(code: &str) -> String {
    match code {
        "syntax" => "the syntax breaks here".to_owned(),
        "limit" => "this is too large".to_owned(),
        "encoding" => "these bytes".to_owned(),
        "uncaught-exception" => "this may throw it".to_owned(),
        "missing-return" => "it can end without a value".to_owned(),
        "unassigned" => "it may have no value here".to_owned(),
        _ => code.replace('-', " "),
    }
}

fn severity(diagnostic: &Diagnostic) -> &'static str {
    if diagnostic.is_error() { "error" } else { "warning" }
}

pub fn report(analysis: &Analysis, format: MessageFormat, console: &mut Console) {
    let mut files = Files::new(analysis);
    let mut out = Vec::new();
    for diagnostic in &analysis.diagnostics {
        match format {
            MessageFormat::Human => files.human(diagnostic, console.has_colour(), &mut out),
            MessageFormat::Short => out.extend(files.short(diagnostic).bytes()),
            MessageFormat::Javac => out.extend(files.like_javac(diagnostic).bytes()),
            MessageFormat::Json => out.extend(files.json(diagnostic).bytes()),
        }
    }

    let errors = analysis.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    if (format == MessageFormat::Human && errors > 1)
        || (format == MessageFormat::Javac && errors > 0)
    {
        let _ = writeln!(out, "{errors} error{}", if errors > 1 { "s" } else { "" });
    }
    console.report(&out);
}
