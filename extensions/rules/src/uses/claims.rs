//! Rules whose patterns are Java's own syntax. The host asks about a node only where Java has no
//! meaning for it.

use super::failures::Failure;
use super::{APPLICATION, Candidate, choosing, concerns, generating};
use crate::compile::Rules;
use crate::compile::template::RULE_SUFFIX;
use crate::file::{HoleKind, Receiver, Rule, RuleFile, Shape};
use crate::set::{RuleId, RuleSet};
use ablej_host::syntax::{Lexeme, Token};
use ablej_host::{Attribute, Cx, Kind, Name, Node, Registry, Symbol, ast, sort};
use std::rc::Rc;
use std::sync::Arc;

/// On a node that the other extensions are being asked about.
static IS_DECLINED: Attribute<bool> =
    Attribute::synthesized("declined by rules", &[sort::ANY], || false)
        .with_default()
        .by_reference();

pub(super) fn register(registry: &mut Registry, set: &Arc<RuleSet>) {
    registry.attribute(&IS_DECLINED);
    for kind in
        [Kind::Unary, Kind::Binary, Kind::Index, Kind::Assign, Kind::Name, Kind::Select, Kind::Call]
    {
        let of_kind = || set.rules().filter(|(_, rule)| rule.form.shape.map(kind_of) == Some(kind));
        let is_generic = of_kind().any(|(id, rule)| may_take_target(set.file_of(id), rule));
        let is_claimed = of_kind().next().is_some();

        let set = set.clone();
        let hook = move |cx: &Cx, node| claim(cx, &set, node);
        match kind {
            _ if !is_claimed => {}
            Kind::Assign => generating(registry.place_claim(Kind::Index, hook)),
            Kind::Call => generating(registry.claim(kind.production(), hook)),
            _ if is_generic => generating(registry.poly_claim(kind.production(), hook)),
            _ => generating(registry.claim(kind.production(), hook)),
        }
    }
}

/// Whether a use's type may depend on its place. An assignment's never does. Nor does an operator's,
/// an index's or a field's if each type parameter is a type argument of the first hole, as in
/// `List<T> $list`: that operand has its type before a rule is chosen.
pub(super) fn may_take_target(file: &RuleFile, rule: &Rule) -> bool {
    match rule.form.shape {
        None | Some(Shape::Call(..)) => return true,
        Some(Shape::AssignIndex) => return false,
        Some(_) => {}
    }

    let first = rule.form.holes_for(rule.holes.len()).and_then(|holes| holes.first().copied());
    let tokens = first.map_or(&[][..], |hole| &file.tokens[rule.holes[hole].ty.clone()]);
    let is_fixed = |&parameter: &Name| {
        let is_argument = |pair: &[Lexeme]| {
            matches!(pair[0].token, Token::Less | Token::Comma)
                && pair[1].token == Token::Identifier(parameter)
        };
        tokens.windows(2).any(is_argument)
    };
    !rule.type_parameters.iter().all(is_fixed)
}

fn kind_of(shape: Shape) -> Kind {
    match shape {
        Shape::Unary(_) => Kind::Unary,
        Shape::Binary(_) => Kind::Binary,
        Shape::Index => Kind::Index,
        Shape::AssignIndex => Kind::Assign,
        Shape::Field(Receiver::Nothing, _) => Kind::Name,
        Shape::Field(..) => Kind::Select,
        Shape::Call(..) => Kind::Call,
    }
}

/// Whether another extension gives the node a meaning.
fn is_claimed_by_others(cx: &Cx, node: Node) -> bool {
    cx.attempt(|| {
        cx.set(&IS_DECLINED, node, true);
        cx.claim(node).is_some()
    })
}

fn claim(cx: &Cx, set: &Arc<RuleSet>, node: Node) -> Option<Node> {
    let (shape, operands) =
        shape_of(cx, node).filter(|_| cx.known(&IS_DECLINED, node).is_none())?;
    if !concerns::may_concern(cx, set, shape, &operands) {
        return None;
    }

    let candidates = candidates(cx, set, node, shape, &operands);
    if candidates.is_empty() {
        return None;
    }

    let rules = Rules::of(cx, set);
    let failure = match choosing::choose(cx, rules, node, candidates) {
        Ok(chosen) => {
            let chosen = Rc::new(chosen);
            cx.note_use(node, set.file_of(chosen.rule).name());
            cx.set(&APPLICATION, node, Some(chosen.clone()));
            return chosen.forward(cx).or_else(|| Some(cx.erroneous(node)));
        }
        Err(failure) => failure,
    };

    let is_for_java = match failure {
        Failure::Tie(..) => false,
        Failure::OutOfReach(..) if !matches!(shape, Shape::Call(..) | Shape::Field(..)) => true,
        _ => has_other_meaning(cx, node, shape, &operands),
    };
    if is_for_java {
        return None;
    }

    let shown = |index: usize| cx.show(cx.type_of(operands[index]));
    let lead = match shape {
        Shape::Unary(operator) => format!("`{operator}` cannot be applied to `{}`, and ", shown(0)),
        Shape::Binary(operator) => {
            format!("`{operator}` cannot be applied to `{}` and `{}`, and ", shown(0), shown(1))
        }
        _ => String::new(),
    };
    failure.report(cx, rules, node, &lead);
    Some(cx.erroneous(node))
}

