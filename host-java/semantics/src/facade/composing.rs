//! Puts a language together from the host, some levels and some extensions.

use crate::extend::language::{Hooks, Loaded};
use crate::{
    Composition, Cx, Extension, Kind, Language, Level, NEWEST_LEVEL, OLDEST_LEVEL, Registry,
    Source, View,
};
use ablej_attribution::Grammar;
use ablej_syntax::dialect::Dialect;
use ablej_syntax::lookahead::Finders;
use ablej_syntax::panics::catching;
use ablej_syntax::parse::{Parsed, parse};
use ablej_syntax::trigger::Filter;
use std::sync::Arc;

impl Language {
    /// Java 1.4 with `features` and what they require. The error is one sentence.
    pub fn new<Feature: AsRef<str>>(
        composition: &Composition,
        features: &[Feature],
    ) -> Result<Language, String> {
        Language::at_level(composition, features, &[], OLDEST_LEVEL)
    }

    /// The same at `--source level`, given all the levels in their order.
    pub fn at_level<Feature: AsRef<str>>(
        composition: &Composition,
        features: &[Feature],
        levels: &'static [&'static Level],
        level: u32,
    ) -> Result<Language, String> {
        Language::compose(composition, features, levels, level, Vec::new())
    }

    /// The same with an extension that is made at run time, such as one that is read from a file.
    /// `register` may hand its hooks any data, which is freed with the language. To reload the
    /// extension, call this again on the language without it.
    pub fn with_loaded(
        &self,
        name: &str,
        register: impl Fn(&mut Registry) + Send + Sync + 'static,
    ) -> Result<Language, String> {
        let mut loaded = self.loaded.clone();
        loaded.push(Loaded { name: crate::Name::new(name).as_str(), register: Arc::new(register) });
        self.recomposed(&self.features(), loaded)
    }

    fn recomposed(
        &self,
        features: &[impl AsRef<str>],
        loaded: Vec<Loaded>,
    ) -> Result<Language, String> {
        let language =
            Language::compose(&self.composition, features, self.levels, self.level(), loaded)?;
        Ok(Language { dormant: self.dormant.clone(), ..language })
    }

    /// The same features at the newest level.
    #[doc(hidden)]
    pub fn at_newest_level(&self) -> Result<Arc<Language>, String> {
        let compose = || {
            let loaded = self.loaded.clone();
            Language::compose(
                &self.composition,
                &self.features(),
                self.levels,
                NEWEST_LEVEL,
                loaded,
            )
        };
        self.newest.get_or_init(|| compose().map(Arc::new)).clone()
    }

    /// The features of the composition that are on.
    fn features(&self) -> Vec<&'static str> {
        let names = self.composition.extensions.iter().map(|extension| extension.name);
        names.filter(|name| self.is_enabled(name)).collect()
    }

    fn compose<Feature: AsRef<str>>(
        composition: &Composition,
        features: &[Feature],
        levels: &'static [&'static Level],
        level: u32,
        loaded: Vec<Loaded>,
    ) -> Result<Language, String> {
        let newest = if levels.is_empty() { OLDEST_LEVEL } else { NEWEST_LEVEL };
        if !(OLDEST_LEVEL..=newest).contains(&level) {
            return Err(format!("there is no language level {level}"));
        }

        let mut extensions = composition.extensions.to_vec();
        extensions.sort_by_key(|extension| extension.name);
        let mut enabled = closure(&extensions, features)?;
        let mut hooks = Hooks::default();
        let mut grammar = Grammar::new(Language::HOST);
        Kind::ALL.iter().for_each(|kind| grammar.production(kind.production()));
        crate::scope::define(&mut grammar, level);
        crate::typing::define(&mut grammar, &mut hooks);
        for step in levels {
            if step.first <= level {
                grammar.set_owner(step.name);
                (step.register)(&mut Registry {
                    owner: step.name,
                    level,
                    hooks: &mut hooks,
                    grammar: &mut grammar,
                });
            } else {
                hooks.finders.append(&mut apart(step.name, level, step.register).finders);
            }
        }

        let mut add = |owner: &'static str, register: &dyn Fn(&mut Registry)| {
            grammar.set_owner(owner);
            let mut registry = Registry { owner, level, hooks: &mut hooks, grammar: &mut grammar };
            catching(|| register(&mut registry))
                .map_err(|cause| format!("`{owner}` has a defect: {cause}"))
        };
        for extension in extensions.iter().filter(|extension| enabled.contains(&extension.name)) {
            add(extension.name, &extension.register)?;
        }
        for extension in &loaded {
            add(extension.name, &*extension.register)?;
            enabled.push(extension.name);
        }

        if let Some(clash) = hooks.clash {
            return Err(clash);
        }

        let markers = std::mem::take(&mut hooks.markers);
        let filter = Arc::new(Filter::new(markers.iter().map(|marker| marker.trigger)));
        let finders = Arc::new(Finders::new(std::mem::take(&mut hooks.finders)));
        let syntax = composition.syntax;
        let dialect =
            Dialect { syntax, level, stated_level: level, enabled, markers, filter, finders };
        Ok(Language {
            dialect,
            composition: *composition,
            levels,
            grammar: Arc::new(grammar),
            hooks,
            loaded,
            dormant: None,
            idle: Default::default(),
            full: Default::default(),
            newest: Default::default(),
            templates: Default::default(),
            texts: Default::default(),
        })
    }

    /// The same levels and loaded extensions with other features.
    pub fn with_features<Feature: AsRef<str>>(
        &self,
        features: &[Feature],
    ) -> Result<Language, String> {
        self.recomposed(features, self.loaded.clone())
    }

    /// The same with all the `features` there are and the dormant ones, unless one of them cannot
    /// be registered.
    #[doc(hidden)]
    pub fn with_every_feature(&self, features: &[&str]) -> Result<Arc<Language>, String> {
        self.full.get_or_init(|| self.recomposed(features, self.awakened()).map(Arc::new)).clone()
    }

    /// The features that are off, and that a class on this path [turns
    /// on](Registry::turns_on_with).
    #[doc(hidden)]
    pub fn features_for(&self, class_path: &ablej_classfile::ClassPath) -> Vec<&'static str> {
        if !class_path.has_libraries() {
            return Vec::new();
        }
        let is_there = |class: &str| matches!(class_path.find(class), Ok(Some(_)));
        let triggers = self.idle().library_classes.iter();
        triggers.filter(|(_, class)| is_there(class)).map(|&(feature, _)| feature).collect()
    }

    /// The same language with those features on too.
    #[doc(hidden)]
    pub fn for_class_path(
        self: Arc<Self>,
        class_path: &ablej_classfile::ClassPath,
    ) -> Result<Arc<Language>, String> {
        let more = self.features_for(class_path);
        if more.is_empty() {
            return Ok(self);
        }
        self.with_features(&[self.features(), more].concat()).map(Arc::new)
    }

    fn idle(&self) -> &Hooks {
        self.idle.get_or_init(|| {
            let mut extensions = self.composition.extensions.to_vec();
            extensions.sort_by_key(|extension| extension.name);
            let mut idle = Hooks::default();
            for extension in extensions.iter().filter(|extension| !self.is_enabled(extension.name))
            {
                // A feature that is off must not spoil the run, whatever is wrong with it.
                let Ok(mut hooks) =
                    catching(|| apart(extension.name, self.level(), extension.register))
                else {
                    continue;
                };
                idle.markers.append(&mut hooks.markers);
                idle.views.append(&mut hooks.views);
                idle.library_classes.append(&mut hooks.library_classes);
            }

            if let Some(dormant) = &self.dormant {
                for &feature in &dormant.features {
                    let register = |registry: &mut Registry| (dormant.recognise)(feature, registry);
                    let hooks = catching(|| apart(feature, self.level(), register));
                    idle.markers.extend(hooks.into_iter().flat_map(|hooks| hooks.markers));
                }
            }
            idle
        })
    }

    #[doc(hidden)]
    pub fn parse(&self, source: Source) -> Arc<Parsed> {
        Arc::new(parse(&self.dialect, || &self.idle().markers, source))
    }

    /// The [view](Registry::view) called `name`. The error is one sentence.
    pub fn view(&self, name: &str) -> Result<View, String> {
        let usable: Vec<_> =
            self.hooks.views.iter().enumerate().filter(|(_, view)| view.name == name).collect();
        match usable[..] {
            [(index, _)] => Ok(View(index)),
            [(_, a), (_, b), ..] => Err(format!(
                "the features `{}` and `{}` each have a view `{name}`; turn one off",
                a.owner, b.owner
            )),
            [] if let Some(view) = self.idle().views.iter().find(|view| view.name == name) => {
                Err(format!("the view `{name}` needs `--features {}`", view.owner))
            }
            [] => {
                let names: Vec<&str> = self
                    .hooks
                    .views
                    .iter()
                    .chain(&self.idle().views)
                    .map(|view| view.name)
                    .collect();
                let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
                Err(format!("there is no view `{name}`; this ablej has {known}"))
            }
        }
    }
}

impl Extension {
    /// Whether `--all-features` turns it on. See [`Registry::only_when_named`].
    #[doc(hidden)]
    pub fn is_among_all(&self) -> bool {
        // A defect is reported when the feature is registered in earnest.
        let hooks = catching(|| apart(self.name, OLDEST_LEVEL, self.register));
        !hooks.is_ok_and(|hooks| hooks.is_only_when_named)
    }
}

/// What `register` adds, outside any language.
fn apart(owner: &'static str, level: u32, register: impl FnOnce(&mut Registry)) -> Hooks {
    let mut hooks = Hooks::default();
    register(&mut Registry {
        owner,
        level,
        hooks: &mut hooks,
        grammar: &mut Grammar::<Cx>::new(owner),
    });
    hooks
}

fn closure(
    extensions: &[&'static Extension],
    features: &[impl AsRef<str>],
) -> Result<Vec<&'static str>, String> {
    let names = || extensions.iter().map(|extension| extension.name);
    let (mut enabled, mut pending): (Vec<_>, Vec<&str>) =
        (Vec::new(), features.iter().map(AsRef::as_ref).collect());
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
