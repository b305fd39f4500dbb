//! The scope of declarations (JLS 6.3), as an inherited attribute.
//!
//! A node has its parent's scope unless `define` says otherwise. A scope holds only local names
//! and the class around it: members are looked up in that class, by the `lookup` module.

pub mod binding;
mod entering;
mod imports;
mod lookup;
pub(crate) mod patterns;
#[cfg(test)]
mod tests;

pub use entering::{enter_file, list_plain_classes};
pub use imports::Imported;
pub use lookup::{Level, Variable};

use crate::{Attribute, Binding, Class, Cx, Flags, Kind, Name, Node, Place, Production, ast, sort};
use ablej_attribution::{Grammar, Shortcut};
use binding::{Bindings, CLASSES, Root};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// What is in scope at a node.
pub(crate) static SCOPE: Attribute<Scope> =
    Attribute::inherited("scope", &[sort::ANY], Scope::default).with_default();

/// What an extension's statement, member or import brings into scope around it.
pub(crate) static DECLARES: Attribute<Vec<Binding>> =
    Attribute::synthesized("declares", &[sort::ANY], Vec::new).with_default().by_reference();

/// What is in scope at a node. It is two numbers, so that every node can have its own.
#[derive(Clone, Copy, Default)]
pub struct Scope {
    /// The local variables, local classes, type variables and extensions' items that are declared
    /// inside the innermost class.
    pub locals: Root,
    /// One more than the index of its [`Frame`], or 0 outside all classes.
    frame: u32,
}

/// The innermost class around a node, and where in that class the node stands.
#[derive(Clone, Copy)]
pub struct Frame {
    /// The class.
    pub class: Class,
    /// The scope around the class.
    pub outside: Scope,
    /// The field, method, constructor or initializer that holds the node.
    pub member: Option<Node>,
    /// Whether the node is in a static context (JLS 8.1.3).
    pub is_static: bool,
    /// Whether the node is before `this(...)` or `super(...)`, or in its arguments, where the
    /// object does not exist yet.
    pub is_prologue: bool,
    /// The innermost lambda, if it is inside the class.
    pub lambda: Option<Node>,
}

/// The storage behind all the scopes of one file.
#[derive(Default)]
pub(crate) struct Scopes {
    /// Each node's scope, read without a search among the attributes.
    values: Shortcut<Cx, Scope>,
    bindings: RefCell<Bindings>,
    frames: RefCell<Vec<Frame>>,
    imports: imports::Imports,
    /// Whether the file has a type pattern.
    has_patterns: std::cell::OnceCell<bool>,
    /// What simple names of types mean outside all classes, as far as they were looked up.
    file_level: RefCell<FxHashMap<Name, ablej_types::symbols::Found<crate::Type>>>,
}

