//! Java's own conversions (JLS chapter 5). An unknown type converts to and from anything.

use crate::{Class, Cx, Flags, Node, Site, Type};

impl Cx {
    /// Whether `from` is `to` or widens to it, as a primitive or as a reference (JLS 5.3).
    pub fn is_subtype(&self, from: Type, to: Type) -> bool {
        if from == to || from.is_unknown() || to.is_unknown() {
            return true;
        }
        if let (Some(from), Some(to)) = (from.class(), to.class()) {
            return self.is_subclass(from, to) || self.is_incomplete(from);
        }
        match (from.primitive().zip(to.primitive()), from.element(), to.element()) {
            (Some((from, to)), ..) => from.widens_to(to),
            (_, Some(from), Some(to)) => from.is_reference() && to.is_reference() && self.is_subtype(from, to),
            (_, Some(_), None) => to.class().is_some_and(|to| self.is_array_supertype(to)),
            _ => from == Type::NULL && to.is_reference(),
        }
    }

    fn is_array_supertype(&self, class: Class) -> bool {
        [self.core().object, self.core().cloneable, self.core().serializable].contains(&class)
    }

    /// Whether Java 1.4 converts a value without help.
    #[inline]
    pub(crate) fn java_converts(&self, value: Option<Node>, from: Type, to: Type, site: Site) -> bool {
        match site {
            Site::Cast => self.is_castable(from, to),
            Site::Assignment | Site::Initializer => {
                self.is_subtype(from, to) || value.is_some_and(|value| self.narrows(value, from, to))
            }
            _ => self.is_subtype(from, to),
        }
    }

    /// JLS 5.2: a small enough constant may be assigned to a narrower variable.
    pub(super) fn narrows(&self, value: Node, from: Type, to: Type) -> bool {
        let Some(narrow) = to.primitive().filter(|_| matches!(to, Type::BYTE | Type::SHORT | Type::CHAR)) else {
            return false;
        };
        from.is_integral() && self.constant(value).is_some_and(|constant| constant.fits(narrow))
    }

    /// Whether Java allows a cast (JLS 5.5).
    pub fn is_castable(&self, from: Type, to: Type) -> bool {
        if (from.is_numeric() && to.is_numeric()) || self.is_subtype(from, to) || self.is_subtype(to, from) {
            return true;
        }
        if let (Some(from), Some(to)) = (from.element(), to.element()) {
            return from.is_reference() && to.is_reference() && self.is_castable(from, to);
        }
        let (Some(from), Some(to)) = (from.class(), to.class()) else { return false };
        match (self.is_interface(from), self.is_interface(to)) {
            (true, true) => !self.have_clashing_methods(from, to),
            (false, false) => false,
            _ => !(self.class_flags(from) | self.class_flags(to)).has(Flags::FINAL),
        }
    }

    /// Newer libraries narrow result types, so only methods from source count as clashing.
    fn have_clashing_methods(&self, a: Class, b: Class) -> bool {
        let written = |method: &crate::Method| self.method_data(*method).declared.node().is_some();
        let methods = self.lineage(a).flat_map(|class| self.declared_methods(class));
        methods.filter(|method| self.is_interface(method.class)).any(|own| {
            let clashes = |&other: &crate::Method| {
                (written(&own) || written(&other))
                    && self.same_parameters(own, other)
                    && self.signature(own).result != self.signature(other).result
            };
            self.methods_named(b, self.method_name(own)).iter().any(clashes)
        })
    }
}
