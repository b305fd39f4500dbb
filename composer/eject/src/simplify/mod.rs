//! Removes what generated code has only because a template must fit any place. Each change keeps
//! the meaning, and what javac knows of reachability and definite assignment.

mod blocks;
mod brackets;
mod copies;
mod switches;

pub use blocks::is_body;

use crate::lines::Lines;
use crate::tree::{Part, Tree};
use ablej_host::Kind;

/// How the names start of the fields in which ablej keeps facts for itself.
const OWN_FIELD_PREFIX: &str = "ablej$";

pub fn simplify(unit: &mut Tree, lines: &Lines) {
    remove_own_fields(unit, lines);
    brackets::remove_needless(unit, lines);
    switches::dissolve(unit, lines, &mut 0);
    copies::remove(unit, lines);
    blocks::tidy(unit, lines);
}

fn remove_own_fields(tree: &mut Tree, lines: &Lines) {
    let is_own = |part: &Part| {
        let field = part.tree().filter(|member| member.kind == Kind::Field);
        let name = field.and_then(|field| field.child_of_kind(Kind::Declarator)?.declared_name());
        name.is_some_and(|name| name.starts_with(OWN_FIELD_PREFIX) && lines.is_generated_name(name))
    };

    tree.parts.retain(|part| !is_own(part));
    tree.children_mut().for_each(|child| remove_own_fields(child, lines));
}
