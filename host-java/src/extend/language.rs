//! The host with a choice of extensions.

use super::conversion::{Converter, PINNED, Unwrapper};
use super::template::{Parts, split};
use super::update;
use crate::program::lock;
use crate::syntax::{Scanner, Syntax, Token};
use crate::{Cx, Instantiation, Kind, Node, Production, Registry, Rule, Template, Trigger, Type};
use ablej_attribution::Grammar;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex};

/// An extension. Its crate exports one as `pub static EXTENSION`.
#[derive(Debug)]
pub struct Extension {
    /// The name that `--features` takes.
    pub name: &'static str,
    /// One line for `ablej features`.
    pub summary: &'static str,
    /// The features that it turns on.
    pub requires: &'static [&'static str],
    /// Adds its syntax and semantics.
    pub register: fn(&mut Registry),
}

/// A parser and the extensions that it was generated for. A composer's build script writes one.
#[derive(Clone, Copy)]
pub struct Composition {
    /// The parser.
    pub syntax: Syntax,
    /// The extensions.
    pub extensions: &'static [&'static Extension],
}

pub(crate) struct Marker {
    pub trigger: Token,
    pub owner: &'static str,
    pub scan: fn(&mut Scanner),
}

/// One of a [`Language`]'s ways to show a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct View(pub(crate) usize);

pub(crate) struct Viewer {
    pub name: &'static str,
    pub owner: &'static str,
    pub show: fn(&Cx) -> String,
}

type MakeType = fn(&Cx) -> Type;
type Lower = fn(&Cx, Node) -> Node;
type Finish = fn(&Cx);

/// The host's own rules, by index.
pub(super) const HOST_OPEN: usize = 0;
pub(super) const HOST_SEALED: usize = 1;

/// Java with some features turned on.
pub struct Language {
    pub(crate) syntax: Syntax,
    composition: Composition,
    enabled: Vec<&'static str>,
    pub(crate) grammar: Arc<Grammar<Cx>>,
    /// Those of features that are off too, so that their syntax gets a helpful error.
    pub(crate) markers: Vec<Marker>,
    /// A Bloom filter of the markers' triggers.
    triggers: [bool; 256],
    pub(crate) rules: Vec<Rule>,
    pub(crate) converters: Vec<Converter>,
    pub(crate) unwrappers: Vec<Unwrapper>,
    pub(crate) instantiations: Vec<Instantiation>,
    pub(crate) representations: Vec<(&'static str, MakeType)>,
    pub(crate) lowerings: FxHashMap<u16, (usize, Lower)>,
    pub(crate) finishers: Vec<(usize, Finish)>,
    /// Those of features that are off too, so that asking for one names its feature.
    pub(crate) views: Vec<Viewer>,
    pub(super) runtimes: Vec<(&'static str, &'static str)>,
    pub(super) declaring: Vec<u16>,
    templates: Mutex<FxHashMap<usize, Arc<Parts>>>,
}

impl Language {
    /// The owner of all that is Java's own.
    pub const HOST: &'static str = "java";

    /// Turns on `features` and what they require. The error is one sentence.
    pub fn new<Feature: AsRef<str>>(composition: &Composition, features: &[Feature]) -> Result<Language, String> {
        let mut extensions = composition.extensions.to_vec();
        extensions.sort_by_key(|extension| extension.name);
        let mut language = Language::host(composition, closure(&extensions, features)?);
        let mut grammar = Grammar::new(Language::HOST);
        Kind::ALL.iter().for_each(|kind| grammar.production(kind.production()));
        crate::scope::define(&mut grammar);
        crate::typing::define(&mut grammar);
        for extension in extensions {
            let owner = extension.name;
            if language.is_enabled(owner) {
                grammar.set_owner(owner);
                (extension.register)(&mut Registry { owner, language: &mut language, grammar: &mut grammar });
            } else {
                let mut unused = Language::host(composition, Vec::new());
                (extension.register)(&mut Registry { owner, language: &mut unused, grammar: &mut Grammar::new(owner) });
                language.markers.append(&mut unused.markers);
                language.views.append(&mut unused.views);
            }
        }
        // A feature that is off gets a word only if none that is on wants it.
        let enabled = &language.enabled;
        language.markers.sort_by_key(|marker| !enabled.contains(&marker.owner));
        for marker in &language.markers {
            language.triggers[bucket(marker.trigger)] = true;
        }
        language.grammar = Arc::new(grammar);
        Ok(language)
    }

