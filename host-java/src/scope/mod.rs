//! The scope of declarations (JLS 6.3), as an inherited attribute.

pub(crate) mod binding;
mod imports;
mod lookup;

pub(crate) use imports::Imported;
pub(crate) use lookup::{Level, Variable};

use crate::{Attribute, Binding, Class, Cx, Flags, Kind, Name, Node, Place, Production, sort};
use ablej_attribution::Grammar;
use binding::{Bindings, CLASSES, Root};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// What is in scope at a node.
pub(crate) static SCOPE: Attribute<Scope> = Attribute::inherited("scope", &[sort::ANY], Scope::default).with_default();

/// What an extension's statement, member or import brings into scope around it.
pub(crate) static DECLARES: Attribute<Vec<Binding>> =
    Attribute::synthesized("declares", &[sort::ANY], Vec::new).with_default().by_reference();

#[derive(Clone, Copy, Default)]
pub(crate) struct Scope {
    /// What is declared inside the innermost class.
    pub locals: Root,
    /// 0 outside all classes.
    frame: u32,
}

/// The innermost class around a node, and the place in it.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub class: Class,
    /// The scope around the class.
    pub outside: Scope,
    /// The field, method, constructor or initializer.
    pub member: Option<Node>,
    pub is_static: bool,
    /// In the arguments of `this(...)` or `super(...)`, where the object does not exist yet.
    pub is_prologue: bool,
}

#[derive(Default)]
pub(crate) struct Scopes {
    bindings: RefCell<Bindings>,
    frames: RefCell<Vec<Frame>>,
    imports: imports::Imports,
    /// The answers of lookups that reached the level of the file.
    file_level: RefCell<FxHashMap<Name, crate::symbols::Found<crate::Type>>>,
}

pub(crate) fn define(grammar: &mut Grammar<Cx>) {
    grammar.attribute(&DECLARES);
    let reads = [SCOPE.at(Place::Own), SCOPE.at(Place::Earlier)];
    let mut define = |kind: Kind, child: Option<usize>, equation: fn(&Cx, Node, Node) -> Scope| {
        let equation =
            grammar.define(&SCOPE, kind.production(), move |cx, child| equation(cx, cx.inherits_from(child).0, child));
        equation.reads(&reads).child = child;
    };
    define(Kind::Unit, None, |cx, unit, child| cx.first_or_shared(child, || cx.with_items(Scope::default(), unit)));
    define(Kind::Class, None, |cx, class, _| cx.with_local_class(cx.scope(class), class));
    define(Kind::Body, None, |cx, body, child| cx.first_or_shared(child, || cx.class_scope(body)));
    define(Kind::Field, None, |cx, field, child| cx.first_or_shared(child, || cx.member_scope(field)));
    define(Kind::Initializer, None, |cx, initializer, _| cx.member_scope(initializer));
    for kind in [Kind::Method, Kind::Constructor] {
        define(kind, Some(5), |cx, method, _| cx.with_variables(cx.member_scope(method), cx.list(method, 3)));
    }
    for kind in [Kind::Block, Kind::SwitchBlock, Kind::For] {
        define(kind, None, Cx::sequence_scope);
    }
    define(Kind::Local, None, |cx, local, child| match cx.inherits_from(child).1 {
        ..2 => cx.scope(local),
        slot => cx.with_variables(cx.scope(if slot == 2 { local } else { cx.part(local, slot - 1) }), [child]),
    });
    define(Kind::Catch, Some(1), |cx, clause, _| cx.with_variables(cx.scope(clause), [cx.part(clause, 0)]));
    define(Kind::ConstructorCall, None, |cx, call, _| {
        cx.reframed(cx.scope(call), |frame| Frame { is_prologue: true, ..frame })
    });
}

/// Gives each child of the production the scope of its earlier siblings, as in a block.
pub(crate) fn define_sequence(grammar: &mut Grammar<Cx>, production: &'static Production) {
    let reads = [SCOPE.at(Place::Own), SCOPE.at(Place::Earlier)];
    grammar.define(&SCOPE, production, |cx, child| cx.sequence_scope(cx.inherits_from(child).0, child)).reads(&reads);
}

impl Cx {
    #[inline]
    pub(crate) fn scope(&self, node: Node) -> Scope {
        self.get(&SCOPE, node)
    }

    pub(crate) fn inherits_from(&self, child: Node) -> (Node, usize) {
        self.evaluator.inherits_from(child).expect("an inherited equation stands on a parent")
    }

    #[inline]
    pub(crate) fn frame(&self, scope: Scope) -> Option<Frame> {
        self.scopes.frames.borrow().get((scope.frame as usize).wrapping_sub(1)).copied()
    }

    /// The innermost class whose body holds the node.
    pub fn enclosing_class(&self, node: Node) -> Option<Class> {
        Some(self.frame(self.scope(node))?.class)
    }

