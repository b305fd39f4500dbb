//! Explains a syntax error by a feature that is off or a level that is too low, where that is its
//! cause.

use super::Scanner;
use super::dialect::{Dialect, Marker, NEWEST_LEVEL, above_level};
use super::lookahead::Finder;
use super::parse::reach_in;
use crate::{FileId, Finding, Span};

/// The dialect that a text was probably written in. It adds those of the `idle` markers that help
/// the parser along, and the newest level if that does.
///
/// The errors name the constructs that the level in force lacks. A feature that is off needs none
/// here, because a scan in the wider dialect reports it.
pub(super) fn widen(dialect: &Dialect, idle: &[Marker], text: &str) -> (Dialect, Vec<Finding>) {
    let with = |level, features: &[&str]| {
        let markers = idle.iter().filter(|marker| features.contains(&marker.owner)).cloned();
        Dialect { level, ..dialect.with_markers(markers) }
    };
    let reach_with = |level, features: &[&str]| {
        let dialect = with(level, features);
        reach_in(&dialect, text, &Scanner::scan(&dialect, FileId(0), text).tokens)
    };

    let everything = dialect.with_markers(idle.iter().cloned());
    let mut features = Scanner::scan(&everything, FileId(0), text).idle_features;
    let is_too_low = reach_with(NEWEST_LEVEL, &features) > reach_with(dialect.level, &features);
    let level = if is_too_low { NEWEST_LEVEL } else { dialect.level };
    let furthest = reach_with(level, &features);

    // Drop each feature without which the parser gets just as far.
    for feature in features.clone() {
        let others: Vec<&str> =
            features.iter().copied().filter(|&other| other != feature).collect();
        if reach_with(level, &others) >= furthest {
            features = others;
        }
    }

    let wider = with(level, &features);
    let errors = if is_too_low {
        constructs_above(dialect.level, &wider, text, furthest)
    } else {
        Vec::new()
    };
    (wider, errors)
}

/// The errors for the constructs before `end` that `level` lacks. A file in newer Java would have
/// the same error all over, so there is at most one for each construct, and one on each line.
fn constructs_above(level: u32, wider: &Dialect, text: &str, end: u32) -> Vec<Finding> {
    let tokens = Scanner::scan(wider, FileId(0), text).tokens;
    let mut found = Vec::<(Span, u32, &str)>::new();
    let note = |finder: &Finder, span: Span| {
        let is_new = found.iter().all(|(.., construct)| *construct != finder.construct);
        if finder.level > level && span.start <= end && is_new {
            found.push((span, finder.level, finder.construct));
        }
    };
    wider.finders.run(wider.level, wider.syntax.terminals, text, &tokens, &mut Vec::new(), note);

    let line = |span: Span| text[..span.start as usize].rfind(['\n', '\r']);
    found.sort_by_key(|&(span, needed, _)| (line(span), std::cmp::Reverse(needed)));
    found.dedup_by_key(|(span, ..)| line(*span));

    let error =
        |(span, needed, construct)| above_level(level, needed, construct).at(FileId(0), span);
    found.into_iter().map(error).collect()
}

/// Adds a level to each error about a feature whose syntax is also that of a higher level. The
/// errors must be sorted by span.
pub(super) fn mention_levels(dialect: &Dialect, text: &str, errors: &mut [Finding]) {
    let tokens = Scanner::scan(dialect, FileId(0), text).tokens;
    let mention = |finder: &Finder, span: Span| {
        let at = errors.partition_point(|error| error.span < span);
        if let Some(error) = errors.get_mut(at)
            && error.span == span
            && finder.level > dialect.level
        {
            error.message += &format!(", or `--source {}` for {}", finder.level, finder.construct);
            error.details.level.get_or_insert(finder.level);
        }
    };
    dialect.finders.run(
        NEWEST_LEVEL,
        dialect.syntax.terminals,
        text,
        &tokens,
        &mut Vec::new(),
        mention,
    );
}
