//! Overriding, hiding and implementing methods (JLS 8.1.1.1, 8.4.6, 9.4.1).

use crate::report::Head;
use crate::{Class, Cx, Flags, Kind, Method, Name, Node};

impl Cx {
    pub(super) fn check_inheritance(&self, class: Class, node: Node) {
        let at = if self.kind(node) == Kind::New { self.part(node, 1) } else { node };
        for method in self.declared_methods(class).filter(|&method| self.method_name(method) != Name::CONSTRUCTOR) {
            self.check_declared_method(class, method);
        }
        if self.is_incomplete(class) || !self.check_inherited_pairs(class, at) {
            return;
        }
        if !self.class_flags(class).has(Flags::ABSTRACT) {
            self.check_complete(class, at);
        }
    }

    fn check_declared_method(&self, class: Class, method: Method) {
        let (name, Some(node)) = (self.method_name(method), self.method_data(method).declared.node()) else { return };
        let is_overridden = |&other: &Method| self.may_inherit(class, other) && self.same_parameters(method, other);
        // A compiled class may have a bridge that differs from a method only in its result.
        let in_class = |&ancestor: &Class| {
            self.declared_named(ancestor, name)
                .filter(is_overridden)
                .min_by_key(|&other| self.method_flags(other).has(Flags::BRIDGE))
        };
        let overridden: Vec<Method> = self.supertypes(class).iter().filter_map(in_class).collect();
        // What a nearer method overrides was checked against that one.
        let is_nearest = |other: &&Method| {
            let can_override = |own: &Method| {
                (self.is_interface(other.class) || !self.is_interface(own.class))
                    && self.may_inherit(own.class, **other)
            };
            !overridden.iter().any(|own| own != *other && can_override(own) && self.is_subclass(own.class, other.class))
        };
        if let Some(&bridge) = overridden.iter().filter(is_nearest).find(|&&other| self.is_hidden_by_generics(other)) {
            let message = format!("Java 1.4 can override `{}`, but a newer javac refuses to", self.show_member(bridge));
            self.warning(Head(node), "newer-java", message);
        }
        overridden.iter().filter(is_nearest).all(|&other| self.check_override(method, other, node));
    }

    /// Returns whether `method` may take the place of `other`.
    fn check_override(&self, method: Method, other: Method, at: Node) -> bool {
        let (flags, other_flags) = (self.method_flags(method), self.method_flags(other));
        let (written, theirs) = (self.signature(method), self.signature(other));
        let has_variables = written.parameters.iter().any(|ty| ty.mentions_extension());
        let solved = has_variables.then(|| self.instantiate(written, &theirs.parameters));
        let own = solved.as_ref().unwrap_or(written);
        let is_new = |&thrown: &crate::Type| {
            self.is_checked(thrown) && !theirs.throws.iter().any(|&allowed| self.is_subtype(thrown, allowed))
        };
        let problem = if own.parameters.iter().chain([&own.result, &theirs.result]).any(|ty| ty.is_unknown()) {
            return true;
        } else if flags.has(Flags::STATIC) != other_flags.has(Flags::STATIC) {
            format!("only {} is static", if flags.has(Flags::STATIC) { "the former" } else { "the latter" })
        } else if other_flags.has(Flags::FINAL) {
            "that is final".to_owned()
        } else if own.result != theirs.result && !self.is_narrowed_by_library(method, other) {
            format!("its result must be `{}`, not `{}`", self.show(theirs.result), self.show(own.result))
        } else if own.parameters != theirs.parameters {
            "their parameters differ, but not once they are translated".to_owned()
        } else if flags.access().0 < other_flags.access().0 {
            format!("that is {}, and this is only {}", other_flags.access().1, flags.access().1)
        } else if let Some(thrown) = own.throws.iter().copied().find(is_new) {
            format!("that does not throw `{}`", self.show(thrown))
        } else {
            return true;
        };
        let verb =
            if self.is_interface(other.class) && !self.is_interface(method.class) { "implement" } else { "override" };
        let subject = if self.method_data(method).declared.node() == Some(at) {
            self.show_method(method)
        } else {
            self.show_member(method)
        };
        self.error(
            Head(at),
            "bad-override",
            format!("`{subject}` cannot {verb} `{}`: {problem}", self.show_member(other)),
        )
        .maybe_label(self.method_place(other), "declared here");
        false
    }

    /// A library compiled from newer Java may narrow a result type, and then its subclasses must follow it.
    fn is_narrowed_by_library(&self, method: Method, other: Method) -> bool {
        let (name, result) = (self.method_name(method), self.signature(method).result);
        let classes = self.lineage(method.class);
        let mut compiled = classes
            .flat_map(|class| self.declared_named(class, name))
            .filter(|&own| self.method_data(own).declared.node().is_none());
        result.is_reference()
            && self.is_subtype(result, self.signature(other).result)
            && compiled.any(|own| self.signature(own).result == result && self.same_parameters(own, other))
    }

