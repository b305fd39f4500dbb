//! Uses of `member` rules. Other files need the members before any name is resolved, so the rule is
//! chosen by its pattern alone, and each hole is converted only when its member is checked.

use super::failures::Failure;
use super::{APPLICATION, Application, candidates, converting, expanding, generating, writer};
use crate::compile::Rules;
use crate::file::HoleKind;
use crate::set::RuleSet;
use crate::syntax::MEMBER;
use ablej_host::{Attribute, Cx, Node, Production, Registry, Type, sort};
use std::rc::Rc;
use std::sync::Arc;

/// Holds what fills an expression hole, which takes its scope from the member that it lands in. Its
/// data is the hole's index.
pub(super) static VALUE: Production =
    Production::new("member's value", sort::EXPRESSION, &[sort::EXPRESSION]);

/// The same for a statement.
pub(super) static STATEMENT: Production =
    Production::new("member's statement", sort::STATEMENT, &[sort::STATEMENT]);

/// On a [`VALUE`]: the use that it is a part of.
static USE: Attribute<Option<Rc<Application>>> =
    Attribute::synthesized("member rule", &[sort::ANY], || None).with_default().by_reference();

pub(super) fn register(registry: &mut Registry, set: &Arc<RuleSet>) {
    let set = set.clone();
    registry.attribute(&USE);
    generating(registry.forward(&MEMBER, move |cx, node| {
        forward(cx, &set, node)
            .or_else(|| Some(cx.expand_text(node, sort::DECLARATION, "").build()))
    }));
    generating(registry.forward(&VALUE, convert));
    registry.forward(&STATEMENT, |cx, node| cx.child(node, 0));
}

fn forward(cx: &Cx, set: &Arc<RuleSet>, node: Node) -> Option<Node> {
    let rules = Rules::of(cx, set);
    let writer = writer(cx, node);
    let mut candidates = candidates(cx, set, node);
    let first = candidates.first()?.rule;
    candidates.retain(|candidate| writer.may_use(set, candidate.rule));
    let failure = match &candidates[..] {
        [] => Some(Failure::OutOfReach(first, writer)),
        [first, second, ..] => Some(Failure::Tie(first.rule, second.rule)),
        [only] => {
            rules.note_use(cx, only.rule);
            rules.compiled(only.rule).is_none().then_some(Failure::Faulty(only.rule))
        }
    };
    if let Some(failure) = failure {
        failure.report(cx, rules, node, "");
        return None;
    }

    let only = candidates.remove(0);
    let application = Rc::new(Application::new(set, only.rule, node, only.fillings, writer));
    cx.set(&APPLICATION, node, Some(application.clone()));
    expanding::expand(cx, &application, &[])
}

/// Wraps what fills a hole, so that it has the scope of its place in the template.
pub(super) fn adopt(cx: &Cx, application: &Application, hole: usize, filling: Node) -> Node {
    if application.written(cx).holes[hole].kind.is_statement() {
        return cx.build(application.at, &STATEMENT, 0, [filling]);
    }

    let wrapper = cx.build(application.at, &VALUE, hole as u32, [filling]);
    cx.set(&USE, wrapper, cx.known(&APPLICATION, application.at).flatten());
    wrapper
}

fn convert(cx: &Cx, wrapper: Node) -> Option<Node> {
    let application = cx.known(&USE, wrapper)??;
    let rule = application.written(cx);
    let mut arguments = vec![Type::UNKNOWN; rule.type_parameters.len()];
    for &(hole, node) in &application.fillings {
        if let HoleKind::Type(index) = rule.holes[hole].kind {
            arguments[index] = cx.type_of(node);
        }
    }

    let hole = cx.data(wrapper) as usize;
    let compiled = application.compiled(cx);
    let (outside, inside) =
        expanding::both_views(cx, &application, &arguments, compiled.hole_types[hole].as_ref()?);
    let placing = compiled.template.placings[hole].as_ref()?;
    converting::hole(cx, cx.part(wrapper, 0), outside, inside, placing)
}
