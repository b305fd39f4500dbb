//! Explains a syntax error by a feature that is off or a level that is too low, where that is its
//! cause.

use super::Scanner;
use super::dialect::{Dialect, Marker, NEWEST_LEVEL, above_level};
use super::parse::reach_in;
use crate::{FileId, Finding, Span};

/// The dialect with those of the `idle` markers that help the parser along, and with the newest
/// level if that does. The errors say what the level lacks; a scan reports the features by itself.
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

/// A file in newer Java would have the same error all over, so each construct gets one, and each
/// line.
fn constructs_above(level: u32, wider: &Dialect, text: &str, end: u32) -> Vec<Finding> {
    let tokens = Scanner::scan(wider, FileId(0), text).tokens;
    let mut found = Vec::<(Span, u32, &str)>::new();
    wider.finders.run(
        wider.level,
        wider.syntax.terminals,
        text,
        &tokens,
        &mut Vec::new(),
        |finder, span| {
            if finder.level > level
                && span.start <= end
                && found.iter().all(|known| known.2 != finder.construct)
            {
                found.push((span, finder.level, finder.construct));
            }
        },
    );

    let line = |span: Span| text[..span.start as usize].rfind(['\n', '\r']);
    found.sort_by_key(|&(span, needed, _)| (line(span), std::cmp::Reverse(needed)));
    found.dedup_by_key(|(span, ..)| line(*span));

    let error =
        |(span, needed, construct)| above_level(level, needed, construct).at(FileId(0), span);
    found.into_iter().map(error).collect()
}

/// Where a feature's syntax is also a higher level's, its error names that level too.
pub(super) fn mention_levels(dialect: &Dialect, text: &str, errors: &mut [Finding]) {
    let tokens = Scanner::scan(dialect, FileId(0), text).tokens;
    dialect.finders.run(
        NEWEST_LEVEL,
        dialect.syntax.terminals,
        text,
        &tokens,
        &mut Vec::new(),
        |finder, span| {
            let at = errors.partition_point(|error| error.span < span);
            if let Some(error) = errors
                .get_mut(at)
                .filter(|error| error.span == span && finder.level > dialect.level)
            {
                error.message +=
                    &format!(", or `--source {}` for {}", finder.level, finder.construct);
                error.details.level.get_or_insert(finder.level);
            }
        },
    );
}