/// Gives [`SCOPE`] its equations. Each gets a node and one of its children, and returns the child's
/// scope. Those that only newer levels need are left out below them, to save time.
pub(crate) fn define(grammar: &mut Grammar<Cx>, level: u32) {
    grammar.attribute(&DECLARES);
    let reads = [SCOPE.at(Place::Own), SCOPE.at(Place::Earlier)];
    let mut define = |kind: Kind, child: Option<&str>, equation: fn(&Cx, Node, Node) -> Scope| {
        let production = kind.production();
        let equation = grammar.define(&SCOPE, production, move |cx, child| {
            equation(cx, cx.inherits_from(child).0, child)
        });
        equation.reads(&reads).child = child.map(|name| production.slot(name));
    };

    // Declarations.
    define(Kind::Unit, None, |cx, unit, child| {
        cx.first_or_shared(child, || cx.with_items(Scope::default(), unit))
    });
    define(Kind::Class, None, Cx::header_scope);
    define(Kind::Body, None, |cx, body, child| cx.first_or_shared(child, || cx.class_scope(body)));
    define(Kind::Field, None, |cx, field, child| {
        cx.first_or_shared(child, || cx.member_scope(field))
    });
    define(Kind::Initializer, None, |cx, initializer, _| cx.member_scope(initializer));
    for kind in [Kind::Method, Kind::Constructor] {
        define(kind, (level < 5).then_some("body"), Cx::method_scope);
    }

    // Statements. From Java 16 some of them pass on the variables of patterns.
    let has_patterns = level >= 16;
    define(Kind::Block, None, Cx::sequence_scope);
    define(Kind::Sequence, None, Cx::sequence_scope);
    define(
        Kind::SwitchBlock,
        None,
        if has_patterns { patterns::switch_scope } else { Cx::sequence_scope },
    );
    define(Kind::For, None, if has_patterns { patterns::for_scope } else { Cx::sequence_scope });
    define(Kind::Local, None, |cx, local, child| match cx.kind(child) {
        // A variable is in scope in its own initializer, and in the declarators after it.
        Kind::Declarator => {
            let previous = cx
                .previous_sibling(local, child)
                .filter(|&previous| cx.kind(previous) == Kind::Declarator);
            cx.with_variables(cx.scope(previous.unwrap_or(local)), [child])
        }
        _ => cx.scope(local),
    });
    define(Kind::Catch, Some("body"), |cx, clause, _| {
        cx.with_variables(cx.scope(clause), [ast::Catch(cx, clause).parameter()])
    });
    define(Kind::ConstructorCall, None, |cx, call, _| {
        cx.with_changed_frame(cx.scope(call), |frame| Frame { is_prologue: true, ..frame })
    });
    define(Kind::ForEach, Some("body"), |cx, node, _| {
        cx.with_variables(cx.scope(node), [ast::ForEach(cx, node).variable()])
    });
    define(Kind::Try, Some("body"), |cx, node, _| match ast::Try(cx, node).resources().last() {
        Some(last) => cx.scope_after(last),
        None => cx.scope(node),
    });

    // Expressions.
    define(Kind::Lambda, None, |cx, lambda, child| {
        let inside = cx.first_or_shared(child, || {
            cx.with_changed_frame(cx.scope(lambda), |frame| Frame { lambda: Some(lambda), ..frame })
        });
        let lambda = ast::Lambda(cx, lambda);
        if child == lambda.body() { cx.with_variables(inside, lambda.parameters()) } else { inside }
    });
    define(Kind::Asides, None, |cx, _, child| cx.scope(cx.node_after(child)));
    if has_patterns {
        for kind in [Kind::Binary, Kind::Conditional, Kind::If, Kind::While, Kind::Case] {
            define(kind, None, patterns::operand_scope);
        }
    }
}

/// Gives each child of the production the scope of its earlier siblings, as in a block.
pub(crate) fn define_sequence(grammar: &mut Grammar<Cx>, production: &'static Production) {
    let reads = [SCOPE.at(Place::Own), SCOPE.at(Place::Earlier)];
    grammar
        .define(&SCOPE, production, |cx, child| cx.sequence_scope(cx.inherits_from(child).0, child))
        .reads(&reads);
}

impl Cx {
    /// What is in scope at the node. A debug build always asks the evaluator, so that its checks of
    /// equations see the read.
    #[inline]
    pub(crate) fn scope(&self, node: Node) -> Scope {
        match self.scopes.values.known(node) {
            Some(scope) if !cfg!(debug_assertions) => scope,
            _ => self.compute_scope(node),
        }
    }

    #[inline(never)]
    fn compute_scope(&self, node: Node) -> Scope {
        self.evaluator.get_through(&self.scopes.values, self, &SCOPE, node)
    }

    /// The scope's innermost class, unless it is outside all classes.
    #[inline]
    pub(crate) fn frame(&self, scope: Scope) -> Option<Frame> {
        self.scopes.frames.borrow().get((scope.frame as usize).wrapping_sub(1)).copied()
    }

    /// The innermost class whose body holds the node.
    pub fn enclosing_class(&self, node: Node) -> Option<Class> {
        Some(self.frame(self.scope(node))?.class)
    }

