//! The rules that keep two extensions, each well defined alone, well defined together.

use crate::definedness::summarise;
use ablej_attribution::{Declaration, Direction, Equation};
use ablej_host::{FORWARD, Language, Production, sort};

pub fn check(base: &Language, extended: &Language, feature: &str) -> Result<(), String> {
    let grammar = extended.grammar();
    let owns = |production: &Production| base.grammar().numbered(production.number()).is_none();
    let declares = |attribute: &Declaration| {
        !base.grammar().attributes().iter().any(|(known, _)| std::ptr::eq(*known, attribute))
    };
    let equations = || {
        grammar.equations().iter().filter(|equation| {
            equation.owner == feature && equation.attribute.direction != Direction::Collection
        })
    };

    // Another extension's attribute reaches this one's productions only through their forwards.
    for (production, _) in grammar.productions() {
        if !owns(production) || production.sort == sort::PART {
            continue;
        }

        let has_shared_sort =
            base.grammar().productions().any(|(other, _)| other.sort == production.sort);
        let is_its_forward = |equation: &Equation| {
            std::ptr::eq(equation.production, production)
                && std::ptr::eq(equation.attribute, &FORWARD.declaration)
        };
        if has_shared_sort && !equations().any(is_its_forward) {
            return Err(format!(
                "`{}` has no forward, so other extensions' attributes have no value on it",
                production.name
            ));
        }
    }

    // An equation needs an owner in its attribute or its production, or two extensions could both
    // write it.
    if let Some(orphan) =
        equations().find(|equation| !owns(equation.production) && !declares(equation.attribute))
    {
        let attribute = orphan.attribute.name;
        let production = orphan.production.name;
        return Err(format!(
            "it defines `{attribute}` on `{production}` and owns neither, so another extension \
             could do the same"
        ));
    }

    // An inherited attribute with equations on shared productions could close a cycle with another
    // extension's.
    let is_spread = |name: &str| {
        equations().any(|equation| equation.attribute.name == name && !owns(equation.production))
    };
    let before = summarise(base.grammar());
    let after = summarise(grammar);
    before.iter().try_for_each(|(key @ (sort, attribute), needs)| {
        let mut added = after[key]
            .iter()
            .flatten()
            .filter(|&name| !needs.iter().flatten().any(|old| old == name));
        match added.find(|name| is_spread(name)) {
            Some(name) => Err(format!(
                "it makes `{attribute}` of a {sort} depend on `{name}`, which other extensions \
                 cannot know"
            )),
            None => Ok(()),
        }
    })
}
