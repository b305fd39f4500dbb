//! The walk over expressions, and the choice of each sequence's form.

use super::Planner;
use crate::hoisting::operands::{Operands, extent, may_skip_operands, may_wait, type_of_holder};
use crate::hoisting::{Home, Variable, sequences};
use crate::{Cx, Kind, Node, Span, Template, Type, ast, sort};

static SWITCH: Template = Template::expression("switch (0) { default -> $sequence; }");
/// A `switch` expression cannot stand as a step of a `for`, but an assignment can.
static SWITCH_AS_STATEMENT: Template =
    Template::expression("#done = switch (0) { default -> { $sequence; yield true; } }");
static UNCONVERTED: Template = Template::expression("$value");
static RETURNING_BODY: Template = Template::statement("{ return $value; }");
static VOID_BODY: Template = Template::statement("{ $value; }");

/// What it takes to run statements just before an expression.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    /// They can stand before its statement as that is.
    First,
    /// Earlier operands must be kept in variables, or conditions and loops written with jumps.
    Later,
    /// They cannot.
    Nowhere,
}

/// How an expression stands in its statement.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub reach: Reach,
    /// The node that declares the variables of inlined sequences, if any can.
    pub variables_at: Option<Node>,
    /// Where the statement's text starts; none if no code that can fail precedes the expression.
    pub preceded_from: Option<u32>,
    pub is_discarded: bool,
}

impl Place {
    pub const NOWHERE: Place = Place {
        reach: Reach::Nowhere,
        variables_at: None,
        preceded_from: None,
        is_discarded: false,
    };

    /// The place of what a statement evaluates first.
    pub fn first(cx: &Cx, statement: Node) -> Place {
        Place {
            reach: Reach::First,
            variables_at: Some(statement),
            preceded_from: Some(cx.span(statement).start),
            is_discarded: false,
        }
    }

    pub fn later(self) -> Place {
        self.at_best(Reach::Later)
    }

    fn at_best(self, reach: Reach) -> Place {
        Place { reach: self.reach.max(reach), ..self }
    }

    /// The place of a value that is only stored, returned or yielded.
    pub fn as_whole_value(self) -> Place {
        Place { preceded_from: None, ..self }
    }

    pub fn as_statement(self) -> Place {
        Place { is_discarded: true, ..self.as_whole_value() }
    }

    /// The place of an operand of `operation`, which stands here.
    fn inside(self, cx: &Cx, operation: Node) -> Place {
        let is_transparent = match cx.kind(operation) {
            Kind::Assign => cx.kind(ast::Assign(cx, operation).target()) == Kind::Name,
            kind => kind == Kind::Parenthesized,
        };
        let own_start = (!is_transparent).then(|| cx.span(operation).start);
        Place { preceded_from: self.preceded_from.or(own_start), is_discarded: false, ..self }
    }

    /// Whether hoisting leaves all code on its line. An operation is written after the statements
    /// that are hoisted out of it, though its text starts before them.
    fn keeps_lines(self, cx: &Cx, sequence: Node) -> bool {
        let passed = |start| cx.text(Span::new(start, cx.span(sequence).end));
        self.preceded_from.is_none_or(|start| !passed(start).contains(['\n', '\r']))
    }
}