    /// The innermost field, method, constructor or initializer whose code holds the node.
    pub fn enclosing_member(&self, node: Node) -> Option<Node> {
        self.frame(self.scope(node))?.member
    }

    /// Whether `this` may be used at the node.
    pub fn has_this(&self, node: Node) -> bool {
        self.frame(self.scope(node)).is_some_and(|frame| !frame.is_static && !frame.is_prologue)
    }

    /// The variable that a [`Kind::Parameter`] or a [`Kind::Declarator`] declares.
    pub fn binding(&self, variable: Node) -> Binding {
        let identifier = self.identifier(variable).unwrap_or(variable);
        Binding::variable(self.name(identifier), identifier, variable, self.is_declared_final(variable))
    }

    /// Only Java's own modifier counts, so that a scope never waits for a forward.
    fn is_declared_final(&self, variable: Node) -> bool {
        let owner = if self.kind(variable) == Kind::Declarator { self.parent(variable) } else { Some(variable) };
        let modifiers = owner.and_then(|owner| self.child(owner, 0));
        let written = modifiers.into_iter().flat_map(|modifiers| self.descendants(modifiers));
        modifiers.is_some()
            && written
                .filter(|&node| self.kind(node) == Kind::Modifiers)
                .any(|node| Flags(self.data(node)).has(Flags::FINAL))
    }

    pub(crate) fn with_bindings(&self, mut scope: Scope, bindings: impl IntoIterator<Item = Binding>) -> Scope {
        for binding in bindings {
            scope.locals = self.scopes.bindings.borrow_mut().with(scope.locals, binding);
        }
        scope
    }

    fn with_variables(&self, scope: Scope, variables: impl IntoIterator<Item = Node>) -> Scope {
        self.with_bindings(scope, variables.into_iter().map(|variable| self.binding(variable)))
    }

    fn with_local_class(&self, scope: Scope, class: Node) -> Scope {
        let is_local = self.frame(scope).is_some_and(|frame| frame.member.is_some());
        self.with_bindings(scope, is_local.then(|| Binding::item(&CLASSES, self.name(class), class)))
    }

    /// What extensions declare among members or imports is in scope before the declaration too.
    fn with_items(&self, scope: Scope, container: Node) -> Scope {
        let declarations = self.children(container).filter(|&child| self.kind(child) == Kind::Extension);
        self.with_bindings(scope, declarations.flat_map(|child| self.get(&DECLARES, child)))
    }

    /// Computes a scope for the first child, which its siblings then share.
    fn first_or_shared(&self, child: Node, compute: impl FnOnce() -> Scope) -> Scope {
        match self.children(self.inherits_from(child).0).next() {
            Some(first) if first != child => self.scope(first),
            _ => compute(),
        }
    }

    fn framed(&self, locals: Root, frame: Frame) -> Scope {
        let mut frames = self.scopes.frames.borrow_mut();
        frames.push(frame);
        Scope { locals, frame: frames.len() as u32 }
    }

    fn reframed(&self, scope: Scope, change: impl FnOnce(Frame) -> Frame) -> Scope {
        self.frame(scope).map_or(scope, |frame| self.framed(scope.locals, change(frame)))
    }

    fn class_scope(&self, body: Node) -> Scope {
        let class = self.declared_class(self.inherits_from(body).0);
        let frame = Frame { class, outside: self.scope(body), member: None, is_static: false, is_prologue: false };
        self.with_items(self.framed(Root::default(), frame), body)
    }

    fn member_scope(&self, member: Node) -> Scope {
        self.reframed(self.scope(member), |frame| {
            let is_constant = self.kind(member) == Kind::Field && self.is_interface(frame.class);
            Frame { member: Some(member), is_static: is_constant || self.flags(member).has(Flags::STATIC), ..frame }
        })
    }

    fn sequence_scope(&self, sequence: Node, child: Node) -> Scope {
        let Some(previous) = (0..self.inherits_from(child).1).rev().find_map(|slot| self.child(sequence, slot)) else {
            return self.scope(sequence);
        };
        // A statement that a template shares keeps the scope that the user gave it, which says nothing about this one.
        if self.inherits_from(previous).0 != sequence {
            let earlier = self.children(sequence).take_while(|&sibling| sibling != child);
            let own = earlier.filter(|&sibling| self.inherits_from(sibling).0 == sequence).last();
            return own.map_or_else(|| self.scope(sequence), |own| self.scope_after(own));
        }
        self.scope_after(previous)
    }

    fn scope_after(&self, statement: Node) -> Scope {
        let before = self.scope(statement);
        match self.kind(statement) {
            Kind::Local => self.scope(self.part(statement, self.evaluator.slot_count(statement) - 1)),
            Kind::Class => self.with_local_class(before, statement),
            Kind::Extension if self.program.language.declares(self.production(statement)) => {
                self.with_bindings(before, self.get(&DECLARES, statement))
            }
            _ => before,
        }
    }
}
