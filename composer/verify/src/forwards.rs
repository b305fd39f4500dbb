//! A translator's rules and templates as rewrite rules.
//!
//! A hook on one of Java's productions is a production of its extension, to which Java's rewrites.
//! A sealed node is a production of its own with no rules, since no hook applies to it. The host
//! orders all of Java's productions in advance, so that an extension which keeps to that order adds
//! no new relation between them.

use crate::termination::{Expression, ProductionOrder, SortOrder};
use ablej_host::{Kind, Language, Outline, Production, Rule, Trigger};

/// The productions that hooks can claim, each of which may lead to the later ones. Java's others
/// follow them.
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
const CONVERSION: &str = "a conversion";

pub fn check_templates(language: &Language, feature: &str) -> Result<(), String> {
    let templates = language
        .rules()
        .iter()
        .filter(|rule| rule.owner == feature)
        .flat_map(|rule| &rule.templates);

    templates.into_iter().try_for_each(|template| match language.outline(template) {
        Ok(_) => Ok(()),
        Err(problem) => Err(format!("the template `{}` {problem}", template.text)),
    })
}

pub fn check_termination(base: &Language, extended: &Language) -> Result<(), String> {
    let sorts = SortOrder::of(extended.grammar());
    sorts.check()?;
    sorts.check_extends(&SortOrder::of(base.grammar()))?;
    let after = rewrites(extended);
    after.check()?;
    after.check_extends(&ranked(base))
}

/// For a language that nothing else has to be combined with.
pub fn check_whole(language: &Language) -> Result<(), String> {
    SortOrder::of(language.grammar()).check()?;
    ranked(language).check()
}

/// The base's rewrites, with the order that is fixed in advance. Every extension of this base gets
/// the same one.
fn ranked(base: &Language) -> ProductionOrder {
    let mut order = rewrites(base);
    let claimable = CLAIMABLE.map(|kind| kind.production().name);
    claimable.windows(2).for_each(|pair| order.0.edge(pair[0], pair[1]));
    for other in Kind::ALL.iter().filter(|kind| !CLAIMABLE.contains(kind)) {
        order.0.edge(claimable[claimable.len() - 1], other.production().name);
    }

    // What the base adds, and Java never leads to, ranks above Java.
    let below = order.0.reachable(claimable[0]);
    let above: Vec<String> =
        order.0.names().filter(|name| !below.contains(name)).map(str::to_owned).collect();
    above.iter().for_each(|name| order.0.edge(name, claimable[0]));
    order
}

fn name(language: &Language, production: &Production, is_sealed: bool) -> String {
    match language.grammar().numbered(production.number()).map(|(_, owner)| owner) {
        Some(Language::HOST) if is_sealed => format!("sealed {}", production.name),
        Some(Language::HOST) | None => production.name.to_owned(),
        Some(owner) => format!("{owner}::{}", production.name),
    }
}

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

/// A hole is filled with a child, or with something else that the rule lists and that is a choice
/// here too.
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
