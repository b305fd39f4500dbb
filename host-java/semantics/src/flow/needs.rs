//! Which flow analyses a member needs. Most methods throw nothing checked and give each variable
//! its value at once, and the walk that checks them can tell.

use crate::context::meaning::Meaning;
use crate::{Cx, Flags, Kind, Node, Symbol, Type, ast};

/// How many nodes of each sort were met. A member needs an analysis if it added to that count.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Needs {
    /// Errors. They spare a member all analyses, which would only find their consequences.
    pub errors: usize,
    pub exceptions: usize,
    pub variables: usize,
}

impl Needs {
    /// The counts with those that the context keeps.
    pub fn now(self, cx: &Cx) -> Needs {
        Needs {
            errors: cx.error_count(),
            variables: self.variables + cx.results.captures.borrow().len(),
            ..self
        }
    }

    pub fn since(self, before: Needs) -> Needs {
        Needs {
            errors: self.errors - before.errors,
            exceptions: self.exceptions - before.exceptions,
            variables: self.variables - before.variables,
        }
    }

    /// For code that is met again. It throws nothing if the count is what it was before the first
    /// meeting.
    pub fn note_repeated(&mut self, exceptions_before: usize) {
        self.exceptions += usize::from(self.exceptions != exceptions_before);
        self.variables += 1;
    }

    /// Generated nodes are not numbered in the order of the text, so any name may be in its own
    /// initializer.
    pub fn note_generated(&mut self) {
        self.variables += 1;
    }

    pub fn note_statement(&mut self, cx: &Cx, node: Node, kind: Kind) {
        let throws = || !is_unchecked(cx, cx.type_of(ast::Throw(cx, node).value()));
        self.exceptions += usize::from(kind == Kind::Try || (kind == Kind::Throw && throws()));
    }

    #[inline(always)]
    pub fn note(&mut self, cx: &Cx, node: Node, kind: Kind, meaning: Meaning) {
        match (kind, meaning.symbol) {
            (Kind::Name, Symbol::Local { identifier, declaration, .. }) => {
                // The parser builds children first, so only a use in the variable's own initializer
                // comes before it.
                self.variables += usize::from(
                    node < declaration || cx.results.captured.get(identifier).is_some(),
                );
            }
            (Kind::Call | Kind::New | Kind::ConstructorCall, Symbol::Method(method)) => {
                self.exceptions += usize::from(
                    !cx.signature(method).throws.iter().all(|&ty| is_unchecked(cx, ty)),
                );
            }
            (Kind::Declarator, _) => {
                self.variables += usize::from(ast::Declarator(cx, node).value().is_none())
            }
            (Kind::Switch | Kind::SwitchExpression, _) => self.variables += 1,
            _ if kind.is_update() => self.variables += usize::from(writes_final(cx, node)),
            _ => {}
        }
    }
}

fn is_unchecked(cx: &Cx, ty: Type) -> bool {
    let parents = [cx.core().runtime_exception, cx.core().error];
    ty.class().is_some_and(|class| parents.iter().any(|&parent| cx.is_subclass(class, parent)))
}

fn writes_final(cx: &Cx, update: Node) -> bool {
    match cx.symbol(cx.unparenthesized(ast::Update(cx, update).target())) {
        Symbol::Local { is_final, .. } => is_final,
        Symbol::Field(field) => cx.field_flags(field).has(Flags::FINAL),
        _ => false,
    }
}
