//! Conversions, Java's and extensions' together.
//!
//! Java's own conversion comes first, then one hook. Failing those, a value is unwrapped and then
//! widened, by Java or to an extension's type. Nothing else chains.

use super::subtyping::java_converts;
use crate::extend::hooks::{Converter, Unwrapper};
use crate::extend::language::HOST_SEALED;
use crate::{Conversion, Cx, Node, Rule, Site, Template, Trigger, Type, diagnostics};

pub(super) static PINNED: Template = Template::expression("($Type) $value");

/// What converts to an extension's type `T` converts to a capture of `? super T` too.
fn to_lower_bound(cx: &Cx, conversion: Conversion) -> Conversion {
    let lower = conversion.to.is_variable().then(|| cx.types().lower_bound(conversion.to));
    Conversion { to: lower.filter(|ty| ty.is_extension()).unwrap_or(conversion.to), ..conversion }
}

/// The hooks that can make this conversion, among those whose rules are wanted.
fn converters(
    cx: &Cx,
    conversion: Conversion,
    is_wanted: fn(&Rule) -> bool,
) -> impl Iterator<Item = &Converter> {
    let hooks = &cx.program.language.hooks;
    let conversion = to_lower_bound(cx, conversion);
    let from = cx.types().extension_kind(conversion.from);
    let to = cx.types().extension_kind(conversion.to);
    hooks.converters.iter().filter(move |converter| {
        converter.from.has(from)
            && converter.to.has(to)
            && is_wanted(&hooks.rules[converter.rule])
            && (converter.applies)(cx, &conversion)
    })
}

/// Whether an [exact](crate::Registered::as_exact) conversion makes the argument a `to`.
#[inline]
pub(super) fn is_also(cx: &Cx, argument: Node, to: Type) -> bool {
    let conversion = || Conversion {
        value: Some(argument),
        from: cx.type_of(argument),
        to,
        site: Site::Argument,
    };

    cx.has_changes()
        && !cx.is_sealed(argument)
        && converters(cx, conversion(), |rule| rule.is_exact).next().is_some()
}

/// Whether [`is_also`] could hold for the argument: only an extension gives a value more types.
pub(super) fn may_be_also(cx: &Cx, argument: Node) -> bool {
    cx.known_forward(cx.unparenthesized(argument)).is_some()
}

/// The type of an operand that must be an object. An extension's subtype of `Object` is converted
/// to one.
pub(crate) fn object_operand(cx: &Cx, operand: Node) -> Type {
    let ty = cx.value_type(operand);
    let object = cx.object_type();
    let is_below = ty.is_extension() && cx.is_extension_subtype(ty, object);
    if is_below && cx.try_coerce(operand, object, Site::Argument) {
        cx.type_of(cx.converted(operand))
    } else {
        ty
    }
}

/// The hook that unwraps values of this type, and the type that it gives.
fn unwrapper(cx: &Cx, ty: Type) -> Option<(&Unwrapper, Type)> {
    cx.program
        .language
        .hooks
        .unwrappers
        .iter()
        .find_map(|unwrapper| Some((unwrapper, (unwrapper.content)(cx, ty)?)))
}

/// The type that javac takes an operand to have: `int` for `Integer` from level 5, and a capture's
/// bound.
#[inline]
pub fn operand_type(cx: &Cx, ty: Type) -> Type {
    if cx.level < 5 || ty.is_primitive() {
        return ty;
    }

    match unwrapper(cx, ty) {
        Some((unwrapper, content))
            if cx.program.language.hooks.rules[unwrapper.rule].is_implicit =>
        {
            content
        }
        _ if cx.types().is_fresh(ty) => cx.types().upper_bound(ty),
        _ => ty,
    }
}

/// The type of an operand after any unwrapping. In sealed code, only Java's own unboxing counts.
pub(super) fn unwrapped_type(cx: &Cx, value: Node) -> Type {
    if cx.is_sealed(value) {
        operand_type(cx, cx.type_of(value))
    } else {
        cx.unwrapped(cx.type_of(value))
    }
}

/// Makes the operand's parent use its unwrapped value.
pub(super) fn unwrap_operand(cx: &Cx, operand: Node) {
    cx.set_converted(operand, cx.unwrap(operand));
}

