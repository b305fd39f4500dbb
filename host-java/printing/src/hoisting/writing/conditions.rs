//! Writes `&&`, `||` and `?:` with jumps, where an operand that they may skip has statements.
//!
//! A boolean variable would hide from javac what is definitely assigned when a condition is true,
//! and when it is false (JLS 16.1). A `break` out of a labelled block keeps both.

use super::expressions::Destination;
use crate::hoisting::operands::{Operands, may_skip_operands};
use crate::{Kind, Name, Node, Operator, ast};
use crate::{Printer, Room};

impl Printer<'_> {
    /// Whether preparing the condition is not enough, because it may skip a hoisted statement.
    pub(super) fn needs_jumps(&mut self, condition: Node) -> bool {
        let (shown, depth) = self.substitution.enter(condition);
        let needs_jumps = self.has_jumps(shown);
        self.substitution.leave(depth);
        needs_jumps
    }

    /// The same for a node that is printed.
    pub(super) fn has_jumps(&mut self, node: Node) -> bool {
        let cx = self.cx;
        let is_logical = may_skip_operands(cx, node)
            || cx.kind(node) == Kind::Parenthesized
            || (cx.kind(node) == Kind::Unary && cx.operator(node) == Operator::Not);
        if !is_logical || !self.plan().carriers.contains(&node) {
            return false;
        }

        let operands = self.substitution.operands(cx, node);
        operands[1..].iter().any(|&operand| self.carries(operand)) || self.needs_jumps(operands[0])
    }

    /// Writes statements that leave `label` if the condition is `when`, and else complete normally.
    /// The empty label is the innermost loop's.
    pub(super) fn jump_if(&mut self, condition: Node, when: bool, label: Name) {
        let (shown, depth) = self.substitution.enter(condition);
        if self.has_jumps(shown) {
            self.jump_by_operands(shown, when, label);
            return self.substitution.leave(depth);
        }
        self.substitution.leave(depth);

        let mark = self.substitution.mark();
        self.prepare(condition);
        self.go_to(condition);
        self.write(if when { "if (" } else { "if (!" });
        self.enclosed(condition, if when { Room::Any } else { Room::Operand });
        self.emit(")");
        self.write_break(label);
        self.substitution.forget_since(mark);
    }

    fn jump_by_operands(&mut self, node: Node, when: bool, label: Name) {
        let cx = self.cx;
        match self.substitution.operands(cx, node)[..] {
            [inner] => self.jump_if(inner, when == (cx.kind(node) == Kind::Parenthesized), label),
            // Either operand decides the jump.
            [left, right] if when == (cx.operator(node) == Operator::OrElse) => {
                self.jump_if(left, when, label);
                self.jump_if(right, when, label);
            }
            [left, right] => self.labelled_block("decided", |printer, decided| {
                printer.jump_if(left, !when, decided);
                printer.jump_if(right, when, label);
            }),
            [condition, then, otherwise] => self.branch(
                |printer, skip| printer.jump_if(condition, false, skip),
                |printer| printer.jump_if(then, when, label),
                |printer| printer.jump_if(otherwise, when, label),
            ),
            _ => unreachable!("a logical operator has one to three operands"),
        }
    }

    fn write_break(&mut self, label: Name) {
        self.write(&if label == Name::EMPTY { "break;".into() } else { format!("break {label};") });
    }

    fn labelled_block(&mut self, hint: &str, content: impl FnOnce(&mut Self, Name)) {
        let label = self.cx.fresh(hint);
        self.write_labels(&[label]);
        self.in_braces(|printer| content(printer, label));
    }

    /// Runs `then`, which completes normally, unless `test` jumps to its label; else `otherwise`.
    fn branch(
        &mut self,
        test: impl FnOnce(&mut Self, Name),
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        self.labelled_block("done", |printer, done| {
            printer.labelled_block("skip", |printer, skip| {
                test(printer, skip);
                then(printer);
                printer.write_break(done);
            });
            otherwise(printer);
        });
    }

    /// Gives a variable the value of a `?:`, an `&&` or an `||`.
    pub(super) fn assign_by_branches(&mut self, node: Node, name: Name) {
        let cx = self.cx;
        let destination = Destination::Variable(name);
        let [condition, then, otherwise] = self.substitution.operands(cx, node)[..] else {
            return self.branch(
                |printer, skip| printer.jump_by_operands(node, false, skip),
                |printer| printer.write(&format!("{name} = true;")),
                |printer| printer.write(&format!("{name} = false;")),
            );
        };

        if self.needs_jumps(condition) {
            return self.branch(
                |printer, skip| printer.jump_if(condition, false, skip),
                |printer| printer.deliver(then, destination, false),
                |printer| printer.deliver(otherwise, destination, false),
            );
        }

        self.prepare(condition);
        self.go_to(condition);
        self.write("if (");
        self.node(condition);
        self.emit(")");
        self.in_braces(|printer| printer.deliver(then, destination, true));
        self.write("else");
        self.in_braces(|printer| printer.deliver(otherwise, destination, true));
    }

    pub(super) fn if_with_jumps(&mut self, statement: Node, labels: &[Name]) {
        let cx = self.cx;
        let parts = ast::If(cx, statement);
        let test = |printer: &mut Self, skip| {
            printer.jump_if(cx.converted(parts.condition()), false, skip);
        };
        let skippable_then = |printer: &mut Self| {
            printer.labelled_block("skip", |printer, skip| {
                test(printer, skip);
                printer.write_node(parts.then());
            });
        };

        self.write_labels(labels);
        match parts.otherwise() {
            None => skippable_then(self),
            // A `break` after this branch would be unreachable.
            Some(otherwise) if !cx.completes_normally(parts.then()) => self.in_braces(|printer| {
                skippable_then(printer);
                printer.write_node(otherwise);
            }),
            Some(otherwise) => self.branch(
                test,
                |printer| printer.write_node(parts.then()),
                |printer| printer.write_node(otherwise),
            ),
        }
    }

    /// An assertion's hoisted statements run only if assertions are enabled.
    pub(super) fn assertion(&mut self, statement: Node) {
        let cx = self.cx;
        let parts = ast::Assert(cx, statement);
        let enabled = cx.fresh("asserts");
        self.write(&format!("boolean {enabled} = false; assert {enabled} = true; if ({enabled})"));

        self.labelled_block("holds", |printer, holds| {
            printer.jump_if(cx.converted(parts.condition()), true, holds);
            let detail = parts.detail().map(|detail| cx.converted(detail));
            detail.into_iter().for_each(|detail| _ = printer.prepare(detail));

            printer.write("assert false");
            if let Some(detail) = detail {
                printer.write(":");
                printer.write_node(detail);
            }
            printer.emit(";");
        });
    }
}
