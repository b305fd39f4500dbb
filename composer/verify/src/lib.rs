//! The composability analyses. Each feature is checked with only the host, the levels and the
//! features that it requires; each level with those below it.
//!
//! [`termination`] and [`definedness`] work on any attribute grammar. The other modules read a
//! running translator's fragments, productions, equations, rules and templates.

pub mod definedness;
mod forwards;
mod graph;
mod markers;
mod modularity;
mod subtypes;
pub mod termination;

use ablej_host::{Composition, Extension, Kind, Language, Level, NEWEST_LEVEL, OLDEST_LEVEL};
use std::sync::Arc;

/// The names of the checks, in the order of [`Verdict::checks`].
pub const CHECKS: [&str; 4] = ["syntax", "types", "termination", "definedness"];

/// What the analyses say of one feature or level.
#[derive(Debug)]
pub struct Verdict {
    /// Its name.
    pub feature: &'static str,
    /// For each of [`CHECKS`], success or a witness of its failure.
    pub checks: [Result<(), String>; 4],
}

impl Verdict {
    fn passing(feature: &'static str) -> Verdict {
        Verdict { feature, checks: [const { Ok(()) }; 4] }
    }

    /// Adds the outcomes at one level, keeping the first witness of each check.
    fn add(&mut self, level: u32, checks: [Result<(), String>; 4]) {
        let place =
            if level == OLDEST_LEVEL { String::new() } else { format!("at `--source {level}`, ") };
        for (kept, outcome) in self.checks.iter_mut().zip(checks).filter(|(kept, _)| kept.is_ok()) {
            *kept = outcome.map_err(|witness| format!("{place}{witness}"));
        }
    }
}

/// Checks one extension of Java 1.4. The error says that it requires a feature which the
/// composition lacks.
pub fn verify(composition: &Composition, extension: &Extension) -> Result<Verdict, String> {
    verify_with_levels(composition, extension, &[])
}

/// Checks one extension at the oldest level, at the newest, and at each level where what it
/// registers changes.
pub fn verify_with_levels(
    composition: &Composition,
    extension: &Extension,
    levels: &'static [&'static Level],
) -> Result<Verdict, String> {
    let feature = extension.name;
    let newest = if levels.is_empty() { OLDEST_LEVEL } else { NEWEST_LEVEL };
    let mut verdict = Verdict::passing(feature);
    let mut previous = None;
    for level in OLDEST_LEVEL..=newest {
        let extended = Arc::new(Language::at_level(composition, &[feature], levels, level)?);
        let declared = Some(declarations(&extended, |owner| extended.is_enabled(owner)));
        if declared == previous && level < newest {
            continue;
        }

        previous = declared;
        let base = extended.with_features(extension.requires)?;
        let checks = [
            markers::check(&composition.syntax, feature)
                .and_then(|()| forwards::check_templates(&extended, feature)),
            subtypes::check(&extended),
            forwards::check_termination(&base, &extended)
                .and_then(|()| extended.try_rules(feature)),
            check_definedness(&extended)
                .and_then(|()| modularity::check(&base, &extended, feature)),
        ];

        verdict.add(level, checks);
    }

    Ok(verdict)
}

/// Checks each level together with those below it, wherever the `--source` changes what they
/// register.
///
/// Levels are ordered and always come together, so one may refine another, and the modular rules do
/// not apply.
pub fn verify_levels(
    composition: &Composition,
    levels: &'static [&'static Level],
) -> Result<Vec<Verdict>, String> {
    let check = |(index, step): (usize, &&Level)| {
        let last =
            levels.get(index + 1).map_or(NEWEST_LEVEL, |next| next.first - 1).max(step.first);
        let mut verdict = Verdict::passing(step.name);
        let mut previous = Vec::new();
        for level in step.first..=last {
            let language = Language::at_level::<&str>(composition, &[], levels, level)?;
            let declared = declarations(&language, |_| true);
            if declared != previous {
                let templates = forwards::check_templates(&language, step.name);
                let termination = forwards::check_whole(&language);
                let types = subtypes::check(&language);
                verdict.add(level, [templates, types, termination, check_definedness(&language)]);
            }
            previous = declared;
        }
        Ok(verdict)
    };

    levels.iter().enumerate().map(check).collect()
}

fn check_definedness(language: &Language) -> Result<(), String> {
    definedness::check(language.grammar(), Kind::Unit.production())
}

/// All that the analyses read of some owners, in a form that can be compared.
fn declarations(language: &Language, is_wanted: impl Fn(&str) -> bool) -> Vec<String> {
    let grammar = language.grammar();
    let productions = grammar
        .productions()
        .filter(|(_, owner)| is_wanted(owner))
        .map(|(production, _)| production.name.to_owned());
    let equations =
        grammar.equations().iter().filter(|equation| is_wanted(equation.owner)).map(|equation| {
            let reads: Vec<_> =
                equation.reads.iter().map(|read| (read.attribute.name, read.place)).collect();
            format!(
                "{} {} {:?} {reads:?}",
                equation.attribute.name, equation.production.name, equation.child
            )
        });

    let rules = language
        .rules()
        .iter()
        .filter(|rule| is_wanted(rule.owner))
        .map(|rule| format!("{rule:?}"));
    productions.chain(equations).chain(rules).collect()
}
