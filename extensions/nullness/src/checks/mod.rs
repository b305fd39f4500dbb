//! The walk over a file, which finds each place where null is excluded.

mod expressions;
mod functions;
mod initialization;
mod signatures;
mod statements;

use crate::declared::Declared;
use crate::types::Augmented;
use crate::values::Values;
use crate::warnings::{Destination, Warner};
use ablej_host::{Class, Cx, Kind, Method, Node, ast};

/// A place that values go to, with the type that it asks for.
#[derive(Clone)]
struct Outlet {
    ty: Augmented,
    destination: Destination,
}

pub(crate) struct Checker<'a> {
    cx: &'a Cx,
    declared: &'a Declared<'a>,
    values: &'a Values<'a>,
    warner: Warner<'a>,
    is_sound: &'a dyn Fn(Node) -> bool,
    /// Where a `return` gives its value.
    returning: Option<Outlet>,
    /// The target of the innermost `switch` expression.
    yielding: Option<Augmented>,
    /// The expression that an editor asks about.
    probe: Option<Node>,
    /// What is known of that, once the walk has passed it.
    pub remark: Option<String>,
}

impl<'a> Checker<'a> {
    pub fn new(values: &'a Values<'a>, is_sound: &'a dyn Fn(Node) -> bool) -> Checker<'a> {
        Checker {
            cx: values.cx,
            declared: values.declared,
            values,
            warner: Warner::new(values),
            is_sound,
            returning: None,
            yielding: None,
            probe: None,
            remark: None,
        }
    }

    /// Makes the walk note what it knows of one expression, in place of warning.
    pub fn probe(&mut self, expression: Node) {
        self.probe = Some(self.cx.effective(expression));
        self.warner.is_silent = true;
    }

    pub fn file(&mut self) {
        let cx = self.cx;
        let declarations = cx.declarations(cx.root()).into_iter();
        declarations.filter(|&node| cx.kind(node) == Kind::Class).for_each(|node| self.class(node));
    }

    /// Whether the host has checked a member or a header and found no error. What is inside a body
    /// is as sound as that body.
    fn may_check(&self, node: Node) -> bool {
        !self.values.members.borrow().is_empty() || (self.is_sound)(node)
    }

    /// Runs `work` on code that is marked or not.
    fn in_scope(&mut self, is_marked: bool, work: impl FnOnce(&mut Self)) {
        let outer = self.values.is_marked.replace(is_marked);
        work(self);
        self.values.is_marked.set(outer);
    }

    /// Checks a class's declaration, or the body of a `new`.
    fn class(&mut self, node: Node) {
        let cx = self.cx;
        let class = cx.declared_class(node);
        let body = match cx.kind(node) {
            Kind::New => ast::New(cx, node).body(),
            _ => Some(ast::Class(cx, node).body()),
        };
        let members = body.map_or(Vec::new(), |body| cx.declarations(body));

        self.in_scope(self.declared.is_class_marked(class), |checker| {
            if checker.may_check(node) {
                checker.header(class, node);
                if checker.values.is_marked.get() {
                    checker.initialization(class, &members);
                }
            }
            members.iter().for_each(|&member| checker.member(class, member));
        });
    }

    fn member(&mut self, class: Class, node: Node) {
        let cx = self.cx;
        let values = self.values;
        match cx.kind(node) {
            Kind::Class => self.class(node),
            _ if !self.may_check(node) => {}
            Kind::Field => values.within(node, || self.field(class, node)),
            Kind::Initializer => {
                values.within(node, || self.statement(ast::Initializer(cx, node).body()));
            }
            Kind::Method | Kind::Constructor if let Some(method) = cx.declared_method(node) => {
                self.in_scope(self.declared.is_method_marked(method), |checker| {
                    values.within(node, || checker.method(method, node));
                });
            }
            _ => {}
        }
    }

    fn field(&mut self, class: Class, node: Node) {
        let cx = self.cx;
        for declarator in ast::Field(cx, node).declarators() {
            let Some(field) = cx.field_named(class, cx.name(declarator)) else { continue };
            let ty = self.declared.field(field);
            self.type_arguments_within_bounds(&ty, ast::Field(cx, node).ty());
            if let Some(value) = ast::Declarator(cx, declarator).value() {
                self.pass(value, &ty, Destination::Field(field));
            }
        }
    }

    fn method(&mut self, method: Method, node: Node) {
        let cx = self.cx;
        let types = self.declared.method(method);
        self.signature(method, node);

        // `throw null;` is the body of a stub, and of a method that an editor's draft leaves out.
        let Some(body) = ast::Method(cx, node).body().filter(|&body| !self.only_throws_null(body))
        else {
            return;
        };

        for (parameter, ty) in self.parameters(node).into_iter().zip(&types.parameters) {
            self.values.bind(parameter, ty);
        }
        let outlet = Outlet { ty: types.result.clone(), destination: Destination::Result(method) };
        let outer = self.returning.replace(outlet);
        self.statement(body);
        self.returning = outer;

        if cx.kind(node) == Kind::Constructor && ast::Constructor(cx, node).is_compact() {
            self.compact_constructor(method, node);
        }
    }

    /// The parameters of a method or a constructor, which for a compact one are the components.
    fn parameters(&self, node: Node) -> Vec<Node> {
        let cx = self.cx;
        if cx.kind(node) == Kind::Constructor && ast::Constructor(cx, node).is_compact() {
            let record = cx.ancestors(node).find(|&above| cx.kind(above) == Kind::Class);
            return record.map_or(Vec::new(), |it| ast::Class(cx, it).components().collect());
        }
        ast::Method(cx, node).parameters().map(|parameter| cx.effective(parameter)).collect()
    }

    fn only_throws_null(&self, body: Node) -> bool {
        let cx = self.cx;
        let mut statements = cx.children(body);
        let only = statements.next().filter(|_| statements.next().is_none());
        only.is_some_and(|statement| {
            cx.kind(statement) == Kind::Throw
                && self.values.is_null(ast::Throw(cx, statement).value())
        })
    }
}
