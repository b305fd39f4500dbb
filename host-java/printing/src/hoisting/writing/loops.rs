//! Writes the loops whose conditions or steps have hoisted statements, which move into the body.

use super::expressions::Destination;
use crate::Printer;
use crate::{Constant, Kind, Name, Node, ast};

impl Printer<'_> {
    pub(super) fn repetition(&mut self, statement: Node, labels: &[Name]) {
        let cx = self.cx;
        match cx.kind(statement) {
            Kind::While => {
                let parts = ast::While(cx, statement);
                self.write_labels(labels);
                self.write("while (true)");
                self.in_braces(|printer| {
                    printer.leave_unless(Some(parts.condition()));
                    printer.write_node(parts.body());
                });
            }
            Kind::Do => self.do_loop(statement, labels),
            _ => self.in_braces(|printer| printer.for_loop(statement, labels)),
        }
    }

    /// Leaves the loop if its condition is false. A loop that never ends must not get a `break`.
    fn leave_unless(&mut self, condition: Option<Node>) {
        let cx = self.cx;
        let condition = condition.map(|condition| cx.converted(condition));
        let is_true = |condition| matches!(cx.constant(condition), Some(Constant::Boolean(true)));
        if let Some(condition) = condition.filter(|&condition| !is_true(condition)) {
            self.jump_if(condition, false, Name::EMPTY);
        }
    }

    /// Writes a loop's body and then `after`, which a `continue` reaches too.
    fn body_then(&mut self, statement: Node, body: Node, after: impl FnOnce(&mut Self)) {
        let label = self.plan().turned_loops[&statement];
        self.in_braces(|printer| {
            printer.write_labels(label.as_slice());
            printer.write_node(body);
            if label.is_some() || printer.cx.completes_normally(body) {
                after(printer);
            }
        });
    }

    fn do_loop(&mut self, statement: Node, labels: &[Name]) {
        let parts = ast::Do(self.cx, statement);
        self.write_labels(labels);
        self.write("while (true)");
        self.body_then(statement, parts.body(), |printer| {
            printer.leave_unless(Some(parts.condition()));
        });
    }

    fn for_loop(&mut self, statement: Node, labels: &[Name]) {
        let cx = self.cx;
        let parts = ast::For(cx, statement);
        parts.start().into_iter().for_each(|start| self.write_header_statements(start));

        let condition = parts.condition();
        let hoisted_step = parts.step().filter(|&step| self.carries(step));
        let condition_carries = condition.is_some_and(|value| self.carries(cx.converted(value)));

        self.write_labels(labels);
        match hoisted_step {
            // The step may need what the body assigns, which javac sees only if it comes later.
            Some(step) if self.plan().turned_loops.contains_key(&statement) => {
                self.write("for (;;)");
                self.in_braces(|printer| {
                    printer.leave_unless(condition);
                    printer.body_then(statement, parts.body(), |printer| {
                        printer.write_header_statements(step);
                    });
                });
            }
            // Before the body, the step stays on its lines.
            Some(step) => {
                let again = cx.fresh("again");
                self.write(&format!("for (boolean {again} = false; ; {again} = true)"));
                self.in_braces(|printer| {
                    printer.write(&format!("if ({again})"));
                    printer.in_braces(|printer| printer.write_header_statements(step));
                    printer.leave_unless(condition);
                    printer.write_node(parts.body());
                });
            }
            None if condition_carries => {
                self.write("for (; ;");
                parts.step().into_iter().for_each(|step| self.write_early(step));
                self.emit(")");
                self.in_braces(|printer| {
                    printer.leave_unless(condition);
                    printer.write_node(parts.body());
                });
            }
            None => {
                self.write("for (;");
                condition.into_iter().for_each(|value| self.write_node(cx.converted(value)));
                self.emit(";");
                parts.step().into_iter().for_each(|step| self.write_node(step));
                self.emit(")");
                self.write_node(parts.body());
            }
        }
    }

    /// Prints a node on the present line, and leaves the text before it still to be printed.
    fn write_early(&mut self, node: Node) {
        let cursor = std::mem::replace(&mut self.cursor, u32::MAX);
        self.write_node(node);
        self.cursor = cursor;
    }

    /// Writes the start or the step of a `for` as statements.
    fn write_header_statements(&mut self, node: Node) {
        let cx = self.cx;
        let (shown, depth) = self.substitution.enter(node);
        match cx.kind(shown) {
            Kind::Local => self.local(shown),
            Kind::ExpressionStatement => {
                let value = cx.converted(ast::ExpressionStatement(cx, shown).value());
                self.deliver(value, Destination::Nothing, false);
            }
            _ => cx.children(shown).for_each(|item| self.write_header_statements(item)),
        }
        self.substitution.leave(depth);
    }
}
