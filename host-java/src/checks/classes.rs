//! Class and interface declarations (JLS 8.1, 8.5, 9.1, 14.3).

use crate::report::Head;
use crate::{Class, Cx, Flags, Kind, Method, Name, Node, Symbol};
use rustc_hash::FxHashMap;

impl Cx {
    pub(super) fn check_class_declaration(&self, node: Node) {
        let (class, name) = (self.declared_class(node), self.name(node));
        let (shape, header) = (self.shape(class), self.header(class));
        if self.check_modifiers(node) {
            if shape.is_local && self.is_interface(class) {
                self.error(Head(node), "local-interface", "an interface cannot be declared in a block");
            } else if !shape.is_local && shape.flags.has(Flags::STATIC) {
                self.forbid_in_inner_class(
                    node,
                    if self.is_interface(class) { "an interface" } else { "a static class" },
                );
            }
        }
        if let Some(outer) = self.enclosing_classes(class).skip(1).find(|&outer| self.class_name(outer) == name) {
            self.error(Head(node), "duplicate-class", format!("`{name}` has the name of a class that encloses it"))
                .maybe_label(self.class_place(outer), "this one");
        } else if let Some(earlier) = self.local_class(self.scope(node), node, name) {
            self.error(Head(node), "duplicate-class", format!("the local class `{name}` is already declared"))
                .label(Head(earlier), "here");
        }
        self.check_binary_name(class, node);
        if header.is_cyclic {
            // Each class of a cycle would say the same.
            let is_earlier = |other: Node| self.span(other).start < self.span(node).start;
            let written = self
                .child(node, 2)
                .into_iter()
                .chain(self.list(node, 3))
                .flat_map(|parent| self.descendants(parent))
                .filter(|&part| self.kind(part) == Kind::TypeName)
                .filter_map(|part| self.type_of(part).class());
            if !written
                .filter(|&parent| self.header(parent).is_cyclic)
                .filter_map(|parent| self.class_declaration(parent))
                .any(is_earlier)
            {
                self.error(
                    Head(node),
                    "cyclic-inheritance",
                    format!("`{name}` inherits from itself or from a class inside itself"),
                );
            }
            return;
        }
        self.check_supertypes(class, node);
    }

    /// A member `A.B` and a class `A$B` would have one class file. Namesakes in one class have their own error.
    fn check_binary_name(&self, class: Class, node: Node) {
        let first = |class| self.program.intern(self.package(), self.class_data(class).binary_name);
        let is_named = self.file.classes.get().is_some_and(|classes| classes.contains_key(&node));
        let Some(outer) = self.outer_class(class).filter(|&outer| is_named && first(outer) == outer) else { return };
        if self.outer_class(first(class)) != Some(outer) {
            let message = format!(
                "`{}` would have the same class file as `{}`",
                self.show_class(class),
                self.show_class(first(class))
            );
            self.error(Head(node), "duplicate-class", message)
                .maybe_label(self.class_place(first(class)), "declared here");
        }
    }

    fn check_supertypes(&self, class: Class, node: Node) {
        let is_reserved = |parent| {
            matches!(self.class_name(parent).as_str(), "Enum" | "Record") && self.package_of(parent) == "java.lang"
        };
        let (superclass, mut seen) = (self.child(node, 2), Vec::new());
        for written in superclass.into_iter().chain(self.list(node, 3)) {
            let ty = self.type_of(written);
            let flags = ty.class().map(|parent| self.class_flags(parent));
            let (code, problem) = match flags.map(|flags| (flags.has(Flags::INTERFACE), flags.has(Flags::FINAL))) {
                None if ty.is_unknown() => continue,
                None => ("bad-supertype", "is not a class or an interface"),
                Some((true, _)) if Some(written) == superclass => {
                    ("bad-supertype", "is an interface, so a class `implements` it")
                }
                Some((false, _)) if Some(written) != superclass => {
                    ("bad-supertype", "is a class, and an interface is needed here")
                }
                Some((false, true)) => ("final-superclass", "is final, so it cannot be extended"),
                Some((false, _)) if ty.class().is_some_and(is_reserved) => {
                    ("not-java-1.4", "is only for newer Java to extend")
                }
                _ if seen.contains(&ty) => ("bad-supertype", "is named twice"),
                _ => {
                    seen.push(ty);
                    continue;
                }
            };
            self.error(written, code, format!("`{}` {problem}", self.show(ty)));
        }
        if class == self.core().object && !seen.is_empty() {
            self.error(Head(node), "bad-supertype", "`Object` has no supertypes");
        }
    }

