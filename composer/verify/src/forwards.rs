//! Models a translator's rules and templates as rewrite rules, for [`crate::termination`].
//!
//! A hook on one of Java's productions is modelled as a production of its extension, to which
//! Java's production rewrites. A sealed node is a production of its own with no rules, since no
//! hook applies to it. All of Java's productions are ordered in advance, so an extension that keeps
//! to that order adds no new relation between them.

use crate::termination::{Expression, ProductionOrder, SortOrder};
use ablej_host::{Kind, Language, Outline, Production, Rule, Trigger};

/// The productions that hooks can claim. A claim on one may generate the later ones, and any of
/// Java's other productions.
const CLAIMABLE: [Kind; 15] = {
    use Kind::*;
    [
        SwitchExpression,
        Switch,
        CompoundAssign,
        PostIncrement,
        PreIncrement,
        Conditional,
        Binary,
        Unary,
        Cast,
        Index,
        New,
        Call,
        Select,
        Name,
        TypeName,
    ]
};
/// The one production that stands for all conversions.
const CONVERSION: &str = "a conversion";

/// Checks that each of a feature's templates parses.
pub fn check_templates(language: &Language, feature: &str) -> Result<(), String> {
    let mut templates = language
        .rules()
        .iter()
        .filter(|rule| rule.owner == feature)
        .flat_map(|rule| &rule.templates);

    templates.try_for_each(|template| match language.outline(template) {
        Ok(_) => Ok(()),
        Err(problem) => Err(format!("the template `{}` {problem}", template.text)),
    })
}

/// Checks that forwarding ends in `extended`, and in its combination with any other extension of
/// `base` that passes.
pub fn check_termination(base: &Language, extended: &Language) -> Result<(), String> {
    let sorts = SortOrder::of(extended.grammar());
    sorts.check()?;
    sorts.check_extends(&SortOrder::of(base.grammar()))?;
    let after = rewrites(extended);
    after.check()?;
    after.check_extends(&ranked(base))
}

/// Checks that forwarding ends in a language that nothing else has to be combined with.
pub fn check_whole(language: &Language) -> Result<(), String> {
    SortOrder::of(language.grammar()).check()?;
    ranked(language).check()
}

/// The base's rewrites, with the order that is fixed in advance. Every extension of this base gets
/// the same one.
fn ranked(base: &Language) -> ProductionOrder {
    let mut order = rewrites(base);
    let claimable = CLAIMABLE.map(|kind| kind.production().name);
    for pair in claimable.windows(2) {
        order.0.edge(pair[0], pair[1]);
    }
    for other in Kind::ALL.iter().filter(|kind| !CLAIMABLE.contains(kind)) {
        order.0.edge(claimable[claimable.len() - 1], other.production().name);
    }

    // The productions that the base's own extensions add rank above Java's, unless Java leads to
    // them.
    let below = order.0.reachable(claimable[0]);
    let above: Vec<String> =
        order.0.names().filter(|name| !below.contains(name)).map(str::to_owned).collect();
    for name in &above {
        order.0.edge(name, claimable[0]);
    }
    order
}

/// A production's name in the graph.
fn name(language: &Language, production: &Production, is_sealed: bool) -> String {
    match language.grammar().numbered(production.number()).map(|(_, owner)| owner) {
        Some(Language::HOST) if is_sealed => format!("sealed {}", production.name),
        Some(Language::HOST) | None => production.name.to_owned(),
        Some(owner) => format!("{owner}::{}", production.name),
    }
}

/// The graph of which production may generate which.
fn rewrites(language: &Language) -> ProductionOrder {
    let mut order = ProductionOrder::default();
    for production in Kind::ALL.iter().map(|kind| kind.production()) {
        order.0.edge(production.name, CONVERSION);
        order.0.edge(CONVERSION, &name(language, production, true));
    }

    for rule in language.rules() {
        let subject = match rule.trigger {
            Trigger::Forward(production) => name(language, production, false),
            Trigger::Claim(production) => {
                let hook = format!("{}'s claim on {}", rule.owner, production.name);
                order.0.edge(&name(language, production, false), &hook);
                hook
            }
            Trigger::Printing => continue,
            _ => CONVERSION.to_owned(),
        };

        if subject != CONVERSION {
            order.0.edge(&subject, CONVERSION);
        }
        order.define(&subject, &generated(language, rule));
    }

    order
}

/// The trees that a rule may generate. Every hole counts as a child: what else can fill it is
/// something that the rule lists, and so is another of these choices.
fn generated(language: &Language, rule: &Rule) -> Expression {
    fn tree(language: &Language, outline: &Outline, is_sealed: bool) -> Expression {
        let children =
            outline.children.iter().map(|child| tree(language, child, is_sealed)).collect();
        outline.production.map_or(Expression::Child(0), |production| {
            Expression::Build(name(language, production, is_sealed), children)
        })
    }

    let outlines = rule.templates.iter().filter_map(|template| language.outline(template).ok());
    let built = rule
        .productions
        .iter()
        .map(|&production| Outline { production: Some(production), children: Vec::new() });
    Expression::Either(
        outlines.chain(built).map(|outline| tree(language, &outline, rule.is_sealed)).collect(),
    )
}
