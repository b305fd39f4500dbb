//! Whether an expression may be null where it stands, and why.

use super::{Target, Values};
use crate::declared::Cache;
use crate::flow::Query;
use crate::models::{Clause, Outcome};
use crate::types::{Augmented, Form, Nullness};
use ablej_host::{Constant, Kind, Method, Node, Symbol, ast};
use std::cell::{Cell, RefCell};

/// How many questions may wait on each other. A longer chain of assignments is trusted, which keeps
/// the stack small.
const MOST_WAITING: u32 = 400;

/// A reason why a value may be null.
#[derive(Clone)]
pub(crate) struct Doubt {
    /// A nullable type, or a type variable that may stand for one. Only its root counts.
    pub ty: Augmented,
    /// The expression or the parameter that the null comes from.
    pub source: Node,
}

impl Doubt {
    /// The graver of two doubts: `@Nullable` outweighs a type variable.
    pub fn graver(a: Option<Doubt>, b: Option<Doubt>) -> Option<Doubt> {
        match &a {
            Some(first) if first.ty.nullness.adds_null() => a,
            Some(_) => b.filter(|second| second.ty.nullness.adds_null()).or(a),
            None => b,
        }
    }
}

/// The doubts that are known. In a loop one may depend on itself, so while it is being worked out
/// it counts as absent. If it then proves present, what relied on its absence is forgotten.
#[derive(Default)]
pub(super) struct Memory {
    answers: Cache<Node, Answer>,
    /// The nodes that were found free of doubt, in that order.
    cleared: RefCell<Vec<Node>>,
    waiting: Cell<u32>,
}

#[derive(Clone)]
enum Answer {
    Pending { is_relied_on: bool },
    Known(Option<Doubt>),
}

impl Memory {
    pub fn clear(&self) {
        self.answers.clear();
        self.cleared.borrow_mut().clear();
    }
}

