//! Takes the hoisted statements out of an expression, and with them all that must run first.

use crate::Printer;
use crate::hoisting::operands::{Operands, extent, may_skip_operands, may_wait, meaning};
use crate::hoisting::{Variable, sequences};
use crate::{Kind, Name, Node, Span, Template, Type, ast};
use ablej_semantics::typing::conversion::operand_type;

static VARIABLE: Template = Template::expression("$name:name");
static NULL: Template = Template::expression("null");
static UPDATE: Template = Template::expression("$target = $old $op:operator $value");
static NARROWING_UPDATE: Template =
    Template::expression("$target = ($Type) ($old $op:operator $value)");

/// What a statement does with a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Destination {
    Nothing,
    Variable(Name),
    Return,
    Yield,
}

impl Printer<'_> {
    /// Writes statements that evaluate the expression and pass its value on. `is_alone` says that
    /// they have braces to themselves.
    pub(super) fn deliver(&mut self, expression: Node, destination: Destination, is_alone: bool) {
        let cx = self.cx;
        let (shown, depth) = self.substitution.enter(expression);
        let is_discarded = destination == Destination::Nothing;
        match cx.kind(shown) {
            Kind::Sequence if is_discarded || !sequences::needs_own_type(cx, shown) => {
                self.deliver_sequence(shown, destination, is_alone);
                self.substitution.leave(depth);
            }
            Kind::Parenthesized if is_discarded => {
                let inner = cx.converted(ast::Parenthesized(cx, shown).inner());
                self.deliver(inner, destination, is_alone);
                self.substitution.leave(depth);
            }
            _ => {
                self.substitution.leave(depth);
                self.deliver_prepared(expression, destination);
            }
        }
    }

    fn deliver_sequence(&mut self, sequence: Node, destination: Destination, is_alone: bool) {
        let needs_braces = !is_alone && sequences::needs_braces(self.cx, sequence);
        if needs_braces {
            self.write("{");
        }
        if let Some(value) = self.write_statements(sequence) {
            self.deliver(value, destination, false);
        }
        if needs_braces {
            // A moved sequence is the user's own block, so the brace belongs on its last line.
            if ast::Sequence(self.cx, sequence).is_moved() {
                self.skip_to(self.cx.span(sequence).end);
            }
            self.write("}");
        }
    }

    /// Writes a sequence's statements, and returns its value.
    fn write_statements(&mut self, sequence: Node) -> Option<Node> {
        let (statements, value) = sequences::parts(self.cx, sequence);
        statements.into_iter().for_each(|statement| self.write_node(statement));
        self.declare_variables(sequence);
        value
    }

    /// Like [`Self::deliver`], but the last statement stands outside any sequence's braces.
    pub(super) fn deliver_prepared(&mut self, expression: Node, destination: Destination) {
        let cx = self.cx;
        let mark = self.substitution.mark();
        let is_held = self.prepare(expression);
        let kind = cx.kind(self.substitution.shown(expression));
        let ty = || meaning(cx, expression).ty;
        self.go_to(expression);

        match destination {
            Destination::Nothing if sequences::is_statement_expression(kind) => {}
            Destination::Nothing if is_held || self.may_wait(expression, Span::default()) => {
                return self.substitution.forget_since(mark);
            }
            // Only a declaration lets Java evaluate any expression for its effects.
            Destination::Nothing => {
                let ty = if ty().is_primitive() { ty() } else { cx.object_type() };
                self.write_variable(Variable { ty, name: cx.fresh("unused") }, expression);
                self.write("=");
            }
            Destination::Variable(name) if kind == Kind::ArrayInitializer => {
                let ty = self.spell(cx.erased(ty()), expression);
                self.write(&format!("{name} = new {ty}"));
            }
            Destination::Variable(name) => self.write(&format!("{name} =")),
            Destination::Return => self.write("return"),
            Destination::Yield => self.write("yield"),
        }

        self.separate();
        let start = self.out.len();
        self.node(expression);
        if destination == Destination::Yield {
            self.protect_yielded(start);
        }
        self.emit(";");
        self.substitution.forget_since(mark);
    }

    fn may_wait(&mut self, operand: Node, later: Span) -> bool {
        let updates = &self.plan().updates;
        may_wait(self.cx, &mut self.substitution, updates, operand, later)
    }

    /// Writes the statements that are hoisted out of an expression. From then on, printing it gives
    /// what is left to evaluate. Returns whether that is only a variable of the printer's own.
    pub(super) fn prepare(&mut self, expression: Node) -> bool {
        let cx = self.cx;
        let (shown, depth) = self.substitution.enter(expression);
        let is_held = match cx.kind(shown) {
            _ if !self.plan().carriers.contains(&shown) => false,
            Kind::Sequence => self.prepare_sequence(expression, shown),
            _ if may_skip_operands(cx, shown) && self.has_jumps(shown) => {
                let name = self.declare_holder(cx.nameable(meaning(cx, shown).ty, shown), shown);
                self.assign_by_branches(shown, name);
                self.stand_for(expression, name);
                true
            }
            _ => {
                self.prepare_operands(expression, shown);
                false
            }
        };

        self.substitution.leave(depth);
        is_held
    }

    fn prepare_sequence(&mut self, expression: Node, sequence: Node) -> bool {
        let cx = self.cx;
        let ty = cx.type_of(sequence);
        if !sequences::needs_braces(cx, sequence) {
            let Some(value) = self.write_statements(sequence) else { return false };
            let is_held = self.prepare(value);

            // A sequence that its own replacement holds is reached through a hole for it.
            let is_in_hole = cx.generated.replaced.get(sequence).is_some();
            self.substitution.set_evaluated(if is_in_hole { expression } else { sequence }, value);
            return is_held;
        }

        if ty == Type::NULL {
            self.deliver_sequence(sequence, Destination::Nothing, false);
            self.substitution.set_evaluated(expression, cx.expand(sequence, &NULL).build());
        } else {
            let name = self.declare_holder(cx.nameable(ty, sequence), sequence);
            self.deliver_sequence(sequence, Destination::Variable(name), false);
            self.stand_for(expression, name);
        }
        true
    }

    fn declare_holder(&mut self, ty: Type, place: Node) -> Name {
        let name = self.cx.fresh("value");
        self.write_variable(Variable { ty, name }, place);
        self.emit(";");
        name
    }

    fn stand_for(&mut self, expression: Node, name: Name) {
        let variable = self.cx.expand(self.cx.origin(expression), &VARIABLE).with("name", name);
        self.substitution.set_evaluated(expression, variable.build());
    }

    /// Evaluates, in order, all operands before the last that has hoisted statements.
    fn prepare_operands(&mut self, expression: Node, operation: Node) {
        let cx = self.cx;
        let operands = self.substitution.operands(cx, operation);
        let Some(last) = operands.iter().rposition(|&operand| self.carries(operand)) else {
            return;
        };
        let later = extent(cx, &operands);

        for &operand in &operands[..last] {
            let mark = self.substitution.mark();
            if !self.prepare(operand) && !self.may_wait(operand, later) {
                let name = self.hold(operand, operation);
                self.substitution.forget_since(mark);
                self.stand_for(operand, name);
            }
        }

        if cx.kind(operation) == Kind::CompoundAssign && last == operands.len() - 1 {
            self.prepare_update(expression, operation, operands[last]);
        } else {
            self.prepare(operands[last]);
        }
    }

    /// Writes a variable that holds the operand's value, as the operation takes it.
    fn hold(&mut self, operand: Node, operation: Node) -> Name {
        let cx = self.cx;
        let ty = meaning(cx, operand).ty;
        let unboxes = matches!(cx.kind(operation), Kind::Binary | Kind::CompoundAssign)
            && !cx.operator(operation).is_equality()
            && operand_type(cx, meaning(cx, operation).ty).is_primitive();
        let ty = cx.nameable(if unboxes { operand_type(cx, ty) } else { ty }, operand);
        let name = cx.fresh("value");

        self.go_to(operand);
        self.write_variable(Variable { ty, name }, operand);
        self.write("=");
        self.write_node(operand);
        self.emit(";");
        name
    }

    /// `x op= y` reads `x` before it evaluates `y` (JLS 15.26.2).
    fn prepare_update(&mut self, expression: Node, update: Node, value: Node) {
        let cx = self.cx;
        let target = ast::Update(cx, update).target();
        if self.may_wait(target, cx.span(value)) {
            self.prepare(value);
            return;
        }

        let old = self.hold(target, update);
        self.prepare(value);

        let ty = meaning(cx, target).ty;
        let operator = cx.operator(update);
        let result = cx.binary_result(operator, ty, operand_type(cx, meaning(cx, value).ty));
        let narrows = ty.is_primitive() && result != Some(ty);
        let assignment = cx
            .expand(cx.origin(update), if narrows { &NARROWING_UPDATE } else { &UPDATE })
            .with("target", target)
            .with("Type", ty)
            .with("old", old)
            .with("op", operator)
            .with("value", value);
        self.substitution.set_evaluated(expression, assignment.build());
    }
}
