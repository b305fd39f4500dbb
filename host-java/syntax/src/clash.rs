//! Explains a syntax error by two extensions that read one phrase in different ways.
//!
//! The scanner notices when two markers want the same token. Two that start at different tokens of
//! a phrase leave only tokens that do not parse. To find those, the phrase is parsed again without
//! each extension that has marked it.

use super::dialect::Dialect;
use super::parse::reach_in;
use super::{Lexeme, Scanner, Token};
use crate::{FileId, Finding, diagnostics};
use std::ops::RangeInclusive;

/// If the text's first syntax error is such a clash, puts an error that says so in place of those
/// in its phrase.
pub(super) fn name_extensions(dialect: &Dialect, text: &str, errors: &mut Vec<Finding>) {
    let tokens = Scanner::scan(dialect, FileId(0), text).tokens;
    let phrase = phrase_around(&tokens, reach_in(dialect, text, &tokens));
    let is_of_phrase =
        |error: &Finding| error.code == "syntax" && phrase.contains(&error.span.start);
    let Some(position) = errors.iter().position(is_of_phrase) else { return };

    let mut tried = Vec::new();
    for (intruder, mark) in marks_in(dialect, &tokens, &phrase) {
        if tried.contains(&intruder) {
            continue;
        }
        tried.push(intruder);

        let without = dialect.without_markers_of(intruder);
        let tokens = Scanner::scan(&without, FileId(0), text).tokens;
        let Some((other, _)) = marks_in(dialect, &tokens, &phrase).next() else { continue };

        if reach_in(&without, text, &tokens) > *phrase.end() {
            errors.retain(|error| !is_of_phrase(error));
            let clash = diagnostics::contested_phrase(intruder, other).at(FileId(0), mark.span);
            return errors.insert(position, clash);
        }
    }
}

/// The offsets from the `;` or the brace before `offset` up to the next one.
fn phrase_around(tokens: &[Lexeme], offset: u32) -> RangeInclusive<u32> {
    let ends_phrase = |lexeme: &&Lexeme| {
        matches!(lexeme.token, Token::Semicolon | Token::OpenBrace | Token::CloseBrace)
    };
    let (before, after) =
        tokens.split_at(tokens.partition_point(|lexeme| lexeme.span.start < offset));

    let start = before.iter().rfind(ends_phrase).map_or(0, |lexeme| lexeme.span.end);
    let end = after.iter().find(ends_phrase).map_or(offset, |lexeme| lexeme.span.start);
    start..=end
}

/// The extensions' terminals in a phrase, each with its feature. The levels' do not count.
fn marks_in<'a>(
    dialect: &'a Dialect,
    tokens: &'a [Lexeme],
    phrase: &'a RangeInclusive<u32>,
) -> impl Iterator<Item = (&'static str, Lexeme)> + 'a {
    tokens.iter().filter(|lexeme| phrase.contains(&lexeme.span.start)).filter_map(|&lexeme| {
        let Token::Extension(number) = lexeme.token else { return None };
        let (owner, _) = dialect.syntax.terminals[usize::from(number)];
        dialect.is_enabled(owner).then_some((owner, lexeme))
    })
}