impl Values<'_> {
    /// The doubt about a node, which is computed once and kept in the [`Memory`].
    pub(super) fn remembered(
        &self,
        node: Node,
        compute: impl FnOnce() -> Option<Doubt>,
    ) -> Option<Doubt> {
        let Memory { answers, cleared, waiting } = &self.doubts;
        match answers.get(&node) {
            Some(Answer::Known(doubt)) => return doubt,
            Some(Answer::Pending { .. }) => {
                answers.set(node, Answer::Pending { is_relied_on: true });
                return None;
            }
            None if waiting.get() >= MOST_WAITING => return None,
            None => answers.set(node, Answer::Pending { is_relied_on: false }),
        }

        let first = cleared.borrow().len();
        waiting.update(|count| count + 1);
        let doubt = compute();
        waiting.update(|count| count - 1);

        if doubt.is_none() {
            cleared.borrow_mut().push(node);
        } else if let Some(Answer::Pending { is_relied_on: true }) = answers.get(&node) {
            cleared.borrow_mut().drain(first..).for_each(|other| answers.remove(&other));
        }
        answers.set(node, Answer::Known(doubt.clone()));
        doubt
    }

    /// Whether an earlier question found this expression free of doubt.
    pub fn is_cleared(&self, node: Node) -> bool {
        matches!(self.doubts.answers.get(&node), Some(Answer::Known(None)))
    }

    pub fn doubt_of_type(&self, ty: Augmented, source: Node) -> Option<Doubt> {
        (!self.declared.excludes_null(&ty)).then_some(Doubt { ty, source })
    }

    /// Why the expression may be null where it stands, unless it cannot.
    pub fn doubt(&self, expression: Node, target: Target) -> Option<Doubt> {
        let cx = self.cx;
        let node = cx.effective(expression);
        match cx.kind(node) {
            Kind::This | Kind::Super | Kind::New | Kind::Binary | Kind::Lambda => None,
            _ if cx.type_of(node).is_primitive() => None,
            Kind::Literal => {
                self.is_null(node).then_some(Doubt { ty: Augmented::NULL, source: node })
            }
            Kind::Name | Kind::Select => match cx.symbol(node) {
                _ if let Some((identifier, declaration)) = self.local(node) => {
                    let doubt = self.local_doubt(node, identifier, declaration);
                    doubt.or_else(|| self.doubt_of_test(identifier))
                }
                Symbol::Field(field) => {
                    let declared = self.declared.field(field);
                    self.narrowed(node, self.member_doubt(node, &declared, None)?)
                }
                _ => None,
            },
            Kind::Index => self.narrowed(node, self.doubt_of_type(self.shape(node, None), node)?),
            Kind::Call => {
                let Symbol::Method(method) = cx.symbol(node) else { return None };
                self.narrowed(node, self.call_doubt(node, method, target)?)
            }
            Kind::Cast => self.cast_doubt(node),
            Kind::Assign => self.assigned_doubt(node),
            Kind::Parenthesized | Kind::Conditional | Kind::SwitchExpression | Kind::Sequence => {
                let doubts = self.results(node).into_iter().map(|one| self.doubt(one, target));
                doubts.fold(None, Doubt::graver)
            }
            _ => None,
        }
    }

    /// Why the value that an assignment stores may be null.
    pub fn assigned_doubt(&self, update: Node) -> Option<Doubt> {
        let assignment = ast::Assign(self.cx, update);
        if self.cx.kind(update) != Kind::Assign {
            return None;
        }
        self.doubt(assignment.value(), self.assignment_target(update).as_ref())
    }

    /// What the value of an assignment must fit, if anything.
    pub fn assignment_target(&self, assignment: Node) -> Option<Augmented> {
        let variable = self.core(ast::Assign(self.cx, assignment).target());
        match self.cx.symbol(variable) {
            Symbol::Local { identifier, declaration, .. } => {
                self.target_in(identifier, declaration)
            }
            _ => Some(self.shape(variable, None)),
        }
    }

    fn local_doubt(&self, name: Node, identifier: Node, declaration: Node) -> Option<Doubt> {
        let cx = self.cx;
        let is_plain = matches!(cx.kind(declaration), Kind::Declarator | Kind::Parameter);

        // Most variables keep a first value that is not null, and need no graph. The host knows
        // which are assigned only from level 7.
        let is_constant = is_plain && cx.level() >= 7 && !cx.is_assigned(identifier);
        let initial = if is_constant { Some(self.initial_doubt(declaration)?) } else { None };
        self.remembered(name, || self.search(&Query::of_local(identifier, initial), name))
    }

    /// Whatever its type says, a variable is null where a test has found it so.
    fn doubt_of_test(&self, identifier: Node) -> Option<Doubt> {
        let found = self.found_null.borrow();
        let &(_, test) = found.iter().find(|&&(variable, _)| variable == identifier)?;
        Some(Doubt { ty: Augmented::NULL, source: test })
    }

    /// What is left of a field's, an element's or a call's `declared` doubt after the tests on the
    /// way to it.
    fn narrowed(&self, node: Node, declared: Doubt) -> Option<Doubt> {
        self.remembered(node, || match self.query(node, &declared) {
            Some(query) => self.search(&query, node),
            None => Some(declared),
        })
    }

    /// The doubt about a use of a field or a method, which is declared with the type `declared`.
    fn member_doubt(&self, node: Node, declared: &Augmented, target: Target) -> Option<Doubt> {
        // Only a type variable needs the receiver's type, or inference.
        let is_open = matches!(declared.form, Form::Variable(_))
            && matches!(declared.nullness, Nullness::Same | Nullness::Carried)
            && !self.declared.surely_excludes_null(declared);
        self.doubt_of_type(if is_open { self.shape(node, target) } else { declared.clone() }, node)
    }

    fn call_doubt(&self, call: Node, method: Method, target: Target) -> Option<Doubt> {
        let types = self.declared.method(method);
        let mut doubt = self.member_doubt(call, &types.result, target);
        let clauses = types.model.iter().flat_map(|model| &model.clauses);

        for clause in clauses {
            match clause.outcome {
                // An annotated method has said for itself that its result excludes null.
                Outcome::Null if !types.result.nullness.is_stated() => {
                    doubt = Doubt::graver(doubt, self.null_arguments(call, clause, target));
                }
                Outcome::NotNull | Outcome::Argument(_) if doubt.is_some() => {
                    let Some(left) = self.doubt_under(call, clause, target) else { continue };
                    if left.as_ref().is_none_or(|left| !left.ty.nullness.adds_null()) {
                        return left;
                    }
                }
                _ => {}
            }
        }
        doubt
    }

    /// The doubt about the last argument that a clause wants null, if all those may be.
    fn null_arguments(&self, call: Node, clause: &Clause, target: Target) -> Option<Doubt> {
        let doubts = clause.demands().map(|(index, demand)| {
            (demand == Outcome::Null).then(|| self.argument_doubt(call, index, target))?
        });
        doubts.collect::<Option<Vec<_>>>()?.pop()
    }

    /// For a clause that promises a result, the doubt that its arguments leave about that. `None`
    /// if the clause does not apply.
    fn doubt_under(&self, call: Node, clause: &Clause, target: Target) -> Option<Option<Doubt>> {
        let mut doubt = match clause.outcome {
            Outcome::Argument(index) => self.argument_doubt(call, index, target),
            _ => None,
        };
        for (index, demand) in clause.demands() {
            let argument = self.argument(call, index)?;
            match demand {
                Outcome::NotNull => {
                    doubt = Doubt::graver(doubt, self.argument_doubt(call, index, target));
                }
                Outcome::Null if self.is_null(argument) => {}
                Outcome::Boolean(value)
                    if self.cx.constant(argument) == Some(Constant::Boolean(value)) => {}
                _ => return None,
            }
        }
        Some(doubt)
    }

    /// The doubt about the argument for the parameter with this index.
    pub fn argument_doubt(&self, call: Node, index: usize, target: Target) -> Option<Doubt> {
        let argument = self.argument(call, index)?;
        self.doubt(argument, self.invocation(call, target)?.parameters.get(index))
    }

    fn cast_doubt(&self, node: Node) -> Option<Doubt> {
        let doubt = self.doubt(ast::Cast(self.cx, node).operand(), None)?;

        // An unchecked cast from one type variable to another says that they are the same.
        let ty = self.declared.plain(self.cx.type_of(node), Nullness::Same);
        let is_renaming = !doubt.ty.nullness.adds_null() && !self.declared.excludes_null(&ty);
        Some(if is_renaming { Doubt { ty, ..doubt } } else { doubt })
    }
}
