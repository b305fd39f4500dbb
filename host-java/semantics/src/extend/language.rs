//! The host with a choice of extensions.

use super::assistant::Assistant;
use super::facts::{StoredFact, StoredType};
use super::hooks::{Converter, Inference, Unwrapper};
use super::template::{Parts, split};
use crate::{
    Conversion, Cx, Instantiation, Kind, Node, Production, Registry, Rule, Template, Type,
};
use ablej_attribution::Grammar;
use ablej_syntax::dialect::{Dialect, Marker};
use ablej_syntax::{Goal, Syntax};
use ablej_vocabulary::locking::lock;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, OnceLock};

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

/// An extension that was made at run time. See [`Language::with_loaded`].
#[derive(Clone)]
pub(crate) struct Loaded {
    pub name: &'static str,
    pub register: Arc<dyn Fn(&mut Registry) + Send + Sync>,
}

/// A step of the Java language. Its crate exports one as `pub static LEVEL`.
///
/// A level uses the hooks that extensions do. Unlike those, levels are ordered, and each may refine
/// the ones below.
#[derive(Debug)]
pub struct Level {
    /// What its grammar calls its terminals, such as `java8`.
    pub name: &'static str,
    /// The lowest `--source` that needs it.
    pub first: u32,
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

/// One of a [`Language`]'s ways to show a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct View(#[doc(hidden)] pub usize);

/// A way to show a file, for `ablej explain --view`.
pub struct Viewer {
    /// What follows `--view`.
    pub name: &'static str,
    /// The feature that has it.
    pub owner: &'static str,
    /// Makes the text.
    pub show: Box<dyn Fn(&Cx) -> String + Send + Sync>,
}

type MakeType = Box<dyn Fn(&Cx) -> Type + Send + Sync>;
type Lower = Box<dyn Fn(&Cx, Node) -> Node + Send + Sync>;
type Finish = Box<dyn Fn(&Cx) + Send + Sync>;
type Analyse = Box<dyn Fn(&Cx, &dyn Fn(Node) -> bool) + Send + Sync>;
type TypeRule = fn(&Cx, Node) -> Option<Type>;
type Refinement = Arc<dyn Fn(&Cx, Node, Type) -> Type + Send + Sync>;
type Inferrer = Box<dyn Fn(&Cx, Node, Node) -> Type + Send + Sync>;

/// The index of the host's rule for generated code to which hooks apply.
pub(crate) const HOST_OPEN: usize = 0;
/// The index of the host's rule for sealed code.
pub(crate) const HOST_SEALED: usize = 1;
/// The index of the host's rule for what printing generates.
pub const HOST_PRINTING: usize = 2;

/// The hooks on the type of one of Java's productions, each with its rule, in the order of
/// registration.
#[derive(Clone, Default)]
pub struct TypeHooks {
    /// The rules that may give the type in place of Java 1.4's.
    pub rules: Vec<(usize, TypeRule)>,
    /// The changes to the type that was given.
    pub refinements: Vec<(usize, Refinement)>,
    /// Whether its nodes are resolved before they are typed, for the sake of a claim.
    pub has_poly_claim: bool,
}

/// All that the levels and extensions in force have registered, but for their equations.
#[derive(Default)]
pub struct Hooks {
    /// What turns words into extensions' terminals.
    pub markers: Vec<Marker>,
    /// The levels' lookaheads.
    pub finders: Vec<ablej_syntax::lookahead::Finder>,
    /// What each hook declares about itself. Other lists name a rule by its index here.
    pub rules: Vec<Rule>,
    /// The conversions that generate code.
    pub converters: Vec<Converter>,
    /// The levels' conversions, which javac makes by itself.
    pub implicit_conversions: Vec<fn(&Cx, &Conversion) -> bool>,
    /// What lets a value stand for a simpler one.
    pub unwrappers: Vec<Unwrapper>,
    /// What solves variables in signatures, each with its feature.
    pub instantiations: Vec<(&'static str, Instantiation)>,
    /// The level's inference of type arguments.
    pub inference: Option<&'static Inference>,
    /// What types a `var`, each with the number of the declaring production.
    pub inferrers: Vec<(u16, Inferrer)>,
    /// The hooks on the types of Java's productions, indexed by kind.
    pub types: Vec<Option<Box<TypeHooks>>>,
    /// The runtime classes that stand for extensions' types, by name.
    pub representations: Vec<(&'static str, MakeType)>,
    /// What is printed for a production, by its number, with the lowering's rule.
    pub lowerings: FxHashMap<u16, (usize, Lower)>,
    /// The passes over a checked file, each with its rule.
    pub finishers: Vec<(usize, Finish)>,
    /// The passes over a checked file that run whatever errors it has.
    pub(crate) analyses: Vec<Analyse>,
    /// The owners of the hooks that may read all of a file's or a class's code once it is checked.
    pub(crate) readers_of_code: Vec<&'static str>,
    /// The owners that [ignore plain methods](crate::Registry::ignores_plain_methods) all the same.
    pub(crate) ignoring_methods: Vec<&'static str>,
    /// Whether some feature stays off under `--all-features`.
    pub(crate) is_only_when_named: bool,
    /// The checks that run once for each analysis.
    pub program_checks: Vec<Finish>,
    /// The ways to show a file.
    pub views: Vec<Viewer>,
    /// The name and the source of each runtime class.
    pub runtimes: Vec<(&'static str, &'static str)>,
    /// The feature that ships each runtime class.
    pub runtime_owners: FxHashMap<&'static str, &'static str>,
    /// Why two of the features cannot be on together, as one sentence.
    pub clash: Option<String>,
    /// The numbers of the productions that bring names into scope after them.
    pub declaring: Vec<u16>,
    pub(crate) calls: super::calls::CallHooks,
    pub(crate) claims: super::claims::Claims,
    /// The hooks that add members and change declarations.
    pub declarations: super::members::DeclarationHooks,
    /// Each feature that turns on by itself, with the binary name of the class that makes it.
    pub library_classes: Vec<(&'static str, String)>,
    /// By number, whether a production has checks.
    pub checked: Vec<bool>,
    /// What states facts for class files.
    pub stored_facts: Vec<StoredFact>,
    /// What keeps extensions' types in class files.
    pub stored_types: Vec<StoredType>,
    /// What answers editors, each with its feature.
    pub assistants: Vec<(&'static str, &'static dyn Assistant)>,
}

/// Java at some level, with some features turned on.
pub struct Language {
    #[doc(hidden)]
    pub dialect: Dialect,
    #[doc(hidden)]
    pub composition: Composition,
    #[doc(hidden)]
    pub levels: &'static [&'static Level],
    pub(crate) grammar: Arc<Grammar<Cx>>,
    #[doc(hidden)]
    pub hooks: Hooks,
    /// What the features that are off would register. Only an error, which may be for lack of one,
    /// asks for it.
    pub(crate) idle: OnceLock<Hooks>,
    pub(crate) full: OnceLock<Result<Arc<Language>, String>>,
    pub(crate) loaded: Vec<Loaded>,
    pub(crate) dormant: Option<Arc<crate::facade::dormant::Dormant>>,
    /// The same features at the newest level.
    pub(crate) newest: OnceLock<Result<Arc<Language>, String>>,
    /// The `static` templates that were split so far, by address.
    pub(crate) templates: Mutex<FxHashMap<usize, Arc<Parts>>>,
    /// The templates of run time that were split so far, by text.
    pub(crate) texts: Mutex<FxHashMap<String, (Goal, Arc<Parts>)>>,
}

impl Language {
    /// The owner of all that is Java's own.
    pub const HOST: &'static str = "java";

    /// The `--source` in force, where 4 stands for 1.4.
    #[inline]
    pub fn level(&self) -> u32 {
        self.dialect.level
    }

    /// What it was made from.
    pub fn composition(&self) -> &Composition {
        &self.composition
    }

    /// Whether the feature is on.
    pub fn is_enabled(&self, feature: &str) -> bool {
        self.dialect.is_enabled(feature)
    }

    /// The productions, attributes and equations that the translator runs on.
    pub fn grammar(&self) -> &Grammar<Cx> {
        &self.grammar
    }

    /// Every rule that generates trees.
    pub fn rules(&self) -> &[Rule] {
        &self.hooks.rules
    }

    #[inline]
    pub(crate) fn type_hooks(&self, kind: Kind) -> Option<&TypeHooks> {
        self.hooks.types.get(kind as usize)?.as_deref()
    }

    pub(crate) fn declares(&self, production: &Production) -> bool {
        self.hooks.declaring.contains(&production.number())
    }

    #[doc(hidden)]
    pub fn runtime(&self, class: &str) -> Option<&'static str> {
        self.hooks.runtimes.iter().find(|(name, _)| *name == class).map(|(_, text)| *text)
    }

    pub(super) fn parts(&self, template: &'static Template) -> Arc<Parts> {
        lock(&self.templates)
            .entry(std::ptr::from_ref(template).addr())
            .or_insert_with(|| Arc::new(split(self, template.start, template.text)))
            .clone()
    }

    pub(super) fn parts_of_text(&self, goal: Goal, text: &str) -> Arc<Parts> {
        /// An editor's session may meet new texts without end.
        const MOST_KEPT: usize = 4096;

        if let Some((_, parts)) = lock(&self.texts).get(text).filter(|known| known.0 == goal) {
            return parts.clone();
        }

        let parts = Arc::new(split(self, goal, text));
        let mut texts = lock(&self.texts);
        if texts.len() == MOST_KEPT {
            texts.clear();
        }
        texts.insert(text.to_owned(), (goal, parts.clone()));
        parts
    }
}
