//! `case Cons(head, _) when head > 0`: an arm that runs only if its guard holds too.

use ablej_host::{Cx, Kind, Literal, Node, Registry, Template, ast, production};

production! {
    /// An arm under its guard. It adopts both, so that they see the variables of the pattern.
    pub(crate) static GUARDED = "guarded arm": STATEMENT, Guarded { one guard: EXPRESSION, one arm: STATEMENT } = gives_value: bool
}

static IF: Template = Template::statement("if ($guard) $arm:statement");
static IF_THEN_LEAVE: Template = Template::statement("if ($guard) { $arm:statement break; }");

pub(crate) fn register(registry: &mut Registry) {
    registry.binds(&GUARDED, GUARDED.slot("arm"), |cx, node| {
        let matched = cx.matched_when(Guarded(cx, node).guard(), true);
        matched.into_iter().map(|variable| cx.binding(variable)).collect()
    });
    registry.forward(&GUARDED, forward).using(&[&IF, &IF_THEN_LEAVE]);

    // The labels of an algebraic switch are not in its forward, so this meets only Java's.
    registry.check(Kind::Case.production(), |cx, label| {
        if let Some(guard) = ast::Case(cx, label).guard() {
            cx.has_level_for(guard, 21, "guards in a `switch` that is not on an algebraic class");
        }
    });
}

/// The later arms follow this statement, so an arm that can reach its end must jump past them.
fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let guarded = Guarded(cx, node);
    let must_leave = !guarded.gives_value() && cx.completes_normally(guarded.arm());
    let statement = cx.expand(node, if must_leave { &IF_THEN_LEAVE } else { &IF });
    Some(statement.with("guard", guarded.guard()).with("arm", guarded.arm()).build())
}

/// The guard of a label, unless it has none or the guard is just `true`.
pub(crate) fn guard_of(cx: &Cx, label: Node) -> Option<Node> {
    let guard = ast::Case(cx, label).guard()?;
    match cx.literal(cx.unparenthesized(guard)) {
        Some(Literal::True) => return None,
        Some(Literal::False) => {
            cx.error(guard, "unreachable-pattern", "this can never match: its guard is `false`");
        }
        _ => {}
    }

    Some(guard)
}
