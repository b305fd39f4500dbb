//! Writes the statements that sequences are hoisted out of.
//!
//! This file has the statements and declarations. Each first [prepares](Printer::prepare) its
//! expressions, which writes their hoisted statements, and then prints what is left of them.

mod conditions;
mod constructors;
mod expressions;
mod loops;

use super::{Home, Plan, Variable, sequences};
use crate::Printer;
use crate::hoisting::operands::Operands;
use crate::{Flags, Kind, Name, Node, ast};
use expressions::Destination;

impl<'a> Printer<'a> {
    fn plan(&self) -> &'a Plan {
        self.hoisting.expect("only a file with a plan has sequences")
    }

    /// Prints a node that needs room for statements or variables. Returns false for any other.
    pub(crate) fn print_with_room(&mut self, node: Node) -> bool {
        let cx = self.cx;
        let Some(&home) = self.plan().homes.get(&node) else { return false };
        let mark = self.substitution.mark();
        self.go_to(node);

        match home {
            Home::Constructor(constructor) => {
                self.relay_constructor(constructor, node);
                self.as_it_is(node);
            }
            Home::Among if cx.kind(node) == Kind::Field => self.field(node),
            Home::Among => self.statement_with_labels(node, false),
            Home::Alone => self.in_braces(|printer| printer.statement_with_labels(node, true)),
        }

        self.substitution.forget_since(mark);
        if !cx.is_generated(node) {
            self.skip_to(cx.span(node).end);
        }
        true
    }

    /// Moves to the line of the user's text for the node.
    fn go_to(&mut self, node: Node) {
        self.skip_to(self.cx.span(node).start);
    }

    /// Writes generated text, a space apart from what precedes it.
    fn write(&mut self, text: &str) {
        self.separate();
        self.emit(text);
    }

    /// Prints a node on the line of its text, a space apart from what precedes it.
    fn write_node(&mut self, node: Node) {
        self.go_to(node);
        self.separate();
        self.node(node);
    }

    fn separate(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with('(') {
            self.space();
        }
    }

    fn in_braces(&mut self, content: impl FnOnce(&mut Self)) {
        self.write("{");
        content(self);
        self.write("}");
    }

    /// Prints the node's own text around what is left of its children.
    fn as_it_is(&mut self, node: Node) {
        self.go_to(node);
        self.separate();
        self.spliced(node, self.cx.kind(node), self.cx.evaluator.span(node));
    }

    /// Whether what is printed for the node holds a sequence that is hoisted.
    fn carries(&mut self, node: Node) -> bool {
        let shown = self.substitution.shown(node);
        self.plan().carriers.contains(&shown)
    }

    /// Writes `Type name`, as code at `place` spells the type.
    fn write_variable(&mut self, variable: Variable, place: Node) {
        self.separate();
        self.allow_raw_type(self.cx.erased(variable.ty), place);
        let ty = self.spell(self.cx.erased(variable.ty), place);
        self.write(&format!("{ty} {}", variable.name));
    }

    /// Declares the variables of the sequences that are inlined in `declarer`.
    fn declare_variables(&mut self, declarer: Node) {
        for &variable in self.plan().variables.get(&declarer).into_iter().flatten() {
            self.write_variable(variable, declarer);
            self.emit(";");
        }
    }

    fn write_labels(&mut self, labels: &[Name]) {
        labels.iter().for_each(|label| self.write(&format!("{label}:")));
    }

    /// The labels wait until the hoisted statements are written, since a loop's must stand right
    /// before it. `is_alone` says that the statement has braces to itself.
    fn statement_with_labels(&mut self, outermost: Node, is_alone: bool) {
        let cx = self.cx;
        let depth = self.substitution.depth();
        let mut labels = Vec::new();
        let mut statement = outermost;
        while cx.kind(statement) == Kind::Labeled {
            labels.push(ast::Labeled(cx, statement).label());
            statement = self.substitution.enter(ast::Labeled(cx, statement).body()).0;
        }

        self.declare_variables(outermost);
        self.statement(statement, &labels, is_alone);
        self.substitution.leave(depth);
    }

    fn statement(&mut self, statement: Node, labels: &[Name], is_alone: bool) {
        let cx = self.cx;
        let kind = cx.kind(statement);
        let destination = match kind {
            Kind::ExpressionStatement => Some(Destination::Nothing),
            Kind::Return => Some(Destination::Return),
            Kind::Yield => Some(Destination::Yield),
            _ => None,
        };
        // No jump can name the label of one of these.
        if let Some((destination, value)) = destination.zip(cx.child(statement, 0)) {
            return self.deliver(cx.converted(value), destination, is_alone);
        }

        let first_operand = self.substitution.operands(cx, statement).first().copied();
        match (kind, first_operand) {
            _ if !self.plan().carriers.contains(&statement) => {}
            (Kind::Local, _) => return self.local(statement),
            (Kind::While | Kind::Do | Kind::For, _) => return self.repetition(statement, labels),
            (Kind::Assert, _) => return self.assertion(statement),
            (Kind::Try, _) => return self.try_with_resources(statement, labels),
            (Kind::If, Some(condition)) if self.needs_jumps(condition) => {
                return self.if_with_jumps(statement, labels);
            }
            (_, operand) => operand.into_iter().for_each(|operand| _ = self.prepare(operand)),
        }

        self.write_labels(labels);
        self.as_it_is(statement);
    }

    /// Declares each variable by itself, so that statements can stand between them.
    fn local(&mut self, local: Node) {
        let cx = self.cx;
        for written in ast::Local(cx, local).declarators() {
            let declarator = self.substitution.shown(written);
            let value = ast::Declarator(cx, declarator).value().map(|value| cx.converted(value));
            let name = cx.name(declarator);

            match value.filter(|&value| self.carries(value)) {
                Some(value) if self.is_declared_first(declarator, value) => {
                    self.write_blank(local, declarator);
                    self.deliver(value, Destination::Variable(name), false);
                }
                value => {
                    value.into_iter().for_each(|value| _ = self.prepare(value));
                    self.write_declaration(local, written);
                }
            }
        }
    }

    /// A variable comes before its hoisted statements if they mention it, or if their braces can
    /// then end by assigning it.
    fn is_declared_first(&mut self, declarator: Node, value: Node) -> bool {
        let cx = self.cx;
        let shown = self.substitution.shown(value);
        let has_braces = cx.kind(shown) == Kind::Sequence && sequences::needs_braces(cx, shown);
        let is_unnamed = cx.name(declarator) == Name::UNDERSCORE && cx.level() >= 9;

        (has_braces && !cx.is_inferred(declarator) && !is_unnamed)
            || self.plan().updates.may_assign(cx.name(declarator), cx.span(value))
    }

    fn write_modifiers_and_type(&mut self, declaration: Node) {
        let declaration = ast::Local(self.cx, declaration);
        declaration.modifiers().into_iter().for_each(|modifiers| self.write_node(modifiers));
        self.write_node(declaration.ty());
    }

    fn write_declaration(&mut self, declaration: Node, declarator: Node) {
        self.write_modifiers_and_type(declaration);
        self.write_node(declarator);
        self.emit(";");
    }

    /// Declares a variable without its initial value.
    fn write_blank(&mut self, declaration: Node, declarator: Node) {
        let declarator = ast::Declarator(self.cx, declarator);
        self.write_modifiers_and_type(declaration);
        self.write_node(declarator.identifier());
        self.emit(&"[]".repeat(declarator.brackets() as usize));
        self.emit(";");
    }

    /// A field gets its value in an initializer block, which runs just when the value would have.
    fn field(&mut self, field: Node) {
        let cx = self.cx;
        for declarator in ast::Field(cx, field).declarators() {
            let value = ast::Declarator(cx, declarator).value();
            let Some(value) = value.filter(|_| self.plan().carriers.contains(&declarator)) else {
                self.write_declaration(field, declarator);
                continue;
            };

            self.write_blank(field, declarator);
            if cx.flags(field).has(Flags::STATIC) {
                self.write("static");
            }

            let name = cx.name(declarator);
            let hides_field = |node| cx.kind(node) == Kind::Identifier && cx.name(node) == name;
            let may_be_hidden = cx.descendants(value).any(hides_field);
            let value = cx.converted(value);
            self.in_braces(|printer| {
                printer.declare_variables(declarator);
                if may_be_hidden {
                    printer.deliver_prepared(value, Destination::Variable(name));
                } else {
                    printer.deliver(value, Destination::Variable(name), true);
                }
            });
        }
    }

    /// Each resource gets a `try` of its own, so that the statements before it can fail as its
    /// value could (JLS 14.20.3).
    fn try_with_resources(&mut self, statement: Node, labels: &[Name]) {
        let cx = self.cx;
        let parts = ast::Try(cx, statement);
        let catches = cx.child(statement, 1).filter(|&list| cx.children(list).next().is_some());
        let has_handlers = catches.is_some() || parts.finally().is_some();
        let resources: Vec<Node> = parts.resources().collect();

        self.write_labels(labels);
        self.write(if has_handlers { "try {" } else { "{" });
        for (index, &resource) in resources.iter().enumerate() {
            if index > 0 {
                self.write("{");
            }
            if cx.kind(resource) == Kind::Local {
                let declarators = ast::Local(cx, resource).declarators();
                let values = declarators.filter_map(|one| ast::Declarator(cx, one).value());
                values.for_each(|value| _ = self.prepare(cx.converted(value)));
            }

            self.write("try (");
            self.write_node(resource);
            self.emit(")");
        }
        self.write_node(parts.body());
        resources.iter().for_each(|_| self.write("}"));

        catches.into_iter().flat_map(|list| cx.children(list)).for_each(|one| self.write_node(one));
        if let Some(finally) = parts.finally() {
            self.write("finally");
            self.write_node(finally);
        }
    }
}
