//! Checks that no extension's type lies both below and above Java's types, which would make one of
//! those a new subtype of another.

use crate::graph::{Graph, show};
use ablej_host::{Family, Language, Trigger};

const JAVA: &str = "a Java type";

pub fn check(language: &Language) -> Result<(), String> {
    let name = |family| if let Family::Of(kind) = family { kind.0 } else { JAVA };
    let mut below = Graph::default();
    for rule in language.rules() {
        match rule.trigger {
            Trigger::Conversion { from, to, is_subtype: true }
                if name(from) != name(to) || name(from) == JAVA =>
            {
                below.edge(name(from), name(to))
            }
            _ => {}
        }
    }

    below.cycle().map_or(Ok(()), |cycle| {
        Err(format!("each of these is a subtype of the next: {}", show(&cycle)))
    })
}
