//! Conversions, Java's and extensions' together.
//!
//! Java's own conversion comes first, then one hook. Failing those, a value is unwrapped and then widened, by Java or
//! to an extension's type. Nothing else chains.

use super::language::HOST_SEALED;
use crate::{Cx, Node, Template, Type, TypeKind};

/// Where a value changes its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Site {
    /// The initial value of a variable or of an array element.
    Initializer,
    /// An assignment or a `return`.
    Assignment,
    /// An argument, an operand, a condition or an index.
    Argument,
    /// A cast.
    Cast,
    /// An operand of string concatenation; the target is `String`. With no hook the representation is used.
    Text,
    /// The target of a dot; the target type is the representation, whose instance members then apply.
    Member,
}

/// The types on one side of a conversion.
#[derive(Clone, Copy, Debug)]
pub enum Family {
    /// Java's types, and arrays.
    Host,
    /// An extension's types of one kind.
    Of(&'static TypeKind),
}

/// A conversion that a hook is asked about.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Conversion {
    /// The value; none where only types are compared.
    pub value: Option<Node>,
    /// Its type.
    pub from: Type,
    /// The type that is wanted.
    pub to: Type,
    /// Where.
    pub site: Site,
}

pub(crate) struct Converter {
    pub rule: usize,
    pub applies: fn(&Cx, &Conversion) -> bool,
    pub convert: fn(&Cx, Node, &Conversion) -> Node,
}

pub(crate) struct Unwrapper {
    pub rule: usize,
    pub content: fn(&Cx, Type) -> Option<Type>,
    pub unwrap: fn(&Cx, Node) -> Node,
}

pub(super) static PINNED: Template = Template::expression("($Type) $value");

impl Cx {
    fn is_in(&self, ty: Type, family: Family) -> bool {
        match family {
            Family::Host => ty.extension_index().is_none(),
            Family::Of(kind) => self.is_of_kind(ty, kind),
        }
    }

    fn converters(&self, conversion: Conversion, subtypes_only: bool) -> impl Iterator<Item = &Converter> {
        let language = &self.program.language;
        language.converters.iter().filter(move |converter| {
            let crate::Trigger::Conversion { from, to, is_subtype } = language.rules[converter.rule].trigger else {
                return false;
            };
            (is_subtype || !subtypes_only)
                && self.is_in(conversion.from, from)
                && self.is_in(conversion.to, to)
                && (converter.applies)(self, &conversion)
        })
    }

    pub(crate) fn is_extension_subtype(&self, from: Type, to: Type) -> bool {
        self.converters(Conversion { value: None, from, to, site: Site::Argument }, true).next().is_some()
    }

    /// Whether an [exact](crate::Registered::as_exact) conversion makes the argument a `to`.
    #[inline]
    pub(crate) fn is_also(&self, argument: Node, to: Type) -> bool {
        let conversion =
            || Conversion { value: Some(argument), from: self.type_of(argument), to, site: Site::Argument };
        self.has_changes()
            && !self.is_sealed(argument)
            && self.converters(conversion(), false).any(|own| self.program.language.rules[own.rule].is_exact)
    }

    /// The type of an operand that must be an object. An extension's subtype of `Object` is converted to one.
    pub(crate) fn object_operand(&self, operand: Node) -> Type {
        let (ty, object) = (self.value_type(operand), self.object_type());
        let is_below = ty.extension_index().is_some() && self.is_extension_subtype(ty, object);
        if is_below && self.try_coerce(operand, object, Site::Argument) {
            self.type_of(self.converted(operand))
        } else {
            ty
        }
    }

    fn unwrapper(&self, ty: Type) -> Option<(&Unwrapper, Type)> {
        self.program.language.unwrappers.iter().find_map(|unwrapper| Some((unwrapper, (unwrapper.content)(self, ty)?)))
    }

    /// The type of the simpler value that a value of type `ty` stands for, such as `int` for `Integer`; else `ty`.
    pub fn unwrapped(&self, ty: Type) -> Type {
        self.unwrapper(ty).map_or(ty, |(_, content)| content)
    }

    pub(crate) fn unwrapped_type(&self, value: Node) -> Type {
        if self.is_sealed(value) { self.type_of(value) } else { self.unwrapped(self.type_of(value)) }
    }

    pub(crate) fn unwrap_operand(&self, operand: Node) {
        self.set_converted(operand, self.unwrap(operand));
    }

    /// The simpler value that `value` stands for, or else `value`.
    pub fn unwrap(&self, value: Node) -> Node {
        let Some((unwrapper, _)) = self.unwrapper(self.type_of(value)) else { return value };
        self.note_use(value, self.program.language.rules[unwrapper.rule].owner);
        self.under_rule(unwrapper.rule, || (unwrapper.unwrap)(self, value))
    }