/// What is left to do after unwrapping, if that leads to the wanted type.
fn after_unwrapping(cx: &Cx, conversion: Conversion) -> Option<Conversion> {
    let rest = Conversion { from: unwrapper(cx, conversion.from)?.1, ..conversion };
    let rest = to_lower_bound(cx, rest);
    let widens = rest.to.mentions_extension() && converters(cx, rest, |_| true).next().is_some();
    (widens || cx.is_subtype(rest.from, rest.to)).then_some(rest)
}

/// Whether Java, one hook, or an unwrapping and a widening can make the conversion.
fn is_possible(cx: &Cx, conversion: Conversion) -> bool {
    java_converts(cx, conversion)
        || converters(cx, conversion, |_| true).next().is_some()
        || after_unwrapping(cx, conversion).is_some()
}

/// The value as a hook converts it. It is an error if hooks of several extensions apply.
fn convert_by_hook(cx: &Cx, value: Node, conversion: Conversion) -> Option<Node> {
    let conversion = to_lower_bound(cx, conversion);
    let converters: Vec<&Converter> = converters(cx, conversion, |_| true).collect();
    let owner = |converter: &Converter| cx.program.language.hooks.rules[converter.rule].owner;
    let first = *converters.first()?;
    if converters.iter().any(|other| owner(other) != owner(first)) {
        cx.report_overlap(value, converters.iter().map(|converter| owner(converter)));
    }

    cx.note_use(value, owner(first));
    let converted = cx.under_rule(first.rule, || (first.convert)(cx, value, &conversion));
    let seen = if conversion.to.mentions_extension() {
        conversion.to
    } else {
        cx.erased(cx.type_of(converted))
    };

    Some(if cx.type_of(converted) == seen { converted } else { cx.retyped(converted, seen) })
}

/// Converts an operand that is turned into a string, if it has an extension's type with a hook for
/// that.
pub(crate) fn coerce_to_text(cx: &Cx, operand: Node) {
    let from = cx.value_type(operand);
    let conversion =
        Conversion { value: Some(operand), from, to: cx.string_type(), site: Site::Text };
    if let Some(converted) =
        from.is_extension().then(|| convert_by_hook(cx, operand, conversion)).flatten()
    {
        cx.set_converted(operand, converted);
    }
}

/// Casts an argument to its parameter's type, so that javac chooses the same overload.
pub(super) fn pin(cx: &Cx, argument: Node, to: Type) {
    let value = cx.converted(argument);
    let to = cx.erased(to);
    let from = cx.erased(cx.type_of(value));
    if from != to
        && !to.is_unknown()
        && cx.nameable(to, argument) == to
        && (cx.level < 5
            || java_converts(cx, Conversion { value: None, from, to, site: Site::Cast }))
    {
        let cast = cx.under_rule(HOST_SEALED, || {
            cx.expand(argument, &PINNED).with("Type", to).with("value", value).build()
        });
        cx.set_converted(argument, cast);
    }
}

impl Cx {
    /// Whether an extension makes `from` a [subtype](crate::Registered::as_subtype) of `to`.
    #[doc(hidden)]
    pub fn is_extension_subtype(&self, from: Type, to: Type) -> bool {
        let is_subtype =
            |rule: &Rule| matches!(rule.trigger, Trigger::Conversion { is_subtype: true, .. });
        converters(self, Conversion { value: None, from, to, site: Site::Argument }, is_subtype)
            .next()
            .is_some()
    }

    /// The type of the simpler value that a value of type `ty` stands for, such as `int` for
    /// `Integer`; else `ty`.
    #[doc(hidden)]
    pub fn unwrapped(&self, ty: Type) -> Type {
        unwrapper(self, ty).map_or(ty, |(_, content)| content)
    }