    /// The innermost field, method, constructor or initializer whose code holds the node.
    #[doc(hidden)]
    pub fn enclosing_member(&self, node: Node) -> Option<Node> {
        self.frame(self.scope(node))?.member
    }

    /// Whether `this` may be used at the node.
    #[doc(hidden)]
    pub fn has_this(&self, node: Node) -> bool {
        self.frame(self.scope(node)).is_some_and(|frame| !frame.is_static && !frame.is_prologue)
    }

    /// The variable that a [`Kind::Parameter`] or a [`Kind::Declarator`] declares.
    pub fn binding(&self, variable: Node) -> Binding {
        let identifier = self.identifier(variable).unwrap_or(variable);
        let is_final = self.is_declared_final(variable);
        Binding::variable(self.name(identifier), identifier, variable, is_final)
    }

    /// Whether a variable is final by a keyword, by a hook, or as a resource or the parameter of a
    /// multi-catch. An extension's modifier does not count, so that a scope never waits for a
    /// forward.
    fn is_declared_final(&self, variable: Node) -> bool {
        let is_implied = match self.kind(variable) {
            Kind::Declarator => {
                self.parent(variable).is_some_and(|local| ast::Local(self, local).is_resource())
            }
            Kind::Parameter => self.kind(ast::Parameter(self, variable).ty()) == Kind::UnionType,
            _ => false,
        };

        let says_final = |node| {
            self.kind(node) == Kind::Modifiers
                && ast::Modifiers(self, node).keywords().has(Flags::FINAL)
        };
        let nests_final = |modifiers| {
            self.children(modifiers).flat_map(|nested| self.descendants(nested)).any(says_final)
        };
        let declaration = match self.kind(variable) {
            Kind::Declarator => self.parent(variable).unwrap_or(variable),
            _ => variable,
        };
        is_implied
            || self.changed_flags(declaration, Flags::NONE).has(Flags::FINAL)
            || self
                .modifiers(variable)
                .is_some_and(|modifiers| says_final(modifiers) || nests_final(modifiers))
    }

    /// The innermost lambda around the node, unless a class lies between.
    #[doc(hidden)]
    pub fn enclosing_lambda(&self, node: Node) -> Option<Node> {
        self.frame(self.scope(node))?.lambda
    }

    /// What one of the [`Kind::Asides`] annotates: the written node that starts right after it, or
    /// else the node around it.
    #[doc(hidden)]
    pub fn node_after(&self, aside: Node) -> Node {
        let around = self.node_at(self.span(aside));
        let end = self.span(aside).end;
        let later = self
            .children(around)
            .filter(|&child| self.span(child).start >= end && !self.span(child).range().is_empty());
        let next = later.min_by_key(|&child| self.span(child).start);
        next.or_else(|| self.children(around).last().filter(|_| self.kind(around) == Kind::List))
            .unwrap_or(around)
    }

    /// The scope with these names added. From Java 9 a variable `_` has no name, and is left out.
    pub(crate) fn with_bindings(
        &self,
        mut scope: Scope,
        bindings: impl IntoIterator<Item = Binding>,
    ) -> Scope {
        let is_unnamed = |binding: &Binding| {
            binding.name == Name::UNDERSCORE
                && self.level >= 9
                && std::ptr::eq(binding.kind, &binding::VARIABLES)
        };

        for binding in bindings.into_iter().filter(|binding| !is_unnamed(binding)) {
            scope.locals = self.scopes.bindings.borrow_mut().with(scope.locals, binding);
        }
        scope
    }

    fn with_variables(&self, scope: Scope, variables: impl IntoIterator<Item = Node>) -> Scope {
        self.with_bindings(scope, variables.into_iter().map(|variable| self.binding(variable)))
    }

    fn with_type_parameters(&self, scope: Scope, parameters: impl Iterator<Item = Node>) -> Scope {
        let binding = |parameter| Binding::item(&CLASSES, self.name(parameter), parameter);
        self.with_bindings(scope, parameters.map(binding))
    }

