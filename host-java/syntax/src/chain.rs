//! Gives a flat chain of operators, Java's and extensions', its shape by precedence.

use super::Builder;
use crate::{Kind, Node, Operator, Production};
use std::iter::Peekable;
use std::vec::IntoIter;

/// How tightly an extension's operator binds, compared with one of Java's binary operators. All
/// bind more loosely than a cast or a prefix, and more tightly than `? :`. Operators group to the
/// left unless they say otherwise.
#[derive(Clone, Copy, Debug)]
pub struct Precedence {
    /// Four times Java's precedence, which leaves room for a rank just above and just below each.
    rank: u8,
    groups_right: bool,
}

impl Precedence {
    /// The same as the operator.
    ///
    /// # Panics
    /// If it is not a binary one.
    #[inline]
    pub fn of(operator: Operator) -> Precedence {
        assert!(operator.precedence() > 0, "only a binary operator has a precedence");
        Precedence { rank: 4 * operator.precedence(), groups_right: false }
    }

    /// Between the operator and the next tighter of Java's.
    pub fn above(operator: Operator) -> Precedence {
        Precedence { rank: Precedence::of(operator).rank + 1, groups_right: false }
    }

    /// Between the operator and the next looser of Java's.
    pub fn below(operator: Operator) -> Precedence {
        Precedence { rank: Precedence::of(operator).rank - 1, groups_right: false }
    }

    /// Reads `a op b op c` as `a op (b op c)`.
    pub fn grouping_right(self) -> Precedence {
        Precedence { groups_right: true, ..self }
    }
}

/// An operator with what follows it. A rule at the grammar's point `Operator` gives one.
pub struct Link {
    precedence: Precedence,
    form: Form,
    data: u32,
}

enum Form {
    Java(Operator, Node),
    Infix(&'static Production, Node),
    Postfix(&'static Production, Option<Node>, u32),
}

impl Link {
    /// `left op operand`, as a node of `production` with those two children.
    pub fn infix(production: &'static Production, precedence: Precedence, operand: Node) -> Link {
        Link { precedence, form: Form::Infix(production, operand), data: 0 }
    }

    /// `left op`, which ends at `end`. The node's children are `left` and any `detail`, such as a
    /// type.
    pub fn postfix(
        production: &'static Production,
        precedence: Precedence,
        detail: Option<Node>,
        end: u32,
    ) -> Link {
        Link { precedence, form: Form::Postfix(production, detail, end), data: 0 }
    }

    /// Gives the node a number, which `Cx::data` reads back.
    pub fn with_data(self, data: u32) -> Link {
        Link { data, ..self }
    }

    /// One of Java's binary operators with its right operand, or `instanceof` with what it tests.
    #[doc(hidden)]
    #[inline]
    pub fn java(operator: Operator, operand: Node) -> Link {
        Link { precedence: Precedence::of(operator), form: Form::Java(operator, operand), data: 0 }
    }
}

#[doc(hidden)]
impl Builder<'_> {
    /// The tree for an operand and the links that follow it.
    pub fn chain(&mut self, first: Node, rest: Vec<Link>) -> Node {
        self.climb(first, &mut rest.into_iter().peekable(), 0)
    }

    /// Like [`Self::chain`], for Java's operators alone.
    pub fn by_precedence(&mut self, first: Node, rest: Vec<(Operator, Node)>) -> Node {
        let links = rest.into_iter().map(|(operator, operand)| Link::java(operator, operand));
        self.chain(first, links.collect())
    }

    /// Precedence climbing: joins to `left` the links whose rank is over `above`.
    fn climb(&mut self, mut left: Node, rest: &mut Peekable<IntoIter<Link>>, above: u8) -> Node {
        while let Some(Link { precedence, form, data }) =
            rest.next_if(|link| link.precedence.rank > above)
        {
            let start = self.span(left).start;
            // The right operand takes the links that rank over this.
            let tighter = precedence.rank - u8::from(precedence.groups_right);
            left = match form {
                Form::Java(operator @ Operator::InstanceOf, tested) => {
                    // In `a instanceof T + b`, a type cannot be the left operand of the `+`.
                    if rest.peek().is_some_and(|next| next.precedence.rank > tighter) {
                        self.complaints
                            .push((self.span(tested), "put this `instanceof` in parentheses"));
                    }
                    let end = self.span(tested).end;
                    self.operation(Kind::InstanceOf, start, end, operator, [left, tested])
                }
                Form::Java(operator, operand) => {
                    let right = self.climb(operand, rest, tighter);
                    let end = self.span(right).end;
                    self.operation(Kind::Binary, start, end, operator, [left, right])
                }
                Form::Infix(production, operand) => {
                    let right = self.climb(operand, rest, tighter);
                    self.node_with(production, start, self.span(right).end, data, [left, right])
                }
                Form::Postfix(production, detail, end) => {
                    self.node_with(production, start, end, data, [Some(left), detail])
                }
            };
        }

        left
    }
}
