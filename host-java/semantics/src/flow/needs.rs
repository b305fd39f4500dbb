//! Which flow analyses a member needs. Most methods throw nothing checked and initialise each
//! variable where they declare it. The checking walk sees that in passing, and so spares them two
//! more walks.

use crate::context::meaning::Meaning;
use crate::{Cx, Flags, Kind, Node, Symbol, Type, ast};

/// Running counts of the nodes that call for each analysis. A member needs an analysis if its count
/// grew while the member was checked.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Needs {
    /// Errors. A member that has any gets no analysis, which would only find their consequences.
    pub errors: usize,
    /// Nodes that may throw a checked exception, and `try` statements.
    pub exceptions: usize,
    /// Nodes that may read a variable before it has a value, or assign one too often.
    pub variables: usize,
}

impl Needs {
    /// The counts so far, completed with the errors and the captures that the context counts.
    pub fn now(self, cx: &Cx) -> Needs {
        Needs {
            errors: cx.error_count(),
            variables: self.variables + cx.results.captures.borrow().len(),
            ..self
        }
    }

    /// What was added after `before`.
    pub fn since(self, before: Needs) -> Needs {
        Needs {
            errors: self.errors - before.errors,
            exceptions: self.exceptions - before.exceptions,
            variables: self.variables - before.variables,
        }
    }

    /// Counts a node that the walk meets again, because a forward shares it. It throws nothing if
    /// no exception has been counted since the walk first met it.
    pub fn note_repeated(&mut self, exceptions_before: usize) {
        self.exceptions += usize::from(self.exceptions != exceptions_before);
        self.variables += 1;
    }

    /// Counts generated code. Its nodes are not numbered in the order of the text, so
    /// [`Self::note`] cannot tell whether a name stands in its own initializer.
    pub fn note_generated(&mut self) {
        self.variables += 1;
    }

    /// Counts a statement that has no type.
    pub fn note_statement(&mut self, cx: &Cx, node: Node, kind: Kind) {
        let throws = || !is_unchecked(cx, cx.type_of(ast::Throw(cx, node).value()));
        self.exceptions += usize::from(kind == Kind::Try || (kind == Kind::Throw && throws()));
    }

    /// Counts an expression or a declarator, once it has its meaning.
    #[inline(always)]
    pub fn note(&mut self, cx: &Cx, node: Node, kind: Kind, meaning: Meaning) {
        match (kind, meaning.symbol) {
            (Kind::Name, Symbol::Local { identifier, declaration, .. }) => {
                // The parser builds children first, so only a use in the variable's own initializer
                // has a lower number than the declaration.
                let is_in_own_initializer = node < declaration;
                let is_captured = || cx.results.captured.get(identifier).is_some();
                self.variables += usize::from(is_in_own_initializer || is_captured());
            }
            (Kind::Call | Kind::New | Kind::ConstructorCall, Symbol::Method(method)) => {
                let thrown = &cx.signature(method).throws;
                self.exceptions += usize::from(thrown.iter().any(|&ty| !is_unchecked(cx, ty)));
            }
            (Kind::Declarator, _) => {
                self.variables += usize::from(ast::Declarator(cx, node).value().is_none())
            }
            // A `case` can jump past an initializer.
            (Kind::Switch | Kind::SwitchExpression, _) => self.variables += 1,
            _ if kind.is_update() => self.variables += usize::from(writes_final(cx, node)),
            _ => {}
        }
    }
}

/// Whether the type is surely an unchecked exception. A type variable never is.
fn is_unchecked(cx: &Cx, ty: Type) -> bool {
    let parents = [cx.core().runtime_exception, cx.core().error];
    ty.class().is_some_and(|class| parents.iter().any(|&parent| cx.is_subclass(class, parent)))
}

/// Whether the target of an assignment, `++` or `--` is a final variable.
fn writes_final(cx: &Cx, update: Node) -> bool {
    match cx.symbol(cx.unparenthesized(ast::Update(cx, update).target())) {
        Symbol::Local { is_final, .. } => is_final,
        Symbol::Field(field) => cx.field_flags(field).has(Flags::FINAL),
        _ => false,
    }
}
