//! The walk that checks a file. It asks every expression for its type, and follows each forward in its node's place.

mod classes;
mod imports;
mod members;
mod modifiers;
mod overriding;
mod statements;

use crate::{Collection, Cx, Kind, Node, Symbol, sort};
use rustc_hash::FxHashSet;

/// The checks that extensions add. They report by themselves.
pub(crate) static CHECKS: Collection<()> = Collection::new("checks");

struct Walk<'a> {
    cx: &'a Cx,
    /// A child that a forward shares is checked once.
    visited: Vec<bool>,
    /// Members with an error. Their flow is not analysed, since that would find the error's consequences.
    troubled: FxHashSet<Node>,
    first_unknown: Option<Node>,
}

impl Cx {
    /// Reports all errors in the file, and returns the first expression whose type is unknown.
    pub(crate) fn check_file(&self) -> Option<Node> {
        let mut walk = Walk { cx: self, visited: Vec::new(), troubled: FxHashSet::default(), first_unknown: None };
        // Resolving a header asks about nodes that the walk would otherwise be in the middle of.
        for &class in self.file.classes.get().into_iter().flat_map(|classes| classes.values()) {
            self.supertypes(class);
        }
        self.check_unit();
        walk.visit(self.root());
        walk.first_unknown
    }
}

impl Walk<'_> {
    fn visit(&mut self, node: Node) {
        let cx = self.cx;
        if self.visited.len() <= node.index() {
            self.visited.resize(cx.evaluator.node_count(), false);
        }
        if std::mem::replace(&mut self.visited[node.index()], true) {
            return;
        }
        match cx.kind(node) {
            Kind::Package | Kind::Import | Kind::ImportAll => {}
            Kind::Identifier => cx.check_identifier(node),
            Kind::Extension => self.extension(node),
            Kind::Class => self.class(node),
            Kind::Field | Kind::Method | Kind::Constructor | Kind::Initializer => self.member(node),
            Kind::Unit | Kind::Body | Kind::List | Kind::Modifiers | Kind::Block | Kind::SwitchBlock | Kind::Try => {
                self.children(node)
            }
            kind if kind.is_typed() => self.typed(node, kind),
            kind => {
                cx.check_statement(node, kind);
                self.children(node);
            }
        }
        cx.evaluator.collect(cx, &CHECKS, node, |_, ()| {});
    }

    fn children(&mut self, node: Node) {
        for child in self.cx.children(node) {
            self.visit(self.cx.converted(child));
        }
    }

    fn typed(&mut self, node: Node, kind: Kind) {
        let cx = self.cx;
        let meaning = cx.meaning(node);
        if meaning.ty.is_unknown() && !matches!(meaning.symbol, Symbol::Package(_)) {
            cx.note_trouble();
            self.first_unknown.get_or_insert(node);
        }
        if let (Symbol::Type, Some(class)) = (meaning.symbol, meaning.ty.class()) {
            cx.note_needed(class);
        }
        if let Some(forward) = cx.known_forward(node) {
            return self.visit(forward);
        }
        cx.check_statement(node, kind);
        let troubles = cx.reports.troubles.get();
        self.children(node);
        match kind {
            Kind::New if cx.child(node, 3).is_some() => self.finish_class(node),
            Kind::Sequence if cx.reports.troubles.get() == troubles => cx.check_sequence(node),
            _ => {}
        }
    }

    fn extension(&mut self, node: Node) {
        let cx = self.cx;
        let production = cx.production(node);
        if let Some(forward) = cx.forward(node) {
            return self.visit(forward);
        }
        if production.sort != sort::PART {
            cx.note_trouble();
            self.first_unknown.get_or_insert(node);
        }
        self.children(node);
    }

    fn member(&mut self, node: Node) {
        let before = self.cx.reports.troubles.get();
        self.cx.check_member(node);
        self.children(node);
        if self.cx.reports.troubles.get() > before {
            self.troubled.insert(node);
        }
    }

    fn class(&mut self, node: Node) {
        self.cx.check_class_declaration(node);
        self.children(node);
        self.finish_class(node);
    }

    fn finish_class(&mut self, node: Node) {
        let cx = self.cx;
        let class = cx.declared_class(node);
        cx.check_distinct_members(class);
        cx.check_inheritance(class, node);
        cx.check_constructor_cycles(class);
        cx.check_flow(class, node, &|member| self.troubled.contains(&member));
    }
}
