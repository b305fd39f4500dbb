//! Gives each use of a rule its meaning: chooses the rule, and forwards to its filled template.
//!
//! A use of new syntax starts at [`forward`], one of Java's own syntax in [`claims`], and one of a
//! `member` rule in [`members`]. Each gets an [`Application`], the first two from [`choosing`], and
//! [`expanding`] fills the template for that.

mod arguments;
mod choosing;
mod claims;
mod concerns;
mod converting;
mod enclosed;
mod erasure;
mod expanding;
mod failures;
mod jumps;
mod members;
mod names;
mod signatures;

pub(crate) use choosing::Candidate;

use crate::compile::term::Instance;
use crate::compile::{Compiled, Rules, Writer};
use crate::diagnostics;
use crate::file::{HoleKind, Rule, RuleKind};
use crate::set::{RuleId, RuleSet};
use crate::syntax::{self, Key};
use ablej_host::overloads::Choice;
use ablej_host::{Attribute, Cx, Kind, Node, Production, Registered, Registry, Site, Type, sort};
use std::rc::Rc;
use std::sync::Arc;

/// On a use: its rule, once that is chosen. None after an error.
static APPLICATION: Attribute<Option<Rc<Application>>> =
    Attribute::synthesized("rule", &[sort::ANY], || None).with_default().by_reference();

/// On the root of a filled template: whose it is.
static TEMPLATE_OF: Attribute<Option<RuleId>> =
    Attribute::synthesized("template of", &[sort::ANY], || None).with_default().by_reference();

/// A rule that was chosen for a use.
#[derive(Clone)]
pub(crate) struct Application {
    pub rule: RuleId,
    at: Node,
    /// Each hole with what fills it, in the order of the user's text.
    fillings: Vec<(usize, Node)>,
    /// Those type arguments that the pattern gives, or that are inferred already.
    fixed: Vec<Option<Type>>,
    /// How the host chose it, if some type arguments are still to be inferred.
    choice: Option<Choice>,
    /// The file in whose template the use stands, if any.
    inside: Option<usize>,
}

pub(crate) fn register(registry: &mut Registry, set: &Arc<RuleSet>) {
    registry.attribute(&APPLICATION);
    registry.attribute(&TEMPLATE_OF);
    for production in [&syntax::VALUE, &syntax::STATEMENT, &syntax::OPERATION] {
        let set = set.clone();
        generating(registry.forward(production, move |cx, node| forward(cx, &set, node)));
    }

    let starts_with_word = |cx: &Cx, node| {
        cx.is_generated(node) || cx.text(cx.span(node)).starts_with(char::is_alphabetic)
    };
    registry.stands_as_statement(&syntax::VALUE, {
        let set = set.clone();
        move |cx, node| starts_with_word(cx, node) || has_void_rule(cx, &set, node)
    });

    claims::register(registry, set);
    expanding::register(registry);
    members::register(registry, set);
    names::register(registry, set);
}

