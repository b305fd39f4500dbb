//! Paths: the expressions that are taken to give the same value each time, such as `a.b().c`.

use crate::models::Role;
use crate::values::Values;
use ablej_host::{Class, Constant, Field, Flags, Kind, Name, Node, Symbol, Type, ast};
use smallvec::SmallVec;

/// A variable or `this`, and then fields, elements and calls.
#[derive(Clone, PartialEq)]
pub(super) struct Path {
    pub root: Root,
    pub steps: SmallVec<[Link; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Root {
    /// A local variable, by its identifier.
    Local(Node),
    /// The instance that a field or a method without a receiver belongs to.
    This,
    /// The class of a static field or method.
    Static(Class),
}

/// One step along a path.
#[derive(Clone, PartialEq)]
pub(super) enum Link {
    Field(Field),
    /// A call with constant arguments. A name stands for a method and all that override it.
    Call(Name, Vec<Key>),
    /// An array's element, or a map's value.
    Entry(Key),
}

/// An argument or an index.
#[derive(Clone, PartialEq)]
pub(super) enum Key {
    Constant(Constant),
    ClassLiteral(Type),
    Path(Box<Path>),
}

impl Path {
    pub fn of_local(identifier: Node) -> Path {
        Path::at(Root::Local(identifier))
    }

    fn at(root: Root) -> Path {
        Path { root, steps: SmallVec::new() }
    }

    fn then(mut self, link: Link) -> Path {
        self.steps.push(link);
        self
    }

    pub fn is_local(&self, identifier: Node) -> bool {
        self.root == Root::Local(identifier) && self.steps.is_empty()
    }

    /// The path without its last step.
    pub fn receiver(&self) -> Option<Path> {
        let (_, steps) = self.steps.split_last()?;
        Some(Path { root: self.root, steps: steps.into() })
    }

    /// Whether assigning to `variable` may change what the path gives.
    pub fn depends_on(&self, variable: &Path) -> bool {
        let is_in_key =
            |link: &Link| matches!(link, Link::Entry(Key::Path(key)) if key.depends_on(variable));
        (self.root == variable.root && self.steps.starts_with(&variable.steps))
            || self.steps.iter().any(is_in_key)
    }
}

impl Values<'_> {
    pub(super) fn path(&self, expression: Node) -> Option<Path> {
        let cx = self.cx;
        let node = self.core(expression);
        let receiver = |written: Option<Node>, class, flags: Flags| match written {
            _ if flags.has(Flags::STATIC) => Some(Path::at(Root::Static(class))),
            Some(receiver) => self.path(receiver),
            None => Some(Path::at(Root::This)),
        };

        match (cx.kind(node), cx.symbol(node)) {
            (Kind::This | Kind::Super, _) => Some(Path::at(Root::This)),
            (Kind::Name, _) if let Some((identifier, _)) = self.local(node) => {
                let held = self.held_value(node).and_then(|value| self.path(value));
                held.or(Some(Path::of_local(identifier)))
            }
            (kind @ (Kind::Name | Kind::Select), Symbol::Field(field)) => {
                let written = (kind == Kind::Select).then(|| ast::Select(cx, node).target());
                let path = receiver(written, field.class, cx.field_flags(field))?;
                Some(path.then(Link::Field(field)))
            }
            (Kind::Index, _) => {
                let element = ast::Index(cx, node);
                Some(self.path(element.array())?.then(Link::Entry(self.key(element.index())?)))
            }
            (Kind::Call, _) if let Some(Role::LooksUp | Role::Removes) = self.role(node) => {
                self.entry_path(node)
            }
            (Kind::Call, Symbol::Method(method)) => {
                let call = ast::Call(cx, node);
                let keys = call.arguments().map(|argument| self.constant_key(argument));
                let link = Link::Call(cx.name(node), keys.collect::<Option<_>>()?);
                Some(receiver(call.target(), method.class, cx.method_flags(method))?.then(link))
            }
            (Kind::Assign, _) => self.path(ast::Assign(cx, node).target()),
            _ => None,
        }
    }

    /// The path of the receiver of a call that is not static.
    pub(super) fn receiver_path(&self, call: Node) -> Option<Path> {
        let receiver = ast::Call(self.cx, call).target();
        receiver.map_or(Some(Path::at(Root::This)), |receiver| self.path(receiver))
    }

    /// For a call such as `map.containsKey(key)`, the path of `map.get(key)`.
    pub(super) fn entry_path(&self, call: Node) -> Option<Path> {
        let key = self.key(self.argument(call, 0)?)?;
        Some(self.receiver_path(call)?.then(Link::Entry(key)))
    }

    fn key(&self, expression: Node) -> Option<Key> {
        let node = self.core(expression);
        if self.cx.kind(node) == Kind::ClassLiteral {
            return Some(Key::ClassLiteral(self.cx.type_of(node)));
        }
        let constant = self.cx.constant(node).map(Key::Constant);
        constant.or_else(|| Some(Key::Path(Box::new(self.path(node)?))))
    }

    /// A key that is a constant, a class literal or a static final field.
    fn constant_key(&self, expression: Node) -> Option<Key> {
        self.key(expression).filter(|key| match key {
            Key::Path(path) => matches!(path.root, Root::Static(_)) && self.is_final(path),
            _ => true,
        })
    }

    /// Whether all the path's steps are final fields, so that no other code can change it.
    pub(super) fn is_final(&self, path: &Path) -> bool {
        path.steps.iter().all(|link| {
            matches!(link, Link::Field(field) if self.cx.field_flags(*field).has(Flags::FINAL))
        })
    }

    /// The expression that an extension's temporary variable holds, if the name denotes one.
    pub fn held_value(&self, name: Node) -> Option<Node> {
        let cx = self.cx;
        let is_generated_name = cx.kind(name) == Kind::Name && cx.is_generated(name);
        let Symbol::Local { identifier, declaration, .. } =
            is_generated_name.then(|| cx.symbol(name))?
        else {
            return None;
        };

        let is_temporary = cx.kind(declaration) == Kind::Declarator
            && cx.is_generated(declaration)
            && !cx.is_assigned(identifier);
        is_temporary.then(|| ast::Declarator(cx, declaration).value())?
    }

    /// Whether the expression is the path. Most are told apart without building theirs.
    pub(super) fn denotes(&self, expression: Node, path: &Path) -> bool {
        let cx = self.cx;
        let node = self.core(expression);
        let may_denote = match (cx.kind(node), path.steps.last()) {
            (Kind::Name, _) if let Some((identifier, _)) = self.local(node) => {
                return path.is_local(identifier)
                    || self.held_value(node).is_some_and(|value| self.denotes(value, path));
            }
            (Kind::Assign, _) => return self.denotes(ast::Assign(cx, node).target(), path),
            (Kind::Name | Kind::Select, Some(Link::Field(field))) => {
                cx.symbol(node) == Symbol::Field(*field)
            }
            (Kind::Call, Some(Link::Call(name, _))) => cx.name(node) == *name,
            (Kind::Call, Some(Link::Entry(_))) => self.role(node) == Some(Role::LooksUp),
            (Kind::Index, Some(Link::Entry(_))) => true,
            _ => false,
        };
        may_denote && self.path(node).as_ref() == Some(path)
    }

    /// What a call does with a collection.
    pub(super) fn role(&self, node: Node) -> Option<Role> {
        let is_call = self.cx.kind(node) == Kind::Call;
        let Symbol::Method(method) = is_call.then(|| self.cx.symbol(node))? else { return None };
        self.declared.method(method).model.as_ref()?.role
    }
}
