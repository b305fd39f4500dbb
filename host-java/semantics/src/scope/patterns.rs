//! Where the variables of patterns are in scope (JLS 6.3.1 to 6.3.4).

use super::Scope;
use crate::{Cx, Kind, Node, Operator, ast};

/// Whether the file may have a pattern variable. Most have none, and skip all of these rules.
fn has_patterns(cx: &Cx) -> bool {
    cx.has_changes()
        || *cx
            .scopes
            .has_patterns
            .get_or_init(|| !cx.nodes_of(Kind::TypePattern.production()).is_empty())
}

impl Cx {
    /// The variables that a pattern declares, from left to right.
    #[doc(hidden)]
    pub fn pattern_variables(&self, pattern: Node) -> Vec<Node> {
        match self.kind(pattern) {
            Kind::TypePattern => vec![ast::TypePattern(self, pattern).variable()],
            Kind::RecordPattern => ast::RecordPattern(self, pattern)
                .components()
                .flat_map(|part| self.pattern_variables(part))
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The pattern variables that a condition introduces when it has this value (JLS 6.3.1).
    #[doc(hidden)]
    pub fn matched_when(&self, condition: Node, value: bool) -> Vec<Node> {
        let mut pending = Vec::from_iter(has_patterns(self).then_some((condition, value)));
        let mut variables = Vec::new();
        while let Some((node, value)) = pending.pop() {
            let node = self.unparenthesized(node);

            // Both operands are known to have run only if `&&` is true or `||` is false.
            let both_ran = if value { Operator::AndAlso } else { Operator::OrElse };
            match self.kind(node) {
                Kind::InstanceOf if value => {
                    variables.extend(self.pattern_variables(ast::InstanceOf(self, node).tested()))
                }
                Kind::Unary if self.operator(node) == Operator::Not => {
                    pending.push((ast::Unary(self, node).operand(), !value))
                }
                Kind::Binary if self.operator(node) == both_ran => {
                    let [left, right] = ast::Binary(self, node).operands();
                    pending.extend([(right, value), (left, value)]);
                }
                _ => {}
            }
        }

        variables
    }
}

/// The variables of all the patterns after one `case`.
fn label_variables(cx: &Cx, case: Node) -> Vec<Node> {
    ast::Case(cx, case).values().flat_map(|value| cx.pattern_variables(value)).collect()
}

/// The scope of a child of an operator, an `if`, a `while` or a label. A later child sees the
/// variables that the first one has matched whenever that later child runs.
pub(super) fn operand_scope(cx: &Cx, node: Node, child: Node) -> Scope {
    let first = cx.children(node).next().filter(|&first| first != child && has_patterns(cx));

    // In `a && b && c`, the scope of `c` is that of `b` with what `b` matches. Gathering the
    // variables of the whole left side for each operand would take quadratic time.
    let is_link = |&first: &Node| {
        cx.kind(node) == Kind::Binary
            && matches!(cx.operator(node), Operator::AndAlso | Operator::OrElse)
            && cx.kind(first) == Kind::Binary
            && cx.operator(first) == cx.operator(node)
            && cx.inherits_from(first).0 == node
    };

    let previous = first.filter(is_link).map(|first| ast::Binary(cx, first).right());
    if let Some(previous) = previous.filter(|&previous| Some(cx.inherits_from(previous).0) == first)
    {
        let matched = cx.matched_when(previous, cx.operator(node) == Operator::AndAlso);
        return cx.with_variables(cx.scope(previous), matched);
    }

    let variables = first.map(|first| match cx.kind(node) {
        Kind::Binary if cx.operator(node) == Operator::AndAlso => cx.matched_when(first, true),
        Kind::Binary if cx.operator(node) == Operator::OrElse => cx.matched_when(first, false),
        Kind::If | Kind::Conditional => {
            cx.matched_when(first, child == ast::Conditional(cx, node).then())
        }
        Kind::While => cx.matched_when(first, true),
        Kind::Case if Some(child) == ast::Case(cx, node).guard() => label_variables(cx, node),
        _ => Vec::new(),
    });

    cx.with_variables(cx.scope(node), variables.unwrap_or_default())
}

/// The scope of a child of a `for`. The children after the condition see what it matches when it is
/// true (JLS 6.3.2.5).
pub(super) fn for_scope(cx: &Cx, node: Node, child: Node) -> Scope {
    let scope = cx.sequence_scope(node, child);
    match ast::For(cx, node).condition() {
        Some(condition) if cx.previous_sibling(node, child) == Some(condition) => {
            cx.with_variables(scope, cx.matched_when(condition, true))
        }
        _ => scope,
    }
}

/// The scope of an item of a `switch` block. A label ends the scope of the pattern variables before
/// it, but not that of the locals (JLS 6.3.4).
pub(super) fn switch_scope(cx: &Cx, block: Node, child: Node) -> Scope {
    if cx.kind(child) != Kind::Case || !has_patterns(cx) {
        return cx.sequence_scope(block, child);
    }

    // Start again from the scope of the previous label, and add only the locals declared since.
    let previous = |&item: &Node| cx.previous_sibling(block, item);
    let mut locals = Vec::new();
    for earlier in std::iter::successors(previous(&child), previous) {
        match cx.kind(earlier) {
            _ if cx.inherits_from(earlier).0 != block => break,
            Kind::Case => return cx.with_variables(cx.scope(earlier), locals),
            Kind::Local => locals.extend(ast::Local(cx, earlier).declarators()),
            Kind::Extension => break,
            _ => {}
        }
    }

    cx.sequence_scope(block, child)
}

/// The pattern variables that a statement or a label brings into scope after it (JLS 6.3.2).
pub(super) fn declared_by(cx: &Cx, node: Node) -> Vec<Node> {
    let when_false = |condition| cx.matched_when(condition, false);
    let variables = match cx.kind(node) {
        _ if !has_patterns(cx) => return Vec::new(),
        Kind::Case => {
            let of_guard = ast::Case(cx, node).guard().map(|guard| cx.matched_when(guard, true));
            return [label_variables(cx, node), of_guard.unwrap_or_default()].concat();
        }
        Kind::If => return declared_by_if(cx, node),
        Kind::Labeled => declared_by(cx, ast::Labeled(cx, node).body()),
        Kind::While => when_false(ast::While(cx, node).condition()),
        Kind::Do => when_false(ast::Do(cx, node).condition()),
        Kind::For => ast::For(cx, node).condition().map(when_false).unwrap_or_default(),
        _ => return Vec::new(),
    };

    // A `break` reaches the code after the statement with nothing matched.
    if variables.is_empty() || cx.is_left_by_break(node) { Vec::new() } else { variables }
}

/// If only one branch of an `if` can complete, the code after it knows the condition's value.
fn declared_by_if(cx: &Cx, node: Node) -> Vec<Node> {
    let statement = ast::If(cx, node);
    let when_true = cx.matched_when(statement.condition(), true);
    let when_false = cx.matched_when(statement.condition(), false);
    if when_true.is_empty() && when_false.is_empty() {
        return Vec::new();
    }

    let else_completes =
        statement.otherwise().is_none_or(|otherwise| cx.completes_normally(otherwise));
    let then_completes = cx.completes_normally(statement.then());
    match (then_completes, else_completes) {
        (true, false) => when_true,
        (false, true) => when_false,
        _ => Vec::new(),
    }
}
