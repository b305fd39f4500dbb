//! The constants that label a `switch` (JLS 14.11.1). Patterns and `null` are for levels to check.

use crate::typing::switches::enum_class;
use crate::{
    Constant, Cx, Field, Flags, Head, Kind, Literal, Node, Site, Symbol, ast, diagnostics,
};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The value of a label. Two labels of one `switch` must differ in it.
#[derive(PartialEq, Eq, Hash)]
enum Label {
    Default,
    Null,
    Integer(i64),
    Text(Arc<[u16]>),
    Constant(Field),
}

/// Checks each label of a `switch`, and that no two are the same.
pub(super) fn check(cx: &Cx, node: Node) {
    let switch = ast::Switch(cx, node);
    if let Some(first) = switch.items().next().filter(|&first| cx.kind(first) != Kind::Case) {
        cx.report(Head(first), diagnostics::statement_before_label());
    }

    let mut seen = FxHashMap::default();
    for case in switch.items().filter(|&item| cx.kind(item) == Kind::Case) {
        let values = ast::Case(cx, case).values().filter_map(|value| check_label(cx, node, value));
        let default = ast::Case(cx, case).value().is_none().then_some(Label::Default);
        for label in values.chain(default) {
            if let Some(earlier) = seen.insert(label, case) {
                cx.report(case, diagnostics::duplicate_case()).label(earlier, "the first one");
            }
        }
    }
}

/// Checks one value after `case`. It gives no label for a pattern, or after an error.
fn check_label(cx: &Cx, switch: Node, value: Node) -> Option<Label> {
    match cx.kind(value) {
        Kind::DefaultLabel => return Some(Label::Default),
        kind if kind.is_pattern() => return None,
        _ => {}
    }

    // Labels are compared with the subject after any unwrapping, yet must fit its own type too.
    let compared = cx.switch_type(switch);
    let subject = cx.type_of(ast::Switch(cx, switch).subject());
    let ty = cx.value_type(value);
    if ty.is_unknown()
        || compared.is_unknown()
        || (cx.constant(value).is_none() && cx.is_spoilt_constant(value, 0))
    {
        return None;
    }
    if cx.literal(value) == Some(Literal::Null) && subject.is_reference() {
        return cx.has_level_for(value, 21, "`null` labels").then_some(Label::Null);
    }

    let enum_constant = match cx.symbol(value) {
        Symbol::Field(field) if cx.field_flags(field).has(Flags::ENUM) => Some(field),
        _ => None,
    };
    let fits = match enum_constant {
        Some(_) => cx.is_subtype(ty, cx.types().beyond_variables(subject)),
        None if compared.is_primitive() => {
            let wrapped =
                || cx.types().boxed(compared).filter(|_| cx.level >= 5).unwrap_or(subject);
            ty.is_primitive()
                && cx.converts(value, compared, Site::Assignment)
                && (compared == subject || cx.converts(value, wrapped(), Site::Assignment))
        }
        None => compared == ty || enum_class(cx, compared).is_some(),
    };
    if !fits {
        cx.report(value, diagnostics::label_of_other_type(cx.show(subject), cx.show(ty)));
        return None;
    }

    match (enum_constant, cx.constant(value)) {
        (Some(field), _) if enum_class(cx, compared).is_some() && cx.kind(value) == Kind::Name => {
            Some(Label::Constant(field))
        }
        (Some(field), _) => cx
            .has_level_for(value, 21, "qualified names of enum constants as labels")
            .then_some(Label::Constant(field)),
        (_, Some(Constant::String(text))) if compared == ty => Some(Label::Text(text)),
        (_, Some(constant)) if compared.is_primitive() => constant.integer().map(Label::Integer),
        _ => {
            let what = if enum_class(cx, compared).is_some() {
                "one of the enum's constants"
            } else {
                "a constant"
            };
            cx.report(value, diagnostics::label_not_constant(what));
            None
        }
    }
}