    /// Checks methods that meet for the first time in this class, which declares neither. Returns whether all is well.
    fn check_inherited_pairs(&self, class: Class, at: Node) -> bool {
        let (header, object) = (self.header(class), self.core().object);
        if header.interfaces.is_empty() || (header.interfaces.len() == 1 && self.is_interface(class)) {
            return true;
        }
        let is_new = |&interface: &Class| {
            self.is_interface(interface) && !self.is_subclass(header.superclass.unwrap_or(object), interface)
        };
        let mut required =
            header.ancestors.iter().copied().filter(is_new).flat_map(|interface| self.declared_methods(interface));
        required.all(|wanted| {
            let name = self.method_name(wanted);
            let is_declared = self.declared_named(class, name).any(|own| self.same_parameters(own, wanted));
            let is_rival =
                |own: &&Method| !self.is_subclass(own.class, wanted.class) && self.same_parameters(**own, wanted);
            is_declared
                || !self.may_inherit(class, wanted)
                || self.methods_named(class, name).iter().filter(is_rival).all(|&rival| {
                    match self.method_flags(rival).has(Flags::ABSTRACT) || self.is_interface(rival.class) {
                        true => self.check_same_result(rival, wanted, at),
                        false => self.is_interface(class) || self.check_override(rival, wanted, at),
                    }
                })
        })
    }

    fn check_same_result(&self, a: Method, b: Method, at: Node) -> bool {
        let (first, second) = (self.signature(a).result, self.signature(b).result);
        let agree = first == second
            || first.is_unknown()
            || second.is_unknown()
            || self.is_narrowed_by_library(a, b)
            || self.is_narrowed_by_library(b, a);
        if !agree {
            let message = format!(
                "`{}` and `{}` are both inherited here, and their results differ",
                self.show_member(a),
                self.show_member(b)
            );
            self.error(Head(at), "bad-override", message)
                .maybe_label(self.method_place(a), "one")
                .maybe_label(self.method_place(b), "the other");
        }
        agree
    }

    fn check_complete(&self, class: Class, at: Node) {
        let is_abstract = |class| self.class_flags(class).has(Flags::ABSTRACT);
        let lineage: Vec<Class> = std::iter::successors(Some(class), |&class| self.superclass(class)).collect();
        let concrete = lineage[1..].iter().copied().find(|&class| !is_abstract(class));
        let is_open = |&owner: &Class| concrete.is_none_or(|concrete| !self.is_subclass(concrete, owner));
        let owners = [class].into_iter().chain(self.supertypes(class).iter().copied().filter(is_open));
        let is_missing =
            |&wanted: &Method| self.method_flags(wanted).has(Flags::ABSTRACT) && !self.is_implemented(wanted, &lineage);
        let missing: Vec<Method> = owners.flat_map(|owner| self.declared_methods(owner)).filter(is_missing).collect();
        let Some(&first) = missing.first() else { return };
        let problem = match first.class == class {
            true => format!("has the abstract method `{}`", self.show_method(first)),
            false => format!("does not implement `{}`", self.show_member(first)),
        };
        let report = self.error(
            Head(at),
            "abstract-method",
            format!("`{}` is not abstract, and {problem}", self.show_class(class)),
        );
        let report = report.maybe_label(self.method_place(first), "declared here");
        if missing.len() > 1 {
            report.help(format!(
                "it also lacks {}",
                missing[1..].iter().map(|&own| format!("`{}`", self.show_method(own))).collect::<Vec<_>>().join(", ")
            ));
        }
    }

    /// `lineage` is a class and its superclasses.
    fn is_implemented(&self, wanted: Method, lineage: &[Class]) -> bool {
        let name = self.method_name(wanted);
        let implements =
            |own: Method| !self.method_flags(own).has(Flags::ABSTRACT) && self.same_parameters(own, wanted);
        let has_unknown = |own: Method| self.signature(own).parameters.iter().any(|ty| ty.is_unknown());
        let mut below = lineage
            .iter()
            .take_while(|&&class| class != wanted.class)
            .flat_map(|&class| self.declared_named(class, name));
        // A method with package access is overridden only from its package, or by way of a method that was.
        let reaches = |own: Method| {
            let widened = |&class: &Class| {
                self.declared_named(class, name)
                    .any(|between| self.same_parameters(between, wanted) && self.may_inherit(own.class, between))
            };
            let between =
                lineage.iter().skip_while(|&&class| class != own.class).take_while(|&&class| class != wanted.class);
            self.may_inherit(own.class, wanted)
                || between.filter(|&&class| self.may_inherit(class, wanted)).any(widened)
        };
        let is_member = |own: Method| {
            own.class == lineage[0] || !self.is_interface(wanted.class) || self.may_inherit(lineage[0], own)
        };
        has_unknown(wanted)
            || below.any(|own| has_unknown(own) || (implements(own) && is_member(own) && reaches(own)))
            || (self.is_interface(wanted.class)
                && self.methods_named(lineage[0], name).iter().any(|&own| implements(own)))
    }
}