    /// The scope of a child of a class declaration. Its supertypes and bounds see its type
    /// parameters, and a record's components see its members too.
    fn header_scope(&self, node: Node, child: Node) -> Scope {
        let class = ast::Class(self, node);
        let around = self.with_local_class(self.scope(node), node);
        if self.level < 5 || Some(child) == class.modifiers() || child == class.body() {
            return around;
        }
        if class.components().next().is_some_and(|first| self.parent(first) == Some(child)) {
            return self.class_scope_in(node, around);
        }

        let is_static = self.class_flags(self.declared_class(node)).has(Flags::STATIC);
        let around = self.with_changed_frame(around, |frame| Frame {
            is_static: frame.is_static || is_static,
            ..frame
        });
        self.with_type_parameters(around, class.type_parameters())
    }

    /// The scope of a child of a method or a constructor. All children see its type parameters, and
    /// only its body sees its parameters.
    fn method_scope(&self, node: Node, child: Node) -> Scope {
        let method = ast::Method(self, node);
        let compute =
            || self.with_type_parameters(self.member_scope(node), method.type_parameters());
        let header = if self.level < 5 { compute() } else { self.first_or_shared(child, compute) };
        if Some(child) != method.body() {
            return header;
        }
        if self.kind(node) == Kind::Method {
            return self.with_variables(header, method.parameters());
        }

        // A compact constructor's parameters are its record's components.
        let record = self.parent(node).and_then(|body| self.parent_of_kind(body, Kind::Class));
        let scope = match record.filter(|_| ast::Constructor(self, node).is_compact()) {
            Some(record) => self.with_variables(header, ast::Class(self, record).components()),
            None => self.with_variables(header, method.parameters()),
        };

        // From Java 25, statements may come before `this(...)` or `super(...)`.
        let has_prologue = self.level >= 25 && self.constructor_call_in(node).is_some();
        if has_prologue {
            self.with_changed_frame(scope, |frame| Frame { is_prologue: true, ..frame })
        } else {
            scope
        }
    }

    /// The scope inside a [parameter's value](crate::Registry::parameter_value).
    pub(crate) fn parameter_value_scope(&self, value: Node) -> Scope {
        let [parameter, list, owner] = self.ancestors(value).take(3).collect::<Vec<_>>()[..] else {
            return self.scope(value);
        };
        let header = match self.kind(owner) {
            Kind::Method | Kind::Constructor if self.level < 5 => self.member_scope(owner),
            Kind::Method | Kind::Constructor | Kind::Class => self.scope(value),
            _ => return self.scope(value),
        };
        let scope = self.with_changed_frame(header, |frame| Frame {
            member: frame.member.or(Some(parameter)),
            is_prologue: self.kind(owner) != Kind::Method,
            ..frame
        });

        let earlier = self.children(list).take_while(|&other| other != parameter);
        let variables = earlier.filter_map(|other| ablej_syntax::Nodes::as_java(self, other));
        let as_final = |variable| Binding { is_final: true, ..self.binding(variable) };
        self.with_bindings(scope, variables.map(as_final))
    }

    /// The `this(...)` or `super(...)` among a constructor's statements.
    #[doc(hidden)]
    pub fn constructor_call_in(&self, constructor: Node) -> Option<Node> {
        let statements = self.children(ast::Method(self, constructor).body()?);
        statements
            .take(if self.level < 5 { 1 } else { usize::MAX })
            .find(|&one| self.kind(one) == Kind::ConstructorCall)
    }

    /// The scope with the class added, if it is local. A member class is found through its outer
    /// class.
    fn with_local_class(&self, scope: Scope, class: Node) -> Scope {
        let is_local = self.frame(scope).is_some_and(|frame| frame.member.is_some());
        let binding = is_local.then(|| Binding::item(&CLASSES, self.name(class), class));
        self.with_bindings(scope, binding)
    }

