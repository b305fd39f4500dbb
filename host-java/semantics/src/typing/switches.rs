//! The subject of a `switch`, which decides what its labels mean and whose `switch` it is (JLS
//! 14.11).

use super::calls::Resolution;
use super::conversion::{operand_type, unwrapped_type};
use super::{Meaning, fail};
use crate::{Class, Cx, Flags, Kind, Literal, Message, Node, Site, Symbol, Type, ast, diagnostics};

/// Whether the type is `int`, `short`, `char` or `byte`, on which every level can switch.
fn is_small(ty: Type) -> bool {
    ty.is_integral() && ty != Type::LONG
}

/// The enum that a type is, or is bounded by.
pub fn enum_class(cx: &Cx, ty: Type) -> Option<Class> {
    cx.types().beyond_variables(ty).class().filter(|&class| cx.class_flags(class).has(Flags::ENUM))
}

/// The type that the labels are compared with, or `void` if an extension claims the `switch`.
pub(super) fn subject(cx: &Cx, node: Node) -> Meaning {
    let subject = ast::Switch(cx, node).subject();
    let ty = cx.value_type(subject);
    let seen = operand_type(cx, ty);
    if is_small(seen) {
        return Meaning::value(seen);
    }

    // Claims are asked even after an error in the subject. An extension may still know its own
    // labels, for each of which Java would report another error.
    if cx.claim(node).is_some() {
        return Meaning::value(Type::VOID);
    }

    let from_level = |level, construct, ty| {
        Meaning::value(if cx.has_level_for(subject, level, construct) { ty } else { Type::UNKNOWN })
    };
    match unwrapped_type(cx, subject) {
        Type::UNKNOWN => Meaning::UNKNOWN,
        plain if is_small(plain) && cx.try_coerce(subject, plain, Site::Argument) => {
            Meaning::value(plain)
        }
        _ if cx.level >= 5 && seen == cx.string_type() => {
            from_level(7, "switches on strings", seen)
        }
        _ if let Some(class) = enum_class(cx, ty) => Meaning::value(class.into()),
        _ if cx.level >= 21 && cx.types().is_object(ty) => {
            cx.share_as_object(subject);
            Meaning::value(ty)
        }
        _ => fail(cx, subject, bad_subject(cx, ty)),
    }
}

/// The error for a subject of this type, which says what the level allows.
fn bad_subject(cx: &Cx, ty: Type) -> Message {
    let allowed = match cx.level {
        ..5 => "an int, short, char or byte",
        5..7 => "an int, short, char, byte or enum",
        7..21 => "an int, short, char, byte, enum or string",
        _ => "an int, short, char, byte or object",
    };

    let shown = cx.show(ty);
    match cx.level {
        ..5 if ty == cx.string_type() => diagnostics::string_switch_below_7(allowed, shown),
        7..21 if ty.is_reference() => diagnostics::object_switch_below_21(allowed, shown),
        23.. => diagnostics::primitive_switch_in_preview(allowed, shown),
        _ => diagnostics::bad_switch_subject(allowed, shown),
    }
}

/// The meaning of a simple name that labels a `switch` on an enum: one of that enum's constants,
/// whatever is in scope. Any other name gets `None`.
pub(super) fn enum_label(cx: &Cx, name: Node) -> Option<Meaning> {
    let parent = cx.parent(name)?;
    let label = if cx.kind(parent) == Kind::List { cx.parent(parent)? } else { parent };
    if cx.kind(label) != Kind::Case || ast::Case(cx, label).guard() == Some(name) {
        return None;
    }

    let switch = cx
        .ancestors(label)
        .nth(1)
        .filter(|&above| matches!(cx.kind(above), Kind::Switch | Kind::SwitchExpression))?;
    let ty = cx.switch_type(switch);
    if ty.is_unknown() {
        return Some(Meaning::UNKNOWN);
    }

    let class = enum_class(cx, ty)?;
    let word = cx.name(name);
    if let Some(field) =
        cx.field_named(class, word).filter(|&field| cx.field_flags(field).has(Flags::ENUM))
    {
        return Some(Meaning { ty: class.into(), symbol: Symbol::Field(field) });
    }

    let constants = cx.declared_constants(class).map(|field| cx.field_name(field).as_str());
    cx.report(name, diagnostics::unknown_enum_constant(cx.show_class(class), word))
        .suggest(word.as_str(), constants);
    Some(Meaning::UNKNOWN)
}

impl Cx {
    /// The type that the labels of a `switch` statement or expression are compared with.
    #[doc(hidden)]
    pub fn switch_type(&self, switch: Node) -> Type {
        match self.kind(switch) {
            Kind::SwitchExpression if let Resolution::Done(meaning) = self.resolution(switch) => {
                meaning.ty
            }
            _ => self.type_of(switch),
        }
    }

    /// Whether an extension gives a `switch` statement or expression its meaning.
    #[doc(hidden)]
    pub fn is_claimed_switch(&self, switch: Node) -> bool {
        self.switch_type(switch) == Type::VOID
    }

    /// Whether a `switch` must handle every value: it is an expression, or needs Java 21 (JLS
    /// 14.11.2).
    #[doc(hidden)]
    pub fn must_be_exhaustive(&self, switch: Node) -> bool {
        let is_enhanced_label =
            |value| self.kind(value).is_pattern() || self.literal(value) == Some(Literal::Null);
        let mut labels =
            ast::Switch(self, switch).items().filter(|&item| self.kind(item) == Kind::Case);
        let is_legacy_type = |ty: Type| {
            ty.is_unknown()
                || ty.is_primitive()
                || ty == self.string_type()
                || enum_class(self, ty).is_some()
        };

        self.kind(switch) == Kind::SwitchExpression
            || (self.level >= 21
                && (!is_legacy_type(self.switch_type(switch))
                    || labels.any(|label| ast::Case(self, label).values().any(is_enhanced_label))))
    }

    /// Whether a label is `default`, alone or after `null`.
    #[doc(hidden)]
    pub fn is_default_label(&self, label: Node) -> bool {
        let label = ast::Case(self, label);
        label.value().is_none()
            || label.values().any(|value| self.kind(value) == Kind::DefaultLabel)
    }
}
