//! Unreachable statements, and where jumps go (JLS 14.7, 14.14, 14.15, 14.20).

use crate::report::Head;
use crate::{Cx, Kind, Name, Node};

struct Reachability<'a> {
    cx: &'a Cx,
    is_reporting: bool,
    is_in_expression: bool,
    /// The loops, switches and labelled statements around the current one.
    targets: Vec<Node>,
    /// Reachable jumps that have not arrived yet: each target, and whether the jump is a `break`.
    pending: Vec<(Node, bool)>,
}

impl Cx {
    /// Reports unreachable statements and stray jumps in a body, and returns whether it can complete normally.
    pub(super) fn check_reachability(&self, body: Node) -> bool {
        let is_in_expression = self.kind(body) == Kind::Sequence;
        Reachability { cx: self, is_reporting: true, is_in_expression, targets: Vec::new(), pending: Vec::new() }
            .statement(self.effective(body))
    }

    /// No jump leaves a sequence, and its value must be reached.
    pub(crate) fn check_sequence(&self, sequence: Node) {
        self.check_reachability(sequence);
    }

    /// Whether a statement can complete normally (JLS 14.20).
    pub fn completes_normally(&self, statement: Node) -> bool {
        let (targets, pending) = Default::default();
        let mut walk = Reachability { cx: self, is_reporting: false, is_in_expression: false, targets, pending };
        walk.statement(walk.follow(statement))
    }

    /// The loop, switch or labelled statement that a `break` leaves, or the loop that a `continue` repeats. It is
    /// known once the enclosing class is checked, and is a node of a forward if an extension wrote that statement.
    pub fn jump_target(&self, jump: Node) -> Option<Node> {
        self.generated.jump_targets.borrow().get(&jump).copied()
    }
}

impl Reachability<'_> {
    /// Forwards are computed here if need be, since an extension may ask before the statement is checked.
    fn follow(&self, mut node: Node) -> Node {
        while let Some(forward) = matches!(self.cx.kind(node), Kind::Extension | Kind::Switch | Kind::Labeled)
            .then(|| self.cx.forward(node))
            .flatten()
        {
            node = forward;
        }
        node
    }

    fn error(&self, node: Node, code: &'static str, message: impl Into<String>) {
        if self.is_reporting {
            self.cx.error(Head(node), code, message);
        }
    }

    fn child(&mut self, node: Node, slot: usize) -> bool {
        self.cx.child(node, slot).is_none_or(|child| self.statement(self.follow(child)))
    }

    /// Returns whether the statement, taken to be reachable, can complete normally.
    fn statement(&mut self, node: Node) -> bool {
        let cx = self.cx;
        match cx.kind(node) {
            Kind::Block | Kind::Sequence | Kind::SwitchBlock => self.sequence(node),
            Kind::Labeled => self.labeled(node),
            Kind::If => self.child(node, 1) | self.child(node, 2),
            Kind::While => self.repetition(node, cx.running(node, 0), 1),
            Kind::For => self.repetition(node, cx.running(node, 1), 3),
            Kind::Do => {
                let (completes, broken, continued) = self.within(node, 0);
                broken
                    || ((completes || continued)
                        && cx.running(node, 1).and_then(|condition| cx.truth(condition)) != Some(true))
            }
            Kind::Switch => {
                let (completes, broken, _) = self.within(node, 1);
                completes
                    || broken
                    || !cx.list(node, 1).any(|item| cx.kind(item) == Kind::Case && cx.child(item, 0).is_none())
            }
            Kind::Break | Kind::Continue => self.jump(node),
            Kind::Return | Kind::Throw => false,
            Kind::Synchronized => self.child(node, 1),
            Kind::Try => {
                let before = self.pending.len();
                let completes =
                    cx.list(node, 1).fold(self.child(node, 0), |completes, clause| completes | self.child(clause, 1));
                let inside = self.pending.len();
                let finishes = self.child(node, 2);
                if !finishes {
                    self.pending.drain(before..inside);
                }
                completes && finishes
            }
            _ => true,
        }
    }

    fn sequence(&mut self, node: Node) -> bool {
        let (mut reachable, mut reported) = (true, false);
        for item in self.cx.children(node) {
            if self.cx.kind(item) == Kind::Case {
                (reachable, reported) = (true, false);
                continue;
            }
            if !reachable && !std::mem::replace(&mut reported, true) {
                self.error(item, "unreachable", "this can never be reached");
            }
            reachable &= self.statement(self.follow(item));
        }
        reachable
    }

    /// Walks the body of a jump target. Returns whether it completes, is left by a `break`, and is continued.
    fn within(&mut self, node: Node, slot: usize) -> (bool, bool, bool) {
        let before = self.pending.len();
        self.targets.push(node);
        let completes = self.child(node, slot);
        self.targets.pop();
        let arrived: Vec<bool> =
            self.pending.extract_if(before.., |(target, _)| *target == node).map(|(_, is_break)| is_break).collect();
        (completes, arrived.contains(&true), arrived.contains(&false))
    }

    fn repetition(&mut self, node: Node, condition: Option<Node>, body: usize) -> bool {
        let truth = condition.map_or(Some(true), |condition| self.cx.truth(condition));
        if truth == Some(false) {
            self.error(
                self.cx.part(node, body),
                "unreachable",
                "this can never be reached, since the condition is false",
            );
        }
        self.within(node, body).1 || truth != Some(true)
    }

    fn with_label(&self, label: Name) -> Option<Node> {
        self.targets
            .iter()
            .rev()
            .copied()
            .find(|&target| self.cx.kind(target) == Kind::Labeled && self.cx.name(target) == label)
    }

    fn labeled(&mut self, node: Node) -> bool {
        if self.with_label(self.cx.name(node)).is_some() {
            self.error(node, "duplicate-label", format!("the label `{}` is already in use", self.cx.name(node)));
        }
        let (completes, broken, _) = self.within(node, 0);
        completes || broken
    }

    fn jump(&mut self, node: Node) -> bool {
        let (cx, label) = (self.cx, self.cx.name(node));
        let is_break = cx.kind(node) == Kind::Break;
        let accepts = |&target: &Node| cx.kind(target).is_loop() || (is_break && cx.kind(target) == Kind::Switch);
        let target = match self.with_label(label) {
            _ if label == Name::EMPTY => {
                self.targets.iter().rev().copied().find(accepts).ok_or_else(|| match is_break {
                    true => "`break` is outside any loop or `switch` that it could leave".to_owned(),
                    false => "`continue` is outside any loop that it could repeat".to_owned(),
                })
            }
            None => Err(format!("there is no label `{label}` that this could jump to")),
            Some(target) if is_break => Ok(target),
            Some(target) => Some(self.follow(cx.part(target, 0)))
                .filter(accepts)
                .ok_or_else(|| format!("`{label}` is not the label of a loop")),
        };
        match target {
            Ok(target) => {
                self.pending.push((target, is_break));
                cx.generated.jump_targets.borrow_mut().insert(node, target);
            }
            Err(_) if self.is_in_expression && (label == Name::EMPTY || self.with_label(label).is_none()) => {
                let word = if is_break { "break" } else { "continue" };
                self.error(node, "bad-jump", format!("`{word}` cannot jump out of the expression that it is in"));
            }
            Err(message) => self.error(node, "bad-jump", message),
        }
        // A stray jump is reported; letting it pass spares the next statement an error.
        self.is_reporting && !cx.generated.jump_targets.borrow().contains_key(&node)
    }
}