    /// The scope with what extensions declare among the members or the imports in `container`. Like
    /// a field, such an item is in scope before its declaration too.
    fn with_items(&self, scope: Scope, container: Node) -> Scope {
        let declarations =
            self.children(container).filter(|&child| self.kind(child) == Kind::Extension);
        self.with_bindings(scope, declarations.flat_map(|child| self.get(&DECLARES, child)))
    }

    /// Computes a scope for the first child, which its siblings then share.
    fn first_or_shared(&self, child: Node, compute: impl FnOnce() -> Scope) -> Scope {
        match self.children(self.inherits_from(child).0).next() {
            Some(first) if first != child => self.scope(first),
            _ => compute(),
        }
    }

    fn with_frame(&self, locals: Root, frame: Frame) -> Scope {
        let mut frames = self.scopes.frames.borrow_mut();
        frames.push(frame);
        Scope { locals, frame: frames.len() as u32 }
    }

    /// The same local names, at another place in the same class.
    fn with_changed_frame(&self, scope: Scope, change: impl FnOnce(Frame) -> Frame) -> Scope {
        self.frame(scope).map_or(scope, |frame| self.with_frame(scope.locals, change(frame)))
    }

    /// The scope of the members in a class body.
    fn class_scope(&self, body: Node) -> Scope {
        self.with_items(self.class_scope_in(self.inherits_from(body).0, self.scope(body)), body)
    }

    /// The scope at the top of a class: no local names yet, and a new frame that leads `outside`.
    fn class_scope_in(&self, declaration: Node, outside: Scope) -> Scope {
        let class = self.declared_class(declaration);
        let frame = Frame {
            class,
            outside,
            member: None,
            is_static: false,
            is_prologue: false,
            lambda: None,
        };

        self.with_frame(Root::default(), frame)
    }

    /// The scope inside a field, a method, a constructor or an initializer.
    fn member_scope(&self, member: Node) -> Scope {
        self.with_changed_frame(self.scope(member), |frame| {
            let is_constant = self.kind(member) == Kind::Field && self.is_interface(frame.class);
            Frame {
                member: Some(member),
                is_static: is_constant || self.flags(member).has(Flags::STATIC),
                ..frame
            }
        })
    }

    fn previous_sibling(&self, parent: Node, child: Node) -> Option<Node> {
        (0..self.inherits_from(child).1).rev().find_map(|slot| self.child(parent, slot))
    }

    /// The scope of a statement in a block or the like: the scope after the statement before it.
    fn sequence_scope(&self, sequence: Node, child: Node) -> Scope {
        let Some(previous) = self.previous_sibling(sequence, child) else {
            return self.scope(sequence);
        };

        // A user's statement that a template shares keeps the scope that it had where it was
        // written. So go by the last statement that is the template's own.
        if self.inherits_from(previous).0 != sequence {
            let earlier = self.children(sequence).take_while(|&sibling| sibling != child);
            let unshared =
                earlier.filter(|&sibling| self.inherits_from(sibling).0 == sequence).last();
            return unshared.map_or_else(|| self.scope(sequence), |last| self.scope_after(last));
        }

        self.scope_after(previous)
    }

    /// The scope of a statement, with what it declares for the statements after it.
    fn scope_after(&self, statement: Node) -> Scope {
        let before = self.scope(statement);
        match self.kind(statement) {
            Kind::Local => ast::Local(self, statement)
                .declarators()
                .last()
                .map_or(before, |last| self.scope(last)),
            Kind::ConstructorCall if self.level >= 25 => {
                self.with_changed_frame(before, |frame| Frame { is_prologue: false, ..frame })
            }
            Kind::If | Kind::While | Kind::Do | Kind::For | Kind::Labeled | Kind::Case
                if self.level >= 16 =>
            {
                self.with_variables(before, patterns::declared_by(self, statement))
            }
            Kind::Class => self.with_local_class(before, statement),
            Kind::Extension if self.program.language.declares(self.production(statement)) => {
                self.with_bindings(before, self.get(&DECLARES, statement))
            }
            _ => before,
        }
    }
}