/// Whether Java or another extension may still give the node a meaning, or explain better why it
/// has none.
fn has_other_meaning(cx: &Cx, node: Node, shape: Shape, operands: &[Node]) -> bool {
    let plain = |index: usize| cx.unwrapped(cx.type_of(operands[index]));
    let is_javas = match shape {
        Shape::Unary(_) => plain(0) != cx.type_of(operands[0]),
        Shape::Binary(operator) => cx.binary_result(operator, plain(0), plain(1)).is_some(),
        Shape::AssignIndex => cx.type_of(operands[0]).is_array(),
        Shape::Call(Receiver::Nothing, name) => cx.lookup_methods(node, name).is_some(),
        Shape::Call(_, name) => {
            let receiver = cx.type_of(cx.part(node, 0));
            let is_crates = receiver.is_extension() && crate::types::id_of(cx, receiver).is_none();
            is_crates || (receiver.is_reference() && !cx.members_named(receiver, name).is_empty())
        }
        _ => false,
    };
    is_javas || is_claimed_by_others(cx, node)
}

/// The shape of a node, and its operands.
fn shape_of(cx: &Cx, node: Node) -> Option<(Shape, Vec<Node>)> {
    let name = || {
        let name = cx.name(node);
        name.as_str().strip_suffix(RULE_SUFFIX).map_or(name, Name::new)
    };
    let receiver = |target: Option<Node>| match target {
        None => Some((Receiver::Nothing, Vec::new())),
        Some(target) if cx.kind(target) == Kind::Super => None,
        Some(target) if cx.symbol(target) == Symbol::Type => {
            let ty = cx.type_of(target);
            let class = ty.class().map_or_else(|| Name::new(&cx.show(ty)), |it| cx.class_name(it));
            Some((Receiver::Class(class), Vec::new()))
        }
        Some(target) => Some((Receiver::Hole, vec![target])),
    };

    Some(match cx.kind(node) {
        Kind::Unary => (Shape::Unary(cx.operator(node)), cx.children(node).collect()),
        Kind::Binary => (Shape::Binary(cx.operator(node)), cx.children(node).collect()),
        Kind::Index => (Shape::Index, cx.children(node).collect()),
        Kind::Assign => {
            let assignment = ast::Assign(cx, node);
            let target = Some(cx.unparenthesized(assignment.target()))
                .filter(|&it| cx.kind(it) == Kind::Index)?;
            (Shape::AssignIndex, cx.children(target).chain([assignment.value()]).collect())
        }
        Kind::Name | Kind::Select => {
            let (receiver, operands) = receiver(cx.child(node, 0))?;
            (Shape::Field(receiver, name()), operands)
        }
        Kind::Call => {
            let (receiver, mut operands) = receiver(ast::Call(cx, node).target())?;
            operands.extend(ast::Call(cx, node).arguments());
            (Shape::Call(receiver, name()), operands)
        }
        _ => return None,
    })
}

fn candidates(
    cx: &Cx,
    set: &RuleSet,
    node: Node,
    shape: Shape,
    operands: &[Node],
) -> Vec<Candidate> {
    let is_statement = || cx.parent_of_kind(node, Kind::ExpressionStatement).is_some();
    let candidate = |&rule: &RuleId| {
        let written = set.rule(rule);
        let holes = written.form.holes_for(operands.len())?;
        let fillings: Vec<(usize, Node)> =
            holes.into_iter().zip(operands.iter().copied()).collect();
        let fits = |&(hole, operand): &(usize, Node)| {
            written.holes[hole].kind == HoleKind::Expression || cx.kind(operand) == Kind::Name
        };
        let is_in_place = !written.kind.is_statement() || is_statement();
        (is_in_place && fillings.iter().all(fits)).then_some(Candidate { rule, fillings })
    };
    set.with_shape(shape).iter().filter_map(candidate).collect()
}
