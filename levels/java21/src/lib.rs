//! Java 21: record patterns, and patterns, guards and `null` as the labels of a `switch`.

mod diagnostics;
mod dominance;
mod labels;
mod lookahead;
#[cfg(test)]
mod tests;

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

/// Checks that a record pattern names a record, and has a fitting pattern for each component (JLS
/// 14.30.1).
fn check_record(cx: &Cx, node: Node) {
    let pattern = ast::RecordPattern(cx, node);
    let ty = pattern_type(cx, node);
    let wanted = component_types(cx, ty).len();
    let given = pattern.components().count();
    if ty.is_unknown() {
        return;
    }

    if !ty.class().is_some_and(|class| cx.class_flags(class).has(Flags::RECORD)) {
        cx.report(pattern.class(), diagnostics::pattern_of_other_class(cx.show(ty)));
    } else if wanted != given {
        let plural = if wanted == 1 { "" } else { "s" };
        cx.report(node, diagnostics::wrong_component_count(cx.show(ty), wanted, plural, given));
    } else {
        for component in pattern.components() {
            is_applicable(cx, component);
        }
    }

    // The outermost pattern checks the names of all that are nested in it.
    if cx.parent_of_kind(node, Kind::RecordPattern).is_none() {
        check_distinct(cx, &cx.pattern_variables(node), &cx.pattern_variables(node));
    }
}

/// Whether a pattern can be tested on the values in its place, and could match one. If not, that is
/// reported (JLS 14.30.3).
fn is_applicable(cx: &Cx, pattern: Node) -> bool {
    let from = matched_type(cx, pattern);
    let to = pattern_type(cx, pattern);
    let erased_from = cx.erased(from);
    let erased_to = cx.erased(to);
    if from == to || from.is_unknown() || to.is_unknown() {
        return true;
    }

    let has_primitive = erased_from.is_primitive() || erased_to.is_primitive();
    let problem = if has_primitive && cx.level() >= 23 {
        "; that is a preview feature, which ablej does not read"
    } else if has_primitive
        || !cx.is_castable(erased_from, erased_to)
        || (from.is_extension() && to.is_extension())
    {
        ""
    } else if !cx.types().is_checked_cast(erased_from, erased_to) {
        ", since that type is erased"
    } else {
        cx.warn_of_doubtful_cast(pattern);
        return true;
    };

    let (from, to) = cx.show_apart(from, to);
    cx.report(pattern, diagnostics::inapplicable_pattern(from, to, problem));
    false
}
