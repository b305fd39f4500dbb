//! Creating objects, and calling constructors (JLS 8.8.5, 15.9).

use super::Meaning;
use super::overloads::Invocation;
use crate::report::Head;
use crate::{Class, Cx, Flags, Kind, Method, Node, Site, Type};

impl Cx {
    pub(super) fn creation(&self, node: Node) -> Meaning {
        let (written, is_anonymous) = (self.part(node, 1), self.child(node, 3).is_some());
        // An anonymous class's header comes first, since resolving it asks for the written type.
        let anonymous = is_anonymous.then(|| self.declared_class(node)).inspect(|&class| _ = self.supertypes(class));
        let ty = self.type_of(written);
        let Some(class) = ty.class() else {
            let wrong = || {
                self.fail(
                    written,
                    "not-a-class",
                    format!("`{}` is not a class, so `new` cannot make one", self.show(ty)),
                )
            };
            return if ty.is_unknown() { Meaning::UNKNOWN } else { self.claimed_meaning(node).unwrap_or_else(wrong) };
        };
        let (flags, made) = (self.class_flags(class), Meaning::value(anonymous.unwrap_or(class).into()));
        let problem = match self.child(node, 0) {
            Some(_) if !self.is_inner_member(class) => {
                Some(("not-inner", "is static, so it takes no enclosing instance"))
            }
            _ if is_anonymous && flags.has(Flags::FINAL) => {
                Some(("final-superclass", "is final, so it cannot be extended"))
            }
            _ if is_anonymous && flags.has(Flags::INTERFACE) && self.list(node, 2).next().is_some() => {
                Some(("wrong-arguments", "is an interface, so it takes no arguments"))
            }
            _ if !is_anonymous && flags.has(Flags::INTERFACE) => {
                Some(("abstract-new", "is an interface, so `new` cannot make one"))
            }
            _ if !is_anonymous && flags.has(Flags::ABSTRACT) => {
                Some(("abstract-new", "is abstract, so `new` cannot make one"))
            }
            _ => None,
        };
        if let Some((code, problem)) = problem {
            self.error(written, code, format!("`{}` {problem}", self.show(ty)));
        }
        if problem.is_some() || flags.has(Flags::INTERFACE) {
            return made;
        }
        if self.child(node, 0).is_none() {
            self.require_enclosing_instance(node, class, 0);
        }
        Meaning { ty: made.ty, ..self.choose_constructor(node, class, &self.argument_list(node), is_anonymous) }
    }

    fn class_of_enclosing_instance(&self, class: Class) -> Option<Class> {
        let local = self.class_declaration(class).filter(|_| self.shape(class).is_local);
        self.outer_class(class)
            .filter(|_| self.is_inner_member(class) || local.is_some_and(|local| self.has_this(local)))
    }

    /// Checks that an instance is at hand to enclose a new `class`, leaving out the innermost `skipped` classes.
    fn require_enclosing_instance(&self, node: Node, class: Class, skipped: usize) {
        let Some(outer) = self.class_of_enclosing_instance(class) else { return };
        let is_member = self.is_inner_member(class);
        let by_inheritance =
            is_member || (self.kind(node) == Kind::New && self.child(node, 3).is_some() && !self.has_this(node));
        let encloses = |own: Class| own == outer || (by_inheritance && self.is_subclass(own, outer));
        let level = self.levels(node).skip(skipped).find(|level| encloses(level.frame.class));
        if !level.is_some_and(|level| level.has_instance())
            && !self.levels(node).any(|level| self.is_incomplete(level.frame.class))
        {
            let (inner, outer) = (self.show_class(class), self.show_class(outer));
            self.error(
                Head(node),
                "no-enclosing-instance",
                format!("`{inner}` needs an enclosing instance of `{outer}`, and there is none here"),
            );
        }
    }

    /// A subclass may call a protected constructor; `new` in another package may not (JLS 6.6.2.2).
    fn choose_constructor(&self, node: Node, class: Class, arguments: &[Node], as_subclass: bool) -> Meaning {
        let is_accessible = |constructor: Method| {
            let flags = self.method_flags(constructor);
            flags.has(Flags::PUBLIC)
                || (as_subclass && flags.has(Flags::PROTECTED))
                || self.may_access(self.enclosing_class(node), class, flags.without(Flags::PROTECTED), None)
        };
        let call = Invocation { node, arguments, candidates: &self.constructors(class), is_accessible: &is_accessible };
        match self.resolve(&call) {
            Ok(meaning) => meaning,
            Err(_) if call.candidates.is_empty() => Meaning::UNKNOWN,
            Err(failure) => self.report_unresolved(&call, failure),
        }
    }

    pub(super) fn constructor_call(&self, node: Node) -> Meaning {
        let Some(own) = self.enclosing_class(node).filter(|_| self.is_first_in_constructor(node)) else {
            let word = if self.data(node) == 1 { "super" } else { "this" };
            return self.fail(
                Head(node),
                "misplaced-constructor-call",
                format!("`{word}(...)` must be the first statement of a constructor"),
            );
        };
        if self.data(node) == 0 {
            return self.choose_constructor(node, own, &self.argument_list(node), true);
        }
        let Some(parent) = self.superclass(own) else {
            return self.fail(Head(node), "no-superclass", "`Object` has no superclass");
        };
        if self.is_incomplete(own) {
            return Meaning::UNKNOWN;
        }
        match (self.child(node, 0), self.class_of_enclosing_instance(parent)) {
            (None, _) => self.require_enclosing_instance(node, parent, 1),
            (Some(instance), Some(outer)) => _ = self.coerce(instance, outer.into(), Site::Argument),
            (Some(instance), None) => {
                self.error(
                    instance,
                    "not-inner",
                    format!("`{}` is not an inner class, so it takes no enclosing instance", self.show_class(parent)),
                );
            }
        }
        self.choose_constructor(node, parent, &self.argument_list(node), true)
    }

    fn is_first_in_constructor(&self, node: Node) -> bool {
        self.slot(node) == Some(0)
            && self.ancestors(node).nth(1).is_some_and(|member| self.kind(member) == Kind::Constructor)
    }

    /// The `super()` that a constructor of `class` calls without saying so, and what it throws.
    /// `at` is the constructor, or the class's declaration if it has only a default one.
    pub(crate) fn implicit_super_call(&self, class: Class, at: Node) -> Vec<Type> {
        let Some(parent) =
            self.superclass(class).filter(|&parent| parent != self.core().object && !self.is_incomplete(class))
        else {
            return Vec::new();
        };
        let constructors = self.constructors(parent);
        let is_accessible =
            |flags: Flags| flags.has(Flags::PROTECTED) || self.may_access(Some(class), parent, flags, None);
        let fits = |&own: &Method| self.signature(own).parameters.is_empty() && is_accessible(self.method_flags(own));
        let Some(constructor) = constructors.iter().copied().find(fits) else {
            let message =
                format!("`{}` has no constructor without parameters that can be called here", self.show_class(parent));
            self.error(Head(at), "no-super-constructor", message)
                .help("start a constructor with a call of `super(...)`");
            return Vec::new();
        };
        if self.kind(at) == Kind::Class && self.class_flags(class).has(Flags::STATIC) && self.is_inner_member(parent) {
            let message = format!(
                "`{}` needs an enclosing instance, which a static class does not have",
                self.show_class(parent)
            );
            self.error(Head(at), "no-enclosing-instance", message);
        } else {
            self.require_enclosing_instance(at, parent, usize::from(self.kind(at) == Kind::Constructor));
        }
        self.signature(constructor).throws.clone()
    }
}
