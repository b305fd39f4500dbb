//! Where the variables of patterns are in scope (JLS 6.3.1 to 6.3.4).

use super::Scope;
use crate::{Cx, Kind, Node, Operator, ast};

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

    /// The pattern variables that are matched when a condition has this value.
    #[doc(hidden)]
    pub fn matched_when(&self, condition: Node, value: bool) -> Vec<Node> {
        let mut pending = Vec::from_iter(has_patterns(self).then_some((condition, value)));
        let mut variables = Vec::new();
        while let Some((node, value)) = pending.pop() {
            let node = self.unparenthesized(node);
            match self.kind(node) {
                Kind::InstanceOf if value => {
                    variables.extend(self.pattern_variables(ast::InstanceOf(self, node).tested()))
                }
                Kind::Unary if self.operator(node) == Operator::Not => {
                    pending.push((ast::Unary(self, node).operand(), !value))
                }
                Kind::Binary
                    if self.operator(node)
                        == if value { Operator::AndAlso } else { Operator::OrElse } =>
                {
                    pending.extend(
                        ast::Binary(self, node)
                            .operands()
                            .into_iter()
                            .rev()
                            .map(|operand| (operand, value)),
                    );
                }
                _ => {}
            }
        }

        variables
    }
}

fn of_labels(cx: &Cx, case: Node) -> Vec<Node> {
    ast::Case(cx, case).values().flat_map(|value| cx.pattern_variables(value)).collect()
}

/// The scope of a child of an operator, an `if`, a `while` or a label.
pub(super) fn operand_scope(cx: &Cx, node: Node, child: Node) -> Scope {
    let first = cx.children(node).next().filter(|&first| first != child && has_patterns(cx));
    // In a chain of one operator, each operand adds to the scope of the one before.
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
        return cx.with_variables(
            cx.scope(previous),
            cx.matched_when(previous, cx.operator(node) == Operator::AndAlso),
        );
    }

    let variables = first.map(|first| match cx.kind(node) {
        Kind::Binary if cx.operator(node) == Operator::AndAlso => cx.matched_when(first, true),
        Kind::Binary if cx.operator(node) == Operator::OrElse => cx.matched_when(first, false),
        Kind::If | Kind::Conditional => {
            cx.matched_when(first, child == ast::Conditional(cx, node).then())
        }
        Kind::While => cx.matched_when(first, true),
        Kind::Case if Some(child) == ast::Case(cx, node).guard() => of_labels(cx, node),
        _ => Vec::new(),
    });

    cx.with_variables(cx.scope(node), variables.unwrap_or_default())
}

pub(super) fn for_scope(cx: &Cx, node: Node, child: Node) -> Scope {
    let scope = cx.sequence_scope(node, child);
    let condition = ast::For(cx, node).condition();
    let follows_condition = condition.filter(|_| cx.previous_sibling(node, child) == condition);
    cx.with_variables(
        scope,
        follows_condition.map(|condition| cx.matched_when(condition, true)).unwrap_or_default(),
    )
}

/// A label ends the scope of pattern variables, but not that of the locals before it.
pub(super) fn switch_scope(cx: &Cx, block: Node, child: Node) -> Scope {
    if cx.kind(child) != Kind::Case || !has_patterns(cx) {
        return cx.sequence_scope(block, child);
    }

    let mut group = Vec::new();
    for earlier in std::iter::successors(cx.previous_sibling(block, child), |&item| {
        cx.previous_sibling(block, item)
    }) {
        match cx.kind(earlier) {
            _ if cx.inherits_from(earlier).0 != block => break,
            Kind::Case => return cx.with_variables(cx.scope(earlier), group),
            Kind::Local => group.extend(ast::Local(cx, earlier).declarators()),
            Kind::Extension => break,
            _ => {}
        }
    }

    cx.sequence_scope(block, child)
}

/// The pattern variables that a statement or a label brings into scope after it.
pub(super) fn declared_by(cx: &Cx, node: Node) -> Vec<Node> {
    let condition = match cx.kind(node) {
        _ if !has_patterns(cx) => None,
        Kind::Case => {
            let of_guard = ast::Case(cx, node).guard().map(|guard| cx.matched_when(guard, true));
            return [of_labels(cx, node), of_guard.unwrap_or_default()].concat();
        }
        Kind::Labeled => {
            let variables = declared_by(cx, ast::Labeled(cx, node).body());
            return if variables.is_empty() || cx.is_left_by_break(node) {
                Vec::new()
            } else {
                variables
            };
        }
        Kind::If => {
            let statement = ast::If(cx, node);
            let [when_true, when_false] =
                [true, false].map(|value| cx.matched_when(statement.condition(), value));
            if when_true.is_empty() && when_false.is_empty() {
                return Vec::new();
            }
            let otherwise =
                statement.otherwise().is_none_or(|otherwise| cx.completes_normally(otherwise));
            return match (cx.completes_normally(statement.then()), otherwise) {
                (true, false) => when_true,
                (false, true) => when_false,
                _ => Vec::new(),
            };
        }
        Kind::While => Some(ast::While(cx, node).condition()),
        Kind::Do => Some(ast::Do(cx, node).condition()),
        Kind::For => ast::For(cx, node).condition(),
        _ => None,
    };

    let variables =
        condition.map(|condition| cx.matched_when(condition, false)).unwrap_or_default();
    if variables.is_empty() || cx.is_left_by_break(node) { Vec::new() } else { variables }
}