    fn host(composition: &Composition, enabled: Vec<&'static str>) -> Language {
        let update = Rule::new(Language::HOST, Trigger::Forward(Kind::CompoundAssign.production()));
        let sealed = [&PINNED].into_iter().chain(update::SEALED_TEMPLATES).collect();
        Language {
            syntax: composition.syntax,
            composition: *composition,
            enabled,
            grammar: Arc::new(Grammar::new(Language::HOST)),
            triggers: [false; 256],
            rules: vec![
                Rule { templates: update::OPEN_TEMPLATES.to_vec(), ..update },
                Rule { templates: sealed, ..Rule::new(Language::HOST, Trigger::Unwrapping) },
            ],
            views: Vec::new(),
            runtimes: vec![("Operands", update::OPERANDS)],
            markers: Default::default(),
            converters: Default::default(),
            unwrappers: Default::default(),
            instantiations: Default::default(),
            representations: Default::default(),
            lowerings: Default::default(),
            finishers: Default::default(),
            declaring: Default::default(),
            templates: Default::default(),
        }
    }

    /// What it was made from.
    pub fn composition(&self) -> &Composition {
        &self.composition
    }

    /// Whether the feature is on.
    pub fn is_enabled(&self, feature: &str) -> bool {
        self.enabled.contains(&feature)
    }

    /// The productions, attributes and equations that the translator runs on.
    pub fn grammar(&self) -> &Grammar<Cx> {
        &self.grammar
    }

    /// Every rule that generates trees.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The [view](Registry::view) called `name`. The error is one sentence.
    pub fn view(&self, name: &str) -> Result<View, String> {
        let named = || self.views.iter().enumerate().filter(|(_, view)| view.name == name);
        let usable: Vec<_> = named().filter(|(_, view)| self.is_enabled(view.owner)).collect();
        match (&usable[..], named().next()) {
            ([(index, _)], _) => Ok(View(*index)),
            ([(_, a), (_, b), ..], _) => {
                Err(format!("the features `{}` and `{}` each have a view `{name}`; turn one off", a.owner, b.owner))
            }
            ([], Some((_, view))) => Err(format!("the view `{name}` needs `--features {}`", view.owner)),
            ([], None) => {
                let names: Vec<&str> = self.views.iter().map(|view| view.name).collect();
                let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
                Err(format!("there is no view `{name}`; this ablej has {known}"))
            }
        }
    }

    #[inline]
    pub(crate) fn has_marker(&self, token: Token) -> bool {
        self.triggers[bucket(token)]
    }

    pub(crate) fn declares(&self, production: &Production) -> bool {
        self.declaring.contains(&production.number())
    }

    pub(crate) fn runtime(&self, class: &str) -> Option<&'static str> {
        self.runtimes.iter().find(|(name, _)| *name == class).map(|(_, text)| *text)
    }

    pub(super) fn parts(&self, template: &'static Template) -> Arc<Parts> {
        lock(&self.templates)
            .entry(std::ptr::from_ref(template).addr())
            .or_insert_with(|| Arc::new(split(self, template)))
            .clone()
    }
}

#[inline]
fn bucket(token: Token) -> usize {
    use std::hash::BuildHasher;
    match token {
        Token::Identifier(name) => 128 + name.to_data() as usize % 128,
        _ => rustc_hash::FxBuildHasher.hash_one(std::mem::discriminant(&token)) as usize % 128,
    }
}

fn closure(extensions: &[&'static Extension], features: &[impl AsRef<str>]) -> Result<Vec<&'static str>, String> {
    let names = || extensions.iter().map(|extension| extension.name);
    let (mut enabled, mut pending): (Vec<_>, Vec<&str>) = (Vec::new(), features.iter().map(AsRef::as_ref).collect());
    while let Some(feature) = pending.pop() {
        let Some(extension) = extensions.iter().find(|extension| extension.name == feature) else {
            return Err(match crate::closest(feature, names()) {
                Some(near) => format!("there is no feature `{feature}`; did you mean `{near}`?"),
                None if extensions.is_empty() => {
                    format!("there is no feature `{feature}`: this ablej was built with none")
                }
                None => format!(
                    "there is no feature `{feature}`; this ablej has {}",
                    names().collect::<Vec<_>>().join(", ")
                ),
            });
        };
        if !enabled.contains(&extension.name) {
            enabled.push(extension.name);
            pending.extend(extension.requires);
        }
    }
    Ok(enabled)
}
