//! The types of patterns, and the variables that they declare (JLS 6.3.1, 14.30).

use crate::diagnostics;
use ablej_host::{Cx, Head, Kind, Name, Node, Operator, Registry, Type, ast};

pub(crate) fn register(registry: &mut Registry) {
    registry.check(Kind::TypePattern.production(), |cx, node| {
        cx.check_new_variable(ast::TypePattern(cx, node).variable(), node)
    });
    registry.check(Kind::InstanceOf.production(), check_test);
    registry.check(Kind::Binary.production(), check_operands_distinct);
    registry.check(Kind::Conditional.production(), check_branches_distinct);
}

/// The type of the values that are matched against a pattern.
pub fn matched_type(cx: &Cx, pattern: Node) -> Type {
    let Some(parent) = cx.ancestors(pattern).find(|&above| cx.kind(above) != Kind::List) else {
        return Type::UNKNOWN;
    };

    match cx.kind(parent) {
        Kind::InstanceOf => cx.type_of(ast::InstanceOf(cx, parent).operand()),
        Kind::Case => cx
            .ancestors(parent)
            .nth(1)
            .map_or(Type::UNKNOWN, |switch| cx.type_of(ast::Switch(cx, switch).subject())),
        Kind::RecordPattern => {
            let index = ast::RecordPattern(cx, parent)
                .components()
                .position(|component| component == pattern);
            index
                .and_then(|index| component_types(cx, pattern_type(cx, parent)).get(index).copied())
                .unwrap_or(Type::UNKNOWN)
        }
        _ => Type::UNKNOWN,
    }
}

/// The type that a pattern tests for. A generic record without type arguments takes those that the
/// matched type implies.
pub fn pattern_type(cx: &Cx, pattern: Node) -> Type {
    let types = cx.types();
    match cx.kind(pattern) {
        Kind::TypePattern => cx.type_of(ast::TypePattern(cx, pattern).variable()),
        Kind::RecordPattern => {
            let written = cx.type_of(ast::RecordPattern(cx, pattern).class());
            let Some(class) = written.class().filter(|_| types.is_raw(written)) else {
                return written;
            };

            let matched = types.upward(types.beyond_variables(matched_type(cx, pattern)));
            let implied = types
                .parts(matched)
                .filter(|part| part.is_parameterized())
                .find_map(|part| types.as_subtype(part, class));
            implied.unwrap_or_else(|| {
                types.parameterized(class, &vec![Type::WILDCARD; types.parameters(class).len()])
            })
        }
        _ => matched_type(cx, pattern),
    }
}

/// The types of the components of a record type.
pub fn component_types(cx: &Cx, record: Type) -> Vec<Type> {
    let Some(class) = record.class() else { return Vec::new() };
    let site = cx.types().capture(record);

    let type_of = |&name: &Name| {
        let accessor = cx
            .declared_methods_named(class, name)
            .find(|&method| cx.signature(method).parameters.is_empty());
        accessor.map_or(Type::UNKNOWN, |accessor| {
            cx.types().upward(cx.member_result(cx.member(site, accessor), &[]))
        })
    };

    cx.record_components(class).iter().map(type_of).collect()
}

/// Whether a pattern matches every value of a type.
pub fn is_unconditional(cx: &Cx, pattern: Node, ty: Type) -> bool {
    let types = cx.types();
    let erased = |ty| cx.erased(cx.types().erasure(ty));
    let is_within = |tested: Type| {
        types.parts(types.beyond_variables(ty)).any(|part| {
            if part.is_primitive() {
                part == tested
            } else {
                cx.is_subtype(erased(part), erased(tested))
            }
        })
    };

    cx.kind(pattern) == Kind::AnyPattern
        || (cx.kind(pattern) == Kind::TypePattern && is_within(pattern_type(cx, pattern)))
}

/// Reports each of `later` that has the name of one of `earlier`.
pub fn check_distinct(cx: &Cx, earlier: &[Node], later: &[Node]) {
    for &variable in later.iter().filter(|&&variable| cx.name(variable) != Name::UNDERSCORE) {
        let first = earlier.iter().copied().find(|&other| cx.name(other) == cx.name(variable));
        if let Some(first) = first.filter(|&first| first != variable) {
            cx.report(Head(variable), diagnostics::duplicate_variable(cx.name(variable)))
                .label(Head(first), "the first declaration");
        }
    }
}

/// Checks an `instanceof` whose pattern declares variables.
fn check_test(cx: &Cx, node: Node) {
    let pattern = ast::InstanceOf(cx, node).tested();
    if cx.pattern_variables(pattern).is_empty() {
        return;
    }

    let from = matched_type(cx, pattern);
    let to = pattern_type(cx, pattern);
    if cx.level() < 21
        && !from.is_unknown()
        && !to.is_unknown()
        && from != Type::NULL
        && cx.is_subtype(from, to)
    {
        cx.has_level_for(pattern, 21, "patterns that match every value");
    }
}

/// Reports two variables of one name that `&&` or `||` matches at the same time, as in
/// `a instanceof A x || b instanceof B x`, though neither is in the other's scope (JLS 6.3.1).
fn check_operands_distinct(cx: &Cx, node: Node) {
    let binary = ast::Binary(cx, node);
    let value = match binary.operator() {
        Operator::OrElse => true,
        Operator::AndAlso => false,
        _ => return,
    };

    let of_right = cx.matched_when(binary.right(), value);
    if !of_right.is_empty() {
        check_distinct(cx, &cx.matched_when(binary.left(), value), &of_right);
    }
}

/// The same for the three operands of `? :` (JLS 6.3.1.4).
fn check_branches_distinct(cx: &Cx, node: Node) {
    let choice = ast::Conditional(cx, node);
    for branch in [choice.then(), choice.otherwise()] {
        for value in [true, false] {
            let of_branch = cx.matched_when(branch, value);
            if of_branch.is_empty() {
                continue;
            }

            let others = [
                cx.matched_when(choice.condition(), branch == choice.otherwise()),
                cx.matched_when(choice.then(), value),
            ];
            check_distinct(cx, &others.concat(), &of_branch);
        }
    }
}
