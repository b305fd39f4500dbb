//! The context in which one file is analysed, and its attributes.

mod classes;
pub mod meaning;
mod nodes;
mod packages;
pub mod program;
pub(crate) mod report;
pub(crate) mod results;
mod types;

use crate::{Attribute, Collection, FileId, Kind, Name, Node, Span};
use ablej_attribution::{Context, Evaluator, Fault};
use ablej_types::algebra::{Core, LocalTypes, Types};
use ablej_types::symbols::{Memo, Symbols};
use program::{File, Program};
use report::Reports;
use results::Results;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::hash::Hash;
use std::path::Path;
use std::rc::{Rc, Weak};
use std::sync::Arc;

/// A context belongs to one thread. It is made for each check of a file, and all that was found out
/// is freed with it.
pub struct Cx {
    /// What all files share.
    #[doc(hidden)]
    pub program: Arc<Program>,
    /// The file.
    #[doc(hidden)]
    pub file: Arc<File>,
    /// The file's tree with all that was generated, and the values of its attributes.
    #[doc(hidden)]
    pub evaluator: Evaluator<Cx>,
    /// The `--source` in force.
    #[doc(hidden)]
    pub level: u32,
    pub(crate) scopes: crate::scope::Scopes,
    #[doc(hidden)]
    pub generated: crate::extend::Generated,
    /// What typing has decided.
    #[doc(hidden)]
    pub results: Results,
    #[doc(hidden)]
    pub reports: Reports,
    /// The types that only this file can mention, such as captures.
    local_types: LocalTypes,
    /// What this thread has looked up among the classes.
    memo: Rc<Memo>,
    /// The contexts of the other files that questions have led into. Their errors are dropped,
    /// since each file's own check finds them again.
    visits: Weak<Visits>,
    /// Set in the first context only, which so keeps the others alive. They hold `visits` weakly,
    /// or they would keep each other alive for ever.
    _owned_visits: Option<Rc<Visits>>,
}

type Visits = RefCell<FxHashMap<FileId, Rc<Cx>>>;

impl Context for Cx {
    fn evaluator(&self) -> &Evaluator<Cx> {
        &self.evaluator
    }

    fn fault(&self, fault: Fault) {
        self.report_fault(fault);
    }
}

impl Cx {
    /// The parent, and the slot in it, from which a node gets its inherited attributes.
    #[inline]
    pub(crate) fn inherits_from(&self, child: Node) -> (Node, usize) {
        self.evaluator.inherits_from(child).expect("an inherited equation stands on a parent")
    }

    /// A context that has found out nothing yet. Resolve its headers before asking it anything.
    #[doc(hidden)]
    pub fn new(program: Arc<Program>, file: Arc<File>) -> Cx {
        let visits = Rc::default();
        Cx::sharing(program, file, Rc::default(), Rc::downgrade(&visits), Some(visits))
    }

    /// A context that shares its memo and its visits with others.
    fn sharing(
        program: Arc<Program>,
        file: Arc<File>,
        memo: Rc<Memo>,
        visits: Weak<Visits>,
        _owned_visits: Option<Rc<Visits>>,
    ) -> Cx {
        let evaluator = Evaluator::new(program.language.grammar.clone(), file.parsed.tree.clone());
        let level = program.language.level();
        let cx = Cx {
            program,
            file,
            evaluator,
            level,
            scopes: Default::default(),
            generated: Default::default(),
            results: Results::default(),
            reports: Reports::default(),
            local_types: LocalTypes::default(),
            memo,
            visits,
            _owned_visits,
        };

        // Extensions' declarations are expanded first and in order, so that a generated member has
        // the same node in every context of this file.
        for &declaration in &cx.file.parsed.declarations {
            cx.expand_declaration(declaration);
        }
        cx
    }

    /// Computes the forward of an extension's declaration or modifier, and of those that it
    /// generates.
    fn expand_declaration(&self, node: Node) {
        let first = self.evaluator.node_count();
        self.forward(node);
        for nested in (first..self.evaluator.node_count()).map(Node::from_index) {
            let sort = self.production(nested).sort;
            if self.kind(nested) == Kind::Extension
                && (sort == crate::sort::DECLARATION || sort == crate::sort::MODIFIERS)
            {
                self.expand_declaration(nested);
            }
        }
    }

    /// Asks a question in the context of `file`.
    #[doc(hidden)]
    pub fn within<T>(&self, file: FileId, ask: impl FnOnce(&Cx) -> T) -> T {
        if file == self.file.id {
            return ask(self);
        }

        let visits = self.visits.upgrade().expect("the first context outlives the others");
        let known = visits.borrow().get(&file).cloned();
        let other = known.unwrap_or_else(|| {
            let source = self.program.files[file.0].clone();
            let cx = Cx::sharing(
                self.program.clone(),
                source,
                self.memo.clone(),
                self.visits.clone(),
                None,
            );
            visits.borrow_mut().entry(file).or_insert(Rc::new(cx)).clone()
        });
        ask(&other)
    }

