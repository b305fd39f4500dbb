//! Java 21: record patterns, and patterns, guards and `null` as the labels of a `switch`.

mod diagnostics;
mod dominance;
mod labels;
mod lookahead;

#[doc(hidden)]
pub use diagnostics::codes;

use ablej_host::{Cx, Flags, Kind, Level, Node, Registry, Type, ast};
use ablej_java17::patterns::{check_distinct, component_types, matched_type, pattern_type};

/// `--source 21` and up.
pub static LEVEL: Level = Level { name: "java21", first: 21, register };

fn register(registry: &mut Registry) {
    lookahead::register(registry);
    registry.infers(Kind::TypePattern.production(), |cx, pattern, variable| {
        match cx.parent_of_kind(pattern, Kind::RecordPattern) {
            Some(_) => matched_type(cx, pattern),
            None => {
                cx.report(ast::Parameter(cx, variable).ty(), diagnostics::misplaced_var());
                Type::UNKNOWN
            }
        }
    });

    registry.check(Kind::RecordPattern.production(), check_record);
    registry.check(Kind::Switch.production(), labels::check);
    registry.check(Kind::SwitchExpression.production(), labels::check);
}

/// JLS 14.30.1.
fn check_record(cx: &Cx, node: Node) {
    let pattern = ast::RecordPattern(cx, node);
    let ty = pattern_type(cx, node);
    let wanted = component_types(cx, ty).len();
    let given = pattern.components().count();
    if ty.is_unknown() {
        return;
    } else if !ty.class().is_some_and(|class| cx.class_flags(class).has(Flags::RECORD)) {
        cx.report(pattern.class(), diagnostics::pattern_of_other_class(cx.show(ty)));
    } else if wanted != given {
        cx.report(
            node,
            diagnostics::wrong_component_count(
                cx.show(ty),
                wanted,
                if wanted == 1 { "" } else { "s" },
                given,
            ),
        );
    } else {
        pattern.components().for_each(|component| _ = is_applicable(cx, component));
    }

    if cx.parent_of_kind(node, Kind::RecordPattern).is_none() {
        check_distinct(cx, &cx.pattern_variables(node), &cx.pattern_variables(node));
    }
}

/// Reports a pattern that no value in its place could match, or that cannot be tested (JLS
/// 14.30.3).
fn is_applicable(cx: &Cx, pattern: Node) -> bool {
    let from = matched_type(cx, pattern);
    let to = pattern_type(cx, pattern);
    let a = cx.erased(from);
    let b = cx.erased(to);
    let problem = match () {
        () if from == to || from.is_unknown() || to.is_unknown() => return true,
        () if (a.is_primitive() || b.is_primitive()) && cx.level() >= 23 => {
            "; that is a preview feature, which ablej does not read"
        }
        () if a.is_primitive()
            || b.is_primitive()
            || !cx.is_castable(a, b)
            || (from.is_extension() && to.is_extension()) =>
        {
            ""
        }
        () if !cx.types().is_checked_cast(a, b) => ", since that type is erased",
        () => return true,
    };

    let (from, to) = cx.show_apart(from, to);
    cx.report(pattern, diagnostics::inapplicable_pattern(from, to, problem));
    false
}
