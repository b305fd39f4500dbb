//! What the outcome of a condition or a call proves about a path.

use super::Query;
use crate::models::{Outcome, Role};
use crate::values::Values;
use ablej_host::{Kind, Literal, Node, Operator, Symbol, Type, ast};

impl Values<'_> {
    /// Whether the queried value is not null if the condition has this value.
    pub(super) fn proves(&self, condition: Node, value: bool, query: &Query) -> bool {
        let cx = self.cx;
        let node = self.core(condition);
        match cx.kind(node) {
            // What cannot happen proves anything.
            Kind::Literal => self.truth(node) == Some(!value),
            Kind::Unary => self.proves(ast::Unary(cx, node).operand(), !value, query),
            Kind::Binary => self.operation_proves(node, value, query),
            Kind::InstanceOf => {
                value && self.presence_proves(ast::InstanceOf(cx, node).operand(), query)
            }
            Kind::Assign => self.proves(ast::Assign(cx, node).value(), value, query),
            Kind::Conditional => self.each_arm(node, query, |arm| self.proves(arm, value, query)),
            Kind::Name => self.held_value(node).is_some_and(|held| self.proves(held, value, query)),
            Kind::Call => match self.role(node) {
                Some(Role::HasKey) => value && self.entry_path(node).as_ref() == Some(&query.path),
                Some(Role::IsEmpty) => !value && self.is_peeked(node, query),
                _ => self.avoiding_proves(node, Outcome::Boolean(!value), query),
            },
            _ => false,
        }
    }

    fn operation_proves(&self, node: Node, value: bool, query: &Query) -> bool {
        let cx = self.cx;
        let [left, right] = ast::Binary(cx, node).operands();
        let operator = cx.operator(node);
        let proves = |operand| self.proves(operand, value, query);

        match operator {
            Operator::AndAlso | Operator::And | Operator::OrElse | Operator::Or => {
                let is_conjunction = matches!(operator, Operator::AndAlso | Operator::And);
                let both_have_value = is_conjunction == value;
                if both_have_value {
                    proves(left) || proves(right)
                } else {
                    proves(left) && proves(right)
                }
            }
            _ if query.peeks && self.counts_some(node, value, query) => true,
            Operator::Equal | Operator::NotEqual => {
                let are_equal = (operator == Operator::Equal) == value;
                self.comparison_proves(left, right, are_equal, query)
                    || self.comparison_proves(right, left, are_equal, query)
            }
            _ => false,
        }
    }

    fn comparison_proves(&self, tested: Node, other: Node, are_equal: bool, query: &Query) -> bool {
        if self.is_null(other) {
            return !are_equal && self.presence_proves(tested, query);
        }
        if let Some(truth) = self.truth(other) {
            return self.proves(tested, truth == are_equal, query);
        }
        are_equal && self.denotes(tested, &query.path) && self.doubt(other, None).is_none()
    }

    /// Whether the queried value is not null if the expression is not.
    pub(super) fn presence_proves(&self, expression: Node, query: &Query) -> bool {
        let cx = self.cx;
        let node = self.core(expression);
        let is_proof = |part| self.is_null(part) || self.presence_proves(part, query);
        if self.denotes(node, &query.path) {
            return true;
        }

        match cx.kind(node) {
            Kind::Assign => self.presence_proves(ast::Assign(cx, node).value(), query),
            Kind::Conditional => self.each_arm(node, query, is_proof),
            Kind::Name => {
                self.held_value(node).is_some_and(|held| self.presence_proves(held, query))
            }
            Kind::Call => self.avoiding_proves(node, Outcome::Null, query),
            _ => false,
        }
    }

    /// Whether each arm of a `?:` is a proof, by itself or by the condition that leads to it.
    fn each_arm(&self, node: Node, query: &Query, is_proof: impl Fn(Node) -> bool) -> bool {
        let choice = ast::Conditional(self.cx, node);
        let mut arms = choice.results().into_iter().zip([true, false]);
        arms.all(|(arm, value)| is_proof(arm) || self.proves(choice.condition(), value, query))
    }

    /// Whether the queried value is not null if a call did not have this outcome, by its contract.
    pub(super) fn avoiding_proves(&self, call: Node, avoided: Outcome, query: &Query) -> bool {
        let Symbol::Method(method) = self.cx.symbol(call) else { return false };
        let types = self.declared.method(method);
        let Some(model) = &types.model else { return false };
        let is_met = |&(index, demand): &(usize, Outcome)| {
            self.argument(call, index).is_some_and(|argument| match demand {
                Outcome::Null => self.is_null(argument),
                Outcome::Boolean(value) => self.truth(argument) == Some(value),
                _ => self.cx.constant(argument).is_some(),
            })
        };

        // Some condition of the clause was false. That tells which only if just one is in doubt.
        model.clauses.iter().filter(|clause| clause.outcome == avoided).any(|clause| {
            let mut open = clause.demands().filter(|demand| !is_met(demand));
            let Some((index, demand)) = open.next() else { return true };
            let argument = self.argument(call, index).filter(|_| open.next().is_none());
            argument.is_some_and(|argument| match demand {
                Outcome::Null => self.presence_proves(argument, query),
                Outcome::Boolean(value) => self.proves(argument, !value, query),
                _ => false,
            })
        })
    }

    /// Whether a comparison such as `queue.size() > 0` shows that the queried call finds an
    /// element.
    fn counts_some(&self, comparison: Node, value: bool, query: &Query) -> bool {
        let cx = self.cx;
        let [left, right] = ast::Binary(cx, comparison).operands().map(|it| self.core(it));
        if self.role(left) != Some(Role::Counts) || !self.is_peeked(left, query) {
            return false;
        }

        // A limit that is no constant is taken to be a positive number.
        let is_number = cx.type_of(right) == Type::INT || cx.type_of(right) == Type::LONG;
        let limit = cx.constant(right).and_then(|limit| limit.integer()).unwrap_or(1);
        let value_if_empty = match cx.operator(comparison) {
            Operator::Greater => 0 > limit,
            Operator::GreaterEqual => 0 >= limit,
            Operator::Less => 0 < limit,
            Operator::LessEqual => 0 <= limit,
            Operator::Equal => limit == 0,
            _ => limit != 0,
        };
        is_number && value != value_if_empty
    }

    /// Whether the call's receiver is the collection that the query peeks into.
    fn is_peeked(&self, call: Node, query: &Query) -> bool {
        query.peeks && self.receiver_path(call) == query.path.receiver()
    }

    /// The value of `true` or `false`.
    pub(super) fn truth(&self, expression: Node) -> Option<bool> {
        match self.cx.literal(self.core(expression))? {
            Literal::True => Some(true),
            Literal::False => Some(false),
            _ => None,
        }
    }
}