    /// The simpler value that `value` stands for, or else `value`.
    #[doc(hidden)]
    pub fn unwrap(&self, value: Node) -> Node {
        let ty = self.type_of(value);
        let Some((unwrapper, _)) = unwrapper(self, ty) else { return value };

        // Java's own unboxing goes first. Two extensions have no order.
        let hooks = &self.program.language.hooks;
        let rule = &hooks.rules[unwrapper.rule];
        let is_rival = |other: &&Unwrapper| {
            hooks.rules[other.rule].owner != rule.owner && (other.content)(self, ty).is_some()
        };
        if !rule.is_implicit
            && let Some(rival) = hooks.unwrappers.iter().find(is_rival)
        {
            self.report_overlap(value, [rule.owner, hooks.rules[rival.rule].owner].into_iter());
        }

        self.note_use(value, rule.owner);
        self.under_rule(unwrapper.rule, || (unwrapper.unwrap)(self, value))
    }

    /// Whether [`Self::convert`] would succeed.
    pub fn converts(&self, value: Node, to: Type, site: Site) -> bool {
        if site != Site::Cast
            && self.is_poly(value)
            && let Some(inference) = self.program.language.hooks.inference
        {
            return (inference.is_compatible)(self, value, to);
        }

        let conversion = Conversion { value: Some(value), from: self.value_type(value), to, site };
        if self.is_sealed(value) && self.slot(value).is_some() {
            return java_converts(
                self,
                Conversion {
                    from: self.erased(conversion.from),
                    to: self.erased(to),
                    ..conversion
                },
            );
        }

        is_possible(self, conversion)
    }

    /// Whether any value of type `from` converts.
    #[doc(hidden)]
    pub fn type_converts(&self, from: Type, to: Type, site: Site) -> bool {
        is_possible(self, Conversion { value: None, from, to, site })
    }

    /// An expression that gives `value` where a `to` is wanted, to put in a template; `value`
    /// itself if Java needs no help. It reports nothing when there is no such conversion.
    #[inline]
    pub fn convert(&self, value: Node, to: Type, site: Site) -> Option<Node> {
        self.give_target(value, to, site);
        let from = self.value_type(value);
        let conversion = Conversion { value: Some(value), from, to, site };
        if java_converts(self, conversion) {
            return Some(value);
        }
        if self.is_sealed(value) && self.slot(value).is_some() {
            let erased = Conversion { from: self.erased(from), to: self.erased(to), ..conversion };
            return (java_converts(self, erased) || self.is_proven(value)).then_some(value);
        }

        let unwrapped = || {
            let rest = after_unwrapping(self, conversion)?;
            let content = self.unwrap(value);
            match self.is_subtype(rest.from, to) {
                true => Some(content),
                false => {
                    convert_by_hook(self, content, Conversion { value: Some(content), ..rest })
                }
            }
        };

        convert_by_hook(self, value, conversion)
            .or_else(unwrapped)
            .or_else(|| self.is_proven(value).then_some(value))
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
                self.count_error();
                return None;
            }
            let (found, wanted) = self.show_apart(from, to);
            let report = self.report(value, diagnostics::type_mismatch(&wanted, found));
            if self.converts(value, to, Site::Cast) && self.nameable(to, value) == to {
                report.help(format!("if this is meant, cast it: `({wanted})`"));
            }
            None
        })
    }

    /// Makes a child of a node that is printed as written convert, if it can.
    #[inline]
    #[doc(hidden)]
    pub fn try_coerce(&self, child: Node, to: Type, site: Site) -> bool {
        self.convert(child, to, site)
            .map(|converted| self.set_converted(child, converted))
            .is_some()
    }

    /// Like [`Self::try_coerce`], but reports an error if it cannot.
    #[inline]
    #[doc(hidden)]
    pub fn coerce(&self, child: Node, to: Type, site: Site) -> bool {
        self.expect(child, to, site).map(|converted| self.set_converted(child, converted)).is_some()
    }

    /// Gives a child that has an extension's type the form that it has as an `Object`, and keeps
    /// its type. Code that knows nothing of that type needs this: generic code, or the methods that
    /// javac writes for a record.
    #[doc(hidden)]
    pub fn share_as_object(&self, child: Node) {
        let value = self.converted(child);
        let from = self.type_of(value);
        let conversion =
            Conversion { value: Some(value), from, to: self.object_type(), site: Site::Argument };
        if from.is_extension()
            && !self.is_sealed(child)
            && self.types().is_object(from)
            && let Some(object) = convert_by_hook(self, value, conversion)
            && self.type_of(object) == self.erased(from)
        {
            self.set_converted(child, self.retyped(object, from));
        }
    }
}
