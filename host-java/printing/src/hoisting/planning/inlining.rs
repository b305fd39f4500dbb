//! Does away with a sequence that only declares variables, by assigning each where it is first
//! read.
//!
//! `{ T t = f(); yield t != null ? t : u; }` becomes `(t = f()) != null ? t : u`. Nothing moves, so
//! this serves in any place, as long as `t` can be declared somewhere before it.

use super::Planner;
use super::expressions::Place;
use crate::hoisting::operands::{Operands, may_skip_operands, may_wait};
use crate::hoisting::{Variable, sequences};
use crate::{Kind, Name, Node, Span, Template, ast};

static ASSIGNMENT: Template = Template::expression("$name:name = $value");

struct Declared {
    variable: Variable,
    value: Node,
}

/// The search for the first reads of a sequence's variables.
struct Search<'a> {
    declared: &'a [Declared],
    /// The first read of each variable so far. They must come in the order of the declarations.
    reads: Vec<Node>,
    /// The text of the sequence.
    span: Span,
}

impl Planner<'_> {
    /// The value of a sequence, made to assign the sequence's variables; none if it cannot.
    pub(super) fn inline(&mut self, sequence: Node, place: Place) -> Option<Node> {
        let cx = self.cx;
        let (statements, value) = sequences::parts(cx, sequence);
        let value = value?;
        let declared = self.declared_in(&statements, place.variables_at?)?;

        let stands_alone =
            sequences::is_statement_expression(cx.kind(self.substitution.shown(value)));
        if (place.is_discarded && !stands_alone) || sequences::needs_braces(cx, sequence) {
            return None;
        }

        let mut search = Search { declared: &declared, reads: Vec::new(), span: cx.span(sequence) };
        self.find_first_reads(value, &mut search)?;
        let reads = search.reads;
        if reads.len() < declared.len() || !self.can_be_assigned_late(sequence, &declared, &reads) {
            return None;
        }

        for (Declared { variable, value }, read) in declared.into_iter().zip(reads) {
            let assignment = cx.expand(read, &ASSIGNMENT).with("name", variable.name);
            let assignment = assignment.with("value", value).build();
            cx.replace(read, assignment);
            self.inlined.insert(assignment, variable);
        }
        Some(value)
    }

    /// The variables of statements that only declare some, each of a type that `declarer` can name.
    fn declared_in(&mut self, statements: &[Node], declarer: Node) -> Option<Vec<Declared>> {
        let cx = self.cx;
        let mut declared = Vec::new();
        for &statement in statements {
            let local = self.substitution.shown(statement);
            if cx.kind(local) != Kind::Local {
                return None;
            }

            for declarator in ast::Local(cx, local).declarators() {
                let value = ast::Declarator(cx, declarator).value()?;
                let ty = cx.type_of(declarator);
                let is_plain = self.substitution.shown(declarator) == declarator
                    && cx.kind(value) != Kind::ArrayInitializer
                    && cx.nameable(ty, declarer) == ty;
                let variable = Variable { ty, name: cx.name(declarator) };
                declared.push(is_plain.then(|| Declared { variable, value: cx.converted(value) })?);
            }
        }

        Some(declared)
    }

    /// Follows the evaluation of an expression until all variables are read. Fails if anything else
    /// happens first, since that would then run before an initial value.
    fn find_first_reads(&mut self, node: Node, search: &mut Search) -> Option<()> {
        let cx = self.cx;
        let is_done = |search: &Search| search.reads.len() == search.declared.len();
        if is_done(search) {
            return Some(());
        }

        let shown = self.substitution.shown_inside_brackets(cx, node);
        let is_read = |declared: &Declared| {
            cx.kind(shown) == Kind::Name && cx.name(shown) == declared.variable.name
        };
        match search.declared.iter().position(is_read) {
            Some(index) if index < search.reads.len() => return Some(()),
            Some(index) => {
                // The variables before this one must be read at the start of its initial value.
                let (earlier, [this, ..]) = search.declared.split_at(index) else { return None };
                let reads = std::mem::take(&mut search.reads);
                let mut inner = Search { declared: earlier, reads, span: search.span };
                self.find_first_reads(this.value, &mut inner).filter(|()| is_done(&inner))?;
                search.reads = inner.reads;
                search.reads.push(shown);
                return Some(());
            }
            None => {}
        }

        if may_wait(cx, &mut self.substitution, &self.plan.updates, node, search.span) {
            return Some(());
        }

        let depth = self.substitution.depth();
        self.substitution.enter_brackets(cx, node);
        let found = self.find_reads_in_operands(shown, search);
        self.substitution.leave(depth);
        found.filter(|()| is_done(search))
    }

    fn find_reads_in_operands(&mut self, shown: Node, search: &mut Search) -> Option<()> {
        let cx = self.cx;
        let mut operands = self.substitution.operands(cx, shown);
        match cx.kind(shown) {
            Kind::Sequence if sequences::is_just_a_value(cx, shown) => {}
            Kind::Sequence | Kind::New | Kind::Extension => return None,
            Kind::CompoundAssign => _ = operands.pop(),
            _ if may_skip_operands(cx, shown) => operands.truncate(1),
            _ => {}
        }
        operands.into_iter().try_for_each(|operand| self.find_first_reads(operand, search))
    }

    /// Whether the variables may have their declarations apart from their values: none is captured,
    /// which needs it effectively final, and no first read is printed twice.
    fn can_be_assigned_late(
        &mut self,
        sequence: Node,
        declared: &[Declared],
        reads: &[Node],
    ) -> bool {
        let cx = self.cx;
        let names: Vec<Name> = declared.iter().map(|declared| declared.variable.name).collect();
        let mut capturing = Vec::new();
        let mut printed_reads = 0;

        // Only generated code can mention a fresh name.
        self.substitution.walk(sequence, &mut |node| {
            printed_reads += usize::from(reads.contains(&node));
            if matches!(cx.kind(node), Kind::Lambda | Kind::Body | Kind::Case) {
                capturing.push(node);
            }
            cx.is_generated(node)
        });

        let mut is_captured = false;
        for code in capturing {
            self.substitution.walk(code, &mut |node| {
                is_captured |= cx.kind(node) == Kind::Name && names.contains(&cx.name(node));
                cx.is_generated(node)
            });
        }
        printed_reads == reads.len() && !is_captured
    }
}
