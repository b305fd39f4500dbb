//! The variables that a piece of code uses from outside itself.

use crate::{Cx, Kind, Node, Symbol, Type, ast};
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

/// A local variable or a parameter that some code uses, and that is declared outside that code.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Captured {
    /// Its name where it is declared. It fills a `$x:name` hole.
    pub identifier: Node,
    /// Its declared type.
    pub ty: Type,
    /// Whether it is declared final.
    pub is_final: bool,
    /// Whether the code assigns it, so that a copy would not do.
    pub is_assigned: bool,
}

impl Cx {
    /// What a statement or an expression captures, in the order of first use. It looks inside
    /// lambdas, classes and other extensions' constructs, and gives `code` its types, so call it
    /// only once any expected type is known.
    pub fn captured_variables(&self, code: Node) -> Vec<Captured> {
        let mut found = IndexMap::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![code];
        let mut note = |name: Node, is_assigned: bool| {
            if self.kind(name) == Kind::Name
                && let symbol @ Symbol::Local { identifier, declaration, is_final } =
                    self.symbol(name)
                && self.lookup_variable(code, self.name(name)) == Some(symbol)
            {
                let new = || Captured {
                    identifier,
                    ty: self.type_of(declaration),
                    is_final,
                    is_assigned,
                };
                found.entry(identifier).or_insert_with(new).is_assigned |= is_assigned;
            }
        };

        while let Some(node) = pending.pop() {
            if !seen.insert(node) {
                continue;
            }

            let kind = self.kind(node);
            if (kind == Kind::Extension || kind.is_typed())
                && let Some(forward) = self.forward(node)
            {
                pending.push(forward);
                continue;
            }

            note(
                if kind.is_update() { self.bare(ast::Update(self, node).target()) } else { node },
                kind.is_update(),
            );

            let below = pending.len();
            pending.extend(self.children(node).map(|child| self.converted(child)));
            pending[below..].reverse();
        }

        found.into_values().collect()
    }
}