/// Declares what a hook that fills templates may generate. A template may use the rules above it,
/// so none is sealed.
pub(crate) fn generating(hook: Registered) {
    let built: [&'static Production; 3] =
        [Kind::Sequence.production(), &members::VALUE, &members::STATEMENT];
    hook.building(&built).unsealed();
}

fn forward(cx: &Cx, set: &Arc<RuleSet>, node: Node) -> Option<Node> {
    let tree = application(cx, set, node).and_then(|chosen| chosen.forward(cx));
    if tree.is_none() {
        fillings(cx, node).for_each(|it| cx.give_target(it, Type::UNKNOWN, Site::Argument));
    }
    tree
}

fn has_void_rule(cx: &Cx, set: &RuleSet, node: Node) -> bool {
    let mut rules = Key::of(cx, node).rules().filter_map(|(rule, _)| set.find_rule(rule));
    rules.any(|rule| rule.kind == RuleKind::Void)
}

/// What fills the holes of a use of new syntax.
fn fillings(cx: &Cx, node: Node) -> impl Iterator<Item = Node> {
    cx.children(node)
        .map(|child| if cx.is(child, &syntax::PART) { cx.part(child, 0) } else { child })
}

/// The rules whose patterns match a use of new syntax.
fn candidates(cx: &Cx, set: &RuleSet, node: Node) -> Vec<Candidate> {
    let nodes: Vec<Node> = fillings(cx, node).collect();
    let candidates = Key::of(cx, node).rules().filter_map(|(rule, counts)| {
        // Recovery from a syntax error may have cost the use a hole.
        let holes = set.find_rule(rule)?.form.holes(&counts);
        (holes.len() == nodes.len())
            .then(|| Candidate { rule, fillings: holes.into_iter().zip(nodes.clone()).collect() })
    });
    candidates.collect()
}

/// The rule of a use of new syntax. The first question chooses it.
fn application(cx: &Cx, set: &Arc<RuleSet>, node: Node) -> Option<Rc<Application>> {
    cx.known(&APPLICATION, node).unwrap_or_else(|| {
        let rules = Rules::of(cx, set);
        let candidates = candidates(cx, set, node);
        let binds = |candidate: &Candidate| set.rule(candidate.rule).form.binds.map(|it| it.rank());
        let other = candidates.iter().find(|other| binds(other) != binds(&candidates[0]));
        let chosen = match other.filter(|_| cx.is(node, &syntax::OPERATION)) {
            Some(other) => {
                let first = set.show(candidates[0].rule);
                cx.report(node, diagnostics::precedence_conflict(first, set.show(other.rule)));
                None
            }
            None => choosing::choose(cx, rules, node, candidates)
                .map_err(|it| it.report(cx, rules, node, ""))
                .ok(),
        };

        let chosen = chosen.map(Rc::new);
        cx.set(&APPLICATION, node, chosen.clone());
        chosen
    })
}

/// The rule that gave a node its meaning, if it is checked and one did.
pub(crate) fn known_rule(cx: &Cx, node: Node) -> Option<RuleId> {
    Some(cx.known(&APPLICATION, node)??.rule)
}

/// Who wrote a node. What the host derives from a node counts as written with it.
pub(crate) fn writer(cx: &Cx, node: Node) -> Writer {
    let generated =
        [node].into_iter().chain(cx.ancestors(node)).take_while(|&it| cx.is_generated(it));
    let mut templates = generated.filter_map(|it| cx.known(&TEMPLATE_OF, it).flatten());
    templates.next().map_or_else(|| Rules::writer_of_file(cx), Writer::Rule)
}

impl Writer {
    /// The number of its rule file.
    pub fn file(self, set: &RuleSet) -> Option<usize> {
        match self {
            Writer::User => None,
            Writer::File(file) => Some(file),
            Writer::Rule(rule) => Some(set.file_number(rule)),
        }
    }

    pub fn may_use(self, set: &RuleSet, rule: RuleId) -> bool {
        match self {
            Writer::User => true,
            Writer::File(_) => false,
            Writer::Rule(user) => set.may_use(user, rule),
        }
    }
}

impl Application {
    /// A use of which no type argument is known yet.
    fn new(
        set: &RuleSet,
        rule: RuleId,
        at: Node,
        fillings: Vec<(usize, Node)>,
        writer: Writer,
    ) -> Application {
        let fixed = vec![None; set.rule(rule).type_parameters.len()];
        Application { rule, at, fillings, fixed, choice: None, inside: writer.file(set) }
    }

    /// A use of a conversion, whose one hole is known to fit.
    pub fn of_conversion(cx: &Cx, set: &RuleSet, rule: RuleId, value: Node) -> Application {
        Application::new(set, rule, value, vec![(0, value)], writer(cx, value))
    }

    fn written<'a>(&self, cx: &'a Cx) -> &'a Rule {
        Rules::known(cx).set.rule(self.rule)
    }

    fn compiled<'a>(&self, cx: &'a Cx) -> &'a Compiled {
        Rules::known(cx).compiled(self.rule).expect("only a sound rule is chosen")
    }

    /// How the use sees the rule's types.
    fn instance<'a>(&self, cx: &'a Cx, arguments: &'a [Type]) -> Instance<'a> {
        Instance { cx, rules: Rules::known(cx), at: self.at, arguments, inside: self.inside }
    }

    /// The expression holes, with what fills them.
    fn values(&self, cx: &Cx) -> Vec<(usize, Node)> {
        let holes = &self.written(cx).holes;
        let values =
            self.fillings.iter().filter(|(hole, _)| holes[*hole].kind == HoleKind::Expression);
        values.copied().collect()
    }

    /// The tree that takes the use's place. If its type must be inferred, that is a call which
    /// waits for its target, and is only then replaced by the template.
    pub fn forward(&self, cx: &Cx) -> Option<Node> {
        let open = choosing::with_late_holes(cx, self)?;
        let is_inferred = |index: usize| open.fixed[index].is_none();
        let file = Rules::known(cx).set.file_of(self.rule);
        let has_open_result = claims::may_take_target(file, open.written(cx))
            && open.compiled(cx).result.as_ref().is_some_and(|it| it.mentions(is_inferred));
        match open.choice.clone() {
            Some(choice) if has_open_result => {
                let values: Vec<Node> = open.values(cx).into_iter().map(|(_, node)| node).collect();
                Some(cx.call_chosen(self.at, choice, &values, move |cx, call, inferred| {
                    let all = open.type_arguments(inferred);
                    let all = arguments::nameable(cx, &open, all, cx.expected_type(call));
                    let tree = expanding::expand(cx, &open, &all);
                    tree.unwrap_or_else(|| cx.erroneous(call))
                }))
            }
            Some(choice) => {
                let inferred = cx.infer_type_arguments(self.at, &choice, None)?;
                let all = arguments::nameable(cx, &open, open.type_arguments(&inferred), None);
                expanding::expand(cx, &open, &all)
            }
            None => expanding::expand(cx, &open, &open.type_arguments(&[])),
        }
    }

    /// All type arguments, given those that were not fixed.
    fn type_arguments(&self, inferred: &[Type]) -> Vec<Type> {
        let mut inferred = inferred.iter().copied();
        self.fixed
            .iter()
            .map(|fixed| fixed.or_else(|| inferred.next()).unwrap_or(Type::UNKNOWN))
            .collect()
    }
}
