//! Unreachable statements, and where jumps go (JLS 14.7, 14.15, 14.16, 14.22).

use super::truth;
use crate::{Cx, Head, Kind, Message, Name, Node, ast, diagnostics};

struct Reachability<'a> {
    cx: &'a Cx,
    is_reporting: bool,
    root: Node,
    /// Whether the root is the target of a `break`.
    is_left: bool,
    /// The loops, switches and labelled statements around the current one.
    targets: Vec<Node>,
    /// Reachable jumps that have not arrived yet: each target, and whether the jump is a `break`.
    pending: Vec<(Node, bool)>,
}

/// Reports unreachable statements and stray jumps in a body, and returns whether it can complete
/// normally.
pub(super) fn check(cx: &Cx, body: Node) -> bool {
    Reachability::new(cx, body, true).statement(cx.effective(body))
}

impl Cx {
    /// Whether a statement can complete normally (JLS 14.22).
    pub fn completes_normally(&self, statement: Node) -> bool {
        Reachability::new(self, statement, false).child(statement)
    }

    pub(crate) fn is_left_by_break(&self, statement: Node) -> bool {
        let mut walk = Reachability::new(self, statement, false);
        walk.statement(statement);
        walk.is_left
    }

    /// The loop, switch or labelled statement that a `break` leaves, or the loop that a `continue`
    /// repeats. It is known once the enclosing class is checked, and is a node of a forward if an
    /// extension wrote that statement.
    pub fn jump_target(&self, jump: Node) -> Option<Node> {
        self.results.jump_targets.get(jump)
    }
}

impl<'a> Reachability<'a> {
    fn new(cx: &'a Cx, root: Node, is_reporting: bool) -> Self {
        Reachability {
            cx,
            is_reporting,
            root,
            is_left: false,
            targets: Vec::new(),
            pending: Vec::new(),
        }
    }

    /// Forwards are computed here if need be, since an extension may ask before the statement is
    /// checked.
    fn follow(&self, mut node: Node) -> Node {
        let forward_of = |node| match self.cx.kind(node) {
            Kind::Extension | Kind::Switch | Kind::Labeled => self.cx.forward(node),
            Kind::Break | Kind::Continue => self.cx.known_forward(node),
            _ => None,
        };
        while let Some(forward) = forward_of(node) {
            node = forward;
        }
        node
    }

    fn error(&self, node: Node, message: Message) {
        if self.is_reporting {
            self.cx.report(Head(node), message);
        }
    }

    fn child(&mut self, child: impl Into<Option<Node>>) -> bool {
        child.into().is_none_or(|child| self.statement(self.follow(child)))
    }

    /// Returns whether the statement, taken to be reachable, can complete normally.
    fn statement(&mut self, node: Node) -> bool {
        let cx = self.cx;
        match cx.kind(node) {
            Kind::Block | Kind::Sequence | Kind::SwitchBlock => self.sequence(node),
            Kind::Labeled => self.labeled(node),
            Kind::If => {
                self.child(ast::If(cx, node).then()) | self.child(ast::If(cx, node).otherwise())
            }
            Kind::While => self.repetition(
                node,
                Some(ast::While(cx, node).condition()),
                ast::While(cx, node).body(),
            ),
            Kind::For => {
                self.repetition(node, ast::For(cx, node).condition(), ast::For(cx, node).body())
            }
            Kind::ForEach => {
                self.within(node, ast::ForEach(cx, node).body());
                true
            }
            Kind::Do => {
                let (completes, broken, continued) = self.within(node, ast::Do(cx, node).body());
                broken
                    || ((completes || continued)
                        && truth(cx, ast::Do(cx, node).condition()) != Some(true))
            }
            Kind::Switch => {
                let (completes, broken, _) = self.within(node, ast::Switch(cx, node).block());
                let has_default = ast::Switch(cx, node)
                    .items()
                    .any(|item| cx.kind(item) == Kind::Case && cx.is_default_label(item));
                completes || broken || !(has_default || cx.must_be_exhaustive(node))
            }
            Kind::SwitchExpression if node == self.root => {
                self.sequence(ast::Switch(cx, node).block())
            }
            Kind::Break | Kind::Continue => self.jump(node),
            Kind::Return | Kind::Throw | Kind::Yield => false,
            Kind::Synchronized => self.child(ast::Synchronized(cx, node).body()),
            Kind::Try => {
                let statement = ast::Try(cx, node);
                let before = self.pending.len();
                let bodies = statement.catches().map(|clause| ast::Catch(cx, clause).body());
                let completes = bodies.fold(self.child(statement.body()), |completes, body| {
                    completes | self.child(body)
                });
                let inside = self.pending.len();
                let finishes = self.child(statement.finally());
                if !finishes {
                    self.pending.drain(before..inside);
                }
                completes && finishes
            }
            _ => true,
        }
    }