    /// JLS 8.1.2. Returns whether the member may stand where it does.
    pub(super) fn forbid_in_inner_class(&self, member: Node, what: &str) -> bool {
        let Some(class) = self.enclosing_class(member).filter(|&class| self.is_inner(class)) else { return true };
        self.error(
            Head(member),
            "static-in-inner",
            format!("the inner class `{}` cannot declare {what}", self.show_class(class)),
        );
        false
    }

    pub(super) fn check_distinct_members(&self, class: Class) {
        let members = self.members(class);
        let report = |code, what: String, later: Option<Node>, earlier: Option<Node>| {
            if let Some((later, earlier)) = later.zip(earlier).filter(|(later, earlier)| later != earlier) {
                self.error(Head(later), code, format!("{what} is already declared in `{}`", self.show_class(class)))
                    .label(Head(earlier), "here");
            }
        };
        for field in &members.fields {
            let first = self.field_named(class, field.name).and_then(|first| self.field_data(first).declared.node());
            if first != field.declared.node() {
                report("duplicate-field", format!("the field `{}`", field.name), field.declared.node(), first);
            }
        }
        for &(name, member) in &members.classes {
            let first = self.member_class(class, name).and_then(|first| self.class_declaration(first));
            report("duplicate-class", format!("the class `{name}`"), self.class_declaration(member), first);
        }
        let mut signatures = FxHashMap::default();
        let is_overloaded = |method: &Method| self.declared_named(class, self.method_name(*method)).nth(1).is_some();
        for method in self.declared_methods(class).filter(is_overloaded) {
            let parameters: Vec<_> = self.signature(method).parameters.iter().map(|&ty| self.erased(ty)).collect();
            if !parameters.iter().any(|ty| ty.is_unknown()) {
                let first = *signatures.entry((self.method_name(method), parameters)).or_insert(method);
                let node = |method| self.method_data(method).declared.node();
                if first != method {
                    report("duplicate-method", format!("`{}`", self.show_method(first)), node(method), node(first));
                }
            }
        }
    }

    /// JLS 8.8.5.
    pub(super) fn check_constructor_cycles(&self, class: Class) {
        let callee = |constructor: &Method| {
            let call = self
                .constructor_call_in(self.method_data(*constructor).declared.node()?)
                .filter(|&call| self.data(call) == 0)?;
            if let Symbol::Method(callee) = self.symbol(call) { Some(callee) } else { None }
        };
        let mut first_reached_from = FxHashMap::default();
        for start in self.declared_named(class, Name::CONSTRUCTOR) {
            let mut chain = std::iter::successors(Some(start), callee);
            let repeated = chain.find(|&constructor| {
                let is_known = first_reached_from.contains_key(&constructor);
                first_reached_from.entry(constructor).or_insert(start);
                is_known
            });
            if let Some(constructor) =
                repeated.filter(|constructor| first_reached_from[constructor] == start && callee(constructor).is_some())
                && let Some(node) = self.method_data(constructor).declared.node()
            {
                self.error(
                    Head(node),
                    "constructor-cycle",
                    format!("`{}` calls itself through `this(...)`", self.show_method(constructor)),
                );
            }
        }
    }

    /// The `this(...)` or `super(...)` that a constructor starts with.
    pub(crate) fn constructor_call_in(&self, constructor: Node) -> Option<Node> {
        self.child(self.child(constructor, 5)?, 0).filter(|&first| self.kind(first) == Kind::ConstructorCall)
    }
}
