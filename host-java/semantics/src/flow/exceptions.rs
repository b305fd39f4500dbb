//! Checked exceptions (JLS 11.2), and `catch` clauses that can never run (JLS 14.20).

use super::handlers::{Handlers, superclasses};
use super::{Code, is_static_member, running};
use crate::typing::creation::implicit_super_call;
use crate::{Class, Cx, Head, Kind, Member, Name, Node, Symbol, Type, ast, diagnostics};
use rustc_hash::{FxHashMap, FxHashSet};

/// Exceptions, each with the node that throws it or catches it.
type Exceptions = Vec<(Type, Node)>;

/// The walk that gathers what some code may throw.
struct Throws<'a> {
    cx: &'a Cx,
    /// Whether it reports useless `catch` clauses, and what lambdas may not throw.
    is_reporting: bool,
    /// What may be thrown so far and is not caught, apart from unchecked exceptions.
    thrown: Exceptions,
}

impl Cx {
    /// Whether the type is an exception that must be caught or declared.
    #[doc(hidden)]
    pub fn is_checked(&self, ty: Type) -> bool {
        let is_below = |parent| self.types().as_super(ty, parent).is_some();
        is_below(self.core().throwable)
            && !is_below(self.core().runtime_exception)
            && !is_below(self.core().error)
    }

    /// Whether an error elsewhere hides what the type is, or what it extends.
    pub(super) fn is_doubtful(&self, ty: Type) -> bool {
        ty.is_unknown() || ty.class().is_some_and(|class| self.is_incomplete(class))
    }

    /// The checked exceptions that may leave a statement or an expression which is checked already.
    pub fn thrown_by(&self, node: Node) -> Vec<Type> {
        let thrown = throws(self, self.effective(node), false).into_iter().map(|(ty, _)| ty);
        thrown
            .filter(|&ty| self.is_checked(ty))
            .collect::<indexmap::IndexSet<_>>()
            .into_iter()
            .collect()
    }
}

/// What may leave an effective node.
fn throws(cx: &Cx, node: Node, is_reporting: bool) -> Exceptions {
    let mut walk = Throws { cx, is_reporting, thrown: Vec::new() };
    walk.visit(node);
    walk.thrown
}

/// Reports the checked exceptions that leave the class's members and are not declared (JLS 11.2.3).
pub(super) fn check(cx: &Cx, class: Class, declaration: Node, members: &[Code]) {
    let is_anonymous = cx.kind(declaration) == Kind::New;
    let constructors = cx.declared_methods_named(class, Name::CONSTRUCTOR);

    // A default constructor declares nothing, so the `super()` in it may throw nothing checked.
    let has_implicit_super_call = |constructor| {
        cx.symbols().added_method(constructor).is_some_and(|it| !it.calls_constructor)
    };
    if !is_anonymous && constructors.clone().any(has_implicit_super_call) {
        let thrown =
            implicit_super_call(cx, class, declaration).into_iter().map(|ty| (ty, declaration));
        report_uncaught(cx, thrown.collect(), &|_| false, "declare a constructor that throws it");
    }

    let is_declared_by_all = |ty| {
        constructors.clone().all(|constructor| is_among(cx, ty, &cx.signature(constructor).throws))
    };

    for &Code { node: member, kind, needs, .. } in members.iter().filter(|member| member.is_sound) {
        let may_throw = needs.exceptions > 0 || cx.concerned().has_exception_hooks;
        let mut thrown = if may_throw { throws(cx, member, true) } else { Vec::new() };
        match kind {
            _ if thrown.is_empty() && kind != Kind::Constructor => {}
            Kind::Method | Kind::Constructor => {
                if kind == Kind::Constructor && cx.constructor_call_in(member).is_none() {
                    let by_super = implicit_super_call(cx, class, member);
                    thrown.extend(by_super.into_iter().map(|ty| (ty, member)));
                }
                if thrown.is_empty() {
                    continue;
                }

                let written = ast::Method(cx, member).thrown();
                let declared = Handlers::of(written.map(|allowed| cx.type_of(allowed)));
                let is_declared = |ty| declared.covers(cx, ty);
                let help = "catch it, or add it to the `throws` clause";
                report_uncaught(cx, thrown, &is_declared, help);
            }
            _ if is_static_member(cx, class, member) => {
                report_uncaught(cx, thrown, &|_| false, "catch it in a static initializer")
            }
            // The creation throws what an anonymous class's initializers do (JLS 15.9.5.1).
            _ if is_anonymous => {}
            _ => {
                let help = "catch it, or let every constructor declare it";
                report_uncaught(cx, thrown, &is_declared_by_all, help);
            }
        }
    }
}