    /// The statement after an arrow does not fall through, but ends the block.
    fn sequence(&mut self, node: Node) -> bool {
        let cx = self.cx;
        let mut reachable = true;
        let mut reported = false;
        let mut follows_arrow = false;
        let mut ends = false;
        let mut last = None;
        let must_yield = cx.kind(node) == Kind::SwitchBlock
            && cx.parent_of_kind(node, Kind::SwitchExpression).is_some();

        for item in cx.children(node) {
            last = Some(item);
            if cx.kind(item) == Kind::Case {
                (reachable, reported, follows_arrow) =
                    (true, false, ast::Case(cx, item).has_arrow());
                continue;
            }

            if !reachable && self.drops(item) {
                continue;
            }
            if !reachable && !std::mem::replace(&mut reported, true) {
                self.error(item, diagnostics::unreachable_statement());
            }

            reachable &= self.child(item);
            if follows_arrow && std::mem::take(&mut reachable) {
                ends = true;
                if must_yield {
                    self.error(item, diagnostics::rule_without_value());
                }
            }
        }

        if let Some(last) = last.filter(|_| must_yield && reachable) {
            self.error(last, diagnostics::switch_without_value());
        }

        reachable || ends
    }

    /// Leaves an unreachable statement out of the translation, if it is a template's own. That the
    /// user's code before it never ends is no mistake.
    #[cold]
    fn drops(&self, item: Node) -> bool {
        let cx = self.cx;
        let is_statement = |node| cx.production(node).sort == crate::sort::STATEMENT;
        let is_users = |node| !cx.is_generated(node) && is_statement(node);
        let is_droppable = is_statement(item) && !cx.descendants(item).any(is_users);
        if is_droppable && self.is_reporting {
            cx.replace(item, cx.grow_one(item, Kind::List.production(), 0, []));
        }
        is_droppable
    }

    /// Walks the body of a jump target. Returns whether it completes, is left by a `break`, and is
    /// continued.
    fn within(&mut self, node: Node, body: Node) -> (bool, bool, bool) {
        let before = self.pending.len();
        self.targets.push(node);
        let completes = self.child(body);
        self.targets.pop();

        let arrived = self.pending.extract_if(before.., |(target, _)| *target == node);
        let (broken, continued) = arrived
            .fold((false, false), |(broken, continued), (_, is_break)| {
                (broken || is_break, continued || !is_break)
            });
        self.is_left |= broken && node == self.root;
        (completes, broken, continued)
    }

    fn repetition(&mut self, node: Node, condition: Option<Node>, body: Node) -> bool {
        let truth = condition.map_or(Some(true), |condition| truth(self.cx, condition));
        if truth == Some(false) {
            self.error(body, diagnostics::unreachable_loop_body());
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
        let statement = ast::Labeled(self.cx, node);
        if self.with_label(statement.label()).is_some() {
            self.error(node, diagnostics::duplicate_label(statement.label()));
        }

        let (completes, broken, _) = self.within(node, statement.body());
        completes || broken
    }

    fn jump(&mut self, node: Node) -> bool {
        let cx = self.cx;
        let label = ast::Break(self.cx, node).label();
        let is_break = cx.kind(node) == Kind::Break;
        let accepts = |&target: &Node| {
            cx.kind(target).is_loop() || (is_break && cx.kind(target) == Kind::Switch)
        };
        let target = match self.with_label(label) {
            _ if label == Name::EMPTY => {
                self.targets.iter().rev().copied().find(accepts).ok_or_else(|| match is_break {
                    true => diagnostics::break_without_target(),
                    false => diagnostics::continue_without_target(),
                })
            }
            None => Err(diagnostics::unknown_label(label)),
            Some(target) if is_break => Ok(target),
            Some(target) => Some(self.follow(ast::Labeled(cx, target).body()))
                .filter(accepts)
                .ok_or_else(|| diagnostics::continue_at_other_statement(label)),
        };

        let is_in_expression =
            matches!(cx.kind(self.root), Kind::Sequence | Kind::SwitchExpression);
        match target {
            Ok(target) => {
                self.pending.push((target, is_break));
                cx.results.jump_targets.set(cx, node, target);
                return false;
            }
            Err(_)
                if is_in_expression
                    && (label == Name::EMPTY || self.with_label(label).is_none()) =>
            {
                let word = if is_break { "break" } else { "continue" };
                self.error(node, diagnostics::jump_out_of_expression(word));
            }
            Err(message) => self.error(node, message),
        }
        // A stray jump is reported; letting it pass spares the next statement an error.
        self.is_reporting && cx.kind(self.root) != Kind::SwitchExpression
    }
}
