//! Tries an extension's rules on small trees, for `ablej verify`.
//!
//! A rule lists what it generates, but Rust cannot stop it from handing back the very node that it
//! was given. The translator refuses such a tree whenever it meets one. A trial finds most of them
//! before any user does.

use crate::context::program::{Program, Role};
use crate::extend::substitution::Substitution;
use crate::scope::enter_file;
use crate::{Cx, Environment, Kind, Language, Production, Source, sort};
use ablej_classfile::ClassPath;
use ablej_syntax::panics::catching;
use std::sync::Arc;

/// A file with a node of each sort, an empty statement whose place a new node can take, and some
/// expressions that Java has no meaning for, so that claims are asked.
const SPECIMEN: &str =
    "class A { void f(final int p) { {} ; U u = v; u = v(); p = -true; p = true + 1; p = p[0]; } }";

impl Language {
    /// Runs the feature's forwards, claims and lowerings on made-up nodes. The error names one that
    /// never ends.
    pub fn try_rules(self: &Arc<Self>, feature: &str) -> Result<(), String> {
        let reader = Box::new(|path: &std::path::Path| {
            Err(format!("a trial does not read {}", path.display()))
        });
        let environment = Arc::new(Environment::new(ClassPath::new(8), reader));
        let program = Arc::new(Program::new(self.clone(), environment));
        let specimen = self.parse(Source { path: "A.java".into(), text: SPECIMEN.into() });
        let file = program.add_file(Role::Input, specimen);
        enter_file(&program, &file);

        // The made-up children may be of the wrong form, so errors and panics prove nothing.
        let try_out = |trial: &dyn Fn(&Cx)| {
            let cx = Cx::new(program.clone(), file.clone());
            let _ = catching(|| trial(&cx));
            cx.generated.endless.get().cloned().map_or(Ok(()), Err)
        };
        for (production, _) in self.grammar.productions().filter(|(_, owner)| *owner == feature) {
            try_out(&|cx| cx.try_production(production))?;
        }
        try_out(&|cx| drop(cx.check()))
    }
}

impl Cx {
    /// Builds a node of the production from the specimen's nodes, and forwards and lowers it.
    fn try_production(&self, production: &'static Production) {
        let first = |kind: Kind| self.nodes_of(kind.production()).first().copied();
        let child = |&sort| match sort {
            sort::EXPRESSION => first(Kind::Literal),
            sort::TYPE => first(Kind::PrimitiveType),
            sort::VARIABLE => first(Kind::Parameter),
            sort::IDENTIFIER => first(Kind::Identifier),
            sort::MODIFIERS => first(Kind::Modifiers),
            _ => first(Kind::Block),
        };
        let Some(place) = first(Kind::Empty) else { return };

        let children: Vec<_> = production.children.iter().map(child).collect();
        let node = self.grow_one(place, production, 0, children);
        self.forward(node);
        self.replace(place, node);
        Substitution::new(self).walk(self.root(), &mut |_| true);
    }
}