    /// What is left to do after unwrapping, if that leads to the wanted type.
    fn after_unwrapping(&self, conversion: Conversion) -> Option<Conversion> {
        let rest = Conversion { from: self.unwrapper(conversion.from)?.1, ..conversion };
        let widens = rest.to.mentions_extension() && self.converters(rest, false).next().is_some();
        (widens || self.is_subtype(rest.from, rest.to)).then_some(rest)
    }

    /// Whether [`Self::convert`] would succeed.
    pub fn converts(&self, value: Node, to: Type, site: Site) -> bool {
        let conversion = Conversion { value: Some(value), from: self.value_type(value), to, site };
        if self.is_sealed(value) && self.slot(value).is_some() {
            return self.java_converts(Some(value), conversion.from, self.erased(to), site);
        }
        self.is_possible(conversion)
    }

    /// Whether any value of type `from` converts.
    pub fn type_converts(&self, from: Type, to: Type, site: Site) -> bool {
        self.is_possible(Conversion { value: None, from, to, site })
    }

    fn is_possible(&self, conversion: Conversion) -> bool {
        self.java_converts(conversion.value, conversion.from, conversion.to, conversion.site)
            || self.converters(conversion, false).next().is_some()
            || self.after_unwrapping(conversion).is_some()
    }

    /// An expression that gives `value` where a `to` is wanted, to put in a template; `value` itself if Java needs
    /// no help. It reports nothing when there is no such conversion.
    #[inline]
    pub fn convert(&self, value: Node, to: Type, site: Site) -> Option<Node> {
        let from = self.value_type(value);
        if self.java_converts(Some(value), from, to, site) {
            return Some(value);
        }
        if self.is_sealed(value) && self.slot(value).is_some() {
            return self.java_converts(Some(value), from, self.erased(to), site).then_some(value);
        }
        let conversion = Conversion { value: Some(value), from, to, site };
        self.convert_by_hook(value, conversion).or_else(|| {
            let rest = self.after_unwrapping(conversion)?;
            let content = self.unwrap(value);
            if self.is_subtype(rest.from, to) {
                Some(content)
            } else {
                self.convert_by_hook(content, Conversion { value: Some(content), ..rest })
            }
        })
    }

    fn convert_by_hook(&self, value: Node, conversion: Conversion) -> Option<Node> {
        let converters: Vec<&Converter> = self.converters(conversion, false).collect();
        let owner = |converter: &Converter| self.program.language.rules[converter.rule].owner;
        let first = *converters.first()?;
        if converters.iter().any(|other| owner(other) != owner(first)) {
            self.report_overlap(value, converters.iter().map(|converter| owner(converter)));
        }
        self.note_use(value, owner(first));
        let converted = self.under_rule(first.rule, || (first.convert)(self, value, &conversion));
        let seen =
            if conversion.to.mentions_extension() { conversion.to } else { self.erased(self.type_of(converted)) };
        Some(if self.type_of(converted) == seen { converted } else { self.retyped(converted, seen) })
    }

    /// Makes a child of a Java node convert, if it can.
    #[inline]
    pub(crate) fn try_coerce(&self, child: Node, to: Type, site: Site) -> bool {
        self.convert(child, to, site).map(|converted| self.set_converted(child, converted)).is_some()
    }

    /// Makes a child of a Java node convert, or reports that it cannot.
    #[inline]
    pub(crate) fn coerce(&self, child: Node, to: Type, site: Site) -> bool {
        self.expect(child, to, site).map(|converted| self.set_converted(child, converted)).is_some()
    }

    /// Like [`Self::convert`], but reports an error when there is no such conversion.
    #[inline]
    pub fn expect(&self, value: Node, to: Type, site: Site) -> Option<Node> {
        self.convert(value, to, site).or_else(|| {
            let from = self.type_of(value);
            if from.is_integral()
                && to.is_integral()
                && self.constant(value).is_none()
                && self.is_spoilt_constant(value, 0)
            {
                self.note_trouble();
                return None;
            }
            let (found, wanted) = self.show_apart(from, to);
            let report = self.error(value, "type-mismatch", format!("expected `{wanted}`, found `{found}`"));
            if self.converts(value, to, Site::Cast) {
                report.help(format!("if this is meant, cast it: `({wanted})`"));
            }
            None
        })
    }

    pub(crate) fn coerce_to_text(&self, operand: Node) {
        let from = self.value_type(operand);
        let conversion = Conversion { value: Some(operand), from, to: self.string_type(), site: Site::Text };
        if let Some(converted) = from.extension_index().and_then(|_| self.convert_by_hook(operand, conversion)) {
            self.set_converted(operand, converted);
        }
    }

    /// Casts an argument to its parameter's type, so that javac chooses the same overload.
    pub(crate) fn pin(&self, argument: Node, to: Type) {
        let (value, to) = (self.converted(argument), self.erased(to));
        if self.erased(self.type_of(value)) != to && !to.is_unknown() && self.nameable(to, argument) == to {
            let cast = self.under_rule(HOST_SEALED, || {
                self.expand(argument, &PINNED).with("Type", to).with("value", value).build()
            });
            self.set_converted(argument, cast);
        }
    }
}
