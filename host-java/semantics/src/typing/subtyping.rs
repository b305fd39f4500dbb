//! Java's own conversions (JLS chapter 5). An unknown type converts to and from anything.

use crate::{Class, Conversion, Cx, Method, Node, Site, Type};

/// Whether javac converts a value without help.
#[inline]
pub(crate) fn java_converts(cx: &Cx, conversion: Conversion) -> bool {
    let Conversion { value, from, to, site } = conversion;
    from == to
        || match site {
            Site::Cast => cx.is_castable(from, to),
            _ if cx.is_subtype(from, to) => true,
            Site::Assignment | Site::Initializer
                if value.is_some_and(|value| narrows(cx, value, from, to)) =>
            {
                true
            }
            _ => to.innermost().is_parameterized() && cx.types().is_subtype_unchecked(from, to),
        }
        || cx
            .program
            .language
            .hooks
            .implicit_conversions
            .iter()
            .any(|applies| applies(cx, &conversion))
}

/// Whether the value is a constant that fits a `byte`, a `short` or a `char`, and so may be
/// assigned to one (JLS 5.2).
pub(super) fn narrows(cx: &Cx, value: Node, from: Type, to: Type) -> bool {
    let Some(narrow) =
        to.primitive().filter(|_| matches!(to, Type::BYTE | Type::SHORT | Type::CHAR))
    else {
        return false;
    };
    from.is_integral() && cx.constant(value).is_some_and(|constant| constant.fits(narrow))
}

/// Whether two interfaces have a method with one signature and different results, which forbids a
/// cast in Java 1.4. Newer libraries narrow results, so one of the methods must come from source.
fn have_clashing_methods(cx: &Cx, a: Class, b: Class) -> bool {
    let is_written = |method: Method| cx.symbols().method_node(method).is_some();
    let methods = cx.symbols().lineage(a).flat_map(|class| cx.declared_methods(class));
    methods.filter(|method| cx.is_interface(method.class)).any(|method| {
        let clashes = |&other: &Method| {
            (is_written(method) || is_written(other))
                && cx.have_same_erasure(method, other)
                && cx.signature(method).result != cx.signature(other).result
        };
        cx.methods_named(b, cx.method_name(method)).iter().any(clashes)
    })
}

impl Cx {
    /// Warns at the node if a cast that was just found possible could not be checked in full.
    #[doc(hidden)]
    pub fn warn_of_doubtful_cast(&self, node: Node) {
        if self.types().take_doubt() {
            self.report(node, crate::diagnostics::cast_not_checked());
        }
    }

    /// Whether javac converts any value of type `from`, with no extension's help.
    #[doc(hidden)]
    pub fn java_converts(&self, from: Type, to: Type, site: Site) -> bool {
        java_converts(self, Conversion { value: None, from, to, site })
    }

    /// Whether Java allows a cast without boxing (JLS 5.5).
    #[doc(hidden)]
    pub fn is_castable(&self, from: Type, to: Type) -> bool {
        if (from.is_numeric() && to.is_numeric()) || self.is_subtype(from, to) || to.is_unknown() {
            return true;
        }

        let classes = from.innermost().class().zip(to.innermost().class());
        let are_clashing_interfaces = |(a, b)| {
            self.is_interface(a)
                && self.is_interface(b)
                && !self.is_subclass(b, a)
                && have_clashing_methods(self, a, b)
        };

        from.is_reference()
            && to.is_reference()
            && (self.is_subtype(to, from)
                || (self.types().is_castable(from, to)
                    && (self.level >= 5 || !classes.is_some_and(are_clashing_interfaces))))
    }
}
