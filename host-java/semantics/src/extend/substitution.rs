//! What is printed in place of a node: a variable that holds its value, a replacement, a lowering
//! or a forward, in that order.

use crate::{Cx, Kind, Node};
use rustc_hash::FxHashMap;

/// Follows nodes to what is printed for them, during a walk from the root down.
pub struct Substitution<'a> {
    cx: &'a Cx,
    /// The nodes whose replacements the walk is in. A replacement may hold its own node.
    replacing: Vec<Node>,
    /// The expressions that hoisted statements have evaluated, wholly or in part, each with what
    /// is left of it.
    evaluated: FxHashMap<Node, Node>,
    /// The changes to `evaluated`, each with the entry that it displaced.
    trail: Vec<(Node, Option<Node>)>,
}

/// How many replacements a walk was in.
#[derive(Clone, Copy)]
pub struct Depth(usize);

/// How many expressions had been evaluated.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl<'a> Substitution<'a> {
    /// The state at the root of a walk.
    pub fn new(cx: &'a Cx) -> Self {
        Substitution {
            cx,
            replacing: Vec::new(),
            evaluated: FxHashMap::default(),
            trail: Vec::new(),
        }
    }

    /// What is printed in place of the node's own text, if anything.
    #[inline(always)]
    pub fn of(&self, node: Node, kind: Kind) -> Option<Node> {
        let cx = self.cx;
        if let Some(replacement) = self.replacement(node)
            && !self.replacing.contains(&node)
        {
            return Some(replacement);
        }
        if kind == Kind::Extension
            && let Some(lowered) = cx.lowered(node)
        {
            return Some(lowered);
        }

        cx.known_forward_of(node, kind).filter(|_| cx.results.as_written.get(node).is_none())
    }

    #[inline(always)]
    fn replacement(&self, node: Node) -> Option<Node> {
        let rest = (!self.trail.is_empty()).then(|| self.evaluated.get(&node).copied()).flatten();
        rest.or_else(|| self.cx.generated.replaced.get(node))
    }

    /// Where the walk is now.
    #[inline]
    pub fn depth(&self) -> Depth {
        Depth(self.replacing.len())
    }

    /// Notes that the walk goes on into the node's substitute.
    #[inline]
    pub fn step_into(&mut self, node: Node) {
        if self.replacement(node).is_some() {
            self.replacing.push(node);
        }
    }

    /// Goes to the node whose own text is printed for this one. The walk must
    /// [`leave`](Self::leave).
    pub fn enter(&mut self, mut node: Node) -> (Node, Depth) {
        let depth = self.depth();
        while let Some(substitute) = self.of(node, self.cx.kind(node)) {
            self.step_into(node);
            node = substitute;
        }
        (node, depth)
    }

    /// Goes back to where the walk was.
    #[inline]
    pub fn leave(&mut self, depth: Depth) {
        self.replacing.truncate(depth.0);
    }

    /// The node whose own text is printed for this one.
    pub fn shown(&mut self, node: Node) -> Node {
        let (shown, depth) = self.enter(node);
        self.leave(depth);
        shown
    }

    /// Visits what is printed for `node`, and then what is printed below it if `visit` says so.
    pub fn walk(&mut self, node: Node, visit: &mut dyn FnMut(Node) -> bool) {
        let cx = self.cx;
        let (shown, depth) = self.enter(node);
        if visit(shown) {
            cx.children(shown).for_each(|child| self.walk(cx.converted(child), visit));
        }
        self.leave(depth);
    }

    /// What is evaluated so far.
    pub fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    /// Prints `rest` for the expression, until the statement that holds it is done.
    pub fn set_evaluated(&mut self, expression: Node, rest: Node) {
        let displaced = self.evaluated.insert(expression, rest);
        self.trail.push((expression, displaced));
    }

    /// Forgets what was evaluated since the mark, because a forward may print a child twice.
    pub fn forget_since(&mut self, mark: Mark) {
        for (expression, displaced) in self.trail.drain(mark.0..).rev() {
            match displaced {
                Some(displaced) => self.evaluated.insert(expression, displaced),
                None => self.evaluated.remove(&expression),
            };
        }
    }
}

impl Cx {
    /// The lowering of an extension's node, if it has one. It runs once, however often the node is
    /// printed.
    fn lowered(&self, node: Node) -> Option<Node> {
        let lowerings = &self.program.language.hooks.lowerings;
        let (rule, lower) = lowerings.get(&self.production(node).number())?;
        if let Some(&known) = self.generated.lowered.borrow().get(&node) {
            return Some(known);
        }

        let lowered = self.run_lowering(*rule, node, lower);
        self.generated.lowered.borrow_mut().insert(node, lowered);
        Some(lowered)
    }
}
