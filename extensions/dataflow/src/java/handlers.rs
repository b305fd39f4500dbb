//! The paths through `try` (JLS 14.20).

use super::Action;
use super::builder::{Builder, Goal, Loose};
use ablej_host::{Node, ast};
use std::mem::{replace, take};

/// A `finally` block is built three times, so past this depth of them one copy serves, to keep the
/// graph linear.
const DEEPEST_COPIED_FINALLY: usize = 2;

impl Builder<'_> {
    pub fn try_statement(&mut self, node: Node) {
        match ast::Try(self.cx, node).finally() {
            Some(block) => self.followed_by(self.cx.effective(block), Self::statement, |builder| {
                builder.try_catch(node)
            }),
            None => self.try_catch(node),
        }
    }

    fn try_catch(&mut self, node: Node) {
        let statement = ast::Try(self.cx, node);
        let outer_thrown = take(&mut self.thrown);
        // Definite assignment takes it that a handler may run before any of the block has (JLS
        // 16.2.14).
        self.risky_step(Action::Junction, node);
        self.with_resources(&statement.resources().collect::<Vec<_>>(), statement.body());
        if let Some(clauses) = statement.catches().next().and_then(|first| self.cx.parent(first)) {
            self.catch_clauses(clauses);
        }

        let thrown = replace(&mut self.thrown, outer_thrown);
        self.thrown.add(thrown);
    }

    /// However the body is left, each resource that was opened is closed, which may throw.
    fn with_resources(&mut self, resources: &[Node], body: Node) {
        let Some((&first, others)) = resources.split_first() else { return self.part(body) };
        self.part(first);
        let close = |builder: &mut Self, resource| builder.risky_step(Action::Attempt, resource);
        self.followed_by(self.cx.effective(first), close, |builder| {
            builder.with_resources(others, body)
        });
    }

    /// Any exception may match any clause, or none.
    fn catch_clauses(&mut self, clauses: Node) {
        let cx = self.cx;
        let thrown = take(&mut self.thrown);
        let caught = self.aside(thrown, |builder| builder.risky_step(Action::Junction, clauses));
        for clause in cx.children(clauses).map(|clause| ast::Catch(cx, clause)) {
            let handled = self.aside(caught.clone(), |builder| {
                builder.bind(cx.effective(clause.parameter()));
                builder.part(clause.body());
            });
            self.here.add(handled);
        }
    }

    /// Builds some code, and then `run` of `block` on each way out of it.
    fn followed_by(&mut self, block: Node, run: fn(&mut Self, Node), code: impl FnOnce(&mut Self)) {
        let outer_thrown = take(&mut self.thrown);
        let outer_jumps = take(&mut self.jumps);
        code(self);

        let thrown = replace(&mut self.thrown, outer_thrown);
        let (goals, jumps): (Vec<Goal>, Vec<Loose>) =
            replace(&mut self.jumps, outer_jumps).into_iter().unzip();
        let mut jumped = Loose::default();
        jumps.into_iter().for_each(|ways| jumped.add(ways));

        let completed = take(&mut self.here);
        let [thrown, jumped, completed] = self.finally(block, run, [thrown, jumped, completed]);
        goals.into_iter().for_each(|goal| self.jumps.entry(goal).or_default().add(jumped.clone()));
        self.thrown.add(thrown);
        self.here = completed;
    }

    /// Leads each of the `ways` through a `finally` block or the closing of a resource, and returns
    /// them as they leave it. With a copy for each, what enters by an exception does not seem to go
    /// on normally.
    fn finally(&mut self, block: Node, run: fn(&mut Self, Node), ways: [Loose; 3]) -> [Loose; 3] {
        let copy = |builder: &mut Self, ways| {
            builder.aside(ways, |builder| {
                builder.finally_depth += 1;
                builder.step(Action::Junction, block);
                run(builder, block);
                builder.finally_depth -= 1;
                // One step at the end spares each goal an edge from every branch of the block.
                if builder.here.is_many() {
                    builder.step(Action::Junction, block);
                }
            })
        };

        if self.finally_depth < DEEPEST_COPIED_FINALLY {
            return ways.map(|way| if way.is_empty() { way } else { copy(self, way) });
        }

        let mut all = Loose::default();
        ways.iter().for_each(|way| all.add(way.clone()));
        let end = copy(self, all);
        ways.map(|way| if way.is_empty() { way } else { end.clone() })
    }
}