/// Reports the checked exceptions that leave an expression and are not `allowed`.
pub(super) fn check_value(cx: &Cx, value: Node, allowed: &[Type]) {
    let thrown = throws(cx, cx.effective(value), true);
    report_uncaught(cx, thrown, &|ty| is_among(cx, ty, allowed), "add it to the `throws` clause");
}

/// Whether a `throws` clause with these types covers the exception.
fn is_among(cx: &Cx, ty: Type, allowed: &[Type]) -> bool {
    allowed.iter().any(|&allowed| cx.is_subtype(ty, allowed))
}

fn report_uncaught(cx: &Cx, thrown: Exceptions, is_allowed: &dyn Fn(Type) -> bool, help: &str) {
    for (ty, node) in thrown.into_iter().filter(|&(ty, _)| cx.is_checked(ty) && !is_allowed(ty)) {
        cx.report(Head(node), diagnostics::uncaught_exception(cx.show(ty))).help(help);
    }
}

/// What closing a resource of this type throws.
fn thrown_by_closing(cx: &Cx, ty: Type) -> Vec<Type> {
    let mut closers: Vec<Member> = cx.members_named(ty, Name::new("close"));
    closers.retain(|member| cx.signature(member.method).parameters.is_empty());
    closers.split_first().map_or(Vec::new(), |(&first, twins)| {
        cx.common_exceptions(cx.member_signature(first, &[]).throws.clone(), twins)
    })
}

/// Whether a node of this kind throws nothing where it stands, so that the walk need not enter it.
#[inline]
fn is_inert(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        Class
            | Name
            | Literal
            | Identifier
            | TypeName
            | PrimitiveType
            | ParameterizedType
            | Modifiers
            | Parameter
    )
}

