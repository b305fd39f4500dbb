//! What a sequence needs of the code that it is printed in.

use crate::{Cx, Kind, Node, Symbol, Type, ast};

/// A sequence's statements, and its value inside any conversion.
pub(super) fn parts(cx: &Cx, sequence: Node) -> (Vec<Node>, Option<Node>) {
    let value = cx.sequence_value(sequence);
    let statements = cx.children(sequence).filter(|&child| Some(child) != value);
    (statements.collect(), value.map(|value| cx.converted(value)))
}

/// Whether the sequence is printed as its value alone.
pub(super) fn is_just_a_value(cx: &Cx, sequence: Node) -> bool {
    let (statements, value) = parts(cx, sequence);
    statements.is_empty() && value.is_some() && !needs_braces(cx, sequence)
}

/// Whether the value cannot stay in the sequence's place once the statements are hoisted. They then
/// stand in braces, which end by putting the value in a variable.
pub(super) fn needs_braces(cx: &Cx, sequence: Node) -> bool {
    let (statements, value) = parts(cx, sequence);
    let binds_patterns = |value| {
        cx.level() >= 16
            && [true, false].iter().any(|&when| !cx.matched_when(value, when).is_empty())
    };

    // A sequence is never a constant, which javac would take a constant value for.
    value.is_some_and(|value| cx.constant(value).is_some() || binds_patterns(value))
        || needs_own_type(cx, sequence)
        || statements.into_iter().any(|statement| declares_users_name(cx, statement))
}

/// Whether the statement may declare a name that is not fresh, and so could clash with another.
fn declares_users_name(cx: &Cx, statement: Node) -> bool {
    let statement = cx.effective(statement);
    match cx.kind(statement) {
        Kind::Local => !ast::Local(cx, statement).declarators().all(|one| is_fresh(cx, one)),
        Kind::List => cx.children(statement).any(|item| declares_users_name(cx, item)),
        Kind::Class => true,
        // A pattern's variable may be in scope after these.
        Kind::If | Kind::While | Kind::Do | Kind::For | Kind::Labeled => cx.level() >= 16,
        _ => false,
    }
}

/// Whether a variable has a [fresh](Cx::fresh) name.
pub(super) fn is_fresh(cx: &Cx, declarator: Node) -> bool {
    cx.identifier(declarator).is_some_and(|identifier| cx.is_generated(identifier))
        && cx.name(declarator).as_str().contains('$')
}

/// Whether javac would give the value another type than the sequence has, if it stood in the
/// sequence's place. A moved sequence has a type with a name, and does not depend on its target.
pub(super) fn needs_own_type(cx: &Cx, sequence: Node) -> bool {
    let Some(value) = cx.sequence_value(sequence) else { return false };
    let ty = cx.type_of(sequence);
    ast::Sequence(cx, sequence).is_moved()
        && ty != Type::NULL
        && (cx.nameable(ty, sequence) != ty || may_depend_on_target(cx, value))
}

fn may_depend_on_target(cx: &Cx, value: Node) -> bool {
    let value = cx.bare(value);
    match (cx.kind(value), cx.symbol(value)) {
        _ if cx.level() < 5 => false,
        (Kind::Call, Symbol::Method(method)) => {
            !cx.member_type_parameters(cx.member(method.class.into(), method)).is_empty()
        }
        (Kind::New, _) => cx.is_diamond(ast::New(cx, value).class()),
        (Kind::Conditional | Kind::SwitchExpression | Kind::Sequence, _) => {
            !cx.type_of(value).is_primitive()
        }
        (kind, _) => matches!(kind, Kind::Lambda | Kind::MethodReference),
    }
}

/// Whether Java lets the expression stand as a statement (JLS 14.8).
pub(super) fn is_statement_expression(kind: Kind) -> bool {
    kind.is_update() || matches!(kind, Kind::Call | Kind::New)
}
