//! The features of this binary that are written as rules.

use super::Places;
use crate::cli::Options;
use ablej_host::{Composition, Language, Registry, Source};
use ablej_rules::{RuleFile, RuleSet};
use std::sync::Arc;

/// Each feature's name, and the text of its file.
const FILES: &[(&str, &str)] = &[
    #[cfg(feature = "bignum")]
    ("bignum", ablej_bignum_rules::RULES),
    #[cfg(feature = "collections")]
    ("collections", ablej_collections_rules::RULES),
];

/// The features that are built in as rule files. A crate of the same name replaces one.
pub fn names(composition: &Composition) -> impl Iterator<Item = &'static str> {
    let is_crate = |name: &str| composition.extensions.iter().any(|it| it.name == name);
    FILES.iter().map(|&(name, _)| name).filter(move |name| !is_crate(name))
}

pub(super) fn read(composition: &Composition, name: &str) -> Option<RuleFile> {
    names(composition).find(|&known| known == name)?;
    let (_, text) = FILES.iter().find(|(known, _)| *known == name)?;
    let source =
        Source { path: format!("{name}{}", super::SUFFIX).into(), text: (*text).to_owned() };
    Some(RuleFile::read(name, source).as_library())
}

/// The language with the rule files of `set` on. Its errors can name the built-in ones that are off,
/// which are read only then.
pub fn extend(
    language: Language,
    set: &Arc<RuleSet>,
    composition: &Composition,
    options: &Options,
) -> Result<Language, String> {
    let is_on = |name: &str| set.files().iter().any(|file| file.name() == name);
    let off: Vec<&'static str> = names(composition).filter(|name| !is_on(name)).collect();
    let mut with_all = options.clone();
    with_all.chosen.get_or_insert_default().extend(off.iter().map(|&name| name.to_owned()));

    let composition = *composition;
    let recognise = move |feature: &str, registry: &mut Registry| {
        if let Ok(set) = RuleSet::load(&composition, &[feature], |it| Ok(read(&composition, it))) {
            Arc::new(set).recognise(registry);
        }
    };
    let register = move |registry: &mut Registry| {
        if let Ok(set) = Places::new(&composition, &with_all).and_then(|places| places.load()) {
            set.register(registry);
        }
    };

    let language = if set.files().is_empty() { language } else { set.extend(&language)? };
    Ok(language.with_dormant(ablej_rules::FEATURE, off, recognise, register))
}
