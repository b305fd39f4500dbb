//! Checked exceptions (JLS 11.2), and `catch` clauses that can never run (JLS 14.20).

use crate::report::Head;
use crate::{Class, Cx, Kind, Name, Node, Type};

/// Collects what code throws, each with the node that throws it.
struct Throws<'a> {
    cx: &'a Cx,
    is_reporting: bool,
    thrown: Vec<(Type, Node)>,
}

impl Cx {
    /// Whether the type is an exception that must be caught or declared.
    pub fn is_checked(&self, ty: Type) -> bool {
        let core = self.core();
        let is_below = |class: Class, parent| self.is_subclass(class, parent);
        ty.class().is_some_and(|class| {
            is_below(class, core.throwable) && !is_below(class, core.runtime_exception) && !is_below(class, core.error)
        })
    }

    /// The checked exceptions that may leave a statement or an expression which is checked already.
    pub fn thrown_by(&self, node: Node) -> Vec<Type> {
        let thrown = self.throws(self.effective(node), false).into_iter().map(|(ty, _)| ty);
        thrown.collect::<indexmap::IndexSet<_>>().into_iter().collect()
    }

    fn throws(&self, node: Node, is_reporting: bool) -> Vec<(Type, Node)> {
        let mut walk = Throws { cx: self, is_reporting, thrown: Vec::new() };
        walk.visit(node);
        walk.thrown
    }

    pub(super) fn check_exceptions(&self, class: Class, declaration: Node, members: &[(Node, bool)]) {
        let is_anonymous = self.kind(declaration) == Kind::New;
        let constructors = self.declared_named(class, Name::CONSTRUCTOR);
        let has_default =
            !is_anonymous && constructors.clone().any(|own| self.method_data(own).declared.node().is_none());
        if has_default {
            let thrown = self.implicit_super_call(class, declaration).into_iter().map(|ty| (ty, declaration));
            self.report_uncaught(thrown.collect(), &|_| false, "declare a constructor that throws it");
        }
        let is_declared_by_all = |ty| {
            constructors
                .clone()
                .all(|own| self.signature(own).throws.iter().any(|&allowed| self.is_subtype(ty, allowed)))
        };
        for &(member, _) in members.iter().filter(|(_, is_sound)| *is_sound) {
            let mut thrown = self.throws(member, true);
            match self.kind(member) {
                Kind::Method | Kind::Constructor => {
                    if self.kind(member) == Kind::Constructor && self.constructor_call_in(member).is_none() {
                        thrown.extend(self.implicit_super_call(class, member).into_iter().map(|ty| (ty, member)));
                    }
                    let is_declared =
                        |ty| self.list(member, 4).any(|allowed| self.is_subtype(ty, self.type_of(allowed)));
                    self.report_uncaught(thrown, &is_declared, "catch it, or add it to the `throws` clause");
                }
                _ if self.is_static_member(class, member) => {
                    self.report_uncaught(thrown, &|_| false, "catch it in a static initializer")
                }
                // The creation throws what an anonymous class's initializers do (JLS 15.9.5.1).
                _ if is_anonymous => {}
                _ => self.report_uncaught(thrown, &is_declared_by_all, "catch it, or let every constructor declare it"),
            }
        }
    }

    fn report_uncaught(&self, thrown: Vec<(Type, Node)>, is_allowed: &dyn Fn(Type) -> bool, help: &str) {
        for (ty, node) in thrown.into_iter().filter(|&(ty, _)| self.is_checked(ty) && !is_allowed(ty)) {
            self.error(
                Head(node),
                "uncaught-exception",
                format!("`{}` may be thrown here, and is neither caught nor declared", self.show(ty)),
            )
            .help(help);
        }
    }
}

impl Throws<'_> {
    fn visit(&mut self, node: Node) {
        let cx = self.cx;
        match cx.kind(node) {
            Kind::Class | Kind::Name | Kind::Literal | Kind::Identifier | Kind::TypeName | Kind::Modifiers => {}
            Kind::Try => self.try_statement(node),
            Kind::Body => {
                let class = cx.enclosing_class(cx.child(node, 0).unwrap_or(node));
                let initializes = |&member: &Node| {
                    matches!(cx.kind(member), Kind::Field | Kind::Initializer)
                        && class.is_some_and(|class| !cx.is_static_member(class, member))
                };
                cx.declarations(node)
                    .into_iter()
                    .filter(initializes)
                    .for_each(|member| self.thrown.extend(cx.throws(member, false)));
            }
            kind => {
                cx.all_running(node).for_each(|child| self.visit(child));
                let thrown = match kind {
                    Kind::Call | Kind::New | Kind::ConstructorCall => cx.declared_exceptions(node),
                    Kind::Throw => vec![cx.type_of(cx.part(node, 0))],
                    _ => return,
                };
                self.thrown.extend(thrown.into_iter().filter(|&ty| cx.is_checked(ty)).map(|ty| (ty, node)));
            }
        }
    }

    fn try_statement(&mut self, node: Node) {
        let (cx, before) = (self.cx, self.thrown.len());
        self.visit(cx.effective(cx.part(node, 0)));
        let mut inside = self.thrown.split_off(before);
        let caught: Vec<(Type, Node)> = cx
            .list(node, 1)
            .map(|clause| cx.part(clause, 0))
            .map(|parameter| (cx.type_of(parameter), parameter))
            .collect();
        if self.is_reporting {
            (0..caught.len()).for_each(|index| self.check_clause(caught[index], &caught[..index], &inside));
        }
        inside.retain(|&(ty, _)| !caught.iter().any(|&(handled, _)| cx.is_subtype(ty, handled)));
        self.thrown.append(&mut inside);
        cx.list(node, 1).for_each(|clause| self.visit(clause));
        if let Some(finally) = cx.running(node, 2) {
            if self.thrown.len() > before && !cx.completes_normally(finally) {
                self.thrown.truncate(before);
            }
            self.visit(finally);
        }
    }

    fn check_clause(&self, (ty, parameter): (Type, Node), earlier: &[(Type, Node)], thrown: &[(Type, Node)]) {
        let (cx, at) = (self.cx, self.cx.part(parameter, 1));
        let is_related = |&(own, _): &(Type, Node)| cx.is_subtype(own, ty) || cx.is_subtype(ty, own);
        if let Some(&(_, first)) = earlier.iter().find(|(handled, _)| cx.is_subtype(ty, *handled)) {
            cx.error(at, "unreachable-catch", format!("`{}` is already caught", cx.show(ty)))
                .label(cx.part(first, 1), "here");
        } else if cx.is_checked(ty) && !cx.is_subtype(cx.core().exception.into(), ty) && !thrown.iter().any(is_related)
        {
            cx.error(at, "unreachable-catch", format!("nothing in this `try` throws `{}`", cx.show(ty)));
        }
    }
}