impl Throws<'_> {
    fn visit(&mut self, node: Node) {
        let cx = self.cx;
        match cx.kind(node) {
            kind if is_inert(kind) => {}
            Kind::Try => self.try_statement(node),
            // A lambda's body runs later, so it throws nothing here. It answers to its own method.
            Kind::Lambda => {
                if self.is_reporting
                    && let Some(function) = cx.function_of(node)
                {
                    let thrown = throws(cx, cx.effective(ast::Lambda(cx, node).body()), true);
                    let help = "catch it in the lambda, whose method does not declare it";
                    report_uncaught(cx, thrown, &|ty| is_among(cx, ty, &function.throws), help);
                }
            }
            // Making an anonymous class's instance runs its instance initializers (JLS 15.9.5.1).
            Kind::Body => {
                let class = cx.enclosing_class(cx.children(node).next().unwrap_or(node));
                let initializes = |&member: &Node| {
                    matches!(cx.kind(member), Kind::Field | Kind::Initializer)
                        && class.is_some_and(|class| !is_static_member(cx, class, member))
                };
                for member in cx.declarations(node).into_iter().filter(initializes) {
                    self.thrown.extend(throws(cx, member, false));
                }
            }
            Kind::Method | Kind::Constructor | Kind::Local
                if cx.concerned().has_exception_hooks =>
            {
                let before = self.thrown.len();
                running(cx, node).for_each(|child| self.visit(child));
                let mut inside = self.thrown.split_off(before);
                cx.run_exception_hooks(node, &mut inside);
                self.thrown.append(&mut inside);
            }
            kind => {
                running(cx, node)
                    .filter(|&child| !is_inert(cx.kind(child)))
                    .for_each(|child| self.visit(child));
                match kind {
                    Kind::Call | Kind::New | Kind::ConstructorCall => {
                        self.note(cx.declared_exceptions(node), node)
                    }
                    Kind::Throw => self.throw(node),
                    _ => {}
                }
            }
        }
    }

    /// Adds those of the exceptions that matter: the checked ones, and any whose class is in doubt.
    fn note(&mut self, thrown: Vec<Type>, node: Node) {
        // A class in doubt is kept so that no `catch` is called useless, since it may be the one
        // that is caught.
        let counts = |&ty: &Type| self.cx.is_checked(ty) || self.cx.is_doubtful(ty);
        self.thrown.extend(thrown.into_iter().filter(counts).map(|ty| (ty, node)));
    }

    /// Notes what a `throw` throws. A `catch` parameter that is never assigned holds only what its
    /// clause can have caught (JLS 11.2.2).
    fn throw(&mut self, node: Node) {
        let cx = self.cx;
        let value = ast::Throw(self.cx, node).value();
        let caught = match cx.symbol(cx.unparenthesized(value)) {
            Symbol::Local { identifier, .. } if !cx.is_assigned(identifier) => {
                cx.results.thrown.get(identifier)
            }
            _ => None,
        };

        self.note(caught.unwrap_or_else(|| vec![cx.type_of(value)]), node);
    }

    /// Walks a `try`, and keeps of its block's exceptions only those that no clause catches.
    fn try_statement(&mut self, node: Node) {
        let cx = self.cx;
        let before = self.thrown.len();
        let statement = ast::Try(self.cx, node);
        for resource in statement.resources() {
            self.visit(cx.effective(resource));
            let variable = (cx.kind(resource) == Kind::Local)
                .then(|| ast::Local(cx, resource).declarators().next())
                .flatten()
                .unwrap_or(resource);
            self.note(thrown_by_closing(cx, cx.erased(cx.type_of(variable))), variable);
        }

        self.visit(cx.effective(statement.body()));

        let inside = self.thrown.split_off(before);
        self.catch(statement, &inside);
        statement.catches().for_each(|clause| self.visit(clause));
        if let Some(finally) = statement.finally() {
            // A `finally` block that never completes discards what was being thrown.
            if self.thrown.len() > before && !cx.completes_normally(finally) {
                self.thrown.truncate(before);
            }
            self.visit(cx.effective(finally));
        }
    }

    /// Keeps those of the exceptions `inside` a `try` that no clause catches, and notes what each
    /// clause's parameter may hold (JLS 11.2.2).
    fn catch(&mut self, statement: ast::Try<Cx>, inside: &Exceptions) {
        let cx = self.cx;
        let parameters = statement
            .catches()
            .map(|clause| ast::Parameter(cx, ast::Catch(cx, clause).parameter()));
        let parameters: Vec<_> = parameters.collect();
        let mut caught = Exceptions::new();
        let mut clause_of = Vec::new();
        for (clause, parameter) in parameters.iter().enumerate() {
            match cx.kind(parameter.ty()) {
                Kind::UnionType => {
                    caught.extend(cx.children(parameter.ty()).map(|one| (cx.type_of(one), one)));
                }
                _ => caught.push((cx.type_of(parameter.ty()), parameter.ty())),
            }
            clause_of.resize(caught.len(), clause);
        }

        // A clause catches whole the exceptions that it is the first to cover.
        let handlers = Handlers::of(caught.iter().map(|&(ty, _)| ty));
        let mut held = vec![Vec::new(); parameters.len()];
        let mut caught_at = FxHashMap::default();
        for &(ty, node) in inside {
            let position = handlers.first_for(cx, ty);
            match position {
                Some(position) => held[clause_of[position]].push(ty),
                None => self.thrown.push((ty, node)),
            }
            caught_at.insert(ty, position.unwrap_or(usize::MAX));
        }

        // It also catches a part of each wider exception that reaches it.
        for (position, &(ty, _)) in caught.iter().enumerate() {
            let reaches =
                |wider: Class| caught_at.get(&wider.into()).is_some_and(|&at| at > position);
            if superclasses(cx, ty).any(reaches) {
                held[clause_of[position]].push(ty);
            }
        }

        if cx.level >= 7 {
            for (parameter, held) in parameters.iter().zip(held) {
                cx.results.thrown.set(cx, parameter.identifier(), held);
            }
        }
        if self.is_reporting {
            report_useless(cx, &caught, inside);
        }
    }
}

/// Reports each `caught` type that an earlier one covers, or that the block cannot have `thrown`.
fn report_useless(cx: &Cx, caught: &Exceptions, thrown: &Exceptions) {
    let certain = || caught.iter().enumerate().filter(|(_, (ty, _))| !cx.is_doubtful(*ty));
    let handlers = Handlers::at(certain().map(|(position, &(ty, _))| (position, ty)));

    let types = || thrown.iter().map(|&(ty, _)| ty);
    let may_throw_anything = types().any(|ty| cx.is_doubtful(ty));
    let exactly_thrown = Handlers::of(types());
    let above_thrown: FxHashSet<Class> = types().flat_map(|ty| superclasses(cx, ty)).collect();
    let may_be_thrown = |ty: Type| {
        may_throw_anything
            || ty.class().is_none_or(|class| above_thrown.contains(&class))
            || exactly_thrown.covers(cx, ty)
            || !cx.is_checked(ty)
            || cx.is_subtype(cx.core().exception.into(), ty)
    };

    for (position, &(ty, at)) in certain() {
        if let Some(first) = handlers.first_for(cx, ty).filter(|&first| first < position) {
            cx.report(at, diagnostics::already_caught(cx.show(ty)))
                .label(caught[first].1, "this clause catches it");
        } else if !may_be_thrown(ty) {
            cx.report(at, diagnostics::never_thrown(cx.show(ty)));
        }
    }
}
