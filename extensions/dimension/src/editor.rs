//! Shows the dimension that a calculation has, and completes the letters of a dimension.

use crate::dimension::{BASES, Dimension};
use crate::quantity::QUANTITY;
use crate::syntax::{FACTOR, Factor};
use ablej_host::editor::{Assistant, Category, Proposal, Term};
use ablej_host::{Cx, Kind, Node, Operator, Span};

pub(crate) struct Dimensions;

impl Assistant for Dimensions {
    fn terms(&self, cx: &Cx, node: Node) -> Vec<Term> {
        let letter = || {
            let start = cx.span(node).start;
            Span::new(start, start + Factor(cx, node).symbol().as_str().len() as u32)
        };
        Vec::from_iter(cx.is(node, &FACTOR).then(|| Term::new(letter(), Category::TypeParameter)))
    }

    fn proposals(&self, cx: &Cx, node: Node) -> Vec<Proposal> {
        let bases = BASES.iter().filter(|_| cx.is(node, &FACTOR));
        bases.map(|base| Proposal::new(base, Category::TypeParameter, "base dimension")).collect()
    }

    /// Only a product or a quotient has a dimension that no declaration shows. A chain of them gets
    /// one hint.
    fn hint(&self, cx: &Cx, node: Node) -> Option<String> {
        let is_product = |node| {
            cx.kind(node) == Kind::Binary
                && matches!(cx.operator(node), Operator::Multiply | Operator::Divide)
        };
        let around = || cx.ancestors(node).find(|&above| cx.kind(above) != Kind::Parenthesized);
        let ty =
            (is_product(node) && !around().is_some_and(is_product)).then(|| cx.type_of(node))?;
        cx.type_data::<Dimension>(ty, &QUANTITY).map(Dimension::to_string)
    }
}
