//! Unreachable statements, and where jumps go (JLS 14.7, 14.15, 14.16, 14.22).

use super::truth;
use crate::{Cx, Head, Kind, Message, Name, Node, ast, diagnostics};

/// The walk over statements. Its methods return whether a statement can complete normally.
struct Reachability<'a> {
    cx: &'a Cx,
    /// Whether it reports errors, or only answers a question.
    is_reporting: bool,
    /// The statement, or the `switch` expression, that the walk started at.
    root: Node,
    /// Whether a reachable `break` leaves the root.
    is_left: bool,
    /// The loops, switches and labelled statements around the current one.
    targets: Vec<Node>,
    /// The reachable jumps whose targets have not ended yet: each target, and whether the jump is a
    /// `break`.
    pending: Vec<(Node, bool)>,
}

/// The ways in which the body of a loop, a `switch` or a labelled statement can end.
struct Endings {
    /// It can complete normally.
    completes: bool,
    /// A reachable `break` leaves the statement.
    is_broken: bool,
    /// A reachable `continue` repeats the loop.
    is_continued: bool,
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

    /// Whether a reachable `break` inside the statement leaves it.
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

    /// The Java statement that a node stands for. Forwards are computed here if need be, since an
    /// extension may ask before the statement is checked.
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

    /// Walks a statement that may be absent, and then completes.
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
            Kind::While => {
                let statement = ast::While(cx, node);
                self.repetition(node, Some(statement.condition()), statement.body())
            }
            Kind::For => {
                self.repetition(node, ast::For(cx, node).condition(), ast::For(cx, node).body())
            }
            Kind::ForEach => {
                self.within(node, ast::ForEach(cx, node).body());
                true
            }
            Kind::Do => {
                let statement = ast::Do(cx, node);
                let body = self.within(node, statement.body());
                let reaches_condition = body.completes || body.is_continued;
                body.is_broken
                    || (reaches_condition && truth(cx, statement.condition()) != Some(true))
            }
            Kind::Switch => {
                let block = self.within(node, ast::Switch(cx, node).block());
                let has_default = ast::Switch(cx, node)
                    .items()
                    .any(|item| cx.kind(item) == Kind::Case && cx.is_default_label(item));
                block.completes || block.is_broken || !(has_default || cx.must_be_exhaustive(node))
            }
            Kind::SwitchExpression if node == self.root => {
                self.sequence(ast::Switch(cx, node).block())
            }
            Kind::Break | Kind::Continue => self.jump(node),
            kind @ (Kind::Return | Kind::Yield) if cx.kind(self.root) == Kind::Sequence => {
                let word = if kind == Kind::Return { "return" } else { "yield" };
                self.error(node, diagnostics::jump_out_of_expression(word));
                true
            }
            Kind::Return | Kind::Throw | Kind::Yield => false,
            Kind::Synchronized => self.child(ast::Synchronized(cx, node).body()),
            Kind::Try => {
                let statement = ast::Try(cx, node);
                let before = self.pending.len();
                let bodies = statement.catches().map(|clause| ast::Catch(cx, clause).body());
                let mut completes = self.child(statement.body());
                for body in bodies {
                    completes |= self.child(body);
                }

                // A `finally` block that cannot complete stops every jump out of the `try`.
                let inside = self.pending.len();
                let finally_completes = self.child(statement.finally());
                if !finally_completes {
                    self.pending.drain(before..inside);
                }
                completes && finally_completes
            }
            _ => true,
        }
    }

    /// Walks the statements of a block or of a `switch`, and reports the first of each unreachable
    /// run. The statement after an arrow does not fall through, but leaves the `switch`.
    fn sequence(&mut self, node: Node) -> bool {
        let cx = self.cx;
        let mut is_reachable = true;
        let mut is_reported = false;
        let mut follows_arrow = false;
        let mut leaves_by_arrow = false;
        let mut last = None;
        let must_yield = cx.kind(node) == Kind::SwitchBlock
            && cx.parent_of_kind(node, Kind::SwitchExpression).is_some();

        for item in cx.children(node) {
            last = Some(item);
            if cx.kind(item) == Kind::Case {
                is_reachable = true;
                is_reported = false;
                follows_arrow = ast::Case(cx, item).has_arrow();
                continue;
            }

            if !is_reachable && self.drops(item) {
                continue;
            }
            if !is_reachable && !std::mem::replace(&mut is_reported, true) {
                self.error(item, diagnostics::unreachable_statement());
            }

            is_reachable &= self.child(item);
            if follows_arrow && std::mem::take(&mut is_reachable) {
                leaves_by_arrow = true;
                if must_yield {
                    self.error(item, diagnostics::rule_without_value());
                }
            }
        }

        if let Some(last) = last.filter(|_| must_yield && is_reachable) {
            self.error(last, diagnostics::switch_without_value());
        }

        is_reachable || leaves_by_arrow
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

    /// Walks the body of a jump target.
    fn within(&mut self, node: Node, body: Node) -> Endings {
        let before = self.pending.len();
        self.targets.push(node);
        let completes = self.child(body);
        self.targets.pop();

        let mut endings = Endings { completes, is_broken: false, is_continued: false };
        for (_, is_break) in self.pending.extract_if(before.., |(target, _)| *target == node) {
            endings.is_broken |= is_break;
            endings.is_continued |= !is_break;
        }
        self.is_left |= endings.is_broken && node == self.root;
        endings
    }

    /// Walks a `while` or a basic `for`. An endless one completes only by a `break`.
    fn repetition(&mut self, node: Node, condition: Option<Node>, body: Node) -> bool {
        let truth = condition.map_or(Some(true), |condition| truth(self.cx, condition));
        if truth == Some(false) {
            self.error(body, diagnostics::unreachable_loop_body());
        }

        self.within(node, body).is_broken || truth != Some(true)
    }

    /// The statement around the current one that has this label.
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

        let body = self.within(node, statement.body());
        body.completes || body.is_broken
    }

    /// Finds the target of a `break` or a `continue`, and reports a jump that has none.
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

        // A jump with an error counts as completing, so that the next statement is not called
        // unreachable.
        self.is_reporting && cx.kind(self.root) != Kind::SwitchExpression
    }
}