impl Planner<'_> {
    /// Returns whether the expression holds a sequence that is hoisted out of it.
    pub(super) fn expression(&mut self, node: Node, place: Place) -> bool {
        if !self.needs_visit(self.cx.unparenthesized(node)) {
            return false;
        }

        let cx = self.cx;
        self.lift_out_of_cast(node);
        let (shown, depth) = self.substitution.enter(node);
        if let Some(&variable) = self.inlined.get(&shown) {
            self.declare(variable, place);
        }

        let carries = match cx.kind(shown) {
            Kind::Sequence => self.sequence(shown, place),
            Kind::Lambda => {
                self.lambda(shown);
                false
            }
            _ => self.operands(shown, place),
        };

        if carries {
            self.plan.carriers.insert(shown);
        }
        self.substitution.leave(depth);
        carries
    }

    /// Moves the statements of a sequence before its cast, if its value is a lambda. A cast gives
    /// its target to a lambda, but not through a `switch` (JLS 15.28.1).
    fn lift_out_of_cast(&mut self, node: Node) {
        let cx = self.cx;
        let cast = self.substitution.shown(node);
        if cx.kind(cast) != Kind::Cast || cx.generated.replaced.get(cast).is_some() {
            return;
        }

        let operand = cx.converted(ast::Cast(cx, cast).operand());
        let sequence = self.substitution.shown_inside_brackets(cx, operand);
        if cx.kind(sequence) == Kind::Sequence
            && let (statements, Some(value)) = sequences::parts(cx, sequence)
            && cx.kind(self.substitution.shown(value)) == Kind::Lambda
        {
            cx.replace(sequence, value);
            let unconverted = cx.expand(cast, &UNCONVERTED).with("value", cast).build();
            cx.replace(cast, cx.sequence(cast, statements, unconverted));
        }
    }

    fn declare(&mut self, variable: Variable, place: Place) {
        let Some(declarer) = place.variables_at else { return };
        let variables = self.plan.variables.entry(declarer).or_default();
        if !variables.contains(&variable) {
            variables.push(variable);
        }
    }

    pub(super) fn operands(&mut self, node: Node, place: Place) -> bool {
        let cx = self.cx;
        let operands = self.substitution.operands(cx, node);
        let last = operands.iter().rposition(|&operand| self.may_hold_sequence(operand));
        let later = extent(cx, &operands);
        let mut place = place.inside(cx, node).at_best(self.reach_within(node, &operands));

        let mut carries = false;
        for (index, &operand) in operands.iter().enumerate() {
            carries |= self.expression(operand, place);

            let precedes_sequence = last.is_some_and(|last| index < last);
            if may_skip_operands(cx, node) {
                place = place.later();
            } else if precedes_sequence
                && !may_wait(cx, &mut self.substitution, &self.plan.updates, operand, later)
            {
                let can_be_held = cx.level() < 14 && type_of_holder(cx, operand).is_some();
                place = place.at_best(if can_be_held { Reach::Later } else { Reach::Nowhere });
            }
        }

        // What is no operand has statements of its own: a class's body, or a `switch`'s.
        let is_operand = |&child: &Node| {
            cx.production(child).sort == sort::EXPRESSION
                || matches!(cx.kind(child), Kind::List | Kind::TypeArguments)
        };
        cx.children(node).filter(|child| !is_operand(child)).for_each(|child| self.any(child));
        carries
    }

    /// The best reach that any operand of the node has.
    fn reach_within(&mut self, node: Node, operands: &[Node]) -> Reach {
        let cx = self.cx;
        match cx.kind(node) {
            // The order in which an extension's own syntax evaluates is not known.
            Kind::Extension => Reach::Nowhere,
            Kind::Conditional if cx.level() < 14 && type_of_holder(cx, node).is_none() => {
                Reach::Nowhere
            }
            // These initialise a class, or read a variable, before they evaluate an operand.
            Kind::New => Reach::Later,
            Kind::CompoundAssign => {
                let target = ast::Update(cx, node).target();
                let later = extent(cx, &operands[operands.len() - 1..]);
                let waits = may_wait(cx, &mut self.substitution, &self.plan.updates, target, later);
                if waits { Reach::First } else { Reach::Later }
            }
            _ => Reach::First,
        }
    }

    /// A body that is an expression becomes a block, if a sequence needs the room.
    fn lambda(&mut self, lambda: Node) {
        let cx = self.cx;
        let body = ast::Lambda(cx, lambda).body();
        let value = cx.converted(body);

        let mut has_sequence = false;
        self.substitution.walk(value, &mut |node| {
            has_sequence |= cx.kind(node) == Kind::Sequence;
            !has_sequence && !matches!(cx.kind(node), Kind::Block | Kind::Lambda | Kind::Body)
        });

        if has_sequence {
            let is_void = cx.function_of(lambda).is_some_and(|method| method.result == Type::VOID);
            let block = cx.expand(body, if is_void { &VOID_BODY } else { &RETURNING_BODY });
            cx.set_converted(body, block.with("value", value).build());
        }
        self.any(cx.converted(body));
    }

    fn sequence(&mut self, sequence: Node, place: Place) -> bool {
        let cx = self.cx;
        if let (_, Some(value)) = sequences::parts(cx, sequence)
            && !place.is_discarded
            && sequences::is_just_a_value(cx, sequence)
        {
            cx.replace(sequence, value);
            return self.expression(sequence, place);
        }

        let is_held_exactly = || {
            place.is_discarded
                || place.preceded_from.is_none()
                || ast::Sequence(cx, sequence).is_moved()
                || !sequences::needs_braces(cx, sequence)
                || type_of_holder(cx, sequence).is_some()
        };
        if place.reach == Reach::First && place.keeps_lines(cx, sequence) && is_held_exactly() {
            return self.hoist(sequence);
        }

        let replacement = match self.inline(sequence, place) {
            Some(value) => value,
            None if cx.level() >= 14 && self.is_captured_in_field(sequence) => {
                self.mover.call(sequence)
            }
            None if cx.level() >= 14 => self.switch(sequence, place),
            None if place.reach != Reach::Nowhere => return self.hoist(sequence),
            None => self.mover.call(sequence),
        };
        cx.replace(sequence, replacement);
        self.expression(sequence, place)
    }

    /// Whether a lambda captures a variable of the sequence in a field's initializer. javac 25
    /// crashes on a `switch` expression like that.
    fn is_captured_in_field(&mut self, sequence: Node) -> bool {
        let cx = self.cx;
        if cx.enclosing_member(sequence).is_none_or(|member| cx.kind(member) != Kind::Field) {
            return false;
        }

        let mut names = Vec::new();
        let mut lambdas = Vec::new();
        self.substitution.walk(sequence, &mut |node| {
            match cx.kind(node) {
                Kind::Declarator => names.push(cx.name(node)),
                Kind::Lambda => lambdas.push(node),
                _ => {}
            }
            !matches!(cx.kind(node), Kind::Lambda | Kind::Body)
        });

        let mut is_captured = false;
        for lambda in lambdas {
            self.substitution.walk(lambda, &mut |node| {
                is_captured |= cx.kind(node) == Kind::Name && names.contains(&cx.name(node));
                !is_captured
            });
        }
        is_captured
    }

    fn hoist(&mut self, sequence: Node) -> bool {
        let (statements, value) = sequences::parts(self.cx, sequence);
        let was_in_sequence = std::mem::replace(&mut self.is_in_sequence, true);
        statements.into_iter().for_each(|statement| self.statement(statement, Home::Among));

        if let Some(value) = value {
            self.expression(value, Place::first(self.cx, sequence).as_whole_value());
        }
        self.is_in_sequence = was_in_sequence;
        true
    }

    fn switch(&mut self, sequence: Node, place: Place) -> Node {
        let cx = self.cx;
        if !place.is_discarded {
            return cx.expand(sequence, &SWITCH).with("sequence", sequence).build();
        }

        let done = cx.fresh("done");
        let assignment = cx.expand(sequence, &SWITCH_AS_STATEMENT).with("done", done);
        let assignment = assignment.with("sequence", sequence).build();
        self.inlined.insert(assignment, Variable { ty: Type::BOOLEAN, name: done });
        assignment
    }
}