    /// The classes that Java's rules name, such as `Object` and `String`.
    #[inline]
    #[doc(hidden)]
    pub fn core(&self) -> &Core {
        &self.program.classes.core
    }

    /// The algebra of types.
    #[inline]
    pub fn types(&self) -> Types<'_> {
        Types {
            shared: &self.program.types,
            local: &self.local_types,
            core: self.core(),
            hierarchy: self,
        }
    }

    /// What classes declare and inherit.
    #[inline]
    #[doc(hidden)]
    pub fn symbols(&self) -> Symbols<'_> {
        let table = &self.program.classes;
        let class_path = &self.program.environment.class_path;
        Symbols { table, class_path, sources: self, memo: &self.memo, types: self.types() }
    }

    /// The `--source` in force, where 4 stands for 1.4.
    #[inline]
    pub fn level(&self) -> u32 {
        self.level
    }

    /// The package that this file declares.
    pub fn package(&self) -> Name {
        self.file.package.get().copied().unwrap_or(Name::EMPTY)
    }

    /// The file's path, as messages show it.
    pub fn path(&self) -> &Path {
        &self.file.parsed.text.source.path
    }

    /// The file's number, as messages and places give it.
    #[doc(hidden)]
    pub fn file_id(&self) -> FileId {
        self.file.id
    }

    /// The file that a place is in, and its span in that file's own text. Other spans count Unicode
    /// escapes as translated.
    #[doc(hidden)]
    pub fn source_at(&self, (file, span): (FileId, Span)) -> (&crate::Source, Span) {
        let text = &self.program.files[file.0].parsed.text;
        (&text.source, text.original_span(span))
    }

    /// The file's [`Kind::Unit`].
    pub fn root(&self) -> Node {
        self.file.parsed.root
    }

    /// A value that all files share until the next edit, such as the settings of a folder. There is
    /// one for each type and key. Two threads may both compute it, and the first to finish keeps
    /// it.
    pub fn shared<T: Send + Sync + 'static>(
        &self,
        key: impl AsRef<Path>,
        compute: impl FnOnce() -> T,
    ) -> Arc<T> {
        let values = || ablej_vocabulary::locking::lock(&self.program.shared);
        let key = (std::any::TypeId::of::<T>(), key.as_ref().to_owned());
        let known = values().get(&key).cloned();
        let value = known.unwrap_or_else(|| {
            let value = Arc::new(compute());
            values().entry(key).or_insert(value).clone()
        });
        value.downcast().expect("the key holds the value's type")
    }

    /// Whether the user asked for `--optimize`.
    pub fn is_optimizing(&self) -> bool {
        self.program.environment.optimize
    }

    /// Whether people will maintain the translation, as after `ablej eject`. An extension that has
    /// a compact form and a clear one should then generate the clear one, which must behave alike.
    /// The host sees to layout, imports and the names from [`Cx::fresh`].
    pub fn wants_readable_output(&self) -> bool {
        self.program.environment.is_readable
    }

    /// The value of an attribute.
    #[inline]
    pub fn get<V: Clone + 'static>(&self, attribute: &'static Attribute<V>, node: Node) -> V {
        self.evaluator.get(self, attribute, node, &())
    }

    /// The value of a parameterised attribute.
    pub fn get_with<V: Clone + 'static, P: Clone + Eq + Hash + 'static>(
        &self,
        attribute: &'static Attribute<V, P>,
        node: Node,
        parameter: &P,
    ) -> V {
        self.evaluator.get(self, attribute, node, parameter)
    }

    /// The value of an attribute, if it is computed or [set](Self::set) already.
    pub fn known<V: Clone + 'static>(
        &self,
        attribute: &'static Attribute<V>,
        node: Node,
    ) -> Option<V> {
        self.evaluator.known(attribute, node)
    }

    /// Gives a [declared](crate::Registry::attribute) attribute its value on a node, unless it has
    /// one there. This is for what is decided about several nodes at once.
    pub fn set<V: Clone + 'static>(&self, attribute: &'static Attribute<V>, node: Node, value: V) {
        self.evaluator.set(attribute, node, value);
    }

    /// The contributions to a collection, each with the feature that made it.
    pub fn collect<V: Clone + 'static>(
        &self,
        collection: &'static Collection<V>,
        node: Node,
    ) -> Vec<(&'static str, V)> {
        let mut contributions = Vec::new();
        self.evaluator
            .collect(self, collection, node, |owner, value| contributions.push((owner, value)));
        contributions
    }
}
