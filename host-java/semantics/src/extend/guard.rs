//! Turns the mistakes of an extension's writer into errors that name the extension: panics, and
//! trees without end.

use crate::{Cx, FORWARD, Finding, Kind, Node};
use ablej_syntax::diagnostics::extension_defect;
use ablej_syntax::panics::catching;
use ablej_syntax::{Scanner, Token};

/// How often the trees that stand for one of the user's nodes may be lowered.
const MOST_LOWERINGS: u32 = 200;

impl Cx {
    /// Runs code of the extension `owner` for a node. If that code panics, this reports the defect
    /// and returns `None`.
    #[doc(hidden)]
    pub fn guarded<T>(&self, owner: &str, node: Node, run: impl FnOnce() -> T) -> Option<T> {
        let rule = self.generated.rule.get();
        let outcome = self.evaluator.recovering(|| catching(run));
        self.generated.rule.set(rule);

        // A hook that has no node of its own passes the root. That spans the whole file, so the
        // error goes to its first child.
        let place = || self.children(node).next().filter(|_| node == self.root()).unwrap_or(node);
        outcome.map_err(|cause| self.defect(place(), owner, &cause)).ok()
    }

    /// Runs a rule that gives the tree which takes a node's place. If the rule panics, or its tree
    /// holds the node again, the result is an erroneous node.
    pub(crate) fn rewritten(
        &self,
        rule: usize,
        node: Node,
        rewrite: impl FnOnce() -> Option<Node>,
    ) -> Option<Node> {
        let owner = self.program.language.hooks.rules[rule].owner;
        let first = self.evaluator.node_count();
        let Some(tree) = self.guarded(owner, node, || self.under_rule(rule, rewrite)) else {
            return Some(self.erroneous(node));
        };

        let tree = tree?;
        if self.results.as_written.get(node).is_none() {
            self.generated.has_changes.set(true);
        }
        if self.leads_back(tree, node, first) {
            return Some(self.endless(node, owner, "is replaced by a tree that holds it again"));
        }
        Some(tree)
    }

    /// Whether the tree shares `node` or one of its ancestors, so that following it would never
    /// end. The tree's own nodes have the indices from `first` on.
    fn leads_back(&self, tree: Node, node: Node, first: usize) -> bool {
        if tree.index() >= first {
            return self.children(tree).any(|child| self.leads_back(child, node, first));
        }

        // The parser builds children first, so most shared nodes need no walk to the root.
        let origin = self.origin(node);
        let is_inside = || tree < origin && self.span(origin).contains(self.span(tree));
        if self.parent(tree) == Some(node) || is_inside() {
            return false;
        }

        let may_enclose = self.kind(tree) != Kind::Identifier;
        if tree == node || (may_enclose && self.ancestors(node).any(|above| above == tree)) {
            return true;
        }

        // Two nodes may forward to each other. Computing the other's forward now makes that one
        // find this one still at work.
        let are_written = !self.is_generated(node) && !self.is_generated(tree);
        let is_peer = are_written && self.kind(tree) == Kind::Extension;
        let is_waiting = is_peer && self.evaluator.is_busy(&FORWARD, tree);
        if is_peer && !is_waiting {
            self.forward(tree);
        }
        is_waiting
    }

    /// Runs a lowering, and returns what is printed in place of the node.
    pub(crate) fn run_lowering(
        &self,
        rule: usize,
        node: Node,
        lower: &dyn Fn(&Cx, Node) -> Node,
    ) -> Node {
        let mut counts = self.generated.lowerings.borrow_mut();
        let count = *counts.entry(self.origin(node)).and_modify(|count| *count += 1).or_default();
        drop(counts);
        if count > MOST_LOWERINGS {
            let owner = self.program.language.hooks.rules[rule].owner;
            return self.endless(node, owner, "is lowered without end");
        }

        self.rewritten(rule, node, || Some(lower(self, node))).unwrap_or(node)
    }

    /// Reports a rewriting that would never end, and returns an erroneous node to end it with.
    fn endless(&self, node: Node, owner: &str, problem: &str) -> Node {
        let message = format!("`{}` {problem}", self.production(node).name);
        self.defect(node, owner, &message);
        self.generated.endless.get_or_init(|| message);
        self.erroneous(node)
    }

    /// The error for a node that has no meaning because its extension gave the production no
    /// forward.
    #[doc(hidden)]
    pub fn missing_forward(&self, node: Node) -> Option<Finding> {
        let language = &self.program.language;
        let span = self.span(node);
        let mut forwards = language
            .grammar
            .equations()
            .iter()
            .filter(|equation| std::ptr::eq(equation.attribute, &FORWARD.declaration));
        if self.kind(node) != Kind::Extension
            || forwards.any(|equation| self.is(node, equation.production))
        {
            return None;
        }

        // A production that was never registered has no owner, so blame the extension whose
        // terminal comes first in the node.
        let marked = || {
            let text = self.file.parsed.text.as_str();
            let tokens = Scanner::scan(&language.dialect, self.file.id, text).tokens;
            let mut inside = tokens.iter().filter(|lexeme| span.contains(lexeme.span));
            inside.find_map(|lexeme| {
                let Token::Extension(number) = lexeme.token else { return None };
                Some(language.dialect.syntax.terminals[number as usize].0)
            })
        };

        let owner = self.evaluator.production(node).map(|(_, owner)| owner).or_else(marked)?;
        let message = extension_defect(owner, "it registers no forward for this construct");
        Some(message.at(self.file.id, span))
    }
}
